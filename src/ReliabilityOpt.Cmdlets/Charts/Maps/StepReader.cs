using System.Collections;
using System.Text.RegularExpressions;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Maps;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>Reads a table of steps: a user's own, or the rows of an earlier map with their figures.</summary>
internal sealed class StepReader
{
    /// <summary>The search for missing data takes time in the square of this.</summary>
    public const int MostLinks = 30_000;

    public static readonly Column Output = new("Output", ColumnKind.Text);
    public static readonly Column Direction = new("Direction", ColumnKind.Text);
    public static readonly Column Given = new("Given", ColumnKind.Text);
    public static readonly Column Gives = new("Gives", ColumnKind.Text);
    public static readonly Column OutputValue = new("OutputValue", ColumnKind.Number);

    /// <summary>A name runs to a comma or semicolon that is not in brackets, so that f(x, y) is one.</summary>
    private static readonly Regex Listed = new(@"(?:\([^()]*\)|\[[^\[\]]*\]|[^,;\n])+");

    private readonly Dictionary<string, string> spellings = [];
    private readonly bool namesMayHoldSpaces;
    private readonly bool isEarlierMap;

    private StepReader(Table table)
    {
        isEarlierMap = table.Has(Given) && table.Has(Gives) && table.Has(Direction);
        namesMayHoldSpaces = isEarlierMap || table.Rows.Any(row =>
            row.Text(Output)?.Contains(' ') == true || row.Text(Columns.Inputs)?.IndexOfAny([',', ';']) >= 0);
    }

    public static bool Recognises(Table table) =>
        !table.IsResult && (table.Has(Columns.Inputs) || table.Has(Columns.Step) || table.Has(Columns.Formula));

    /// <summary>Names match in any case, but for single letters: r and R are two variables in most formulas.</summary>
    public static string KeyOf(string name) => name.Length == 1 ? name : name.ToUpperInvariant();

    public static IEnumerable<string> Split(string list) =>
        Listed.Matches(list).Cast<Match>().Select(match => Cell.Text(match.Value)).OfType<string>();

    public static StepMap Read(Table table)
    {
        table.Expect(Columns.Step, Columns.Formula, Columns.Inputs, Output, Columns.Reversible);
        table.Require(Columns.Inputs);
        table.Require(Output);
        var reader = new StepReader(table);
        var map = new StepMap { Steps = [.. table.Rows.Select(reader.ReadStep)] };
        var byLabel = map.Steps.GroupBy(step => step.Label, StringComparer.OrdinalIgnoreCase);
        foreach (var twin in byLabel.SelectMany(alike => alike.Skip(1)))
        {
            table.Rows[twin.Tag].Fault(Columns.Step, $"is the label of an earlier step too. Give each step its own.");
        }

        foreach (var step in reader.isEarlierMap ? map.Steps : [])
        {
            reader.ReadFigures(table.Rows[step.Tag], step, map);
        }

        table.ThrowIfFaulty();
        return map.Steps.Sum(step => step.Inputs.Count + 1) <= MostLinks
            ? map
            : throw ProblemException.LimitExceeded(
                $"The steps have more than {MostLinks:N0} inputs and outputs, which is the limit. Split the map.");
    }

    private void ReadFigures(TableRow row, MapStep step, StepMap map)
    {
        string given = $"; {TextOf(row, Given)};";
        foreach (string input in step.Inputs.Where(input => map.TextOf(input) is null))
        {
            string lead = $"; {input} = ";
            int at = given.IndexOf(lead, StringComparison.Ordinal);
            map.With(input, at >= 0 ? given[(at + lead.Length)..].Split(';')[0] : null);
        }

        if (TextOf(row, Gives) is { } gives && gives.StartsWith($"{step.Output} = ", StringComparison.Ordinal))
        {
            map.Figures[step.Output] = new(gives[(step.Output.Length + 3)..], row.Number(OutputValue));
        }
    }

    private static bool ReadReversible(TableRow row) => Cell.Text(row.Raw(Columns.Reversible))
        ?.ToUpperInvariant() switch
    {
        "1" or "Y" or "X" or "REVERSIBLE" => true,
        "0" or "N" or "ONE-WAY" => false,
        _ => row.IsYes(Columns.Reversible),
    };

    private MapStep ReadStep(TableRow row)
    {
        string formula = row.Text(Columns.Formula) ?? "";
        string[] listed = [.. InputsOf(row, formula).Distinct()], inputs = [.. listed.Select(Spelled).Distinct()];
        if (inputs.Length < listed.Length)
        {
            row.Fault(Columns.Inputs, $"has names that differ only in case, and so are one variable. Rename one.");
        }

        string output = TextOf(row, Output) is { } written ? Spelled(written) : "";
        if (Split(output).Count() != 1)
        {
            row.Fault(
                Output,
                $"will not do. Name the one variable that the step gives; a further one needs a step of its own.");
        }
        else if (inputs.Contains(output))
        {
            row.Fault(Output, $"is also one of the step's Inputs. Give the new value a name of its own.");
        }

        if (inputs.Length == 0)
        {
            row.Fault(Columns.Inputs, $"will not do. Name the variables that the step uses, separated by commas.");
        }

        string label = row.Text(Columns.Step) ?? FormattableString.Invariant($"{row.Index + 1}");
        return new(label, formula, inputs, output, ReadReversible(row))
        {
            Tag = row.Index,
            IsBackward = isEarlierMap && row.Text(Direction) == "Backward",
        };
    }

    /// <summary>Spaces separate names only in a table that shows no other separator and no name with a space.</summary>
    private IEnumerable<string> InputsOf(TableRow row, string formula) =>
        row.Raw(Columns.Inputs) is IList list ? list.Cast<object>().Select(Cell.Text).OfType<string>()
        : TextOf(row, Columns.Inputs) is not { } text || !row.Has(Columns.Inputs) ? []
        : Split(namesMayHoldSpaces || formula.Contains(text) ? text : text.Replace(' ', ','));

    private string? TextOf(TableRow row, Column column) =>
        isEarlierMap ? SpreadsheetText.Unescape(row.Text(column)) : row.Text(column);

    /// <summary>The name as it was first written.</summary>
    private string Spelled(string name) =>
        spellings.TryGetValue(KeyOf(name), out string? first) ? first : spellings[KeyOf(name)] = name;
}
