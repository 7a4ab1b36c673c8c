using static ReliabilityOpt.Cmdlets.Input.ColumnKind;

namespace ReliabilityOpt.Cmdlets.Input;

internal static partial class Columns
{
    public static readonly Column From = new("From", Text, "From Node");
    public static readonly Column To = new("To", Text, "To Node");
    public static readonly Column OneWay = new("OneWay", Text);
    public static readonly Column Node = new("Node", Text);
    public static readonly Column Terminals = new("Terminals", Text);
}
