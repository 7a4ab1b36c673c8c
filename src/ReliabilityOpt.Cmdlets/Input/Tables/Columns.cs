using System.Reflection;
using static ReliabilityOpt.Cmdlets.Input.ColumnKind;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Every column that some table has. A file's header row is found by these names.</summary>
internal static partial class Columns
{
    public static readonly Column Name = new(
        "Name", Text, "Item Name", "Stage", "Block", "Component", "Subsystem", "Item",
        "Stage Name", "Block Name", "Component Name", "Subsystem Name");

    /// <summary>In a result, the headings that stay unread when it is read again.</summary>
    public static readonly Column IgnoredColumns = new("IgnoredColumns", Text);

    // Blocks
    public static readonly Column Parent = new("Parent", Text, "Parent Name", "Parent Block");
    public static readonly Column Level = new("Level", Text, "Outline Level", "BOM Level", "Indenture Level");
    public static readonly Column Structure = new("Structure", Text);
    public static readonly Column Option = new("Option", Text);
    public static readonly Column Required =
        new("Required", Count, "Units Required", "Required Units") { Sign = Sign.Positive };
    public static readonly Column Reliability = new("Reliability", Chance, "Unit Reliability") { IsReliability = true };
    public static readonly Column Unreliability =
        new("Unreliability", Chance, "Failure Probability", "Probability of Failure");
    public static readonly Column FailureRate = Rate("FailureRate", 0);
    public static readonly Column Fit = Rate("FIT", -9, "FITs", "FIT Rate");
    public static readonly Column Fpmh = Rate("FPMH", -6);
    public static readonly Column Mtbf = Hours("MTBF");
    public static readonly Column Mttf = Hours("MTTF");
    public static readonly Column WeibullShape = new("WeibullShape", ColumnKind.Number) { Sign = Sign.Positive };
    public static readonly Column WeibullScale = Hours("WeibullScale");
    public static readonly Column MissionTime = Hours("MissionTime");
    public static readonly Column Cost =
        new("Cost", ColumnKind.Amount, "Unit Cost", "Price", "Unit Price", "Cost per Unit") { Measures = "money" };
    public static readonly Column CostAlpha = new("CostAlpha", ColumnKind.Number) { Sign = Sign.Positive };
    public static readonly Column CostBeta =
        new("CostBeta", ColumnKind.Number) { Sign = Sign.Positive, Measures = "money" };
    public static readonly Column CostModel = new("CostModel", Text);
    public static readonly Column MinReliability =
        new("MinReliability", Chance, "Minimum Reliability") { IsReliability = true };
    public static readonly Column MaxReliability =
        new("MaxReliability", Chance, "Maximum Reliability") { IsReliability = true };
    public static readonly Column MinUnits = new("MinUnits", Count, "Minimum Units");
    public static readonly Column MaxUnits = new("MaxUnits", Count, "Maximum Units") { MayBeUnlimited = true };
    public static readonly Column Quantity = new("Quantity", Count, "Qty") { Sign = Sign.Positive };
    public static readonly Column SwitchReliability = new("SwitchReliability", Chance) { IsReliability = true };
    public static readonly Column CommonCause = new("CommonCause", Chance, "Beta Factor");
    public static readonly Column UnitCount = new("Units", Count);

    // Continuous tables
    public static readonly Column Min = new("Min", ColumnKind.Number, "Minimum") { Measures = "amount" };
    public static readonly Column Max =
        new("Max", ColumnKind.Number, "Maximum") { Measures = "amount", MayBeUnlimited = true };
    public static readonly Column K = Plain("K");
    public static readonly Column Exponent = Plain("Exponent");
    public static readonly Column BaseRate = Rate("BaseRate", 0);
    public static readonly Column Power =
        new("Power", ColumnKind.Number) { Sign = Sign.NotNegative, Units = Units.Power };
    public static readonly Column ReferenceRate = Rate("ReferenceRate", 0);
    public static readonly Column ReferenceTemperature =
        new("ReferenceTemperature", ColumnKind.Number) { Units = Units.Temperature };
    public static readonly Column ActivationEnergy =
        new("ActivationEnergy", ColumnKind.Number) { Sign = Sign.NotNegative, Units = Units.Energy };
    public static readonly Column ThermalResistance =
        new("ThermalResistance", ColumnKind.Number) { Sign = Sign.NotNegative, Units = Units.ThermalResistance };
    public static readonly Column MaxTemperature =
        new("MaxTemperature", ColumnKind.Number) { Units = Units.Temperature };
    public static readonly Column Flow = new("Flow", ColumnKind.Number) { Measures = "amount" };
    public static readonly Column InletTemperature =
        new("InletTemperature", ColumnKind.Number) { Units = Units.Temperature };
    public static readonly Column HeatCapacity =
        new("HeatCapacity", ColumnKind.Number) { Sign = Sign.Positive, Units = Units.HeatCapacity };
    public static readonly Column MeasuredPoints = new("MeasuredPoints", Text);
    public static readonly Column Model = new("Model", Text);
    public static readonly Column P = Plain("P");
    public static readonly Column A = Plain("A", "C0");
    public static readonly Column B = Plain("B", "C1");
    public static readonly Column C = Plain("C", "C2");
    public static readonly Column E = Plain("E");
    public static readonly Column F = Plain("F");
    public static readonly Column Amount = new("Amount", ColumnKind.Number) { Measures = "amount" };
    public static readonly Column Benefit = Plain("Benefit");
    public static readonly Column Curve = new("Curve", Text);
    public static readonly Column Concave = new("Concave", Text);
    public static readonly Column Output = new("Output", ColumnKind.Number) { Measures = "amount" };
    public static readonly Column Gain = Plain("Gain");
    public static readonly Column Retention = new("Retention", Chance);
    public static readonly Column Period = new("Period", Text);
    public static readonly Column Initial = Plain("Initial");
    public static readonly Column Target = Plain("Target");

    // Apportionment
    public static readonly Column Parts = new("Parts", Count) { Sign = Sign.Positive };
    public static readonly Column Importance = new("Importance", Chance) { Sign = Sign.Positive };
    public static readonly Column DutyCycle = new("DutyCycle", Chance) { Sign = Sign.Positive };
    public static readonly Column Intricacy = Plain("Intricacy");
    public static readonly Column StateOfArt = Plain("StateOfArt", "State of the Art");
    public static readonly Column OperatingTime = Plain("OperatingTime");
    public static readonly Column Environment = Plain("Environment");
    public static readonly Column Feasibility = new("Feasibility", Chance);

    // Map steps
    public static readonly Column Step = new("Step", Text);
    public static readonly Column Formula = new("Formula", Text);
    public static readonly Column Inputs = new("Inputs", Text);
    public static readonly Column Reversible = new("Reversible", Text);

    /// <remarks>Made on first use, after the fields of every file of this class.</remarks>
    private static Column[] All => field ??=
    [
        .. typeof(Columns).GetFields(BindingFlags.Public | BindingFlags.Static)
            .Select(member => (Column)member.GetValue(null)!),
    ];

    private static Dictionary<string, Column> ByKey => field ??= All
        .SelectMany(column => column.Keys.Select(key => (key, column)))
        .ToDictionary(entry => entry.key, entry => entry.column);

    /// <summary>By the first letters of their names, since every cell of a file's first rows is tried as one.</summary>
    private static ILookup<char, Column> ByInitial => field ??= All
        .SelectMany(column => column.Keys.Select(key => key[0]).Distinct(), (column, initial) => (column, initial))
        .ToLookup(entry => entry.initial, entry => entry.column);

    /// <summary>Where nothing uses them, these names may stand over notes, which are left as written.</summary>
    public static Column[] ReadWhereUsed => field ??=
    [
        Mttr, Mdt, Crews, Owned, Dormancy, DormantFailureRate, WeibullLocation, Failures, Exposure, ErrorFactor,
        From, To, OneWay, Node, Terminals, .. OfSpares,
    ];

    /// <summary>The roles that -Column can give.</summary>
    public static IEnumerable<Column> Roles => All.Concat(Optional.All).Where(column => column != IgnoredColumns);

    /// <summary>The known column that a heading names, perhaps with a condition after it.</summary>
    public static Column? Find(Header header) => Named(header) ?? Conditions.Split(header)?.Column;

    /// <summary>The known column that a heading names with no more than a unit after it.</summary>
    public static Column? Named(Header header) =>
        ByKey.TryGetValue(header.Key, out var named) ? named
        : header.Key.Length == 0 ? null
        : ByInitial[header.Key[0]].FirstOrDefault(header.Names);

    /// <summary>The same, or one of the optional columns.</summary>
    public static Column? Role(Header header) => Named(header) ?? Array.Find(Optional.All, header.Names);

    /// <summary>The column that an entry of -Limit names.</summary>
    public static Column Resource(string name) =>
        Cost.Keys.Contains(new Header(name).Key) ? Cost : new(name, ColumnKind.Amount, new Header(name).Key);

    private static Column Plain(string name, params string[] aliases) => new(name, ColumnKind.Number, aliases);

    private static Column Rate(string name, int powerOfTen, params string[] aliases) =>
        new(name, ColumnKind.Number, aliases) { Sign = Sign.NotNegative, Units = Units.Rate, Unit = new(powerOfTen) };

    private static Column Hours(string name) =>
        new(name, ColumnKind.Number) { Sign = Sign.Positive, Units = Units.Time };

    /// <summary>
    /// Columns that are read only if all their cells fit, since their names also stand over other things.
    /// </summary>
    public static class Optional
    {
        public static readonly Column Enabled = new("Enabled", Text);
        public static readonly Column InService = new("InService", Text);
        public static readonly Column Populate = new("Populate", Text);
        public static readonly Column Dnp = new("DNP", Text);
        public static readonly Column Redundancy =
            new("Redundancy", Text, "Configuration", "Architecture", "Arrangement", "Voting");

        public static readonly Column[] All = [Enabled, InService, Populate, Dnp, Redundancy];
    }
}
