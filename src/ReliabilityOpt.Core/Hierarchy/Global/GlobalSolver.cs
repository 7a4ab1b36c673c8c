using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Hierarchy.Global;

/// <summary>The most reliable design of a tree for a budget, or the cheapest for a target, with a proved gap.</summary>
/// <remarks>
/// Leaves choose a part, a count and, on a cost curve, a price; blocks fail independently. Every block gets a piecewise-linear
/// lower bound on its hazard against money, merged from its children's. The root's curve bounds the optimum and points to a
/// design, which is polished. That design's hazard, passed back down, rules out most of each block's budgets, and the next
/// round draws finer curves over the rest. A round costs about as much as the last, and grows a little faster than the
/// number of leaves. docs/methods/trees.md shows why the bound holds.
/// </remarks>
internal static class GlobalSolver
{
    /// <param name="tolerance">The gap to prove; by default 1e-9 for catalogue parts only, and 1e-4 with cost curves.</param>
    public static DesignSolution Solve(BlockSystem system, Goal goal, double? tolerance, SolveContext context)
    {
        var order = new CanonicalOrder(system);
        var cheapest = new CheapestDesign(order.Sorted);
        var curves = new BlockCurves(order.Sorted, context);
        double gap = tolerance ?? DefaultTolerance(curves);

        Aim aim = goal.Target is null ? MostReliable(curves, cheapest, goal.Budget!.Value, gap, context) : Cheapest(curves, cheapest, goal, gap, context);
        var ending = TreeSearch.Run(curves, [aim], context);
        var best = aim.Best.Cost > goal.Budget ? WithinBudget(aim, cheapest, goal, context) : aim.Best;

        var evaluation = DesignCheck.Verify(order.Restore(best.Design), goal);
        var proof = aim.ProofOf(evaluation);
        if (proof.Status != SolveStatus.Optimal)
        {
            TreeSearch.Warn(ending, proof.Gap!.Value, context);
        }

        return MarginalValues.Solution(evaluation, proof);
    }

    public static double DefaultTolerance(BlockCurves curves) => curves.Grain is null ? Proof.CurveTolerance : Proof.ExactTolerance;

    public static BudgetAim MostReliable(BlockCurves curves, CheapestDesign cheapest, decimal budget, double tolerance, SolveContext context) =>
        new(curves, new(cheapest.Within(budget)), budget, tolerance);

    /// <summary>Starts from a design that reaches the target, found by doubling the money of every leaf.</summary>
    private static TargetAim Cheapest(BlockCurves curves, CheapestDesign cheapest, Goal goal, double tolerance, SolveContext context)
    {
        var reachable = Designs.BestReachable(curves.System);
        double[] copies = Designs.Copies(curves.System);
        double leaves = curves.System.Leaves.Sum(leaf => copies[leaf.Index]);
        double first = Math.Max(Amounts.ToDouble(cheapest.LeastBudget), 1e-6) / leaves;
        for (double money = first; reachable.Hazard <= goal.HazardAllowed && money <= 2 * (double)Amounts.Largest; money *= 2)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var design = curves.Build(_ => money);
            if (design.Hazard <= goal.HazardAllowed)
            {
                return new(curves, design, goal, cheapest.LeastBudget, tolerance);
            }
        }

        throw ProblemException.Infeasible(
            $"No design reaches a reliability of {goal.Target!.Value.Works}. The best reachable, at any cost, is {reachable.Works} (unreliability {reachable.Fails:G6}).");
    }

    /// <summary>The cheapest design found is over the budget. The most reliable one within it may still reach the target.</summary>
    private static Evaluation WithinBudget(Aim target, CheapestDesign cheapest, Goal goal, SolveContext context)
    {
        decimal budget = goal.Budget!.Value;
        FormattableString needed = $"A reliability of {goal.Target!.Value.Works} needs a budget of {Amounts.Trim(target.Best.Cost)}";
        if (budget < cheapest.LeastBudget || (budget == cheapest.LeastBudget && !cheapest.IsAttained))
        {
            throw ProblemException.Infeasible($"{needed}; {Amounts.Trim(budget)} buys no working system.");
        }

        bool isRuledOut = target.Proof.Bound > Amounts.ToDouble(budget);
        var curves = new BlockCurves(target.Best.Design.System, context);
        var aim = MostReliable(curves, cheapest, budget, isRuledOut ? target.Tolerance : Proof.ExactTolerance, context);
        var ending = TreeSearch.Run(curves, [aim], context);
        return aim.Best.Hazard <= goal.HazardAllowed ? aim.Best
            : isRuledOut || ending is not (Ending.TimeLimit or Ending.MemoryCap)
                ? throw ProblemException.Infeasible($"{needed}; the best found for {Amounts.Trim(budget)} is {aim.Best.Reliability.Works}.")
                : throw ProblemException.NotConverged(
                    $"The search was stopped before it could tell whether {Amounts.Trim(budget)} reaches the target. The cheapest design found costs {Amounts.Trim(target.Best.Cost)}. Raise -TimeLimit or -Budget.");
    }
}
