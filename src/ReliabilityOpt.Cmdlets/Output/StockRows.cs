using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Spares;

namespace ReliabilityOpt.Cmdlets.Output;

/// <summary>The rows of a stock of spares: one for each item at each of its points, in the table's order.</summary>
internal static class StockRows
{
    public static Result From(StockSolution solution, SpareTable spares)
    {
        var (stock, problem) = (solution.Stock, spares.Problem);
        bool hasSites = problem.Items[0].HasDepot;
        var lines = Lines(stock, spares);
        string kind = problem.IsVoyage ? "VoyageStock" : hasSites ? "SiteStock" : "SpareStock";
        var result = new Result(kind, lines.Length) { SummaryKind = "SpareStockSummary" }
            .From(spares.Table, row => lines[row].TableRow, Omitted(spares))
            .Item("Name", row => lines[row].Rows.Name);
        if (hasSites)
        {
            result.Item("Site", row => lines[row].Read.Site);
        }

        result.Item("Stock", row => lines[row].Count)
            .Item("Cost", row => lines[row].Rows.Cost is { } cost ? Amounts.ToDouble(cost) : (double?)null)
            .Item("StockCost", row => lines[row].Cost is { } cost ? Amounts.ToDouble(cost) : (double?)null);
        if (problem.IsVoyage)
        {
            result.Item("Confidence", row => lines[row].Stock.Confidence.Works)
                .Item("ExpectedDemand", row => lines[row].Read.Point.Mean);
        }
        else
        {
            result.Item("Backorders", row => lines[row].Stock.BackordersAt(lines[row].Point))
                .Item("FillRate", row => lines[row].Stock.FillRateAt(lines[row].Point));
        }

        result.Item("AnnualDemand", row => lines[row].Read.Demand * Units.HoursPerYear);
        AddModelColumns(result, lines, spares);
        AddSystemColumns(result, stock, spares);
        if (spares.Options.Uncertainty)
        {
            double[] shares = stock.UncertaintyShares();
            string? most = shares.Max() > 0 ? problem.Items[Array.IndexOf(shares, shares.Max())].Name : null;
            result.Item("UncertaintyShare", row => shares[lines[row].Item])
                .System("MostUncertain", most is null ? null : SpreadsheetText.Escape(most));
        }

        return result.System(hasSites ? "FleetSize" : "Systems", problem.Systems).Proof(solution.Proof);
    }

    /// <summary>What a whole stock achieves, and what it costs and uses.</summary>
    public static IEnumerable<(string Name, Func<StockEvaluation, double> Of)> SystemValues(SpareTable spares)
    {
        if (spares.Problem.IsVoyage)
        {
            yield return ("SystemConfidence", stock => stock.Chance.Works);
        }
        else
        {
            yield return ("SystemAvailability", stock => stock.Chance.Works);
            yield return ("SystemUnavailability", stock => stock.Chance.Fails);
            yield return ("TotalBackorders", stock => stock.Backorders);
        }

        yield return ("TotalCost", stock => Amounts.ToDouble(stock.Cost));
        foreach (int limit in Enumerable.Range(0, spares.Options.Limits.Count))
        {
            string name = DesignRows.TotalOf(Columns.Resource(spares.Options.Limits[limit].Name));
            yield return (name, stock => Amounts.ToDouble(stock.Usage(limit + 1)));
        }
    }

    private static void AddSystemColumns(Result result, StockEvaluation stock, SpareTable spares)
    {
        bool costsAreKnown = spares.Items.Select((rows, at) => rows.Cost is not null || stock.Items[at].Total == 0)
            .All(isKnown => isKnown) && spares.Items.Any(rows => rows.Cost is not null);
        if (!costsAreKnown && spares.Table.HasValues(Columns.Cost))
        {
            spares.Table.Warn($"Some spares have no Cost, so TotalCost is left empty.");
        }

        foreach (var (name, valueOf) in SystemValues(spares))
        {
            result.System(name, name != "TotalCost" || costsAreKnown ? valueOf(stock) : (double?)null);
        }
    }

    /// <summary>What a row must carry beyond its own input cells to measure the same again.</summary>
    private static void AddModelColumns(Result result, Line[] lines, SpareTable spares)
    {
        result.Item("Quantity", row => (int)lines[row].Rows.Quantity);
        if (spares.Items.Any(item => item.Running != item.Quantity) || spares.Table.Has(Columns.RunningUnits))
        {
            result.Item("RunningUnits", row => lines[row].Rows.Running);
        }

        if (spares.HasImpliedRates)
        {
            result.Item("FailureRate", row => lines[row].Read.Rate);
        }

        if (spares.Problem.IsVoyage || spares.Options.LeadTime is not null)
        {
            result.Item(spares.Problem.IsVoyage ? "MissionTime" : "LeadTime", row => lines[row].Rows.Hours);
        }
    }

    private static Column[] Omitted(SpareTable spares) =>
    [
        .. spares.Table.IsResult ? SpareReader.Computed : [],
        .. spares.IsDesign ? FittedUnits.OfBlocks(spares.Table) : [],
        .. spares.IsDesign || spares.HasImpliedRates
            ? [Columns.Reliability, Columns.Unreliability, Columns.MissionTime]
            : Array.Empty<Column>(),
    ];

    /// <summary>A row that the table lacks is added to it, and follows the last row of its item.</summary>
    private static Line[] Lines(StockEvaluation stock, SpareTable spares)
    {
        var (table, added, lines) = (spares.Table, new List<RawRow>(), new List<(int Place, Line Line)>());
        for (int item = 0; item < spares.Items.Count; item++)
        {
            var rows = spares.Items[item];
            for (int point = 0; point < rows.Lines.Length; point++)
            {
                var own = rows.Lines[point].Row;
                bool isMerged = rows.Lines.Length == 1 && rows.Rows.Count > 1;
                int tableRow = own is null || isMerged ? table.Rows.Count + added.Count : own.Value.Index;
                if (tableRow >= table.Rows.Count)
                {
                    added.Add(isMerged ? Merged(table, rows) : DepotRow(table, rows));
                }

                int place = (own ?? rows.Rows[rows.Rows.Count - 1]).Index;
                lines.Add((place, new(item, point, tableRow, rows, stock.Items[item])));
            }
        }

        table.Append(added);
        return [.. lines.OrderBy(line => line.Place).Select(line => line.Line)];
    }

    /// <summary>It has the first filled cell of each column, since any of the item's rows may state a value.</summary>
    private static RawRow Merged(Table table, ItemRows item) => RowOf(
        table, item, (_, cells) => cells.FirstOrDefault(cell => Cell.Value(cell) is not null));

    /// <summary>It has the cells that all the item's rows share, but for those that describe a site.</summary>
    private static RawRow DepotRow(Table table, ItemRows item) => RowOf(table, item, (header, cells) =>
        header.Names(Columns.Site) ? SiteReader.Depot
        : SiteReader.OfSite.Concat([Columns.MinStock, Columns.MaxStock]).Any(header.Names) ? null
        : cells.Select(Cell.Text).Distinct().Count() == 1 ? cells.First()
        : null);

    private static RawRow RowOf(Table table, ItemRows item, Func<Header, IEnumerable<object?>, object?> cellOf)
    {
        var rows = item.Rows.ConvertAll(row => table.Raw.Rows[row.Index]);
        return new([.. table.Raw.Headers.Select((header, at) => cellOf(header, rows.Select(row => row[at])))], 0);
    }

    private sealed record Line(int Item, int Point, int TableRow, ItemRows Rows, ItemStock Stock)
    {
        public SpareLine Read => Rows.Lines[Point];

        public int Count => Stock.Stock[Point];

        public decimal? Cost => Rows.Cost * Count;
    }
}
