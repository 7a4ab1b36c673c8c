using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

// What the design solvers report in their errors and warnings.

internal sealed record TooManyLimits(int Count) : Fact;

/// <param name="Units">Null if it is only known that the limit on a block's units stopped the search.</param>
internal sealed record TooManyUnits(Block Leaf, double? Units) : Fact;

/// <summary>Nothing that is limited holds back the part's count or its cost, so more is always better.</summary>
internal sealed record UnlimitedPart(Block Leaf, Part Part) : Fact;

internal sealed record MixWithoutModel(Block Leaf, Part Part) : Fact;

/// <summary>A cost curve with a failure model that the bounds on curves don't cover.</summary>
internal sealed record CurveWithoutBound(Block Leaf) : Fact;

/// <summary>Mixed parts in a system that has both a cost curve and a network, vote, shared block or train.</summary>
internal sealed record MixingBesideCurveGrid(Block Leaf) : Fact;

/// <param name="Method">Null for the relaxation itself.</param>
/// <param name="Block">The first whose model the method lacks; null if limits or mixing are at fault.</param>
internal sealed record MethodDoesNotApply(DesignMethod? Method, Block? Block) : Fact;

/// <summary>The method has no rule for the goal's cost of failure, or else for owned units.</summary>
internal sealed record MethodLacksGoal(DesignMethod Method, Goal Goal) : Fact;

internal sealed record MethodFoundNoDesign(DesignMethod Method) : Fact;

internal sealed record CoordinationMissedTarget(Probability Target, decimal Budget, Probability Best) : Fact;

internal sealed record TargetIsZero : Fact;

/// <summary>The leaf has no part that can work, within its counts.</summary>
internal sealed record LeafCannotWork(Block Leaf) : Fact;

/// <param name="Enough">A budget that buys a working design: the least, if <paramref name="IsLeast"/>.</param>
internal sealed record BudgetTooSmall(decimal Budget, decimal Enough, bool IsLeast) : Fact;

/// <summary>No design keeps to the goal's caps. Each raised cap would do alone, unless all are needed.</summary>
internal sealed record LimitsTooTight(Goal Goal, List<(int Resource, decimal Amount)> Raised, bool AllAreNeeded) : Fact
{
    /// <summary>Whether the raised caps also let a design reach the target, and not only fit.</summary>
    public bool ReachesTarget { get; init; }

    /// <summary>Whether the search for these figures was cut short, so that closer ones may work too.</summary>
    public bool IsUnproved { get; init; }
}

/// <param name="Best">The best reachable within the goal's caps.</param>
internal sealed record TargetOutOfReach(Goal Goal, Probability Best) : Fact
{
    public decimal? BudgetNeeded { get; init; }

    /// <summary>In the most reliable design, where no cap is to blame.</summary>
    public (Block Leaf, IReadOnlyList<Fitting> Fittings)? Weakest { get; init; }

    /// <inheritdoc cref="LimitsTooTight.IsUnproved"/>
    public bool IsUnproved { get; init; }
}

internal sealed record NoDesignFoundYet(SearchStop Stop) : Fact;

/// <param name="Gap">Null for a method that proves nothing.</param>
internal sealed record DesignUnproved(SearchStop Stop, double? Gap, bool HasCurves) : Fact;

/// <summary>Every design that fits has a reliability of 0, so the answer is the cheapest.</summary>
internal sealed record EveryDesignFails(Block Leaf) : Fact;

/// <summary>That much brings the hazard down to <see cref="Losses.Least"/>.</summary>
internal sealed record BudgetBeyondUse(decimal Enough) : Fact;

/// <param name="Most">The limit for a system of this size; null if memory ran out before the count.</param>
internal sealed record FrontierTooLong(long Points, long? Most) : Fact;

/// <summary>The frontier is shown at some budgets only, or at fewer than were asked for.</summary>
internal sealed record FrontierSampled(SearchStop Stop, int? Budgets) : Fact;

internal sealed record FrontierUnproved(int Unproved, int Points) : Fact;
