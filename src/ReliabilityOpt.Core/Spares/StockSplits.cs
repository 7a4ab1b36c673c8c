using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Spares;

/// <summary>For each total stock of an item up to some largest, its best split among the depot and the sites.</summary>
/// <remarks>
/// Every depot stock is tried. Given that, each site's backorders are convex in its own stock, so giving each next
/// spare to the site that gains most is exact. The least backorders against the total are not convex.
/// </remarks>
internal sealed class StockSplits
{
    /// <summary>What is dropped, as a share of the least backorders in the table.</summary>
    private const double Precision = 1e-20;

    /// <summary>Gains and backorders closer than this share are equal but for rounding.</summary>
    private const double Tie = 1e-13;

    /// <summary>How near the floor the backorders must be for further spares to be of no use.</summary>
    private const double FloorTolerance = 1e-10;

    private const int TermsPerStep = 8;

    private readonly SpareItem item;
    private readonly double[] backorders;

    /// <summary>By total, and then by point.</summary>
    private readonly int[] splits;

    /// <param name="floor">The backorders that no stock gets below.</param>
    /// <exception cref="SearchStoppedException">Time or memory ran out.</exception>
    public StockSplits(SpareItem item, int largest, double floor, WorkLimit work)
    {
        (this.item, Least) = (item, (int)item.LeastStock);
        long most = item.Points.Sum(point => (long)(point.MaxStock ?? int.MaxValue));
        Largest = (int)Math.Min(Math.Max(largest, Least), most);
        work.Require((Largest - Least + 1L) * (item.Points.Length + 2) * sizeof(int));
        (backorders, splits) = (new double[Largest - Least + 1], new int[(Largest - Least + 1) * item.Points.Length]);
        Array.Fill(backorders, double.PositiveInfinity);

        // No split does better than pooling all pipelines and all spares.
        double pooled = Math.Max(new Pipeline(item.Mean, item.Uncertainty).Backorders(Largest), floor);
        Tabulate(Math.Max(Precision * pooled / (1 + item.Mean), Losses.Least / 1e5), work);
        double useless = Math.Max(floor * (1 + FloorTolerance), Losses.Least / 10);
        IsComplete = Largest == most || backorders.Min() <= useless;
    }

    public int Least { get; }

    public int Largest { get; }

    /// <summary>Whether no larger total is allowed, or of any use.</summary>
    public bool IsComplete { get; }

    /// <summary>Infinite where the total is more than can be of use.</summary>
    public double BackordersOf(int total) => backorders[total - Least];

    /// <summary>By point.</summary>
    public int[] SplitOf(int total) =>
        [.. new ArraySegment<int>(splits, (total - Least) * item.Points.Length, item.Points.Length)];

    /// <summary>The first count in a range that is enough, or else the range's end.</summary>
    private static int First(int least, int most, Func<int, bool> isEnough)
    {
        while (least < most)
        {
            int middle = least + ((most - least) / 2);
            (least, most) = isEnough(middle) ? (least, middle) : (middle + 1, most);
        }

        return least;
    }

    private void Tabulate(double negligible, WorkLimit work)
    {
        int[] mosts = MostUseful(negligible);
        int mostAtDepot = mosts[item.Sites];
        var nodes = item.Uncertainty?.Nodes(Largest, negligible) ?? [(1, 1)];
        long cells = nodes.Length * mosts.Take(item.Sites).Sum(most => most + 1L);
        work.Require(cells * sizeof(double));
        work.SpendAfterGrace(cells);

        int[] starts = [.. Enumerable.Range(0, item.Sites).Select(site => Start(site, mosts, negligible))];
        var depot = new DepotChances(item.Depot.Mean, nodes, starts.Max(), negligible);
        var sites = new SiteBackorders?[item.Sites];
        while (depot.Stock > item.Depot.MinStock)
        {
            for (int site = 0; site < sites.Length; site++)
            {
                sites[site] ??= depot.Stock > starts[site]
                    ? null
                    : new(item.Points[site], mosts[site] + 1, depot, negligible);
            }

            depot.Lower();
            long terms = sites.Sum(site => site?.Lower(depot) ?? 0);
            if (depot.Stock <= mostAtDepot)
            {
                double[] inStock = depot.InStock();
                terms += sites.Sum(site => site!.Update(inStock));
                terms += Allocate(depot.Stock, Array.ConvertAll(sites, site => site!.Values));
            }

            work.SpendAfterGrace(10 + ((terms + (4 * nodes.Length)) / TermsPerStep));
        }
    }

    /// <summary>By point, a stock that no best split passes.</summary>
    /// <remarks>
    /// Whenever all pipelines together pass the total, some site is short. So unless caps stand in the way, some site
    /// gains at least its share of that chance from another spare, and no site holds a spare that gains less.
    /// </remarks>
    private int[] MostUseful(double negligible)
    {
        double leastGain = item.Points.Take(item.Sites).Any(site => site.MaxStock is not null)
            ? 0
            : new Pipeline(item.Mean, item.Uncertainty).AtMost(Largest).Fails / (item.Sites + 1);
        return [.. item.Points.Select((point, at) =>
        {
            var longest = new Pipeline(point.Mean + (point.Share * item.Depot.Mean), item.Uncertainty);
            int most = Math.Min(point.MaxStock ?? int.MaxValue, point.MinStock + Largest - Least);
            return First(point.MinStock, most, stock => longest.Backorders(stock) <= negligible
                || (at < item.Sites && longest.AtMost(stock).Fails < leastGain));
        })];
    }

    /// <summary>A depot stock to start a site from.</summary>
    /// <remarks>The depot is never out there, or else the site's share of so many would empty it.</remarks>
    private int Start(int site, int[] mosts, double negligible)
    {
        var (most, share, mostAtDepot) = (mosts[site], item.Points[site].Share, mosts[item.Sites]);
        double emptying = share > 0 ? (most + (10 * Math.Sqrt(most)) + 50) / share : 0;
        int highest = (int)Math.Min(mostAtDepot + emptying, SpareProblem.MostStock * 10);
        var depot = new Pipeline(item.Depot.Mean, item.Uncertainty);
        return 1 + First(mostAtDepot, highest, stock => depot.Backorders(stock) <= negligible);
    }

    /// <summary>Gives out spares to the sites, and keeps each split that is the best for its total.</summary>
    /// <param name="tables">The backorders by site, and then by its stock.</param>
    /// <returns>The number of terms that it took.</returns>
    private long Allocate(int depotStock, double[][] tables)
    {
        int[] stock = Array.ConvertAll(item.Points, point => point.MinStock);
        int row = depotStock - stock[tables.Length];
        stock[tables.Length] = depotStock;
        Keep(row, tables.Select((table, site) => table[stock[site]]).Sum(), stock);
        long terms = 0;
        while (row + 1 < backorders.Length)
        {
            var (best, bestGain, nextGain) = (-1, 0.0, 0.0);
            for (int site = 0; site < tables.Length; site++)
            {
                double gain = Gain(tables[site], stock[site]);
                (best, bestGain, nextGain) =
                    gain > bestGain ? (site, gain, bestGain) : (best, bestGain, Math.Max(nextGain, gain));
            }

            if (best < 0)
            {
                break;
            }

            double others = 0;
            for (int site = 0; site < tables.Length; site++)
            {
                others += site == best ? 0 : tables[site][stock[site]];
            }

            // Far below its mean a site gains 1 from every spare, so it takes a long run of them.
            var (table, first) = (tables[best], row);
            do
            {
                Keep(++row, others + table[++stock[best]], stock);
            }
            while (row + 1 < backorders.Length && Gain(table, stock[best]) > nextGain * (1 - (10 * Tie)));
            terms += (4 * tables.Length) + (3 * (row - first));
        }

        return terms;

        static double Gain(double[] table, int held) => held + 1 < table.Length ? table[held] - table[held + 1] : 0;
    }

    private void Keep(int row, double total, int[] stock)
    {
        if (total < backorders[row] * (1 - Tie))
        {
            backorders[row] = total;
            stock.CopyTo(splits, row * stock.Length);
        }
    }
}
