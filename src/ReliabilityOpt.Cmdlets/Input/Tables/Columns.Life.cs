namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The columns that say more of a unit's life. Each is read only in the rows that it applies to.</summary>
internal static partial class Columns
{
    public static readonly Column WeibullLocation =
        new("WeibullLocation", ColumnKind.Number) { Sign = Sign.NotNegative, Units = Units.Time };
    public static readonly Column Dormancy = new("Dormancy", ColumnKind.Chance, "Dormancy Factor");
    public static readonly Column DormantFailureRate = Rate("DormantFailureRate", 0);
    public static readonly Column Failures = new("Failures", ColumnKind.Count);
    public static readonly Column Exposure = Hours("Exposure");
}
