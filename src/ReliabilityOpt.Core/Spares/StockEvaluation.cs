using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Spares;

/// <summary>A stock of every item of a problem, and what it achieves as a whole.</summary>
/// <param name="items">In the problem's order.</param>
internal sealed class StockEvaluation(SpareProblem problem, ItemStock[] items)
{
    public SpareProblem Problem => problem;

    public IReadOnlyList<ItemStock> Items => items;

    /// <summary>Of the problem's measure.</summary>
    public double Loss { get; } = CompensatedSum.Of(items.Select(item => item.Loss));

    public decimal Cost => Usage(0);

    /// <summary>Not of a voyage.</summary>
    public double Backorders => CompensatedSum.Of(items.Select(item => item.Backorders));

    /// <summary>The confidence of a voyage, and otherwise the availability.</summary>
    public Probability Chance => Probability.FromHazard(problem.Measure == StockMeasure.Backorders
        ? CompensatedSum.Of(items.Select(each => problem.AvailabilityLoss(each.Item, each.Backorders)))
        : Loss);

    /// <param name="stock">By item, then by point.</param>
    public static StockEvaluation Of(
        SpareProblem problem, IReadOnlyList<int[]> stock, CancellationToken cancellation = default) =>
        new(problem, [.. problem.Items.Select((item, at) => new ItemStock(problem, item, stock[at], cancellation))]);

    /// <param name="resource">0 is cost, and the limits follow.</param>
    public decimal Usage(int resource) => Usage(items, each => each.Total * each.Item.AmountOf(resource));

    /// <summary>The exact sum of an amount over some items.</summary>
    public static decimal Usage<T>(IEnumerable<T> items, Func<T, decimal> amountOf)
    {
        try
        {
            return items.Sum(amountOf);
        }
        catch (OverflowException)
        {
            throw Amounts.Overflow();
        }
    }

    /// <summary>By item, its share of the variance that the uncertain rates give the result.</summary>
    public double[] UncertaintyShares()
    {
        double[] variances = Array.ConvertAll(items, item => item.Variance(problem.IsVoyage));
        double total = variances.Sum();
        return Array.ConvertAll(variances, variance => total > 0 ? variance / total : 0);
    }
}
