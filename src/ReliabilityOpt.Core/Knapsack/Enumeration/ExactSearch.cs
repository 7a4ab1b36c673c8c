using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>Proves the best design by searching ever further from the Lagrangian bound, until the incumbent lies within reach.</summary>
/// <remarks>
/// The problem is a multiple-choice knapsack with several constraints, so the worst case is exponential. Where the lists
/// get too long the search tries its other way of merging, then a split on the number of units, then longer lists, then a
/// <see cref="BranchingDecision"/>. It forks at once where one step dwarfs many others.
/// </remarks>
internal sealed class ExactSearch(LagrangianDual dual, IncumbentSelection incumbent, WorkLimit work)
{
    private const int FirstWidth = 1 << 17;

    /// <summary>A near list on its own is carried through many more bundles than either of two that meet.</summary>
    private const int LoneWidthShare = 32;

    private const int FirstBundles = 12;

    private const int MostDepth = 300;

    private ExactSearch[]? halves;
    private bool isStrained;
    private bool maySplit = true;
    private int depth;

    /// <summary>The distance searched so far. Even 0 takes a round, as designs may tie there.</summary>
    private double covered = -double.Epsilon;

    /// <summary>The least bound of the halves that were settled without being complete.</summary>
    private double settledBound = double.PositiveInfinity;

    /// <summary>Whether every design that beats the incumbent or ties with it was looked at.</summary>
    public bool IsComplete => covered >= dual.DistanceTo(incumbent) || (halves is [] && double.IsPositiveInfinity(settledBound));

    /// <summary>No design has a lower objective.</summary>
    public double Bound
    {
        get
        {
            double ofHalves = halves?.Select(half => half.Bound).Append(settledBound).Min() ?? 0;
            double bound = IsComplete ? double.PositiveInfinity : Math.Max(dual.BoundAt(covered), ofHalves);
            return Math.Min(incumbent.Value, dual.Objective.IsForLoss ? bound : Math.Ceiling(bound * (1 - 1e-15)));
        }
    }

    public double Gap => incumbent.Selection is null ? 1 : incumbent.Value > 0 ? 1 - (Bound / incumbent.Value) : 0;

    /// <summary>Whether to stop. Losss that tie are left to a search for the cheapest, and a hard problem need only meet the tolerance.</summary>
    private bool IsSettled =>
        IsComplete || (isStrained && Gap <= Proof.ExactTolerance / 2)
        || (dual.Objective.IsForLoss && (Gap <= Losses.Tie || incumbent.Value <= Losses.Least));

    /// <exception cref="SearchStoppedException">Time or memory ran out.</exception>
    public void Run()
    {
        long held = work.HeldBytes;
        if (Widen() is not { } duals)
        {
            return;
        }

        // The more promising half comes first, and each is dropped once it is settled.
        halves = [.. duals.Select(half => new ExactSearch(half, incumbent, work) { isStrained = isStrained, maySplit = maySplit, depth = depth + 1 })];
        for (work.Hold(2 * dual.Sets.Bytes); halves is [var half, ..] && !IsSettled; halves = [.. halves.Skip(1)])
        {
            half.Run();
            settledBound = half.IsComplete ? settledBound : Math.Min(settledBound, half.Bound);
        }

        work.HeldBytes = held;
    }

    /// <summary>Runs rounds until the search is settled, or returns the multipliers of the halves that must be searched instead.</summary>
    private LagrangianDual[]? Widen()
    {
        var round = new ThresholdPass(dual, incumbent, work);
        bool meets = dual.Objective.Constraints(dual.Sets).Length > 1;
        int width = Math.Min(FirstWidth, round.MostStates);
        var pace = new ThresholdSchedule(FirstDistance());
        bool Covers(double distance, bool meeting)
        {
            double reached = round.Run(distance, meeting ? width : width / LoneWidthShare, meeting);
            covered = Math.Max(covered, reached);
            if (width > FirstWidth)
            {
                // Left to itself, the runtime lets the arrays that such rounds discard pile up past the memory cap.
                GC.Collect();
            }

            return reached >= distance;
        }

        while (!IsSettled)
        {
            double distance = pace.Next(dual.DistanceTo(incumbent));
            long before = work.Steps;
            var core = round.ShortlistAt(distance);
            var fork = depth < MostDepth ? BranchingDecision.Largest(dual, core) : null;
            if (fork?.IsUrgent(core, distance) == true)
            {
                return Priced(fork.Halves(work));
            }

            if (Covers(distance, meets))
            {
                pace.Record(distance, work.Steps - before);
                continue;
            }

            isStrained = true;
            if (IsSettled || Covers(Math.Min(meets ? 4 * distance : distance, dual.DistanceTo(incumbent)), !meets))
            {
                meets = !meets;
                pace.Record(covered, work.Steps - before);
            }
            else if (Split() is { } split)
            {
                return split;
            }
            else if (width < round.MostStates)
            {
                width = (int)Math.Min(4L * width, round.MostStates);
            }
            else if (!IsSettled)
            {
                return Priced(fork?.Halves(work) ?? throw new SearchStoppedException(StopReason.Memory));
            }
        }

        return null;
    }

    /// <summary>Of those catalogs that may hold a design, the lowest bound first.</summary>
    private LagrangianDual[] Priced(ChoiceSets[] catalogs)
    {
        work.Spend(catalogs[0].Bytes / 10);
        return [.. catalogs.Select(half => MultiplierSearch.Solve(half, dual.Objective, incumbent, work)).OfType<LagrangianDual>().OrderBy(half => half.BoundAt(0))];
    }

    /// <summary>A distance that frees a handful of stages.</summary>
    private double FirstDistance()
    {
        var nearest = new List<double>();
        foreach (double reduced in dual.Nearest)
        {
            if (reduced > dual.Margin && double.IsFinite(reduced) && (nearest.Count < FirstBundles || reduced < nearest[FirstBundles - 1]))
            {
                int place = nearest.BinarySearch(reduced);
                nearest.Insert(place < 0 ? ~place : place, reduced);
            }
        }

        // The margin is a fixed share of the priced resources.
        double fallback = Math.Max(1e9 * dual.Margin / dual.LagrangianSolution.Length, double.Epsilon);
        return nearest.Count == 0 ? fallback : nearest[Math.Min(FirstBundles - 1, nearest.Count / 4)];
    }

    /// <summary>Multipliers the designs with few and with many units apart, once, and returns them if that lifts the bound by enough.</summary>
    /// <remarks>Where stages are nearly alike, most of the gap comes from the fraction of a unit that the multipliers let them buy.</remarks>
    private LagrangianDual[]? Split()
    {
        if (!maySplit || dual.Sets.HasGenerators || incumbent.Selection?.Units() is not { } units)
        {
            return null;
        }

        maySplit = false;
        return new[] { units, units - 1 }
            .Select(most => Priced([dual.Sets.WithUnitsAtMost(most), dual.Sets.WithUnitsAtLeast(most + 1)]))
            .FirstOrDefault(duals => duals.All(half => half.DistanceTo(incumbent) < 0.7 * dual.DistanceTo(incumbent)));
    }
}
