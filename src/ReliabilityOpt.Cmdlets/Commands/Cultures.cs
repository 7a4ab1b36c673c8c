using System.Globalization;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Commands;

/// <summary>Reads -Culture.</summary>
internal static class Cultures
{
    /// <summary>Null for no name.</summary>
    public static CultureInfo? Named(string? name) =>
        name is null ? null
        : name.Length == 0 || name.StartsWith("invariant", StringComparison.OrdinalIgnoreCase) ? CultureInfo.InvariantCulture
        : Array.Find(CultureInfo.GetCultures(CultureTypes.AllCultures), known => known.Name.Equals(name.Replace('_', '-'), StringComparison.OrdinalIgnoreCase))
            ?? throw ProblemException.InvalidInput($"-Culture: '{name}' is not known on this machine. Use a name such as en-US or de-DE.");
}
