using System.Text.RegularExpressions;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>The rows of a result, read by the names of their columns, be they objects or the text of a file.</summary>
internal sealed class ResultTable(Table table)
{
    /// <summary>A spreadsheet may save only the digits that it shows.</summary>
    private const double Agreement = 1e-5;

    private const int MostOwnColumns = 2;

    /// <summary>The keys of the columns that a solver or a remote session adds.</summary>
    private static readonly Regex Added = new(
        "^(system|total|block|allocated|current|risk).*"
        + "|^(status|bound|gap|shadowprice|marginalvalue|position|depth|birnbaum|criticality|share|method"
        + "|temperature|load|unused|targetfailurerate|effort|multiplier|resultkind|resultquestion|flowunit|density"
        + "|downtimeperyear|failuresperyear|meandowntime|meanuptime|lifecyclecost|buy|scenario"
        + "|(lower|upper)un(reli|avail)ability|(owned|removed|standby).*|uncertaintyshare|mostuncertain"
        + "|stockcost|backorders|fillrate|confidence|(annual|expected)demand"
        + "|pscomputername|psshowcomputername|runspaceid)$");

    private static readonly string[] TracesOfSearch = ["Bound", "ShadowPrice", "MarginalValue"];

    private readonly Dictionary<string, double?[]> numbers = [];
    private readonly Dictionary<string, string?[]> texts = [];

    public Table Table => table;

    public int Count => table.Rows.Count;

    public IEnumerable<int> Rows => Enumerable.Range(0, Count);

    public string[] Names => field ??= Checked(table.Rows.Select(row => row.Name));

    public Asked Asked => field ??= new(this);

    /// <summary>Whether owned units were free, so that costs are new money.</summary>
    public bool IsUpgrade => Asked.Has("Upgrade") || UsageReader.WasUpgrade(table);

    /// <summary>What the system's chance is a chance of.</summary>
    public Measure Measure => field ??= Measure.Of(this);

    /// <summary>" over 1,000 hours", if the rows state a mission time.</summary>
    public string Mission => Times.OfType<double>().Distinct().Count() > 1 ? " over each block's own mission time"
        : Asked.MissionTime is { } hours ? $" over {Words.Hours(hours)}"
        : "";

    /// <summary>The mission time of each row.</summary>
    public double?[] Times => field ??= Read(Columns.MissionTime, (row, column) => row.Number(column));

    /// <summary>Whether a total is what its terms add up to.</summary>
    public static bool AddsUp(IEnumerable<double> terms, double total) =>
        terms.ToArray() is var all
        && Math.Abs(all.Sum() - total) <= Agreement * Math.Max(all.Sum(Math.Abs), Math.Abs(total));

    /// <summary>Whether the row is of something that was given and calculated, and not searched for.</summary>
    /// <remarks>Life curves and cut sets have no Status.</remarks>
    public bool IsMeasured(int row = 0) => !Has("Status") ? !Has("TotalCost")
        : Texts("Status")[row] == "Feasible" && !new Asked(this, row).HasGoal
            && Array.TrueForAll(TracesOfSearch, name => Numbers(name)[row] is null);

    /// <summary>Some of the rows, as a result of their own.</summary>
    public ResultTable Only(IEnumerable<int> rows) => new(new(
        table.Raw with { Rows = [.. rows.Select(row => table.Raw.Rows[row])] },
        culture: null,
        warning => table.Warn($"{warning}"),
        new(TablePurpose.Draw)));

    public string Money(double? amount) => Words.Money(amount, Asked.Currency);

    public bool Has(params string[] columns) => columns.All(name => table.Has(new(name, ColumnKind.Text)));

    /// <summary>Null where a cell is blank or infinite, or the column is missing.</summary>
    public double?[] Numbers(string name) => numbers.TryGetValue(name, out var known) ? known
        : numbers[name] = Read(new(name, ColumnKind.Number) { MayBeUnlimited = true }, (row, own) => row.Number(own));

    /// <summary>Whether any row has something in the column.</summary>
    public bool HasValues(string name) => Array.Exists(Texts(name), text => text is not null);

    /// <summary>A column that has a number in every row.</summary>
    public double[] Required(string name)
    {
        var (column, values) = (new Column(name, ColumnKind.Number), Numbers(name));
        return Checked(table.Rows.Select(row => values[row.Index] ?? row.Missing(column, 0.0)));
    }

    /// <summary>A value of the whole system.</summary>
    public double? First(string name) => Numbers(name)[0];

    public string?[] Texts(string name) => texts.TryGetValue(name, out var known) ? known
        : texts[name] = Read(new(name, ColumnKind.Text), (row, column) => row.Text(column));

    /// <summary>From a pair of columns such as BlockReliability and BlockUnreliability, of which one will do.</summary>
    public Probability? Chance(string prefix, int row = 0)
    {
        double? works = Numbers(prefix + Measure.Works)[row], fails = Numbers(prefix + Measure.Fails)[row];
        if (works is < 0 or > 1 || fails is < 0 or > 1)
        {
            const string Advice = "If the rows came through a file, check its decimal marks.";
            string label = table.Rows[row].Label;
            throw Core.ProblemException.InvalidInput(
                $"{label}: {prefix}{Measure.Works} and {prefix}{Measure.Fails} must be from 0 to 1. {Advice}");
        }

        return (works ?? (1 - fails)) is { } known ? new(known, fails ?? (1 - known)) : null;
    }

    public Probability RequiredChance(string prefix, int row = 0) =>
        Chance(prefix, row) ?? Probability.FromUnreliability(1 - Required(prefix + Measure.Works)[row]);

    /// <summary>Whether the rows differ in a value of the whole system, and so come from several solves.</summary>
    public bool Varies(params string[] columns) => columns.Any(name => Numbers(name).Distinct().Skip(1).Any());

    /// <summary>The user's own columns, such as part numbers and notes.</summary>
    /// <param name="withResources">Whether the likes of Weight count.</param>
    public IEnumerable<GridColumn> OwnColumns(bool withResources = true) => table.Raw.Headers
        .Select((header, place) => (header, place))
        .Where(entry => Columns.Find(entry.header) is null && !Added.IsMatch(entry.header.Key))
        .Where(entry => table.Raw.Rows.Exists(row => !Cell.IsBlank(row[entry.place])))
        .Where(entry => withResources || !HarmlessColumns.IsResource(entry.header, ofParts: true))
        .Take(MostOwnColumns)
        .Select(entry => new GridColumn(
            entry.header.Text, row => Cell.Text(table.Raw.Rows[row][entry.place]) ?? "", IsText: true)
        {
            IsMinor = true,
        });

    /// <summary>A column of the report's table, or null if the rows have no such values.</summary>
    public GridColumn? Shown(string name, string? heading = null, Func<double?, string>? format = null) =>
        Numbers(name) is var values && Array.Exists(values, value => value is not null)
            ? new(heading ?? name, row => format?.Invoke(values[row]) ?? Words.Number(values[row]))
            : null;

    public GridColumn? ShownText(string name, string? heading = null) =>
        Texts(name) is var values && Array.Exists(values, value => value is not null)
            ? new(heading ?? name, row => values[row] ?? "", IsText: true)
            : null;

    public GridColumn ShownChance(string prefix, string heading) =>
        new(heading, row => Chance(prefix, row) is { } chance ? Words.Reliability(chance) : "");

    /// <summary>All null if the column is missing.</summary>
    private T?[] Read<T>(Column column, Func<TableRow, Column, T?> cellOf) =>
        table.Has(column) ? Checked(table.Rows.Select(row => cellOf(row, column))) : new T?[Count];

    private T[] Checked<T>(IEnumerable<T> cells)
    {
        T[] read = [.. cells];
        table.ThrowIfFaulty();
        return read;
    }
}
