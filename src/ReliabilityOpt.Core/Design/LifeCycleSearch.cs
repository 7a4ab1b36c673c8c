using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>Finds the least cost plus <see cref="Goal.FailureCost"/> times the chance of being down.</summary>
/// <remarks>
/// That sum is linear in the chance, not in the hazard, so it does not split by stage. But its optimum is the best
/// design for some budget. So this is branch and bound over the budget: one solve bounds the hazard of every cheaper
/// design, by its own hazard and by the line of its Lagrange multiplier.
/// </remarks>
internal sealed class LifeCycleSearch(DesignSearch search)
{
    /// <summary>Budgets grow by at most this factor, since one far beyond the answer is slow to spend.</summary>
    private const decimal Growth = 4;

    private readonly Goal goal = search.Problem.Goal;
    private readonly double failureCost = search.Problem.Goal.FailureCost!.Value;
    private readonly PriorityQueue<CostRange, double> open = new();
    private Evaluation best = null!;
    private StopReason? stop;

    /// <summary>The least bound of the ranges that are searched no further.</summary>
    private double closed = double.PositiveInfinity;

    /// <exception cref="ProblemException">There is no design, or none was found.</exception>
    public SearchOutcome Run()
    {
        // Lists of the modules' designs serve every lower budget too, and give a multiplier.
        search.UsesEnvelopes = false;
        var (context, plain) = (search.Work.Context, goal with { FailureCost = null });
        best = (goal.Target is null ? new InfeasibilityAnalysis(search, plain).Cheapest() : null)
            ?? search.Solve(plain).Best!;
        decimal dearestUnit = search.Problem.System.Leaves.Max(leaf => leaf.Parts.Max(part => part.Cost));
        double tolerance = (search.Problem.Tolerance ?? Losses.Tie) / 2;
        Split(new(search.Cheapest?.LeastBudget ?? 0, goal.Budget ?? Amounts.Largest, 0, null), best.Cost);
        while (open.Count > 0)
        {
            var range = open.Dequeue();
            double value = goal.ValueOf(best), bound = BoundOf(range);
            stop ??= context.IsOutOfTime() ? StopReason.Time : null;
            if (bound >= value * (1 - tolerance) || stop is not null)
            {
                closed = Math.Min(closed, bound);
                break;
            }

            context.Progress($"Proving the least life-cycle cost: best {value:G8}, bound {bound:G8}");

            // Whatever costs more than this loses to the best, even at the least hazard of its range.
            double worthwhile = Math.Min((value * (1 + Losses.Tie)) - ValueOf(0, range.Hazard), (double)range.Most);
            decimal most = Math.Min(range.Most, Amounts.ToDecimal(worthwhile * (1 + Losses.Tie)));
            decimal middle = Math.Min((range.Least + most) / 2, Math.Max(Growth * range.Least, dearestUnit));
            Split(range with { Most = most }, range.IsSparse || middle <= range.Least ? most : middle);
        }

        return new(best, closed, stop);
    }

    /// <summary>Solves one budget within a range, and opens what that leaves of it on either side.</summary>
    private void Split(CostRange range, decimal budget)
    {
        search.Work.HeldBytes = 0;
        var outcome = search.Run(goal with { Budget = budget, Target = null, FailureCost = null });
        var found = outcome.Best;
        double hazard = Math.Max(range.Hazard, Math.Min(outcome.Bound, found?.Hazard ?? double.PositiveInfinity));
        bool meetsGoal = found is not null && goal.IsMetBy(found);
        (best, stop) = (meetsGoal && goal.ValueOf(found!) < goal.ValueOf(best) ? found! : best, outcome.Stop);
        if (double.IsFinite(hazard) && hazard <= goal.HazardAllowed)
        {
            decimal cost = Math.Max(found?.Cost ?? 0, range.Least);
            closed = Math.Min(closed, ValueOf(Amounts.ToDouble(cost), hazard));
            Open(new(range.Least, search.Stages.Table.Scales[0].JustBelow(cost), hazard, outcome.Line));
        }

        if (budget < range.Most)
        {
            bool isNew = meetsGoal && (found!.Cost > range.Least || budget <= range.Least);
            Open(range with { Least = budget, IsSparse = !isNew });
        }
    }

    private void Open(CostRange range)
    {
        if (range.Least <= range.Most)
        {
            open.Enqueue(range, BoundOf(range));
        }
    }

    private double ValueOf(double cost, double hazard) => cost + (failureCost * Probability.FromHazard(hazard).Fails);

    /// <summary>The value is concave along the line, and rises beyond it, so it is least at one of its ends.</summary>
    private double BoundOf(CostRange range)
    {
        var (least, most) = (Amounts.ToDouble(range.Least), Amounts.ToDouble(range.Most));
        if (range.Line is not { Slope: > 0 } line)
        {
            return ValueOf(least, range.Hazard);
        }

        double At(double cost) => ValueOf(cost, Math.Max(range.Hazard, line.AtNoCost - (line.Slope * cost)));
        return Math.Min(At(least), At(Math.Clamp((line.AtNoCost - range.Hazard) / line.Slope, least, most)));
    }

    /// <summary>The designs whose cost lies in a range, and two bounds on their hazard.</summary>
    private sealed record CostRange(decimal Least, decimal Most, double Hazard, HazardLine? Line)
    {
        /// <summary>Whether halving found no new design, so that its top had better be solved next.</summary>
        public bool IsSparse { get; init; }
    }
}
