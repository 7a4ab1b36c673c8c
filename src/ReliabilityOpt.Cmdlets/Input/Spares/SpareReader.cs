using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Spares;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads a table of spares: a list of items, a row for each item and site, or a design.</summary>
internal sealed class SpareReader
{
    /// <summary>What a result computes for its own stock, and the next one must not carry along.</summary>
    public static readonly Column[] Computed = Array.ConvertAll(
        [
            "AnnualDemand", "ExpectedDemand", "StockCost", "Backorders", "FillRate", "Confidence", "UncertaintyShare",
            "TotalBackorders", "SystemConfidence", "MostUncertain",
        ],
        name => new Column(name, ColumnKind.Text));

    private readonly Table table;
    private readonly SpareOptions options;
    private readonly DemandReader demands;
    private readonly Column[] resources;
    private readonly StockMeasure measure;
    private readonly bool hasSites;

    private SpareReader(Table table, SpareOptions options)
    {
        (this.table, this.options, demands) = (table, options, new(table, options));
        resources = [.. options.Limits.Select(limit => Columns.Resource(limit.Name))];
        bool wasVoyage = table.IsResult && table.Raw.Headers.Any(header => header.Key == "systemconfidence");
        measure = options.Measure ?? (wasVoyage ? StockMeasure.Confidence : StockMeasure.Availability);
        hasSites = table.Has(Columns.Site) && table.Rows.Any(row => row.Text(Columns.Site) is not null);
    }

    private bool IsVoyage => measure == StockMeasure.Confidence;

    private Column[] ColumnsUsed =>
    [
        Columns.Name, Columns.Option, Columns.Cost, Columns.Quantity, Columns.Site, Columns.Systems,
        Columns.MinStock, Columns.MaxStock, .. resources, .. demands.ColumnsUsed(IsVoyage),
        .. IsVoyage ? [] : new[] { Columns.LeadTime },
        .. hasSites ? [.. SiteReader.OfSite, Columns.FleetSize] : Array.Empty<Column>(),
        .. options.HasStock ? [Columns.Stock] : Array.Empty<Column>(),
    ];

    /// <summary>The time to fit a spare is no part of the wait for one.</summary>
    private Column[] PassedOver => [Columns.Mttr, Columns.Mdt, .. table.IsResult ? Computed : []];

    /// <summary>Reads a stock to measure. An earlier result's totals of its limits are brought up to date.</summary>
    public static SpareTable ReadStock(Table table, SpareOptions options)
    {
        table.Require(Columns.Stock);
        var totalled = DesignReader.TotalledColumns(table).Where(limit => limit.Name != "Backorders");
        var spares = Read(table, options with { HasStock = true, Limits = [.. totalled] });
        static bool IsOutside(SpareLine line) => line.Stock < line.Point.MinStock || line.Stock > line.Point.MaxStock;
        if (spares.Items.Where(item => item.Lines.Any(IsOutside)).Select(item => item.Name).ToArray() is [_, ..] names)
        {
            table.Warn($"The Stock of {Prose.Names(names)} is outside MinStock and MaxStock. It is measured as it is.");
        }

        return spares;
    }

    public static SpareTable Read(Table table, SpareOptions options) => new SpareReader(table, options).Read();

    private SpareTable Read()
    {
        RequireColumns();
        bool isDesign = IsDesign();
        List<ItemRows> items = isDesign ? ReadDesign() : ReadList();
        int systems;
        if (hasSites)
        {
            var sites = new SiteReader(table, options, demands);
            items.ForEach(sites.Read);
            systems = sites.Systems;
        }
        else
        {
            var store = new StoreReader(table, options, demands, IsVoyage);
            items.ForEach(store.Read);
            systems = store.Systems;
        }

        var problem = new SpareProblem(items.ConvertAll(ItemOf), measure, systems);
        table.ThrowIfFaulty();
        Warn(problem, items);
        return new(table, problem, items, options) { IsDesign = isDesign, HasImpliedRates = demands.HasImpliedRates };
    }

    private void RequireColumns()
    {
        if (hasSites && IsVoyage)
        {
            const string Fix = "Leave out -MissionTime, or pipe in the rows of one site and add -IgnoreColumn Site.";
            throw ProblemException.NotSupported($"A voyage has one store and no depot, but the table has sites. {Fix}");
        }

        demands.RequireColumns();
        foreach (var resource in resources.Where(resource => !table.Has(resource)))
        {
            throw table.Missing($"a column called {resource.Name}, since -Limit names it", resource);
        }

        Explain(Columns.Stock, "The solver chooses the stock. To keep what you hold, give it the role MinStock.");
        Explain(Columns.ErrorFactor, "-Uncertainty reads ErrorFactor.");
    }

    private void Explain(Column column, string reason)
    {
        if (table.IndexOf(column) is { } index)
        {
            table.Account.Explain(index, reason);
        }
    }

    /// <summary>Options with no Units are a catalogue, of which the design's reader asks what is fitted.</summary>
    private bool IsDesign()
    {
        string? heading = FittedUnits.EvidenceIn(table);
        if (heading is not null && hasSites)
        {
            const string Fix = "For one store, add -IgnoreColumn Site. "
                + "For sites, give all the fitted units in Quantity, and remove the columns of the design.";
            throw ProblemException.NotSupported($"'{heading}' describes a design, which can't have sites. {Fix}");
        }

        return heading is not null || (!hasSites && !table.IsResult && table.HasValues(Columns.Option));
    }

    private List<ItemRows> ReadDesign()
    {
        table.ExpectAlso(ColumnsUsed, [.. PassedOver, .. FittedUnits.OfUpgrade]);
        var items = FittedUnits.Read(table, demands);
        return items.Count > 0 ? items : throw ProblemException.InvalidInput($"The design has no units to stock for.");
    }

    private List<ItemRows> ReadList()
    {
        if (hasSites)
        {
            table.Require(Columns.Name);
        }

        RowNames.Require(table);
        table.Expect([.. ColumnsUsed, Columns.RunningUnits], PassedOver);
        var items = ItemRows.Of(table);
        foreach (var item in items)
        {
            item.Cost = item.Amount(Columns.Cost);
            if (!hasSites)
            {
                StoreReader.CountFitted(item);
            }
        }

        return items;
    }

    private SpareItem ItemOf(ItemRows rows)
    {
        var row = rows.Rows[0];
        decimal cost = rows.Cost ?? (options.HasStock ? 0 : row.Missing(Columns.Cost, 0m));
        var item = new SpareItem(rows.Name, cost, Array.ConvertAll(rows.Lines, line => line.Point))
        {
            Quantity = (int)Math.Min(rows.Quantity, int.MaxValue),
            Usage = Array.ConvertAll(resources, resource => rows.Amount(resource) ?? row.Missing(resource, 0m)),
            Uncertainty = demands.UncertaintyOf(rows),
        };
        double largest = hasSites ? SpareProblem.LargestMeanWithSites : SpareProblem.LargestMean;
        if (!(item.Mean <= largest))
        {
            string when = IsVoyage ? "over the voyage" : "while one is resupplied";
            const string Fix = "Check the units: a bare Demand is per hour, and a bare time is in hours.";
            row.Fault(
                $"{item.Mean:G3} are needed {when}, and {largest:N0} is the limit. {Fix}", ErrorKind.LimitExceeded);
        }
        else if (rows.Quantity > int.MaxValue)
        {
            row.Fault($"more than {int.MaxValue:N0} are fitted, which is the limit.", ErrorKind.LimitExceeded);
        }

        return item;
    }

    private void Warn(SpareProblem problem, List<ItemRows> items)
    {
        if (!hasSites && items.Where(item => item.Rows.Count > 1).Select(item => item.Name).ToArray() is [_, ..] merged)
        {
            const string Fix = "If they are different parts, give them different names.";
            table.Warn($"The rows of {Prose.Names(merged)} are stocked as one item, and come out as one row. {Fix}");
        }

        if (options.Uncertainty && problem.Items.All(item => item.Uncertainty is null))
        {
            table.Warn($"-Uncertainty changes nothing here: no row has an ErrorFactor, or Failures and Exposure.");
        }

        if (!options.Uncertainty && table.IsResult && table.Raw.Headers.Any(header => header.Key == "mostuncertain"))
        {
            table.Warn($"These rows were solved with -Uncertainty. Without it, each rate is taken to be its mean.");
        }
    }
}
