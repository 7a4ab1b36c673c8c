using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>The most reliable design of a tree for a budget, or the cheapest for a target, with no further limit.</summary>
/// <remarks>
/// Every module gets a piecewise-linear lower bound on its hazard against money, merged from its children's. The root's
/// curve bounds the optimum and points to a design, which is polished. That design's hazard, passed back down, rules
/// out most of each module's budgets, and the next round draws finer curves over the rest. A round costs about as much
/// as the last, and grows a little faster than the number of leaves. docs/methods/trees.md shows why the bound holds.
/// </remarks>
internal sealed class EnvelopeSolver(DesignProblem problem, CheapestDesign cheapest, SolveContext context)
{
    public SearchOutcome Search()
    {
        try
        {
            return problem.Goal.Target is { } target ? Cheapest(target) : MostReliable(problem.Goal.Budget ?? Amounts.Largest);
        }
        catch (SearchStoppedException stop)
        {
            return new(null, 0, stop.Reason);
        }
    }

    /// <summary>The best designs for several budgets, which share every curve. Those that buy nothing are left out.</summary>
    public (List<BudgetQuery> Queries, StopReason? Stop) ForBudgets(IEnumerable<decimal> budgets, double tolerance)
    {
        var (curves, queries) = (NewCurves(), new List<BudgetQuery>());
        foreach (decimal budget in budgets)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            queries.AddRange(cheapest.Within(budget) is { } start ? [new(curves, start, budget, tolerance)] : []);
        }

        return (queries, EnvelopeRefinement.Run(curves, queries, context));
    }

    public BlockCurves NewCurves() => new(problem, cheapest, context);

    private SearchOutcome MostReliable(decimal budget)
    {
        if (ForBudgets([budget], problem.GapToProve) is not ([var query], var stop))
        {
            return SearchOutcome.Infeasible;
        }

        // A search that was stopped in its first round takes what a local method finds in a pass or two.
        if (stop is StopReason.Time or StopReason.Memory && query.Proof.Gap == 1
            && CoordinationSolver.Obstacle(problem.System) is null && double.IsFinite(cheapest.Within(budget)!.Hazard))
        {
            query.Offer(new BudgetSearch(problem.System, cheapest, context).Run(budget), context);
        }

        if (query.Best.Hazard > Losses.Least)
        {
            return new(query.Best, query.Bound, stop);
        }

        var enough = Probability.FromHazard(Math.Max(query.Best.Hazard, 0.999 * Losses.Least));
        var thrifty = Reaching(NewCurves(), query.Best, enough).Best!;
        return new(thrifty, 0);
    }

    private SearchOutcome Cheapest(Probability target)
    {
        var (curves, goal) = (NewCurves(), problem.Goal);
        var outcome = StartFor(curves) is { } start ? Reaching(curves, start, target) : SearchOutcome.Infeasible;
        if (!(outcome.Best?.Cost > goal.Budget) || outcome.Bound > Amounts.ToDouble(goal.Budget.Value))
        {
            return outcome.Best?.Cost > goal.Budget ? SearchOutcome.Infeasible : outcome;
        }

        // The budget lies within the gap, so the most reliable design that it buys may still reach the target.
        var (queries, stop) = ForBudgets([goal.Budget.Value], Proof.ExactTolerance);
        return queries is [{ Best: var best }] && goal.IsMetBy(best) ? outcome with { Best = best }
            : stop is StopReason.Time or StopReason.Memory ? new(null, outcome.Bound, stop)
            : SearchOutcome.Infeasible;
    }

    private SearchOutcome Reaching(BlockCurves curves, Evaluation start, Probability target)
    {
        var query = new TargetQuery(curves, start, target, problem.GapToProve);
        var stop = EnvelopeRefinement.Run(curves, [query], context);
        return new(query.Best, query.Bound, stop);
    }

    /// <summary>A design that reaches the target, found by doubling the money of every leaf.</summary>
    private Evaluation? StartFor(BlockCurves curves)
    {
        double allowed = problem.Goal.HazardAllowed, leaves = problem.System.Leaves.Sum(leaf => leaf.Copies);
        curves.Tune(Losses.Tie, allowed, curves.RemovableShare(allowed));
        double first = Math.Max(Amounts.ToDouble(cheapest.LeastBudget), 1e-6) / leaves;
        for (double money = first; money <= 2 * (double)Amounts.Largest; money *= 2)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            if (curves.Build(_ => money) is var design && design.Hazard <= allowed)
            {
                return design;
            }
        }

        return null;
    }
}
