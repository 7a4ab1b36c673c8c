using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>The most reliable design of a tree for a budget, or the cheapest for a target, with no limits.</summary>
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
            var (budget, target) = problem.Goal;
            return target is null ? MostReliable(budget ?? Amounts.Largest) : Cheapest(target.Value, budget);
        }
        catch (SearchStoppedException stop)
        {
            return new(null, 0, stop.Reason);
        }
    }

    /// <summary>The best designs for several budgets, on shared curves. Those that buy nothing are left out.</summary>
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
            && CoordinationSolver.Obstacle(problem.System) is null
            && new BudgetSearch(problem.System, cheapest, context, isTraced: false).Run(budget) is { } local)
        {
            query.Offer(local, context);
        }

        // Where the hazard counts as none, the answer is the cheapest design that gets there.
        var enough = Probability.FromHazard(Math.Max(query.Best.Hazard, 0.999 * Losses.Least));
        return query.Best.Hazard > Losses.Least
            ? new(query.Best, query.Bound, stop)
            : new(Reaching(NewCurves(), query.Best, enough).Best, 0);
    }

    private SearchOutcome Cheapest(Probability target, decimal? budget)
    {
        var curves = NewCurves();
        var outcome = StartFor(curves) is { } start ? Reaching(curves, start, target) : SearchOutcome.Infeasible;
        if (!(outcome.Best?.Cost > budget))
        {
            return outcome;
        }

        // If the budget lies within the gap, the most reliable design that it buys may still reach the target.
        bool isRuledOut = outcome.Bound > Amounts.ToDouble(budget.Value);
        var (queries, stop) = ForBudgets(isRuledOut ? [] : [budget.Value], Proof.ExactTolerance);
        return queries is [{ Best: var best }] && problem.Goal.IsMetBy(best) ? outcome with { Best = best }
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
