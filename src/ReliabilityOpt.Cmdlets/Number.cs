using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Input;

namespace ReliabilityOpt;

/// <summary>A number parameter, kept as it was given until the module's own reader has read it.</summary>
/// <remarks>PowerShell's conversion would turn '0,95' into 95, a blank into 0 and 2.5 units into 2.</remarks>
public sealed class Number(object value)
{
    internal object Value { get; } = value is PSObject wrapped ? wrapped.BaseObject : value;

    public override string ToString() => Cell.Text(Value) ?? "";
}
