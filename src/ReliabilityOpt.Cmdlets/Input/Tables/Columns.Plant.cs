namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The columns of repaired plant and of upgrades. Each is read only where a parameter asks for it.</summary>
internal static partial class Columns
{
    public static readonly Column Mttr = Hours("MTTR");
    public static readonly Column Mdt = Hours("MDT");
    public static readonly Column Crews =
        new("Crews", ColumnKind.Count, "Repair Crews") { Sign = Sign.Positive, MayBeUnlimited = true };
    public static readonly Column Owned = new("Owned", ColumnKind.Count, "Units Owned", "Owned Units");
}
