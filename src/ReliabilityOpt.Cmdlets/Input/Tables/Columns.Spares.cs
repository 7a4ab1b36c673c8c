namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The columns of a table of spares.</summary>
internal static partial class Columns
{
    public static readonly Column Demand = Rate("Demand", 0, "Demand Rate");
    public static readonly Column LeadTime = Delay("LeadTime");
    public static readonly Column RunningUnits = new("RunningUnits", ColumnKind.Number) { Sign = Sign.NotNegative };
    public static readonly Column Systems = new("Systems", ColumnKind.Count);
    public static readonly Column FleetSize = new("FleetSize", ColumnKind.Count) { Sign = Sign.Positive };
    public static readonly Column Site = new("Site", ColumnKind.Text);
    public static readonly Column ShipTime = Delay("ShipTime");
    public static readonly Column LocalShare = new("LocalShare", ColumnKind.Chance);
    public static readonly Column LocalRepairTime = Delay("LocalRepairTime");
    public static readonly Column MinStock = new("MinStock", ColumnKind.Count, "Minimum Stock");
    public static readonly Column MaxStock =
        new("MaxStock", ColumnKind.Count, "Maximum Stock") { MayBeUnlimited = true };

    /// <remarks>Unlike other counts it takes no 'No.' after its name, since a stock number names a part.</remarks>
    public static readonly Column Stock =
        new("Stock", ColumnKind.Count) { Units = Units.Of("no unit", ("- ea each pc pcs units", Unit.Plain)) };

    /// <summary>In other tables these names stand over notes, which may name the rows.</summary>
    public static Column[] OfSpares => field ??=
    [
        Demand, LeadTime, RunningUnits, Systems, FleetSize, Site, ShipTime, LocalShare, LocalRepairTime,
        MinStock, MaxStock, Stock,
    ];

    private static Column Delay(string name) =>
        new(name, ColumnKind.Number) { Sign = Sign.NotNegative, Units = Units.Time };
}
