using System.Text.RegularExpressions;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>
/// Reads outline levels, in row order: whole numbers, dotted ones such as ..2, or outline numbers such as 1.2.1.
/// </summary>
internal sealed class LevelReader(Table table)
{
    private static readonly Regex Whole = new(@"^[.\s_]*(?<level>[0-9]{1,9})([.,]0+)?\z");
    private static readonly Regex OutlineNumber = new(@"^[0-9]+(\.[0-9]+)*\z");

    private readonly bool isNumbered =
        table.Rows.Any(row => row.Text(Columns.Level) is { } text
            && !Whole.IsMatch(text) && OutlineNumber.IsMatch(text));
    private string previous = "";

    public int Read(TableRow row)
    {
        if (row.Text(Columns.Level) is not { } text)
        {
            row.Fault(Columns.Level, $"will not do. Give every row a level, such as 1.");
            return int.MaxValue;
        }

        if (!isNumbered && Whole.Match(text) is { Success: true } whole)
        {
            return int.Parse(whole.Groups["level"].Value, System.Globalization.CultureInfo.InvariantCulture);
        }

        if (!isNumbered && WrittenNumber.Scan(text) is { Symbol: null, IsDoubtful: false }
            && Cell.WholeNumber(text) is < int.MaxValue and { } level)
        {
            return level;
        }

        text = text.EndsWith(".0", StringComparison.Ordinal) ? text[..^2] : text;
        string parent = text[..(text.LastIndexOf('.') + 1)];
        if (!OutlineNumber.IsMatch(text) || !(previous + ".").StartsWith(parent, StringComparison.Ordinal))
        {
            row.Fault(
                Columns.Level, $"is neither a whole number nor an outline number, such as 1.2, below its parent's.");
        }

        previous = text;
        return text.Count(character => character == '.');
    }
}
