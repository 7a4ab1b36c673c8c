using ReliabilityOpt.Cmdlets.Input;

namespace ReliabilityOpt;

/// <summary>A number parameter, kept as it was given until the module's own reader has read it.</summary>
/// <remarks>PowerShell's conversion would turn '0,95' into 95, a blank into 0 and 2.5 units into 2.</remarks>
public sealed class Number(object value)
{
    internal object Value { get; } = ShellValue.Unwrapped(value)!;

    /// <summary>The literal as typed at the prompt, if PowerShell read its last letter as a type suffix.</summary>
    internal string? Suffixed { get; } =
        ShellValue.MayBeSuffixed(value) && value.ToString() is { } text && char.IsLetter(text[^1]) ? text : null;

    public override string ToString() => Cell.Text(Value) ?? "";
}
