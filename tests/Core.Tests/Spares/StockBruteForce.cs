using MathNet.Numerics.Distributions;
using ReliabilityOpt.Core.Spares;

namespace ReliabilityOpt.Core.Tests.Spares;

/// <summary>Tries every stock of a small problem, with the textbook's sums written out.</summary>
internal static class StockBruteForce
{
    private const int Counts = 60;

    /// <summary>Every stock within the caps, which must include a budget.</summary>
    public static List<(decimal Cost, double Loss)> All(SpareProblem problem, StockGoal goal)
    {
        List<(decimal Cost, decimal Usage, double Loss)> stocks = [(0, 0, 0)];
        decimal limit = goal.Limits.Count > 0 ? goal.Limits[0].Amount : 0;
        foreach (var item in problem.Items)
        {
            int most = item.Cost > 0 ? (int)(goal.Budget.Value / item.Cost) : Counts;
            var own = Splits(item.Points, most).GroupBy(split => split.Sum())
                .Select(alike => (Total: alike.Key, Loss: alike.Min(split => Loss(problem, item, split)))).ToList();
            stocks = [.. from stock in stocks
                         from added in own
                         let cost = stock.Cost + (added.Total * item.Cost)
                         let usage = stock.Usage + (added.Total * item.Usage.Sum())
                         where cost <= goal.Budget && usage <= limit
                         select (cost, usage, stock.Loss + added.Loss)];
        }

        return stocks.ConvertAll(stock => (stock.Cost, stock.Loss));
    }

    public static double Loss(SpareProblem problem, SpareItem item, int[] stock)
    {
        if (problem.IsVoyage)
        {
            double shortage = Chances(item.Points[0].Mean).Skip(stock[0] + 1).Sum();
            return shortage < 1e-6 ? shortage * (1 + (shortage / 2)) : -Math.Log(1 - shortage);
        }

        double backorders = Enumerable.Range(0, item.Sites).Sum(site => Backorders(item, site, stock));
        double empty = backorders / (problem.Systems * item.Quantity);
        return problem.Measure == StockMeasure.Backorders ? backorders
            : item.Quantity * (empty < 1e-6 ? empty * (1 + (empty / 2)) : -Math.Log(Math.Max(1 - empty, 0)));
    }

    private static double Backorders(SpareItem item, int site, int[] stock)
    {
        double[] owed = [1];
        if (item.HasDepot)
        {
            owed = new double[Counts];
            double[] depot = Chances(item.Depot.Mean);
            double share = item.Points[site].Share;
            for (int count = 0; count < Counts; count++)
            {
                int waiting = Math.Max(count - stock[^1], 0);
                for (int here = 0; here <= waiting && depot[count] > 1e-40; here++)
                {
                    owed[here] += depot[count] * Binomial.PMF(share, waiting, here);
                }
            }
        }

        double[] own = Chances(item.Points[site].Mean);
        double sum = 0;
        for (int here = 0; here < owed.Length; here++)
        {
            for (int count = 0; count < Counts; count++)
            {
                sum += owed[here] * own[count] * Math.Max(here + count - stock[site], 0);
            }
        }

        return sum;
    }

    private static double[] Chances(double mean) =>
        [.. Enumerable.Range(0, Counts).Select(count => mean > 0 ? Poisson.PMF(mean, count) : count == 0 ? 1 : 0)];

    private static IEnumerable<int[]> Splits(StockPoint[] points, int most) => points.Length == 0 ? [[]] :
        from count in Enumerable.Range(0, most + 1)
        where count >= points[0].MinStock && !(count > points[0].MaxStock)
        from rest in Splits(points[1..], most - count)
        select (int[])[count, .. rest];
}
