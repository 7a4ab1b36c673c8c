using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Design;

/// <summary>Runs rounds of bounding, tracing and narrowing, each finer than the last.</summary>
internal static class EnvelopeRefinement
{
    private const double FirstStep = 0.03, Refinement = 8, FinestStep = 1e-14;

    /// <summary>Returns null once every query is settled, or else why it stopped.</summary>
    public static StopReason? Run(BlockCurves curves, IReadOnlyList<BoundedQuery> queries, SolveContext context)
    {
        var (open, reason) = (queries.Where(query => !query.IsSettled).ToList(), StopReason.Precision);
        try
        {
            curves.Open(open.Select(query => query.Limit.Cost).DefaultIfEmpty().Max());
            for (var (round, step) = (1, FirstStep); open.Count > 0; round++)
            {
                double scale = open.Min(query => query.Scale), removable = open.Max(query => query.Removable);
                curves.Tune(step, scale, removable);
                var root = curves.Tree.Bound();
                foreach (var query in open)
                {
                    query.Update(root, context);
                    context.Checkpoint();
                }

                var worst = open.OrderByDescending(query => query.Proof.Gap).First();
                var (gap, fails, cost) = (worst.Proof.Gap!.Value, worst.Best.Reliability.Fails, worst.Best.Cost);
                var (pieces, seconds) = (curves.Tree.Pieces, context.ElapsedSeconds);
                curves.Tree.Status = $"Round {round}: unreliability {fails:G6} at a cost of {cost:G8}, gap {gap:G2}";
                context.Verbose($"{curves.Tree.Status} ({pieces:N0} pieces of curve, {seconds:F2} s).");
                open.RemoveAll(query => query.IsSettled || query.IsStuck(step));
                if (open.Count == 0 || step <= Math.Max(FinestStep, Segment.Ulp / removable))
                {
                    break;
                }

                curves.Tree.Narrow(Staircase([.. open.Select(query => query.Limit)]));

                // A round that only found the size of the hazards says nothing about the step.
                step /= open.Min(query => query.Scale) < scale / 100 ? 1
                    : gap <= worst.Tolerance ? Refinement * Refinement
                    : Math.Clamp(2 * gap / worst.Tolerance, 3, Refinement);
            }
        }
        catch (SearchStoppedException stopped)
        {
            reason = stopped.Reason;
        }

        return queries.All(query => query.IsSettled) ? null : reason;
    }

    /// <summary>Lowers the ceilings to what a design within that cost and hazard allows. False if none is.</summary>
    /// <exception cref="SearchStoppedException">Time or memory ran out.</exception>
    public static bool NarrowTo(BlockCurves curves, double cost, double hazard)
    {
        curves.Open(cost += curves.Drift(cost));
        var (ceiling, removable) = (Staircase([(cost, hazard)]), curves.RemovableShare(hazard));
        for (double step = FirstStep; step > Math.Max(10 * FinestStep, Segment.Ulp / removable); step /= 4 * Refinement)
        {
            curves.Tune(step, Math.Clamp(hazard, Losses.Least, Accuracy.DeadHazard), removable);
            if (!(curves.Tree.Bound().Lowest(0, cost).Y <= ceiling.At(0)))
            {
                return false;
            }

            curves.Tree.Narrow(ceiling);
        }

        return true;
    }

    /// <summary>At each cost, the highest hazard that any of the limits allows.</summary>
    private static Curve Staircase((double Cost, double Hazard)[] limits)
    {
        Array.Sort(limits);
        var (steps, hazard) = (new Segment[limits.Length], 0.0);
        for (int i = limits.Length - 1; i >= 0; i--)
        {
            double allowed = (limits[i].Hazard * (1 + BlockCurves.Headroom)) + Accuracy.Underflow;
            hazard = Math.Clamp(allowed, hazard, Accuracy.AnyHazard);
            steps[i] = Segment.Flat(i == 0 ? 0 : limits[i - 1].Cost, limits[i].Cost, hazard);
        }

        return new(Array.FindAll(steps, step => step.X0 < step.X1));
    }
}
