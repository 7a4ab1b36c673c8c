using System.Globalization;
using System.Management.Automation;

namespace ReliabilityOpt;

/// <summary>The short forms of numbers that the default views, charts and reports show.</summary>
/// <remarks>It is public because views are scripts. Values on the rows are never rounded.</remarks>
public static class Display
{
    private const int FewestDecimals = 6;
    private const int MostDecimals = 12;

    /// <summary>With enough decimals to tell it from 1: 0.998967, 0.99999999029, or "1 - 1.74e-17".</summary>
    public static string Reliability(object? reliability, object? unreliability)
    {
        if (AsDouble(reliability) is not { } works)
        {
            return "";
        }

        double fails = AsDouble(unreliability) ?? 1 - works;
        int decimals = fails > 0 ? Math.Max(FewestDecimals, (int)Math.Ceiling(-Math.Log10(fails)) + 2) : 0;
        return works < 1e-3 ? Significant(works, 3)
            : decimals > MostDecimals ? $"1 - {Significant(fails, 3)}"
            : works.ToString($"F{decimals}", CultureInfo.CurrentCulture);
    }

    /// <summary>To so many significant digits, with an exponent only if it is very large or small.</summary>
    public static string Significant(object? number, int digits)
    {
        if (AsDouble(number) is not { } value)
        {
            return "";
        }

        double size = Math.Abs(value);
        string format = size == 0 || !double.IsFinite(size) ? "0"
            : size is < 1e-4 or >= 1e12 ? $"0.{new string('#', Math.Max(digits - 1, 0))}e0"
            : $"0.{new string('#', Math.Max(digits - 1 - (int)Math.Floor(Math.Log10(size)), 0))}";
        return value.ToString(format, CultureInfo.CurrentCulture);
    }

    /// <summary>What was proved about the result that a row belongs to.</summary>
    public static string Status(PSObject row) => (row.Properties["Status"]?.Value?.ToString(), AsDouble(row.Properties["Gap"]?.Value)) switch
    {
        ("Optimal", > 1e-9 and var gap) => $"Optimal (proved within {Significant(gap, 2)})",
        ("Optimal", _) => "Optimal (proved)",
        ("Feasible", { } gap) => $"Feasible (not proved best; gap {Significant(gap, 2)})",
        ("Feasible", null) => "Feasible (not proved best)",
        var (status, _) => status ?? "",
    };

    /// <summary>The system's result for a row of a design.</summary>
    public static string DesignHeadline(PSObject row)
    {
        object? fails = row.Properties["SystemUnreliability"]?.Value;
        var totals = row.Properties.SkipWhile(property => property.Name != "TotalCost")
            .TakeWhile(property => property.Name.StartsWith("Total", StringComparison.Ordinal))
            .Where(property => property.Value is not null)
            .Select(property => $", {property.Name["Total".Length..].ToLowerInvariant()} {Significant(property.Value, 8)}");
        return $"System reliability {Reliability(row.Properties["SystemReliability"]?.Value, fails)} (unreliability {Significant(fails, 4)}){string.Concat(totals)}"
            + Environment.NewLine + Status(row);
    }

    private static double? AsDouble(object? number) => ShellValue.Unwrapped(number) switch
    {
        double value => value,
        (int or long or float or decimal) and var value => Convert.ToDouble(value, CultureInfo.InvariantCulture),
        _ => null,
    };
}
