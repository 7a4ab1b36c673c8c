using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Amounts that add up to the total, and a benefit that no such amounts exceed.</summary>
internal readonly record struct BoundedAmounts(double[] Amounts, double? UpperBound);

/// <summary>The best amounts on the items' hulls, and their price.</summary>
internal sealed record HullAnswer(double[] Amounts, double Price, double? UpperBound);

/// <summary>Shares totals among items of which some are not concave, so that no price need reach the optimum.</summary>
/// <remarks>
/// Each item is cut into convex and concave stretches, which give straight pieces under its loss; the <see cref="SeparableSearch"/>
/// merges and refines those until the gap closes, and the <see cref="Exchange"/> polishes what it finds. The problem is NP-hard,
/// but merging curves, unlike branching on items, does not try the permutations of similar ones. In a long run of totals, each
/// is first read from a shared <see cref="Survey"/>, and gets a search of its own only if that does not prove it.
/// </remarks>
/// <param name="items">Their totals must be met exactly. A value at a bound may be −∞.</param>
/// <param name="tolerance">The relative gap to prove.</param>
internal sealed class NonConvexSearch(AllocationItem[] items, double tolerance, SolveContext context)
{
    /// <summary>Searches aim past the tolerance until they have had this many shapes in all: a week of hours on 40 units.</summary>
    private const int ThoroughShapes = 7000;

    /// <summary>The memory of a short search, which loosely limits its work too and, unlike a clock, does so alike on every run.</summary>
    private const long ShortBytes = 4 << 20, ShortBytesPerShape = 4 << 10;

    private readonly ItemSet set = new(items, context);
    private Survey? survey;
    private long searchedShapes;
    private bool hasWarned;

    /// <param name="priced">Null if some item has no hull.</param>
    public BoundedAmounts Solve(double total, HullAnswer? priced)
    {
        var shapes = set.ShapesFor(total);
        var best = new Incumbent(shapes, total, -priced?.UpperBound ?? double.NegativeInfinity, context);
        if (!double.IsFinite(best.Loss) || shapes.Any(shape => !double.IsFinite(shape.Loss(shape.Min) + shape.Loss(shape.Max))))
        {
            // An item is held on a pole, or overflows; the final check names it.
            return new(set.ByItem(shapes, best.Amounts, total), null);
        }

        if (survey?.Read(total) is var (surveyed, surveyBound))
        {
            best.Consider(surveyed, surveyBound);
        }

        if (priced is not null && !best.IsWithin(tolerance))
        {
            best.Consider(set.ByShape(priced.Amounts));
        }

        bool isThorough = searchedShapes < ThoroughShapes;
        if (isThorough || !best.IsWithin(tolerance))
        {
            searchedShapes += shapes.Length;
            var stopped = Search(best, priced is { Price: var price } && double.IsFinite(price) ? -price : null, isThorough, shapes.Length);
            if (stopped is null && !isThorough)
            {
                (survey ??= new(set, context)).NoteMiss(total, Math.Abs(best.Loss));
            }

            if (!best.IsWithin(tolerance) && !(stopped is null && best.CloseGapAtZero()))
            {
                Warn(stopped);
            }
        }

        return new(set.ByItem(shapes, best.Amounts, total), double.IsFinite(best.Bound) ? -best.Bound : null);
    }

    /// <remarks>
    /// A short search mostly ends at the exact optimum, so that the tolerance hides no better answer. It fails where very many choices
    /// tie at the price; coarse curves blur those into one, and so a short search without the price goes before the long one.
    /// </remarks>
    private SearchStoppedException? Search(Incumbent best, double? slope, bool isThorough, int shapes)
    {
        var brief = context.Within(ShortBytes + (ShortBytesPerShape * shapes));
        bool GoesOn(SearchStoppedException? stopped) => stopped is { Reason: StopReason.Memory } && !best.IsWithin(tolerance);

        var stopped = best.Search(slope, isThorough ? Math.Min(tolerance, Proof.ExactTolerance) : tolerance, brief);
        stopped = GoesOn(stopped) && slope is not null ? best.Search(null, tolerance, brief) : stopped;
        return GoesOn(stopped) ? best.Search(slope, tolerance, context) : stopped;
    }

    private void Warn(SearchStoppedException? stopped)
    {
        if (!hasWarned)
        {
            hasWarned = true;
            context.Warn(stopped switch
            {
                null => (FormattableString)$"A Gap of {tolerance} is finer than rounding lets the search prove. The answer is valid, and its Gap is what was proved.",
                { Reason: StopReason.Memory } => $"The search reached its memory cap before proving a Gap of {tolerance}. Answers marked Feasible are valid; a larger -Tolerance needs less.",
                _ => $"The time limit of {context.TimeLimitSeconds} s passed before a Gap of {tolerance} was proved. Answers marked Feasible are valid; raise -TimeLimit or -Tolerance.",
            });
        }
    }
}
