using System.Globalization;
using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt;

/// <summary>The short forms of numbers and blocks that the default views, charts and reports show.</summary>
/// <remarks>It is public because views are scripts. Values on the rows are never rounded.</remarks>
public static partial class Display
{
    private const int FewestDecimals = 6;
    private const int MostDecimals = 12;

    /// <summary>That of the design being shown. A view's scripts run in row order, on the pipeline's thread.</summary>
    [ThreadStatic]
    private static ShownOutline? outline;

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
        return size == 0 || !double.IsFinite(size) ? value.ToString("0", CultureInfo.CurrentCulture)
            : size is < 1e-4 or >= 1e12 ? WithDecimals(value, digits - 1, "e0")
            : WithDecimals(value, digits - 1 - (int)Math.Floor(Math.Log10(size)));
    }

    /// <summary>The same, with fewer digits or an exponent where a column of that width would not hold it.</summary>
    public static string Significant(object? number, int digits, int width)
    {
        string text = Significant(number, digits);
        for (; text.Length > width && digits > 0; digits--)
        {
            text = Significant(number, digits);
            text = text.Length > width ? WithDecimals(AsDouble(number)!.Value, digits - 1, "e0") : text;
        }

        return text;
    }

    /// <summary>Hours in the unit that people would use: 40 s, 5.3 min, 3.76 h, 17.9 days or 9.55 years.</summary>
    public static string Duration(object? hours) => AsDouble(hours) switch
    {
        null => "",
        0 => "0",
        < 1.0 / 60 and var time => $"{Significant(time * 3600, 3)} s",
        < 1 and var time => $"{Significant(time * 60, 3)} min",
        < 100 and var time => $"{Significant(time, 3)} h",
        < 2 * Outages.HoursPerYear and var time => $"{Significant(time / 24, 3)} days",
        var time => $"{Significant(time / Outages.HoursPerYear, 3)} years",
    };

    /// <summary>The time in a year for which something is down, from its unavailability.</summary>
    public static string Downtime(object? unavailability) => Duration(AsDouble(unavailability) * Outages.HoursPerYear);

    /// <summary>What was proved about the result that a row belongs to.</summary>
    public static string Status(PSObject row) => (Text(row, "Status"), Number(row, "Gap")) switch
    {
        ("Optimal", > 1e-9 and var gap) => $"Optimal (proved within {Significant(gap, 2)})",
        ("Optimal", _) => "Optimal (proved)",
        ("Feasible", { } gap) => $"Feasible (not proved best; gap {Significant(gap, 2)})",
        ("Feasible", null) => "Feasible (not proved best)",
        var (status, _) => status ?? "",
    };

    /// <summary>The system's result for a row of a design. It heads a table, and so starts a new outline.</summary>
    public static string DesignHeadline(PSObject row)
    {
        outline = null;
        var totals = row.Properties.SkipWhile(property => property.Name != "TotalCost")
            .TakeWhile(property => property.Name.StartsWith("Total", StringComparison.Ordinal))
            .Where(property => property.Value is not null)
            .Select(total => $", {total.Name["Total".Length..].ToLowerInvariant()} {Significant(total.Value, 8)}");
        string? lifeCycle = Number(row, "LifeCycleCost") is { } cost ? $"Life-cycle cost {Significant(cost, 6)}" : null;
        string measure = Measure(row) + string.Concat(totals);
        string?[] lines = [measure, Interruptions(row), Before(row), lifeCycle, .. Doubts(row), Status(row)];
        return string.Join(Environment.NewLine, lines.OfType<string>());
    }

    /// <summary>How the block of a row is built, such as "2 of 3". The units of mixed parts count together.</summary>
    public static string Structure(PSObject row)
    {
        string structure = Text(row, "Structure") ?? "";
        double? required = Number(row, "Required"), units = Number(row, "BlockUnits") ?? Number(row, "Units");
        return required > 1
            ? $"{required} {(units >= required ? $"of {units}" : "needed")}{(structure == "Standby" ? " standby" : "")}"
            : structure;
    }

    /// <summary>The name of the next row of a tree, with its copies and option, in lines of that width.</summary>
    public static string OutlineName(PSObject row, int width)
    {
        string name = Text(row, "Name") ?? "";
        bool isRead = Text(row, "IgnoredColumns")?.Contains("[Quantity]") != true;
        string copies = isRead && Number(row, "Quantity") is > 1 and var quantity ? $"{quantity} x " : "";
        string option = Text(row, "Option") is { Length: > 0 } chosen ? $" ({chosen})" : "";
        outline ??= new();
        return outline.Next(name, Text(row, "Parent"), (int)(Number(row, "Depth") ?? 0), copies + name + option, width);
    }

    private static string Measure(PSObject row)
    {
        if (Number(row, "SystemUnavailability") is { } down)
        {
            return $"System availability {Reliability(Number(row, "SystemAvailability"), down)}";
        }

        double? fails = Number(row, "SystemUnreliability");
        string works = Reliability(Number(row, "SystemReliability"), fails);
        return $"System reliability {works} (unreliability {Significant(fails, 4)})";
    }

    private static string? Before(PSObject row) =>
        Number(row, "OwnedUnavailability") is < 1 and var down ? $"As it stands, down {Downtime(down)} a year"
        : Number(row, "OwnedUnreliability") is < 1 and var fails
            ? $"As it stands, reliability {Reliability(1 - fails, fails)}"
        : null;

    private static string? Interruptions(PSObject row)
    {
        if (Number(row, "DowntimePerYear") is not { } downtime)
        {
            return null;
        }

        var (failures, each) = (Number(row, "FailuresPerYear"), Duration(Number(row, "MeanDownTime")));
        string often = failures >= 1 ? $": {Significant(failures, 3)} failures a year, of {each} each"
            : failures > 0 ? $": one failure in {Duration(Outages.HoursPerYear / failures)}, of {each}"
            : "";
        return downtime == 0 ? "Never down" : $"Down {Duration(downtime)} a year{often}";
    }

    private static string WithDecimals(double value, int decimals, string exponent = "") =>
        value.ToString($"0.{new string('#', Math.Max(decimals, 0))}{exponent}", CultureInfo.CurrentCulture);

    private static string? Text(PSObject row, string column) => row.Properties[column]?.Value?.ToString();

    private static double? Number(PSObject row, string column) => AsDouble(row.Properties[column]?.Value);

    private static double? AsDouble(object? number) => ShellValue.Unwrapped(number) switch
    {
        double value => value,
        (int or long or float or decimal) and var value => Convert.ToDouble(value, CultureInfo.InvariantCulture),
        _ => null,
    };
}
