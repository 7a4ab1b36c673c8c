using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>A cap on the total of something other than cost, such as weight.</summary>
internal sealed record ResourceLimit(string Name, decimal Amount);

/// <summary>The cheapest design that reaches the target, if there is one; otherwise the most reliable design.</summary>
internal sealed record Goal(decimal? Budget, Probability? Target = null)
{
    /// <summary>Rounding allowed on −ln R, so that two units of 0.9 do reach 0.99.</summary>
    private const double TargetSlack = 1e-12;

    public IReadOnlyList<ResourceLimit> Limits { get; init; } = [];

    /// <summary>If set, the cost plus this times the chance of being down is minimised, for any target.</summary>
    public double? FailureCost { get; init; }

    /// <summary>By resource: the budget, then the other limits.</summary>
    public decimal?[] Caps => [Budget, .. Limits.Select(limit => (decimal?)limit.Amount)];

    /// <summary>The largest −ln R that counts as reaching the target.</summary>
    public double HazardAllowed => Target is { } target ? target.Hazard * (1 + TargetSlack) : double.PositiveInfinity;

    /// <summary>The same for the knapsack. Half the slack is kept for the check, which adds in another order.</summary>
    public double HazardCap => Target is { } target ? (target.Hazard + HazardAllowed) / 2 : double.PositiveInfinity;

    /// <summary>What is minimised: the hazard, or the cost with that of any failure.</summary>
    public double ValueOf(Evaluation design) =>
        FailureCost is { } failureCost ? LifeCycleCost(design.Cost, failureCost, design.Reliability)
        : Target is null ? design.Hazard
        : Amounts.ToDouble(design.Cost);

    public static double LifeCycleCost(decimal cost, double failureCost, Probability system) =>
        Amounts.ToDouble(cost) + (failureCost * system.Fails);

    public bool KeepsLimits(Evaluation design) => !Limits.Where((limit, i) => design.Usage(i) > limit.Amount).Any();

    public bool IsMetBy(Evaluation design) =>
        !(design.Cost > Budget) && design.Hazard <= HazardAllowed && KeepsLimits(design);

    /// <param name="bound">No design has a lower value.</param>
    public Proof ProofOf(Evaluation design, double bound, double tolerance) =>
        Target is not null || FailureCost is not null ? Proof.OfMinimum(ValueOf(design), bound, tolerance)
        : design.Hazard <= Losses.Least ? Proof.OfReliability(0, 0, tolerance)
        : Proof.OfReliability(Math.Min(design.Hazard, double.MaxValue), bound, tolerance);
}
