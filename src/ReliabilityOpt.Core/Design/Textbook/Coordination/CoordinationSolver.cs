using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>Tan and Li's decomposition-coordination method: spends a budget on both quality and count.</summary>
/// <remarks>
/// Budgets go down the tree, and reliability and its slope come back up. The problem is not convex, so the result is a
/// local optimum and proves nothing. An iteration gives every group one step, top first, and costs the sum of the
/// leaves' depths; solving each subtree inside its parent's line search would be exponential in the depth.
/// </remarks>
internal static class CoordinationSolver
{
    /// <summary>The relative widths of the budget's bracket down to which trials start afresh, and go on.</summary>
    private const decimal FreshWidth = 1e-3m, FinalWidth = 1e-10m;

    /// <summary>The first block whose gate or failure model the method has no gradient for.</summary>
    public static Block? Obstacle(BlockSystem system) => system.Blocks.FirstOrDefault(block =>
        block is { Gate: not (null or AdditiveGate) } or { IsShared: true } or { Train: not null }
        || block.Parts.Any(part => part.Model is not DifferentiableModel));

    public static DesignSolution Solve(DesignProblem problem, SolveContext context)
    {
        var (system, goal, obstacle) = (problem.System, problem.Goal, Obstacle(problem.System));
        if (obstacle is not null || problem.AllowMixing || goal.Limits.Count > 0)
        {
            var fact = new MethodDoesNotApply(DesignMethod.Coordination, obstacle);
            throw new ProblemException(ErrorKind.NotSupported, fact);
        }

        ProblemValidation.Check(problem);
        var cheapest = new CheapestDesign(system);
        ProblemValidation.CheckReach(problem, cheapest);
        decimal budget = goal.Budget ?? Amounts.Largest;
        var search = new BudgetSearch(system, cheapest, context, isTraced: goal.Target is null);
        var found = goal.Target is null ? search.Run(budget) : Reach(goal, budget, cheapest, search, context);
        var design = DesignCheck.Verify(found ?? throw cheapest.TooSmall(budget), problem);
        if (context.IsOutOfTime())
        {
            context.Warn(new DesignUnproved(context.StopFor(StopReason.Time), null, system.HasCurves));
        }

        return MarginalValues.Solution(design, Proof.None);
    }

    /// <summary>Doubles the budget until the target is met, then bisects. Null if no design can work.</summary>
    private static Evaluation? Reach(
        Goal goal, decimal largest, CheapestDesign cheapest, BudgetSearch search, SolveContext context)
    {
        if (cheapest.Within(largest) is not { Hazard: < double.PositiveInfinity } closest)
        {
            return null;
        }

        var best = closest.Hazard <= goal.HazardAllowed ? closest : null;
        decimal missed = cheapest.LeastBudget;
        bool Meets(decimal budget, Func<decimal, Evaluation?> run)
        {
            var trial = run(budget);
            context.Verbose($"Budget {budget:G12}: unreliability {trial?.Reliability.Fails ?? 1:G10}.");
            bool meets = trial?.Hazard <= goal.HazardAllowed;
            closest = trial?.Hazard < closest.Hazard ? trial : closest;
            best = meets && !(trial!.Cost >= best?.Cost) ? trial : best;
            missed = meets ? missed : budget;
            return meets;
        }

        void Bisect(decimal width, Func<decimal, Evaluation?> run)
        {
            while (best?.Cost - missed > width * best?.Cost && !context.IsOutOfTime())
            {
                Meets((best!.Cost + missed) / 2, run);
            }
        }

        decimal next = missed > 0 ? 2 * missed : 1;
        while (!Meets(Math.Min(next, largest), search.Run) && next < largest && !context.IsOutOfTime())
        {
            next *= 2;
        }

        if (best is null)
        {
            var fact = new CoordinationMissedTarget(goal.Target!.Value, missed, closest.Reliability);
            throw new ProblemException(ErrorKind.NotConverged, fact);
        }

        Bisect(FreshWidth, search.Run);

        // A fresh start may miss where the best design's own counts, bought more cheaply, do not.
        missed = cheapest.LeastBudget;
        Bisect(FinalWidth, budget => search.WithCountsOf(best.Design, budget));
        return best;
    }
}
