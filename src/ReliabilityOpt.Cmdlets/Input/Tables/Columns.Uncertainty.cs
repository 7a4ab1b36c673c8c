namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The column that says how well a stated rate is known.</summary>
internal static partial class Columns
{
    public static readonly Column ErrorFactor = Plain("ErrorFactor");
}
