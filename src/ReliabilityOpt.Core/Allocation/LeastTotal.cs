using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Finds the least total with which the items' failure rates add up to no more than a target.</summary>
/// <remarks>
/// When some may stay unused, the best benefit never falls as the total grows, so a bracket on the total closes on the
/// answer, with one allocation a step. The bound is the greatest total that was proved to fall short. A search on the
/// multiplier would take one pass a step, but would skip the totals inside a dent of a curve that is not concave.
/// </remarks>
internal static class LeastTotal
{
    /// <param name="problem">Each of its curves has a hull.</param>
    /// <returns>A solution whose proof is about the total.</returns>
    public static AllocationSolution Solve(AllocationProblem problem, double targetRate, SolveContext context)
    {
        var items = problem.Items;
        var allocator = new Allocator(new(items, AllowUnused: true, problem.FineTolerance), context);
        double[] peak = allocator.Relaxed!.AmountsAt(0);
        double least = allocator.Least.Total, most = RoundedSum.Of(peak).Total;
        double worst = CompensatedSum.Of(items.Select(item => item.Curve.Value(item.Min)));
        double best = CompensatedSum.Of(items.Select((item, i) => item.Curve.Value(peak[i])));
        double goal = Math.Min(-targetRate, best);
        bool isLimit = double.IsInfinity(most);
        if (-targetRate > best * (1 - Rounding.Printed) || (isLimit && goal == best))
        {
            throw new ProblemException(ErrorKind.Infeasible, new RateOutOfReach(targetRate, 0 - best, isLimit));
        }

        // Past the time limit a total may get a worse allocation than before, so the one that met the target is kept.
        AllocationSolution? reached = null;
        double provedShort = least, reachedAt = double.PositiveInfinity, total = least;
        var bracket = new Bracket(new(least, worst - goal), new(most, best - goal));
        if (worst < goal)
        {
            // Outward or inward in growing steps, since a probe in the middle of all doubles could overflow a curve.
            double step = Math.Min(items.Sum(item => Math.Min(item.Span, item.Curve.Span)), (most - least) / 2);
            for (double factor = 2; bracket.Holds(least + step); factor *= 2)
            {
                var probe = Evaluate(least + step);
                bracket = bracket.With(probe);
                step = probe.Excess < 0 ? step * factor : step / factor;
            }

            bracket = bracket.Narrow(Evaluate);
            total = bracket.Above.At;
        }

        // The last probes fall short by too little to prove it, so the bound comes from totals a little lower.
        double tolerance = items.All(item => item.IsConcave) ? Proof.ExactTolerance : problem.Tolerance;
        double[] gaps = [Math.Min(tolerance, Proof.ExactTolerance), tolerance];
        foreach (double lower in gaps.Select(gap => total * (1 - (gap / 2))).Where(lower => lower > provedShort))
        {
            Evaluate(lower);
        }

        var (answer, used) = reachedAt <= total ? (reached!, reachedAt) : (allocator.Solve(total), total);
        return answer.Benefit >= goal * (1 + Rounding.Printed)
            ? answer with { Proof = Proof.OfMinimum(used, provedShort, tolerance) }
            : throw new ProblemException(ErrorKind.NotConverged, new RateMissedInTime(targetRate, -answer.Benefit));

        Probe Evaluate(double trial)
        {
            // So near to the least total, a curve with a pole there may still be on it.
            if (allocator.Least.Meets(trial))
            {
                return new(trial, bracket.Below.Excess);
            }

            var found = allocator.Solve(trial);
            provedShort = found.Proof.Bound < goal ? Math.Max(provedShort, trial) : provedShort;
            (reached, reachedAt) = found.Benefit >= goal && trial < reachedAt ? (found, trial) : (reached, reachedAt);
            return new(trial, found.Benefit - goal);
        }
    }
}
