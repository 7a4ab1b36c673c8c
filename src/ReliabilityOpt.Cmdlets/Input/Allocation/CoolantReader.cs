using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Allocation;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads a coolant table, whose rows are power laws, thermal parts or measured points.</summary>
internal sealed class CoolantReader : ItemReader
{
    private const double RoomTemperature = 25, HeatCapacityOfAir = 1005, DefaultMaxTemperature = 150;

    private static readonly Column[] ThermalColumns =
        [Columns.Power, Columns.ReferenceRate, Columns.ReferenceTemperature, Columns.ActivationEnergy, Columns.ThermalResistance, Columns.MaxTemperature];

    // The heat balance fixes the unit of flow, so these convert to kg/s where other tables keep the user's own unit.
    private static readonly AllocationKind InMassFlow = AllocationKind.Coolant with
    {
        Amount = AsMassFlow(Columns.Flow),
        Min = AsMassFlow(Columns.Min),
        Max = AsMassFlow(Columns.Max),
        Wording = AllocationKind.Coolant.Wording with { ShortageAdvice = " Flows are in kg/s, and each part needs enough to stay within its MaxTemperature." },
    };

    private static readonly Column KAsRate = new("K", ColumnKind.Number) { Units = Units.Rate };

    private readonly Column k;
    private readonly Column[] thermal;
    private readonly double? inletTemperature;
    private readonly double? heatCapacity;
    private (ThermalPart Part, Coolant Coolant)?[]? parts;

    private CoolantReader(Table table, Column k, Column[] thermal, Number? inletTemperature, Number? heatCapacity)
        : base(table, thermal.Length > 0 ? InMassFlow : AllocationKind.Coolant, [k, Columns.Exponent, Columns.BaseRate, .. ThermalColumns])
    {
        (this.k, this.thermal) = (k, thermal);
        this.inletTemperature = table.Arguments.Number(inletTemperature, units: Units.Temperature, name: "InletTemperature");
        this.heatCapacity = table.Arguments.Number(heatCapacity, Sign.Positive, Columns.HeatCapacity.Units, "HeatCapacity");
        if (this.inletTemperature <= ThermalCooling.AbsoluteZero)
        {
            throw ProblemException.InvalidInput($"-InletTemperature: {this.inletTemperature} °C is not above absolute zero.");
        }
    }

    protected override string Needs => "a column called K; or Power, ReferenceRate, ReferenceTemperature and ActivationEnergy";

    /// <summary>K is in the user's own unit, unless its heading names a unit of failure rate.</summary>
    public static Column KOf(Table table) =>
        table.Raw.Headers.Any(header => header.Names(Columns.K, out string? unit) >= 0 && unit is not null && Units.Rate.Lookup(unit) is not null) ? KAsRate : Columns.K;

    public static AllocationTable Read(Table table, Number? inletTemperature, Number? heatCapacity)
    {
        var reader = new CoolantReader(table, KOf(table), [.. ThermalColumns.Where(table.HasValues)], inletTemperature, heatCapacity);
        ResourceReader.RefuseItsTable(table, allowQuadratic: false);
        var read = reader.ReadItems(Columns.InletTemperature, Columns.HeatCapacity, Columns.MissionTime);
        if (reader.k != KAsRate && table.Bind(Columns.BaseRate) is { } baseRate && baseRate.Sources[0].Unit != Unit.Plain && table.HasValues(Columns.K))
        {
            table.Warn($"'{baseRate.Heading}' is converted to failures per hour, and K is taken to be per hour already. If it is not, call it 'K ({baseRate.WrittenUnit})'.");
        }

        if (reader.parts is not { } parts)
        {
            if ((inletTemperature ?? heatCapacity) is not null || table.HasValues(Columns.InletTemperature) || table.HasValues(Columns.HeatCapacity))
            {
                table.Warn($"InletTemperature and HeatCapacity are not used: they apply only to rows with Power, ReferenceRate, ReferenceTemperature and ActivationEnergy.");
            }

            return read;
        }

        // Only now that every cell is known to be good can a temperature limit be called out of reach.
        return read with
        {
            Items = [.. read.Items.Select((item, i) => parts[read.Rows[i]] is var (part, coolant) ? ThermalCooling.Item(item.Name, part, coolant, item.Min, item.Max) : item)],
            Coolants = [.. parts.Select(part => part?.Coolant)],
        };
    }

    protected override BenefitCurve ReadCurve(TableRow row, double min, double max)
    {
        double baseRate = row.Number(Columns.BaseRate) ?? 0;
        if (thermal.Length == 0 || Array.Find(thermal, row.Has) is not { } given)
        {
            return new PowerLawCooling(row.Number(k, Sign.NotNegative) ?? row.Missing(k, 0.0), row.Number(Columns.Exponent, Sign.Positive) ?? 1, baseRate);
        }

        if (row.Has(k) || row.Has(Columns.Exponent))
        {
            row.Fault(given, $"belongs to the thermal model, but the row has {(row.Has(k) ? "a K" : "an Exponent")} too. Keep one model; if this column is only a note, rename it.", ErrorKind.NotSupported);
        }
        else
        {
            (parts ??= new (ThermalPart, Coolant)?[Table.Rows.Count])[row.Index] = (ReadPart(row, baseRate), ReadCoolant(row));
        }

        return new PowerLawCooling(0);
    }

    private static Column AsMassFlow(Column own) =>
        new(own.Name, ColumnKind.Number, own.Keys) { Units = Units.MassFlow, MistakenAs = own.MistakenAs, MayBeUnlimited = own.MayBeUnlimited };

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
        double? inlet = Settings.Choose(Table, Columns.InletTemperature, inletTemperature, Celsius(row, Columns.InletTemperature));
        if (inlet is null)
        {
            Table.Warn($"The coolant is taken to enter at {RoomTemperature} °C. Give -InletTemperature to set it.");
        }

        return new(inlet ?? RoomTemperature, Settings.Choose(Table, Columns.HeatCapacity, heatCapacity, row.Number(Columns.HeatCapacity)) ?? HeatCapacityOfAir);
    }
}
