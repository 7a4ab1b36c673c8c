using ReliabilityOpt.Cmdlets.Messages;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Allocation;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The parameters that describe the coolant.</summary>
/// <param name="Totals">Those that hold a total flow, whose unit becomes that of the result.</param>
internal sealed record CoolantOptions(
    Number? InletTemperature = null, Number? HeatCapacity = null, Number? Density = null, params Number?[] Totals)
{
    public bool DescribesCoolant => (InletTemperature ?? HeatCapacity ?? Density) is not null;
}

/// <summary>Reads a coolant table, whose rows are power laws, thermal parts or measured points.</summary>
internal sealed class CoolantReader : ItemReader
{
    private const double RoomTemperature = 25, HeatCapacityOfAir = 1005, DefaultMaxTemperature = 150;

    /// <summary>In kg/m³. Air is this dense only at about 80 bar.</summary>
    private const double DensityOfLiquids = 100;

    private static readonly Column[] ThermalColumns =
    [
        Columns.Power, Columns.ReferenceRate, Columns.ReferenceTemperature, Columns.ActivationEnergy,
        Columns.ThermalResistance, Columns.MaxTemperature,
    ];

    private static readonly Column KAsRate = new("K", ColumnKind.Number) { Units = Units.Rate };

    private readonly Column k;
    private readonly Column[] thermal;
    private readonly double? inletTemperature;
    private readonly double? heatCapacity;
    private (ThermalPart Part, Coolant Coolant)?[]? parts;

    private CoolantReader(Table table, AllocationKind kind, double? inletTemperature, double? heatCapacity)
        : base(table, kind, [KOf(table), Columns.Exponent, Columns.BaseRate, .. ThermalColumns])
    {
        (k, thermal) = (KOf(table), [.. ThermalColumns.Where(table.HasValues)]);
        (this.inletTemperature, this.heatCapacity) = (inletTemperature, heatCapacity);
    }

    protected override string Needs =>
        "a column called K; or Power, ReferenceRate, ReferenceTemperature and ActivationEnergy";

    /// <summary>K is in the user's own unit, unless its heading names a unit of failure rate.</summary>
    public static Column KOf(Table table) => table.Raw.Headers.Any(IsKAsRate) ? KAsRate : Columns.K;

    public static AllocationTable Read(Table table, CoolantOptions options)
    {
        var arguments = table.Arguments;
        double? inlet = arguments.Number(options.InletTemperature, Sign.Any, Units.Temperature, "InletTemperature");
        double? capacity = arguments.Number(options.HeatCapacity, Sign.Positive, Units.HeatCapacity, "HeatCapacity");
        double? density = arguments.Number(options.Density, Sign.Positive, Units.Density, "Density");
        if (inlet <= ThermalCooling.AbsoluteZero)
        {
            throw ProblemException.InvalidInput($"-InletTemperature: {inlet} °C is not above absolute zero.");
        }

        // The heat balance fixes the unit of flow. Other tables keep the user's own.
        var flows = ThermalColumns.Any(table.HasValues) ? ScaleOf(table, options.Totals, capacity, density) : null;
        var reader = new CoolantReader(table, flows is null ? AllocationKind.Coolant : KindIn(flows), inlet, capacity);
        ResourceReader.RefuseItsTable(table, allowQuadratic: false);
        var read = reader.ReadItems(Columns.InletTemperature, Columns.HeatCapacity, Columns.MissionTime);
        reader.WarnOfUnitOfK();
        if (reader.parts is { } parts && flows is not null)
        {
            return reader.WithThermalParts(read, parts, flows);
        }

        if (options.DescribesCoolant || new[] { Columns.InletTemperature, Columns.HeatCapacity }.Any(table.HasValues))
        {
            string unused = $"InletTemperature{(density is null ? "" : ", Density")} and HeatCapacity";
            const string Thermal = "Power, ReferenceRate, ReferenceTemperature and ActivationEnergy";
            table.Warn($"{unused} are not used: they apply only to rows with {Thermal}.");
        }

        return read;
    }

    protected override BenefitCurve ReadCurve(TableRow row, double min, double max)
    {
        double baseRate = row.Number(Columns.BaseRate) ?? 0;
        if (thermal.Length == 0 || Array.Find(thermal, row.Has) is not { } given)
        {
            double factor = row.Number(k, Sign.NotNegative) ?? row.Missing(k, 0.0);
            return new PowerLawCooling(factor, row.Number(Columns.Exponent, Sign.Positive) ?? 1, baseRate);
        }

        if (row.Has(k) || row.Has(Columns.Exponent))
        {
            const string Advice = "Keep one model; if this column is only a note, rename it.";
            string other = row.Has(k) ? "a K" : "an Exponent";
            row.Fault(
                given, $"belongs to the thermal model, but the row has {other} too. {Advice}", ErrorKind.NotSupported);
        }
        else
        {
            parts ??= new (ThermalPart, Coolant)?[Table.Rows.Count];
            parts[row.Index] = (ReadPart(row, baseRate), ReadCoolant(row));
        }

        return new PowerLawCooling(0);
    }

    private static bool IsKAsRate(Header header) =>
        header.Names(Columns.K, out string? unit) >= 0 && unit is not null && Units.Rate.Lookup(unit) is not null;

    private static FlowScale ScaleOf(Table table, Number?[] totals, double? capacity, double? density)
    {
        double[] stated = [.. table.Rows.Select(row => row.Number(Columns.HeatCapacity)).OfType<double>().Distinct()];
        bool isAir = (capacity is { } given ? [given] : stated).All(each => each == HeatCapacityOfAir);
        if (isAir && density > DensityOfLiquids)
        {
            table.Warn($"-Density is that of a liquid, but the heat capacity is that of air. Give -HeatCapacity.");
        }

        // The density in a result is that of its own coolant.
        bool isNewCoolant = table.IsResult && capacity is { } other && !stated.Contains(other);
        return new(table, totals, ReadDensity, isAir);

        double? ReadDensity() => isNewCoolant ? density : Settings.Common(table, FlowScale.DensityColumn, density);
    }

    private static AllocationKind KindIn(FlowScale flows) => AllocationKind.Coolant with
    {
        Amount = flows.Converting(Columns.Flow),
        Min = flows.Converting(Columns.Min),
        Max = flows.Converting(Columns.Max),
    };

    private static ThermalPart ReadPart(TableRow row, double baseRate) => new(
        row.Number(Columns.Power) ?? row.Missing(Columns.Power, 0.0),
        row.Number(Columns.ThermalResistance) ?? 0,
        row.Number(Columns.ReferenceRate) ?? row.Missing(Columns.ReferenceRate, 0.0),
        Celsius(row, Columns.ReferenceTemperature) ?? row.Missing(Columns.ReferenceTemperature, 0.0),
        row.Number(Columns.ActivationEnergy) ?? row.Missing(Columns.ActivationEnergy, 0.0),
        Celsius(row, Columns.MaxTemperature) ?? DefaultMaxTemperature,
        baseRate);

    private static double? Celsius(TableRow row, Column column)
    {
        double? celsius = row.Number(column);
        if (celsius <= ThermalCooling.AbsoluteZero)
        {
            row.Fault(column, $"is not above absolute zero. Give a temperature in °C.");
        }

        return celsius;
    }

    private Coolant ReadCoolant(TableRow row)
    {
        double? stated = Celsius(row, Columns.InletTemperature);
        double? inlet = Settings.Choose(Table, Columns.InletTemperature, inletTemperature, stated);
        if (inlet is null)
        {
            Table.Warn($"The coolant is taken to enter at {RoomTemperature} °C. Give -InletTemperature to set it.");
        }

        double? capacity = Settings.Choose(Table, Columns.HeatCapacity, heatCapacity, row.Number(Columns.HeatCapacity));
        return new(inlet ?? RoomTemperature, capacity ?? HeatCapacityOfAir);
    }

    private void WarnOfUnitOfK()
    {
        if (k != KAsRate && Table.HasValues(Columns.K) && Table.Bind(Columns.BaseRate) is { } baseRate
            && baseRate.Sources[0].Unit != Unit.Plain)
        {
            string converted = $"'{baseRate.Heading}' is converted to failures per hour";
            string advice = $"If it is not, call it 'K ({baseRate.WrittenUnit})'.";
            Table.Warn($"{converted}, and K is taken to be per hour already. {advice}");
        }
    }

    /// <summary>Runs once every cell is known to be good, since it may call a temperature limit out of reach.</summary>
    private AllocationTable WithThermalParts(
        AllocationTable read, (ThermalPart Part, Coolant Coolant)?[] byRow, FlowScale flows)
    {
        // K and measured points hold for one unit of flow, which no cell names.
        string[] others = [.. read.Items.Where((_, i) => byRow[read.Rows[i]] is null).Select(item => item.Name)];
        if (others.Length > 0 && flows.BareUnit != flows.Name)
        {
            throw ProblemException.NotSupported(
                $"The curves of {Prose.Names(others)} are for flows in {flows.BareUnit}. Give the total in that unit.");
        }

        if (others.Length > 0 && flows.Name != FlowScale.MassUnit && !Table.IsResult)
        {
            Table.Warn($"The curves of {Prose.Names(others)} are taken to be for flows in {flows.Name}.");
        }

        double mass = flows.Mass;
        AllocationItem Thermal(AllocationItem item, ThermalPart part, Coolant coolant) => ThermalCooling.Item(
            item.Name, part, coolant with { HeatCapacity = coolant.HeatCapacity * mass }, item.Min, item.Max);

        var items = read.Items.Select((item, i) =>
            byRow[read.Rows[i]] is var (part, coolant) ? Thermal(item, part, coolant) : item);
        read = read with { Coolants = [.. byRow.Select(part => part?.Coolant)], Flows = flows };
        return read with { Items = AllocationWording.For(read, items.ToArray) };
    }
}
