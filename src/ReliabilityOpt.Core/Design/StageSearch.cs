using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>Puts a goal to the knapsack of a system's stages in series.</summary>
/// <remarks>
/// Every method starts from the Lagrange multipliers, which take a few passes over the parts and give the bound. The
/// exact method then searches only the few stages that they leave in doubt.
/// </remarks>
internal sealed class StageSearch(SeriesStages stages, Goal goal, WorkLimit work, ModuleCeilings? ceilings = null)
{
    /// <summary>The ln R that one more unit of money gains, at a dual solution.</summary>
    public static double? ShadowPrice(LagrangianDual? dual, SeriesStages stages) =>
        dual?.MarginalLoss / stages.Table.Scales[0].Step;

    /// <exception cref="SearchStoppedException">The modules have too many designs to list.</exception>
    public SearchOutcome Run(DesignMethod method = DesignMethod.Exact)
    {
        var offering = goal.Target?.Fails == 0 ? Offering.Perfect : Offering.Working;
        var knapsack = stages.Knapsack(goal.Caps, offering, work, ceilings);
        double hazardCap = offering == Offering.Working ? goal.HazardCap : double.PositiveInfinity;
        var objective = goal.Target is null ? Objective.LeastLoss : Objective.Cheapest(hazardCap);
        var state = new SolveState(knapsack.Sets, objective, work);
        bool hasLagrangianDesign = state.Selection is not null;
        if ((method == DesignMethod.Exact || !hasLagrangianDesign) && state.Prove().Selection is null)
        {
            return state.Stop is null ? SearchOutcome.Infeasible : new(null, BoundOf(state), state.Stop);
        }

        if (method == DesignMethod.Lagrange && !hasLagrangianDesign)
        {
            throw new ProblemException(ErrorKind.NotConverged, new MethodFoundNoDesign(method));
        }

        if (method is DesignMethod.Hypercube or DesignMethod.Rounding && offering == Offering.Working)
        {
            var (rounded, shadowPrice, stop) = RoundingMethods.Solve(stages, goal, state, method, work);
            return new(new(knapsack.DesignOf(rounded)), BoundOf(state), stop) { ShadowPrice = shadowPrice };
        }

        // A part that can't fail beats any number of units whose chance of failing merely underflows.
        if (objective.IsForLoss && state.Incumbent.Value <= Losses.Least
            && new StageSearch(stages, goal with { Target = Probability.Perfect }, work).Run().Best is { } flawless)
        {
            return new(flawless, 0) { ShadowPrice = 0 };
        }

        state = method == DesignMethod.Exact || state.Dual?.IsSlack == true ? state.Economize() : state;
        double bound = state.IsProved ? double.PositiveInfinity : BoundOf(state);
        var design = new Evaluation(knapsack.DesignOf(state.Selection!));
        return new(design, bound, state.Stop) { ShadowPrice = ShadowPrice(state.Dual, stages), Line = LineOf(state) };
    }

    /// <remarks>Ceilings leave designs out, for which the multipliers then prove nothing.</remarks>
    private HazardLine? LineOf(SolveState state) =>
        ceilings is null && state is { Objective.IsForLoss: true, Dual: { MarginalLoss: > 0 and var slope } dual }
            ? new(dual.BoundAt(0) + (slope * dual.Sets.Capacity[0].ToDouble()), ShadowPrice(dual, stages)!.Value)
            : null;

    private double BoundOf(SolveState state) =>
        goal.Target is null ? state.Bound : stages.Table.Scales[0].AtLeast(state.Bound);
}
