using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads the items of a depot with sites, which have a row for each site.</summary>
internal sealed class SiteReader
{
    /// <summary>The Site of the row that holds the depot's stock.</summary>
    public const string Depot = "Depot";

    /// <summary>The columns that describe a site, and so are blank on the depot's row.</summary>
    public static readonly Column[] OfSite =
        [Columns.Demand, Columns.Systems, Columns.ShipTime, Columns.LocalShare, Columns.LocalRepairTime];

    private static readonly StringComparer Names = StringComparer.OrdinalIgnoreCase;

    private readonly Table table;
    private readonly SpareOptions options;
    private readonly DemandReader demands;
    private readonly Dictionary<string, int> systemsAt;

    public SiteReader(Table table, SpareOptions options, DemandReader demands)
    {
        (this.table, this.options, this.demands) = (table, options, demands);
        var atSites = table.Rows.Where(row => !IsDepot(row)).ToList();
        systemsAt = atSites.GroupBy(SiteOf, Names).ToDictionary(
            site => site.Key,
            site => ItemRows.Agreed([.. site], Columns.Systems, row => row.Count(Columns.Systems), "site") ?? 1,
            Names);
        Systems = FleetSize(atSites);
    }

    /// <summary>At all sites together.</summary>
    public int Systems { get; }

    public void Read(ItemRows item)
    {
        item.Quantity = item.Count(Columns.Quantity) ?? 1;
        item.Running = item.Number(Columns.RunningUnits) ?? item.Quantity;
        foreach (var twins in item.Rows.GroupBy(SiteOf, Names).Where(alike => alike.Count() > 1))
        {
            string first = twins.First().Place.ToLowerInvariant();
            twins.ElementAt(1).Fault(Columns.Site, $"is a duplicate of {first}. Give an item one row for each site.");
        }

        var sites = item.Rows.Where(row => !IsDepot(row)).Select(row => ReadSite(item, row)).ToArray();
        if (sites.Length == 0)
        {
            item.Rows[0].Fault($"the item is at the depot alone. Add a row for each site that uses it.");
        }

        double sent = CompensatedSum.Of(sites.Select(site => site.Sent));
        item.Hours = sent > 0 ? StoreReader.LeadTimeOf(table, item, options) : item.Number(Columns.LeadTime);
        var depot = new SpareLine(null, new(sent * (item.Hours ?? 0)), sent) { Site = Depot };
        item.Lines =
        [
            .. sites.Select(site => site.Line with
            {
                Point = site.Line.Point with { Share = sent > 0 ? Math.Min(site.Sent / sent, 1) : 0 },
            }),
            item.Rows.FindIndex(IsDepot) is >= 0 and var listed ? ReadDepot(depot, item.Rows[listed]) : depot,
        ];
    }

    private static string SiteOf(TableRow row) => row.Text(Columns.Site) ?? row.Missing(Columns.Site, "");

    private static bool IsDepot(TableRow row) => Names.Equals(row.Text(Columns.Site), Depot);

    /// <summary>-Systems counts the whole fleet, which says nothing of the demand at each site.</summary>
    private int FleetSize(List<TableRow> atSites)
    {
        long total = systemsAt.Values.Sum(systems => (long)systems);
        bool isStated = atSites.Exists(row => row.Has(Columns.Systems));
        if (!isStated && atSites.TrueForAll(row => row.Has(Columns.Demand)))
        {
            int? recorded = ItemRows.Agreed(atSites, Columns.FleetSize, row => row.Count(Columns.FleetSize), "table");
            return options.Systems ?? recorded ?? (int)Math.Max(total, 1);
        }

        if (options.Systems is { } asked && asked != total)
        {
            string fact = isStated ? $"the sites have {total} in all" : "it does not say how many are at each site";
            throw ProblemException.InvalidInput(
                $"-Systems is {asked}, but {fact}. Leave it out, and give each site's number in a Systems column.");
        }

        return total is > 0 and <= int.MaxValue ? (int)total : throw ProblemException.InvalidInput(
            $"The sites have {total:N0} systems in all. Give from 1 to {int.MaxValue:N0} in the Systems column.");
    }

    /// <returns>With the demand an hour that the site sends to the depot.</returns>
    private (SpareLine Line, double Sent) ReadSite(ItemRows item, TableRow row)
    {
        var (demand, rate) = demands.Read(item, row, systemsAt[SiteOf(row)]);
        var share = row.Chance(Columns.LocalShare) ?? Probability.Failed;
        if (share.Fails > 0 && !table.Has(Columns.ShipTime))
        {
            var missing = table.Missing("a column called ShipTime, the hours from depot to site", Columns.ShipTime);
            throw ProblemException.InvalidInput($"{missing.Message} For one store, add -IgnoreColumn Site.");
        }

        double Hours(Column column, double part) => row.Number(column) ?? (part > 0 ? row.Missing(column, 0.0) : 0);
        double wait = (share.Works * Hours(Columns.LocalRepairTime, share.Works))
            + (share.Fails * Hours(Columns.ShipTime, share.Fails));
        var line = new SpareLine(row, new(demand * wait), demand) { Site = SiteOf(row), Rate = rate };
        return (StoreReader.WithStock(line, new(item.Name, [row]), options.HasStock), demand * share.Fails);
    }

    private SpareLine ReadDepot(SpareLine depot, TableRow row)
    {
        if (row.Number(Columns.Demand) > 0 || row.Count(Columns.Systems) > 0)
        {
            const string Fix = "List the systems beside it as a site with another name, and a ShipTime of 0.";
            row.Fault(Columns.Site, $"serves the sites, and has no demand of its own. {Fix}", ErrorKind.NotSupported);
        }

        return StoreReader.WithStock(depot with { Row = row }, new(Depot, [row]), options.HasStock);
    }
}
