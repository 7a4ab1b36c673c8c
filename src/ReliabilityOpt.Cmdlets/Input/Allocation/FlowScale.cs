using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The unit in which a thermal problem is solved and shown, and the conversion of flows into it.</summary>
/// <remarks>
/// That unit is kg/s, unless a total is given as a volume, or the table is a result that records one. The heat balance
/// takes it in through the heat capacity, so flows, prices and bounds all leave the solver in it.
/// </remarks>
internal sealed class FlowScale
{
    public const string MassUnit = "kg/s";

    public static readonly Column UnitColumn = new("FlowUnit", ColumnKind.Text);

    public static readonly Column DensityColumn =
        new("Density", ColumnKind.Number) { Sign = Sign.Positive, Units = Units.Density };

    private const double DensityOfAir = 1.2;

    private readonly Table table;
    private readonly Func<double> readDensity;

    /// <param name="totals">The parameters that hold a total flow.</param>
    /// <param name="readDensity">Gives null if none is stated. It is called only if a volume is met.</param>
    /// <param name="isAir">Whether the coolant is the default.</param>
    public FlowScale(Table table, IEnumerable<Number?> totals, Func<double?> readDensity, bool isAir)
    {
        this.table = table;
        this.readDensity = () => readDensity() ?? (isAir ? DensityOfAir : throw ProblemException.InvalidInput(
            $"A flow is given as a volume, and the HeatCapacity is not that of air. Give -Density, in kg/m³."));
        string? recorded = ReadRecordedUnit();
        string[] given = [.. totals.Select(SymbolOf).OfType<string>()];
        Name = given.Select(Units.NameOfVolumeFlow).FirstOrDefault(volume => volume is not null)
            ?? (given.Length == 0 ? recorded : null)
            ?? MassUnit;
        BareUnit = recorded ?? Name;
        Accepted = new($"{Units.MassFlow.Examples}; or {Units.VolumeFlow.Examples}", Lookup);
    }

    /// <summary>Such as "CFM".</summary>
    public string Name { get; }

    /// <summary>What the table's bare flows are in. It differs from <see cref="Name"/> only in a result.</summary>
    public string BareUnit { get; }

    /// <summary>In kg/m³; null as long as no volume has been met.</summary>
    public double? Density { get; private set; }

    /// <summary>The kg/s in one unit.</summary>
    public double Mass => MassOf(Name)!.Value;

    /// <summary>Converts from <see cref="BareUnit"/>.</summary>
    public Unit Bare => Lookup(BareUnit)!;

    private Units Accepted { get; }

    /// <summary>A column of flows, read in this unit.</summary>
    public Column Converting(Column own)
    {
        bool headingHasUnit = table.Raw.Headers.Any(header => header.Names(own, out var unit) >= 0 && unit is not null);
        return new(own.Name, ColumnKind.Number, own.Keys)
        {
            Units = Accepted,
            Unit = headingHasUnit ? Unit.Plain : Bare,
            MayBeUnlimited = own.MayBeUnlimited,
        };
    }

    private static string? SymbolOf(Number? total) => WrittenNumber.Scan(total?.ToString() ?? "")?.Symbol;

    private string? ReadRecordedUnit()
    {
        string[] stated = [.. table.Rows.Select(row => row.Text(UnitColumn)).OfType<string>().Distinct()];
        if (!table.IsResult)
        {
            if (stated.Any(unit => unit != MassUnit))
            {
                table.Warn($"FlowUnit is read only in a result. Give the unit with the total, as in '60 CFM'.");
            }

            return null;
        }

        return stated switch
        {
            [] or [MassUnit] => MassUnit,
            [var unit] when Units.NameOfVolumeFlow(unit) is { } volume => volume,
            _ => throw ProblemException.InvalidInput(
                $"FlowUnit holds {Prose.Names(stated)}. Pipe in the rows of one result, with its own FlowUnit."),
        };
    }

    private Unit? Lookup(string symbol) =>
        (Units.NameOfVolumeFlow(symbol) ?? symbol) == Name ? Unit.Plain
        : Name == MassUnit && Units.MassFlow.Lookup(symbol) is { } exact ? exact
        : MassOf(symbol) is { } mass ? new(Factor: mass / Mass)
        : null;

    private double? MassOf(string symbol) =>
        Units.MassFlow.Lookup(symbol) is { } mass ? mass.Size
        : Units.VolumeFlow.Lookup(symbol) is { } volume ? volume.Size * (Density ??= readDensity())
        : null;
}
