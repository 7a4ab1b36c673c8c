using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Finds the least total with which the failure rates of a list of items add up to no more than a target.</summary>
/// <remarks>
/// When some may stay unused, the best benefit never falls as the total grows, so a bracket on the total closes on the answer,
/// with one allocation a step. The bound is the greatest total that was proved to fall short.
/// </remarks>
internal static class LeastTotal
{
    /// <returns>A solution whose proof is about the total.</returns>
    public static AllocationSolution Solve(AllocationProblem problem, double targetRate, SolveContext context)
    {
        var allocator = new Allocator(problem with { AllowUnused = true, Tolerance = Math.Min(problem.Tolerance, Proof.ExactTolerance) }, context);
        double[] peak = (allocator.Prices ?? throw new ArgumentException("Every curve needs a hull.", nameof(problem))).AmountsAt(0);
        double least = allocator.LeastTotal, most = Tally.Of(peak).Total;
        double best = BenefitAt(problem, peak), goal = Math.Min(-targetRate, best);
        if (-targetRate > best * (1 - Rounding.Printed) || (double.IsInfinity(most) && goal == best))
        {
            throw ProblemException.Infeasible(
                $"No flow reaches a failure rate of {targetRate} per hour: the least {(double.IsInfinity(most) ? "that unlimited flow would approach" : "that any flow gives")} is {0 - best:G15}.");
        }

        // Past the time limit a total may get a worse allocation than it had before, so the one that reached the target is kept.
        AllocationSolution? reached = null;
        double provedShort = least, reachedAt = double.PositiveInfinity;
        var bracket = new Bracket(new(least, BenefitAt(problem, [.. problem.Items.Select(item => item.Min)]) - goal), new(most, best - goal));
        if (bracket.Below.Excess < 0)
        {
            // Outward or inward in growing steps, since a probe in the middle of all doubles could overflow a curve.
            double reach = Math.Min(problem.Items.Sum(item => Math.Min(item.Max - item.Min, item.Curve.Span)), (most - least) / 2);
            for (double factor = 2; bracket.Holds(least + reach); factor *= 2)
            {
                var probe = Evaluate(least + reach);
                bracket = bracket.With(probe);
                reach = probe.Excess < 0 ? reach * factor : reach / factor;
            }

            bracket = bracket.Narrow(Evaluate);
        }

        double total = bracket.Below.Excess < 0 ? bracket.Above.At : least;
        double tolerance = problem.Items.All(item => item.IsConcave) ? Proof.ExactTolerance : problem.Tolerance;
        foreach (double gap in new[] { Math.Min(tolerance, Proof.ExactTolerance), tolerance })
        {
            if (total * (1 - (gap / 2)) is var shorter && shorter > provedShort)
            {
                Evaluate(shorter);
            }
        }

        var (answer, used) = reachedAt <= total ? (reached!, reachedAt) : (allocator.Solve(total), total);
        return answer.Benefit >= goal * (1 + Rounding.Printed)
            ? answer with { Proof = Proof.OfMinimum(used, provedShort, tolerance) }
            : throw ProblemException.NotConverged($"The search ended at a failure rate of {-answer.Benefit}, above the target of {targetRate}. Raise -TimeLimit.");

        Probe Evaluate(double trial)
        {
            // So near to the least total, a curve with a pole there may still be on it.
            if (allocator.IsLeast(trial))
            {
                return new(trial, bracket.Below.Excess);
            }

            var solution = allocator.Solve(trial);
            provedShort = solution.Proof.Bound < goal ? Math.Max(provedShort, trial) : provedShort;
            (reached, reachedAt) = solution.Benefit >= goal && trial < reachedAt ? (solution, trial) : (reached, reachedAt);
            return new(trial, solution.Benefit - goal);
        }
    }

    private static double BenefitAt(AllocationProblem problem, double[] amounts) =>
        Numerics.CompensatedSum.Of(problem.Items.Select((item, i) => item.Curve.Value(amounts[i])));
}
