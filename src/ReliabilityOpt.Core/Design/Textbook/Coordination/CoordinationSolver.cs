using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>Tan and Li's decomposition-coordination method: spends a budget over a tree, on both quality and count.</summary>
/// <remarks>
/// Budgets go down the tree, and reliability and its slope come back up. Each leaf picks its best count for its budget; each
/// group moves money among its children along the projected gradient. The problem is not convex, so the result is a local
/// optimum and proves nothing. An iteration gives every group one step, top first, and costs the sum of the leaves' depths;
/// solving each subtree to the end inside its parent's line search would be exponential in the depth.
/// </remarks>
internal static class CoordinationSolver
{
    /// <summary>The relative width of the budget's bracket down to which every trial starts afresh.</summary>
    private const decimal FreshWidth = 1e-3m;
    private const decimal FinalWidth = 1e-10m;

    /// <summary>The first block whose gate or failure model the method has no gradient for.</summary>
    public static Block? Obstacle(BlockSystem system) => system.Blocks.FirstOrDefault(
        block => block.Gate is not (null or AdditiveGate) || block.Parts.Any(part => part.Model is not DifferentiableModel));

    public static DesignSolution Solve(DesignProblem problem, SolveContext context)
    {
        var (system, goal) = (problem.System, problem.Goal);
        if (Obstacle(system) is var obstacle && (obstacle is not null || problem.AllowMixing || goal.Limits.Count > 0))
        {
            throw new ProblemException(ErrorKind.NotSupported, new MethodDoesNotApply(DesignMethod.Coordination, obstacle));
        }

        ProblemValidation.Check(problem);
        var cheapest = new CheapestDesign(system);
        ProblemValidation.CheckReach(problem, cheapest);
        var search = new BudgetSearch(system, cheapest, context) { IsTraced = goal.Target is null };
        var found = goal.Target is null ? search.Run(goal.Budget!.Value) : Reach(goal, cheapest, search, context);
        if (context.IsOutOfTime())
        {
            context.Warn(new DesignUnproved(context.StopFor(StopReason.Time), null, system.HasCurves));
        }

        return MarginalValues.Solution(DesignCheck.Verify(found, problem), Proof.None);
    }

    /// <summary>Doubles the budget until the target is met, then bisects.</summary>
    private static Evaluation Reach(Goal goal, CheapestDesign cheapest, BudgetSearch search, SolveContext context)
    {
        decimal largest = goal.Budget ?? Amounts.Largest;
        var closest = cheapest.Within(largest) is { Hazard: < double.PositiveInfinity } working ? working : throw cheapest.TooSmall(largest);
        Evaluation? best = closest.Hazard <= goal.HazardAllowed ? closest : null;
        bool Meets(decimal budget, Evaluation? trial)
        {
            context.Verbose($"Budget {budget:G12}: unreliability {trial?.Reliability.Fails ?? 1:G10}.");
            closest = trial?.Hazard < closest.Hazard ? trial : closest;
            bool meets = trial?.Hazard <= goal.HazardAllowed;
            best = meets && (best is null || trial!.Cost < best.Cost) ? trial : best;
            return meets;
        }

        decimal missed = cheapest.LeastBudget;
        for (decimal budget = Math.Min(largest, missed > 0 ? 2 * missed : 1); !Meets(budget, TryRun(search, budget)); budget = Math.Min(largest, 2 * budget))
        {
            missed = budget;
            if (budget == largest || context.IsOutOfTime())
            {
                break;
            }
        }

        if (best is null)
        {
            throw new ProblemException(ErrorKind.NotConverged, new CoordinationMissedTarget(goal.Target!.Value, missed, closest.Reliability));
        }

        void Bisect(decimal width, Func<decimal, Evaluation?> run)
        {
            while (best.Cost - missed > width * best.Cost && !context.IsOutOfTime())
            {
                decimal middle = (best.Cost + missed) / 2;
                missed = Meets(middle, run(middle)) ? missed : middle;
            }
        }

        Bisect(FreshWidth, budget => TryRun(search, budget));

        // A fresh start may miss where the best design's own counts, bought more cheaply, do not.
        missed = cheapest.LeastBudget;
        Bisect(FinalWidth, budget => search.Recost(best.Design, budget));
        return best;
    }

    private static Evaluation? TryRun(BudgetSearch search, decimal budget)
    {
        try
        {
            return search.Run(budget);
        }
        catch (ProblemException problem) when (problem.Kind == ErrorKind.Infeasible)
        {
            return null;
        }
    }
}
