using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Spares;

namespace ReliabilityOpt.Benchmarks.Spares;

/// <summary>Seeded tables of spares for 20 systems, and each item's loss against its stock.</summary>
internal static class SpareTables
{
    private const int Systems = 20;

    /// <summary>The loss at which an item's list of choices ends.</summary>
    private const double Negligible = 1e-7;

    /// <param name="sites">0 for one store.</param>
    /// <param name="errorFactor">Of every rate.</param>
    public static SpareProblem Of(int kinds, int sites = 0, int seed = 1, double errorFactor = 1)
    {
        var random = new Random(seed);
        double Between(double least, double most) => least * Math.Pow(most / least, random.NextDouble());
        SpareItem Item(int index)
        {
            int quantity = 1 << random.Next(3);
            double demand = quantity * Systems / Between(10_000, 150_000), leadTime = Between(240, 2000);
            double local = 0.3 * random.Next(2);
            double[] shares = [.. Enumerable.Range(0, sites).Select(site => (site % 3) + 1.0)];
            StockPoint Site(double size, int site) => new(
                demand * size / shares.Sum() * ((local * 72) + ((1 - local) * 24 * (site + 1))), size / shares.Sum());
            StockPoint[] points = [.. shares.Select(Site), new(demand * leadTime * (sites == 0 ? 1 : 1 - local))];
            return new($"P{index}", (int)Between(20, 5000), points)
            {
                Quantity = quantity,
                Uncertainty = errorFactor > 1 ? LognormalRate.OfErrorFactor(errorFactor) : null,
            };
        }

        return new([.. Enumerable.Range(0, kinds).Select(Item)], StockMeasure.Availability, Systems);
    }

    /// <summary>By item and then by total stock from 0 up.</summary>
    public static double[][] Losses(SpareProblem problem) => [.. problem.Items.Select(item =>
    {
        int largest = (int)(item.Mean + (10 * Math.Sqrt(item.Sites * item.Mean))) + (6 * item.Points.Length);
        var splits = item.HasDepot ? new StockSplits(item, largest, 0, new WorkLimit(new())) : null;
        double[] losses = [.. Enumerable.Range(0, largest + 1).Select(stock =>
            problem.LossOf(item, splits?.BackordersOf(stock) ?? new Pipeline(item.Mean).Backorders(stock)))];
        return losses[..(Array.FindIndex(losses, loss => loss < Negligible) is >= 0 and var last ? last + 1 : ^0)];
    })];

    /// <summary>What marginal analysis spends on a target: it buys hull steps in the order of gain for money.</summary>
    public static decimal MarginalAnalysis(SpareProblem problem, double[][] losses, double targetLoss)
    {
        var steps = new List<(double Gain, decimal Cost)>();
        var (loss, cost) = (0.0, 0m);
        foreach (var (item, own) in problem.Items.Zip(losses))
        {
            int stock = Array.FindIndex(own, double.IsFinite);
            (loss, cost) = (loss + own[stock], cost + (stock * item.Cost));
            for (int next; stock + 1 < own.Length; stock = next)
            {
                next = Enumerable.Range(stock + 1, own.Length - stock - 1)
                    .MaxBy(more => (own[stock] - own[more]) / (more - stock));
                steps.Add((own[stock] - own[next], (next - stock) * item.Cost));
            }
        }

        foreach (var step in steps.OrderByDescending(step => step.Gain / (double)step.Cost))
        {
            (loss, cost) = loss > targetLoss ? (loss - step.Gain, cost + step.Cost) : (loss, cost);
        }

        return cost;
    }
}
