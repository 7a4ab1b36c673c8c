using System.Reflection;
using static ReliabilityOpt.Cmdlets.Input.ColumnKind;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Every column that some table has. A file's header row is found by these names.</summary>
internal static class Columns
{
    public static readonly Column Name = new("Name", Text, "Item Name", "Stage", "Block", "Component", "Subsystem", "Item", "Stage Name", "Block Name", "Component Name", "Subsystem Name");

    // Blocks
    public static readonly Column Parent = new("Parent", Text, "Parent Name", "Parent Block") { MistakenAs = ["Parent Item", "Parent ID", "Part Of", "Belongs To"] };
    public static readonly Column Level = new("Level", Text, "Outline Level", "BOM Level", "Indenture Level") { MistakenAs = ["Lvl", "Indent", "Indenture"] };
    public static readonly Column Structure = new("Structure", Text) { MistakenAs = ["Type", "Configuration", "Config", "Redundancy", "Redundancy Type", "Arrangement", "Voting", "Gate", "Logic", "Architecture"] };
    public static readonly Column Option = new("Option", Text);
    public static readonly Column Required = new("Required", Count, "Units Required", "Required Units") { Sign = Sign.Positive, MistakenAs = ["K", "Needed", "Req", "Min Working", "Number Required", "No Required", "Min Required", "Qty Required", "Number Needed"] };
    public static readonly Column Reliability = new("Reliability", Chance, "Unit Reliability") { IsReliability = true };
    public static readonly Column Unreliability = new("Unreliability", Chance, "Failure Probability", "Probability of Failure");
    public static readonly Column FailureRate = Rate("FailureRate", 0);
    public static readonly Column Fit = Rate("FIT", -9, "FITs", "FIT Rate");
    public static readonly Column Fpmh = Rate("FPMH", -6);
    public static readonly Column Mtbf = Hours("MTBF");
    public static readonly Column Mttf = Hours("MTTF");
    public static readonly Column WeibullShape = new("WeibullShape", ColumnKind.Number) { Sign = Sign.Positive, MistakenAs = ["Shape", "Weibull Beta", "Beta", "β"] };
    public static readonly Column WeibullScale = Hours("WeibullScale", "Scale", "Eta", "Weibull Eta");
    public static readonly Column MissionTime = Hours("MissionTime");
    public static readonly Column Cost = new("Cost", ColumnKind.Amount, "Unit Cost", "Price", "Unit Price", "Cost per Unit") { Measures = "money" };
    public static readonly Column CostAlpha = new("CostAlpha", ColumnKind.Number) { Sign = Sign.Positive, MistakenAs = ["Alpha", "α"] };
    public static readonly Column CostBeta = new("CostBeta", ColumnKind.Number) { Sign = Sign.Positive, Measures = "money", MistakenAs = ["Beta", "β"] };
    public static readonly Column CostModel = new("CostModel", Text) { MistakenAs = ["Model", "Cost Curve", "Curve"] };
    public static readonly Column MinReliability = new("MinReliability", Chance, "Minimum Reliability") { IsReliability = true, MistakenAs = ["RMin", "MinR"] };
    public static readonly Column MaxReliability = new("MaxReliability", Chance, "Maximum Reliability") { IsReliability = true, MistakenAs = ["RMax", "MaxR"] };
    public static readonly Column MinUnits = new("MinUnits", Count, "Minimum Units") { MistakenAs = ["Min", "Minimum", "Min Qty", "Min Count", "NMin", "Min Number", "Minimum Number"] };
    public static readonly Column MaxUnits = new("MaxUnits", Count, "Maximum Units") { MayBeUnlimited = true, MistakenAs = ["Max", "Maximum", "Max Qty", "Max Count", "NMax", "Max Number", "Maximum Number"] };
    public static readonly Column Quantity = new("Quantity", Count, "Qty") { Sign = Sign.Positive, MistakenAs = ["Copies", "Part Count", "Parts Count"] };
    public static readonly Column SwitchReliability = new("SwitchReliability", Chance) { IsReliability = true, MistakenAs = ["Switch", "Switchover", "Switch Probability"] };
    public static readonly Column CommonCause = new("CommonCause", Chance, "Beta Factor") { MistakenAs = ["Beta", "β", "CCF", "CCF Beta", "Common Cause Factor", "Common Cause Beta"] };
    public static readonly Column UnitCount = new("Units", Count) { MistakenAs = ["N", "Count", "Installed", "Fitted", "Number of Units", "No of Units", "Unit Count", "Number Fitted", "Number Installed", "Redundancy"] };

    // Continuous tables
    public static readonly Column Min = new("Min", ColumnKind.Number, "Minimum") { Measures = "amount", MistakenAs = ["PMin", "Min Flow", "Min Output", "Min Amount", "Min Power", "Lower", "Lower Bound"] };
    public static readonly Column Max = new("Max", ColumnKind.Number, "Maximum") { Measures = "amount", MayBeUnlimited = true, MistakenAs = ["PMax", "Max Flow", "Max Output", "Max Amount", "Max Power", "Upper", "Upper Bound", "Capacity", "Cap", "Rating", "Rated Power", "Nameplate"] };
    public static readonly Column K = Plain("K");
    public static readonly Column Exponent = Plain("Exponent");
    public static readonly Column BaseRate = Rate("BaseRate", 0);
    public static readonly Column Power = new("Power", ColumnKind.Number) { Sign = Sign.NotNegative, Units = Units.Power };
    public static readonly Column ReferenceRate = Rate("ReferenceRate", 0);
    public static readonly Column ReferenceTemperature = new("ReferenceTemperature", ColumnKind.Number) { Units = Units.Temperature, MistakenAs = ["Ref Temp", "Reference Temp", "TRef"] };
    public static readonly Column ActivationEnergy = new("ActivationEnergy", ColumnKind.Number) { Sign = Sign.NotNegative, Units = Units.Energy, MistakenAs = ["Ea"] };
    public static readonly Column ThermalResistance = new("ThermalResistance", ColumnKind.Number) { Sign = Sign.NotNegative, Units = Units.ThermalResistance, MistakenAs = ["Rth", "Resistance", "Theta JA", "Rth JA", "θJA"] };
    public static readonly Column MaxTemperature = new("MaxTemperature", ColumnKind.Number) { Units = Units.Temperature, MistakenAs = ["Max Temp", "TMax", "TjMax"] };
    public static readonly Column Flow = new("Flow", ColumnKind.Number) { Measures = "amount" };
    public static readonly Column InletTemperature = new("InletTemperature", ColumnKind.Number) { Units = Units.Temperature, MistakenAs = ["Inlet", "Inlet Temp"] };
    public static readonly Column HeatCapacity = new("HeatCapacity", ColumnKind.Number) { Sign = Sign.Positive, Units = Units.HeatCapacity };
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
    public static readonly Column DutyCycle = new("DutyCycle", Chance) { Sign = Sign.Positive, MistakenAs = ["Duty"] };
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

    private static readonly Column[] All =
        [.. typeof(Columns).GetFields(BindingFlags.Public | BindingFlags.Static).Select(field => (Column)field.GetValue(null)!)];

    private static readonly Dictionary<string, Column> ByKey =
        All.SelectMany(column => column.Keys.Select(key => (key, column))).ToDictionary(entry => entry.key, entry => entry.column);

    /// <summary>The known column that a heading names, if any.</summary>
    public static Column? Find(Header header) =>
        ByKey.TryGetValue(header.Key, out var named) ? named : Array.Find(All, column => header.Names(column, out _) >= 0);

    /// <summary>The column that an entry of -Limit names.</summary>
    public static Column Resource(string name) =>
        Cost.Keys.Contains(new Header(name).Key) ? Cost : new(name, ColumnKind.Amount, new Header(name).Key);

    private static Column Plain(string name, params string[] aliases) => new(name, ColumnKind.Number, aliases);

    private static Column Rate(string name, int powerOfTen, params string[] aliases) =>
        new(name, ColumnKind.Number, aliases) { Sign = Sign.NotNegative, Units = Units.Rate, Unit = new(powerOfTen) };

    private static Column Hours(string name, params string[] mistakenAs) =>
        new(name, ColumnKind.Number) { Sign = Sign.Positive, Units = Units.Time, MistakenAs = mistakenAs };
}
