using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Hierarchy.Coordination;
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
        Posing.Check(system, goal);
        if (goal is { Target: null, Budget: { } budget })
        {
            cheapest.Require(budget);
        }

        var (design, proof) = SeriesTree.Solve(order.Sorted, goal, context) ?? Search(order.Sorted, cheapest, goal, tolerance, context);
        return MarginalValues.Solution(Posing.WithinUnitLimit(DesignCheck.Verify(order.Restore(design), goal)), proof);
    }

    public static (Design Design, Proof Proof) Search(BlockSystem system, CheapestDesign cheapest, Goal goal, double? tolerance, SolveContext context)
    {
        var curves = new BlockCurves(system, context);
        Aim aim = goal.Target is null ? MostReliable(curves, cheapest, goal.Budget!.Value, tolerance) : Cheapest(curves, cheapest, goal, tolerance, context);
        var ending = TreeSearch.Run(curves, [aim], context);
        var best = goal.Target is null ? Finished((BudgetAim)aim, ending, cheapest, goal.Budget!.Value, context)
            : aim.Best.Cost > goal.Budget ? WithinBudget(aim, cheapest, goal, context)
            : aim.Best;

        var proof = aim.ProofOf(best);
        if (proof.Status != SolveStatus.Optimal)
        {
            context.Warn($"The design is valid but not proved best: the gap is {proof.Gap:G3}. {TreeSearch.Cause(ending, context)}");
        }

        return (best.Design, proof);
    }

    public static BudgetAim MostReliable(BlockCurves curves, CheapestDesign cheapest, decimal budget, double? tolerance) =>
        new(curves, cheapest.Attempt(budget), budget, tolerance);

    /// <summary>Starts from a design that reaches the target, found by doubling the money of every leaf.</summary>
    private static TargetAim Cheapest(BlockCurves curves, CheapestDesign cheapest, Goal goal, double? tolerance, SolveContext context)
    {
        double[] copies = Designs.Copies(curves.System);
        double leaves = curves.System.Leaves.Sum(leaf => copies[leaf.Index]);
        double first = Math.Max(Amounts.ToDouble(cheapest.LeastBudget), 1e-6) / leaves;
        for (double money = first; money <= 2 * (double)Amounts.Largest; money *= 2)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var design = curves.Build(_ => money);
            if (design.Hazard <= goal.HazardAllowed)
            {
                return new(curves, design, goal, cheapest.LeastBudget, tolerance);
            }
        }

        throw Posing.OutOfReach(curves.System, goal.Target!.Value);
    }

    /// <summary>The search's design, but for the two ends: a search stopped before its first round, and money to spare.</summary>
    private static Evaluation Finished(BudgetAim aim, Ending ending, CheapestDesign cheapest, decimal budget, SolveContext context)
    {
        var system = cheapest.Working(aim.Best, budget).Design.System;
        if (ending is Ending.TimeLimit or Ending.MemoryCap && aim.Proof.Gap == 1 && double.IsFinite(cheapest.Attempt(budget).Hazard))
        {
            aim.Offer(new BudgetSearch(system, cheapest, context).Run(budget), context);
        }

        if (aim.Best.Hazard > Accuracy.LeastHazard)
        {
            return aim.Best;
        }

        var curves = new BlockCurves(system, context);
        var thrifty = new TargetAim(curves, aim.Best, new(null, Probability.FromHazard(Math.Max(aim.Best.Hazard, 0.999 * Accuracy.LeastHazard))), cheapest.LeastBudget, aim.Tolerance);
        TreeSearch.Run(curves, [thrifty], context);
        var best = thrifty.Best;
        if (best.Hazard > 0)
        {
            context.Warn($"The budget is more than can be used: a chance of failure below {Accuracy.LeastHazard:0e0} counts as none, and {best.Cost:G6} is enough for that.");
        }

        return best;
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
        var aim = MostReliable(curves, cheapest, budget, isRuledOut ? target.Tolerance : Proof.ExactTolerance);
        var ending = TreeSearch.Run(curves, [aim], context);
        return aim.Best.Hazard <= goal.HazardAllowed ? aim.Best
            : isRuledOut || ending is not (Ending.TimeLimit or Ending.MemoryCap)
                ? throw ProblemException.Infeasible($"{needed}; the best found for {Amounts.Trim(budget)} is {aim.Best.Reliability.Works}.")
                : throw ProblemException.NotConverged(
                    $"The search was stopped before it could tell whether {Amounts.Trim(budget)} reaches the target. The cheapest design found costs {Amounts.Trim(target.Best.Cost)}. Raise -TimeLimit or -Budget.");
    }
}
