using ReliabilityOpt.Core.Design;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Spares;

/// <summary>What a stock is judged by. Each has a loss that adds over the items.</summary>
internal enum StockMeasure
{
    /// <summary>The share of systems that wait for no spare. The loss is −ln of it.</summary>
    Availability,

    /// <summary>The mean number of demands that wait for a spare, which is the loss.</summary>
    Backorders,

    /// <summary>The chance that no item runs out over a voyage. The loss is −ln of it.</summary>
    Confidence,
}

/// <summary>The items to stock, the number of systems that they serve, and what a stock is judged by.</summary>
internal sealed record SpareProblem(IReadOnlyList<SpareItem> Items, StockMeasure Measure, int Systems = 1)
{
    /// <summary>The most of one item in an answer.</summary>
    public const int MostStock = 100_000_000;

    /// <summary>The largest mean demand for one item, at one store and with sites.</summary>
    public const double LargestMean = 1e7, LargestMeanWithSites = 1e5;

    public bool IsVoyage => Measure == StockMeasure.Confidence;

    /// <summary>The loss of an item that has so many backorders over all its sites.</summary>
    public double LossOf(SpareItem item, double backorders) =>
        Measure == StockMeasure.Backorders ? backorders : AvailabilityLoss(item, backorders);

    /// <summary>Infinite once the backorders would empty every place in which the item is fitted.</summary>
    public double AvailabilityLoss(SpareItem item, double backorders)
    {
        double empty = backorders / Systems / item.Quantity;
        return empty < 1 ? -item.Quantity * LogMath.Log1p(-empty) : double.PositiveInfinity;
    }

    /// <summary>The availability, backorders or confidence that a loss stands for.</summary>
    public double ValueOf(double loss) => Measure == StockMeasure.Backorders ? loss : Math.Exp(-loss);
}

/// <summary>The cheapest stock that reaches the target, if there is one; otherwise the best within the caps.</summary>
/// <param name="TargetLoss">The target, as a loss of the problem's measure.</param>
internal sealed record StockGoal(decimal? Budget, double? TargetLoss = null)
{
    public IReadOnlyList<ResourceLimit> Limits { get; init; } = [];

    /// <summary>By resource: the budget, then the other limits.</summary>
    public decimal?[] Caps => [Budget, .. Limits.Select(limit => (decimal?)limit.Amount)];

    /// <summary>The most loss that a search may leave, with room for a target that was copied from a result.</summary>
    public double LossCap => TargetLoss is { } loss
        ? (loss * (1 + 1e-11)) + Math.Min(Rounding.Unit / 2, 1e-6 * loss)
        : double.PositiveInfinity;
}
