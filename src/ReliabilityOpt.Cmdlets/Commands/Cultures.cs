using System.Globalization;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Commands;

/// <summary>Reads -Culture.</summary>
internal static class Cultures
{
    /// <summary>Null for no name.</summary>
    public static CultureInfo? Named(string? name)
    {
        if (name is null)
        {
            return null;
        }

        if (name.Length == 0 || name.StartsWith("invariant", StringComparison.OrdinalIgnoreCase))
        {
            return CultureInfo.InvariantCulture;
        }

        string wanted = name.Replace('_', '-');
        bool IsNamed(CultureInfo known) => known.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase);
        return Array.Find(CultureInfo.GetCultures(CultureTypes.AllCultures), IsNamed)
            ?? throw ProblemException.InvalidInput(
                $"-Culture: '{name}' is not known on this machine. Use a name such as en-US or de-DE.");
    }
}
