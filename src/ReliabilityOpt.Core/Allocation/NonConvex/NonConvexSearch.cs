using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>The best amounts on the items' hulls, their multiplier, and the benefit that none exceed.</summary>
internal sealed record HullOptimum(double[] Amounts, double Multiplier, double Bound);

/// <summary>Shares totals among items of which some are not concave, so that a multiplier may miss the best.</summary>
/// <remarks>
/// The problem is NP-hard. Each total gets a <see cref="SeparableSearch"/> unless, in a long run of totals, the
/// <see cref="SharedLowerBound"/> proves it. Only counted work and memory decide what is tried, so a run repeats.
/// </remarks>
/// <param name="items">Their totals must be met exactly. A value at a bound may be −∞.</param>
/// <param name="tolerance">The relative gap to prove.</param>
internal sealed class NonConvexSearch(AllocationItem[] items, double tolerance, SolveContext context)
{
    /// <summary>Searches aim past the tolerance for this many shapes in all: a week of hours on 40 units.</summary>
    private const int ThoroughShapes = 7000;

    private readonly ItemShapes source = new(items, context);
    private SharedLowerBound? shared;
    private long searchedShapes;
    private bool hasWarned;

    /// <param name="hull">Null if some item has no hull.</param>
    /// <returns>Amounts that add up to the total, and a benefit that no such amounts exceed.</returns>
    public (double[] Amounts, double? Bound) Solve(double total, HullOptimum? hull)
    {
        var shapes = source.For(total);
        var search = new SeparableSearch(shapes, total, context);
        if (!double.IsFinite(search.Loss + shapes.Sum(shape => shape.Loss(shape.Min) + shape.Loss(shape.Max))))
        {
            // An item is held on a pole, or overflows; the final check names it.
            return (source.ByItem(search.Amounts, total), null);
        }

        search.Raise(-hull?.Bound ?? double.NegativeInfinity);
        shared?.Inform(search, total);
        if (hull is not null && !search.IsWithin(tolerance))
        {
            search.Consider(source.ByShape(hull.Amounts));
        }

        bool isThorough = searchedShapes < ThoroughShapes;
        if (isThorough || !search.IsWithin(tolerance))
        {
            searchedShapes += shapes.Length;
            double? slope = hull is not null && double.IsFinite(hull.Multiplier) ? -hull.Multiplier : null;
            var stop = Run(search, slope, isThorough ? Math.Min(tolerance, Proof.ExactTolerance) : tolerance);
            if (stop is null && !isThorough)
            {
                (shared ??= new(source, context)).NoteMiss(total, Math.Abs(search.Loss));
            }

            if (stop is null && !search.IsWithin(tolerance) && IsGapRoundingAtZero(shapes, search))
            {
                search.Raise(search.Loss);
            }

            if (!hasWarned && !search.IsWithin(tolerance))
            {
                hasWarned = true;
                context.Warn(new AllocationUnproved(context.StopFor(stop ?? StopReason.Precision), tolerance));
            }
        }

        return (source.ByItem(search.Amounts, total), double.IsFinite(search.Bound) ? -search.Bound : null);
    }

    /// <summary>No relative gap can be proved on losses that add up to about 0, so there rounding is no gap.</summary>
    private static bool IsGapRoundingAtZero(LossShape[] shapes, SeparableSearch search)
    {
        const double Cancelled = 1e-3, Noise = 1e-11;
        double noise = Noise * shapes.Sum(shape => shape.Breaks.Max(amount => Math.Abs(shape.Loss(amount))));
        double terms = shapes.Select((shape, i) => Math.Abs(shape.Loss(search.Amounts[i]))).Sum();
        return Math.Abs(search.Loss) <= Cancelled * Math.Max(terms, noise) && search.Loss - search.Bound <= noise;
    }

    /// <param name="aim">For the brief search. It may be below the tolerance, which then hides little.</param>
    private StopReason? Run(SeparableSearch search, double? slope, double aim)
    {
        var stop = search.Run(slope, aim, isBrief: true);
        if (stop is StopReason.Work or StopReason.Memory && slope is { } known)
        {
            search.SearchNeighbourhoods(known, tolerance);
        }

        return stop is null || search.IsWithin(tolerance) ? stop : search.Run(slope, tolerance, isBrief: false);
    }
}
