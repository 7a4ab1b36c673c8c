using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Input;

namespace ReliabilityOpt;

/// <summary>The short forms of a stock of spares.</summary>
public static partial class Display
{
    /// <summary>The whole stock's result, for a row of spares.</summary>
    public static string StockHeadline(PSObject row)
    {
        double? systems = Number(row, "FleetSize") ?? Number(row, "Systems");
        string result = Number(row, "SystemConfidence") is { } confidence
            ? $"Confidence of no shortage {Reliability(confidence, null)}"
            : $"Availability {Reliability(Number(row, "SystemAvailability"), Number(row, "SystemUnavailability"))}";
        var totals = row.Properties.SkipWhile(property => property.Name is not ("TotalBackorders" or "TotalCost"))
            .TakeWhile(property => property.Name.StartsWith("Total", StringComparison.Ordinal))
            .Where(property => property.Value is not null)
            .Select(total => $", {total.Name["Total".Length..].ToLowerInvariant()} "
                + Significant(total.Value, total.Name == "TotalBackorders" ? 4 : 8));
        string fleet = systems == 1 ? "; 1 system" : $"; {systems} systems";
        string doubt = Text(row, "MostUncertain") is { Length: > 0 } name
            ? $"{Environment.NewLine}The uncertain rate that matters most is that of '{name}'"
            : "";
        return result + string.Concat(totals) + Environment.NewLine + Status(row) + fleet + doubt;
    }

    /// <summary>The item of a row of spares, with its option.</summary>
    public static string SpareName(PSObject row) =>
        Text(row, "Name") + (Text(row, "Option") is { Length: > 0 } option ? $" ({option})" : "");

    /// <summary>The demand on a row of spares: by the hour if it was typed so, and otherwise by the year.</summary>
    public static string Demand(PSObject row) => Typed(row, Columns.Demand) is ({ } hourly, null)
        ? $"{Significant(hourly, 3, 7)} /h"
        : $"{Significant(Number(row, "AnnualDemand"), 3, 7)} /yr";

    /// <summary>The wait for a spare in the unit that it was typed in: the ShipTime of a site, else LeadTime.</summary>
    public static string Resupply(PSObject row)
    {
        bool isSite = Text(row, "Site") is not (null or "" or SiteReader.Depot) && Number(row, "FleetSize") > 0;
        return Typed(row, isSite ? Columns.ShipTime : Columns.LeadTime) is ({ } time, var unit)
            ? $"{Significant(time, 4, 7)} {unit ?? "h"}"
            : "";
    }

    /// <summary>The number in an input column that has travelled through, and the unit of its heading.</summary>
    private static (double? Value, string? Unit) Typed(PSObject row, Column column)
    {
        if (Number(row, column.Name) is { } bare)
        {
            return (bare, null);
        }

        foreach (var property in row.Properties)
        {
            if (AsDouble(property.Value) is { } value && new Header(property.Name).Names(column, out string? unit) >= 0)
            {
                return (value, unit);
            }
        }

        return (null, null);
    }
}
