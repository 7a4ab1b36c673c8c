using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>What a search minimises, and how much loss it may leave. The sets have the limits on resources.</summary>
/// <param name="Dimension">0 is the loss, and the resources follow.</param>
internal sealed record Objective(int Dimension, double LossCap = double.PositiveInfinity)
{
    public static Objective LeastLoss { get; } = new(0);

    public bool IsForLoss => Dimension == 0;

    /// <summary>With the loss both minimised and capped, the first selection within the cap ends a search.</summary>
    public bool WantsAnySelection => IsForLoss && double.IsFinite(LossCap);

    /// <summary>Its own multiplier, which keeps the others in range down to <see cref="Losses.Least"/>.</summary>
    public double Weight => IsForLoss ? 1e60 : 1e-60;

    /// <summary>The resource that is minimised, or that breaks ties in the loss.</summary>
    public int Resource => Math.Max(Dimension - 1, 0);

    public static Objective Cheapest(double lossCap = double.PositiveInfinity) => new(1, lossCap);

    public double Cap(ChoiceSets sets, int dimension) =>
        dimension == 0 ? LossCap
        : sets.Capacity[dimension - 1] == FixedPointAmount.Unlimited ? double.PositiveInfinity
        : sets.Capacity[dimension - 1].ToDouble();

    /// <summary>The dimensions that get a multiplier: those with a cap, other than the objective.</summary>
    public int[] Constraints(ChoiceSets sets) => [.. Enumerable.Range(0, sets.Resources + 1)
        .Where(dimension => dimension != Dimension && double.IsFinite(Cap(sets, dimension)))];
}
