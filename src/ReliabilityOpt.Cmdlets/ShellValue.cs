using System.Diagnostics.CodeAnalysis;
using System.Management.Automation;

namespace ReliabilityOpt;

/// <summary>A value as PowerShell hands it over, which may be wrapped.</summary>
internal static class ShellValue
{
    public static object? Unwrapped(object? value) => value is PSObject wrapped ? wrapped.BaseObject : value;

    /// <summary>Whether PowerShell may have read the last letter of a literal as a type suffix.</summary>
    /// <remarks>1y is a signed byte, 90d a decimal and 30s a short.</remarks>
    public static bool MayBeSuffixed([NotNullWhen(true)] object? value) =>
        value is PSObject { BaseObject: sbyte or decimal or short };
}
