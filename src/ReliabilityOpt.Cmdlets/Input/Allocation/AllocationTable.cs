using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Allocation;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The items of a coolant, resource or dispatch table, and where they came from.</summary>
/// <param name="Rows">By item, its first row in the table.</param>
internal sealed record AllocationTable(Table Table, AllocationKind Kind, AllocationItem[] Items, int[] Rows)
{
    /// <summary>By item, the bounds stated for measured points, which may stand in any of their rows.</summary>
    public IReadOnlyDictionary<int, (double? Min, double? Max)> PointBounds { get; init; } =
        new Dictionary<int, (double?, double?)>();

    /// <summary>By table row, the stream that cools a thermal part; null if there is no such part.</summary>
    public IReadOnlyList<Coolant?>? Coolants { get; init; }

    /// <summary>The unit of a thermal problem's flows; null for any other problem.</summary>
    public FlowScale? Flows { get; init; }

    /// <summary>The total that was shared out, if the table is a result.</summary>
    public double? EarlierTotal => Table.IsResult ? Table.Rows[0].Number(EarlierTotalColumn) : null;

    private Column EarlierTotalColumn => new(Kind.TotalName, ColumnKind.Number) { Unit = Flows?.Bare ?? Unit.Plain };

    public AllocationProblem Problem(bool allowUnused = false, Number? tolerance = null) => new(Items)
    {
        AllowUnused = allowUnused,
        Tolerance = Table.Arguments.Tolerance(tolerance) ?? Proof.CurveTolerance,
    };

    /// <summary>Reads a parameter that is in the unit of the amounts.</summary>
    public double? Total(Number? value, string name)
    {
        RequireOwnUnit(value, name);
        WarnIfBare(value, name, Flows?.Name ?? "", Kind.Min, Kind.Max, Kind.Amount);
        return Table.Arguments.Number(value, units: Kind.Amount.Units, name: name);
    }

    /// <summary>
    /// Warns of a parameter with no unit beside a heading such as 'Max (g/s)', whose unit the user may have meant.
    /// </summary>
    public void WarnIfBare(Number? value, string name, string standard, params Column[] alike)
    {
        static bool IsConverted(Binding? bound) =>
            bound is { Column.Units: not null, WrittenUnit: not null } && bound.Sources[0].Unit != Unit.Plain;

        bool isBare = WrittenNumber.Scan(value?.ToString() ?? "") is { Symbol: null, Numeral.Digits: not 0 };
        if (!Table.IsResult && isBare && alike.Select(Table.Bind).FirstOrDefault(IsConverted) is { } other)
        {
            string fix = $"Give its unit, as in '{value} {other.WrittenUnit}'.";
            Table.Warn($"-{name} is read as {value} {standard}, although '{other.Heading}' is in another unit. {fix}");
        }
    }

    /// <summary>
    /// Refuses a parameter such as '2 GW' beside a table in MW: the user's own units are never converted.
    /// </summary>
    public void RequireOwnUnit(Number? value, string name)
    {
        var symbols = new[] { Kind.Max, Kind.Min, Kind.Amount }.Select(Table.SymbolOf).OfType<string>();
        string? given = value?.Value is string text ? WrittenNumber.Scan(text.Trim())?.Symbol : null;
        if (Kind.Amount.Units is null && given is not null && symbols.FirstOrDefault() is { } used
            && !Currency.Agree(used, given))
        {
            string fix = $"Convert it to {used}.";
            throw ProblemException.InvalidInput($"-{name} is in {given}, but the table is in {used}. {fix}");
        }
    }
}
