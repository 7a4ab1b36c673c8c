using ReliabilityOpt.Core.Curves;

namespace ReliabilityOpt.Core.Hierarchy.Global;

/// <summary>Why a search ended.</summary>
internal enum Ending
{
    Settled,
    TimeLimit,
    MemoryCap,

    /// <summary>The curves are as fine as doubles allow.</summary>
    Precision,
}

/// <summary>Runs rounds of bounding, tracing and narrowing, each finer than the last, until every aim is settled.</summary>
internal static class TreeSearch
{
    private const double FirstStep = 0.03;
    private const double Refinement = 8;
    private const double FinestStep = 1e-14;

    /// <summary>Keeps the best design, and those that tie with it, clear of the ceiling whatever the rounding.</summary>
    private const double Headroom = 1e-10;

    public static Ending Run(BlockCurves curves, IReadOnlyList<Aim> aims, SolveContext context)
    {
        var open = aims.Where(aim => !aim.IsSettled).ToList();
        if (open.Count == 0)
        {
            return Ending.Settled;
        }

        curves.Open(open.Max(aim => aim.Limit.Cost));
        try
        {
            double step = FirstStep;
            for (int round = 1; ; round++)
            {
                double scale = open.Min(aim => aim.Scale);
                curves.Tune(step, scale);
                var root = curves.Tree.Bound();
                foreach (var aim in open)
                {
                    aim.Update(root, context);
                    SearchStoppedException.Check(context);
                }

                var worst = open.OrderByDescending(aim => aim.Proof.Gap).First();
                double gap = worst.Proof.Gap!.Value;
                curves.Tree.Status = $"Round {round}: unreliability {worst.Best.Reliability.Fails:G6} at a cost of {worst.Best.Cost:G8}, gap {gap:G2}";
                context.Verbose($"{curves.Tree.Status} ({curves.Tree.Pieces:N0} pieces of curve, {context.ElapsedSeconds:F2} s).");
                open.RemoveAll(aim => aim.IsSettled || aim.IsStuck(step));
                if (open.Count == 0 || step <= FinestStep)
                {
                    return aims.All(aim => aim.IsSettled) ? Ending.Settled : Ending.Precision;
                }

                curves.Tree.Narrow(Staircase(open));

                // A round that only found the size of the hazards says nothing about the step.
                bool isRescaled = open.Min(aim => aim.Scale) < scale / 100;
                step /= isRescaled ? 1 : gap <= worst.Tolerance ? Refinement * Refinement : Math.Clamp(2 * gap / worst.Tolerance, 3, Refinement);
            }
        }
        catch (SearchStoppedException stopped)
        {
            return aims.All(aim => aim.IsSettled) ? Ending.Settled : stopped.IsOutOfMemory ? Ending.MemoryCap : Ending.TimeLimit;
        }
    }

    /// <summary>Says why a gap is still open, and what would close it.</summary>
    public static string Cause(Ending ending, SolveContext context) => FormattableString.Invariant(ending switch
    {
        Ending.TimeLimit => $"The time limit of {context.TimeLimitSeconds} s ended the search. Raise -TimeLimit or -Tolerance.",
        Ending.MemoryCap => $"The search would need over {context.MemoryCapBytes >> 20} MB, and was stopped. Raise -Tolerance.",
        _ => (FormattableString)$"Rounding hides the difference between the designs that are left.",
    });

    /// <summary>At each cost, the highest hazard that is of use to any aim.</summary>
    private static Curve Staircase(List<Aim> aims)
    {
        var limits = aims.Select(aim => aim.Limit).OrderBy(limit => limit.Cost).ToList();
        var steps = new List<Segment>();
        double hazard = 0;
        for (int i = limits.Count - 1; i >= 0; i--)
        {
            hazard = Math.Max(hazard, (limits[i].Hazard * (1 + Headroom)) + (Accuracy.LeastHazard * 1e-10));
            steps.Add(Segment.Flat(i == 0 ? 0 : limits[i - 1].Cost, limits[i].Cost, Math.Min(hazard, Accuracy.AnyHazard)));
        }

        return new([.. steps.Where(step => step.X0 < step.X1).Reverse()]);
    }
}
