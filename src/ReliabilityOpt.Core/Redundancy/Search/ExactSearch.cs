using ReliabilityOpt.Core.Redundancy.Choices;
using ReliabilityOpt.Core.Redundancy.Pricing;

namespace ReliabilityOpt.Core.Redundancy.Search;

/// <summary>Proves the best design by searching ever further from the Lagrangian bound, until the incumbent lies within reach.</summary>
/// <remarks>
/// The problem is a multiple-choice knapsack with several constraints, so the worst case is exponential. Where the lists
/// get too long the search tries its other way of merging, then a split on the number of units, then longer lists.
/// </remarks>
internal sealed class ExactSearch(Dual dual, Incumbent incumbent, Effort effort)
{
    private const int FirstWidth = 1 << 17;

    /// <summary>A near list on its own is carried through many more bundles than either of two that meet.</summary>
    private const int LoneWidthShare = 32;

    private const int FirstBundles = 12;

    private ExactSearch[]? halves;
    private bool isStrained;

    /// <summary>The distance searched so far. Even 0 takes a round, as designs may tie there.</summary>
    private double covered = -double.Epsilon;

    /// <summary>Whether every design that beats the incumbent or ties with it was looked at.</summary>
    public bool IsComplete => halves?.All(half => half.IsComplete) ?? covered >= dual.DistanceTo(incumbent);

    /// <summary>No design has a lower objective.</summary>
    public double Bound
    {
        get
        {
            double bound = IsComplete ? double.PositiveInfinity : Math.Max(dual.BoundAt(covered), halves?.Min(half => half.Bound) ?? 0);
            return Math.Min(incumbent.Value, dual.Aim.IsForHazard ? bound : Math.Ceiling(bound * (1 - 1e-15)));
        }
    }

    public double Gap => incumbent.Selection is null ? 1 : incumbent.Value > 0 ? 1 - (Bound / incumbent.Value) : 0;

    /// <summary>Whether to stop. Hazards that tie are left to a search for the cheapest, and a hard problem need only meet the tolerance.</summary>
    private bool IsSettled =>
        IsComplete || (isStrained && Gap <= Proof.ExactTolerance / 2)
        || (dual.Aim.IsForHazard && (Gap <= Aim.SameHazard || incumbent.Value <= Aim.LeastHazard));

    /// <exception cref="SearchStoppedException">Time or memory ran out.</exception>
    public void Run(bool maySplit = true)
    {
        var round = new Round(dual, incumbent, effort);
        bool meets = dual.Aim.Constraints(dual.Catalog).Length > 1;
        int width = Math.Min(FirstWidth, round.MostStates);
        var pace = new Pace(FirstDistance());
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
            long before = effort.Steps;
            if (Covers(distance, meets))
            {
                pace.Record(distance, effort.Steps - before);
                continue;
            }

            isStrained = true;
            if (IsSettled || Covers(Math.Min(meets ? 4 * distance : distance, dual.DistanceTo(incumbent)), !meets))
            {
                meets = !meets;
                pace.Record(covered, effort.Steps - before);
            }
            else if (maySplit && Split())
            {
                return;
            }
            else if (width < round.MostStates)
            {
                (width, maySplit) = ((int)Math.Min(4L * width, round.MostStates), false);
            }
            else if (!IsSettled)
            {
                throw new SearchStoppedException(isOutOfTime: false);
            }
        }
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
        double fallback = Math.Max(1e9 * dual.Margin / dual.Usual.Length, double.Epsilon);
        return nearest.Count == 0 ? fallback : nearest[Math.Min(FirstBundles - 1, nearest.Count / 4)];
    }

    /// <summary>Searches the designs with few and with many units apart, if that lifts the bound by enough.</summary>
    /// <remarks>Where stages are nearly alike, most of the gap comes from the fraction of a unit that the prices let them buy.</remarks>
    private bool Split()
    {
        if (dual.Catalog.Mixers is not null || incumbent.Selection is not { } best)
        {
            return false;
        }

        long units = best.Usual.Select((choice, kind) => (long)choice.Units * dual.Catalog.Kinds.Copies(kind)).Sum()
            + best.Changes.Sum(change => (long)(change.Choice.Units - best.Usual[change.Kind].Units) * change.Copies);
        foreach (long most in (long[])[units, units - 1])
        {
            Dual[] duals = [.. new[] { dual.Catalog.WithUnitsAtMost(most), dual.Catalog.WithUnitsAtLeast(most + 1) }
                .Select(half => PriceSearch.Solve(half, dual.Aim, incumbent, effort)).OfType<Dual>().OrderBy(half => half.BoundAt(0))];
            if (duals.All(half => half.DistanceTo(incumbent) < 0.7 * dual.DistanceTo(incumbent)))
            {
                halves = [.. duals.Select(half => new ExactSearch(half, incumbent, effort) { isStrained = true })];
                Array.ForEach(halves, half => half.Run(maySplit: false));
                return true;
            }
        }

        return false;
    }
}
