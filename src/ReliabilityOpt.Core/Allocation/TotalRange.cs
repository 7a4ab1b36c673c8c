using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>The evenly spaced totals at which a sum curve is drawn.</summary>
/// <param name="Totals">Those from <paramref name="Start"/> to <paramref name="End"/> that the items can take.</param>
internal sealed record TotalRange(double Start, double End, double[] Totals)
{
    /// <summary>An end at which a curve or its slope is infinite is drawn in by this share of the range.</summary>
    private const double Margin = 0.05;

    /// <summary>A missing end is chosen to show the whole curve. A range that reaches past the bounds is cut, with a warning.</summary>
    /// <param name="typical">A total of interest, which sets the scale where the bounds don't.</param>
    /// <exception cref="ProblemException">The items can take no total of the range.</exception>
    public static TotalRange Of(Allocator allocator, AllocationItem[] items, double? from, double? to, int count, double? typical, SolveContext context)
    {
        double least = allocator.LeastTotal, most = allocator.MostTotal;
        allocator.RequireFeasible(from > most ? from.Value : to < least ? to.Value : least);
        double span = typical > least ? 2 * (typical.Value - least) : items.Sum(item => double.IsFinite(item.Max) ? item.Max - item.Min : item.Curve.Span);
        double start = from ?? least;
        double end = to ?? (double.IsFinite(most) ? most : Math.Max(Math.Max(start, least) + span, least + (2 * (start - least))));
        bool poleAtLeast = items.Any(item => double.IsInfinity(item.Curve.Value(item.Min)));
        bool poleAtMost = double.IsFinite(most) && items.Any(item => double.IsInfinity(item.Curve.Value(item.Max)));
        bool steepStart = from is null && (poleAtLeast || items.Any(item => !item.IsFixed && double.IsInfinity(item.Curve.Slope(item.Min))));
        double inset = Margin * (end - start);
        (start, end) = (steepStart ? start + inset : start, to is null && poleAtMost ? end - inset : end);
        if (start == end)
        {
            return new(start, end, [start]);
        }

        double[] totals = [.. Enumerable.Range(0, count)
            .Select(step => step == count - 1 ? end : start + ((end - start) * step / (count - 1)))
            .Where(total => (allocator.IsLeast(total) ? !poleAtLeast : total > least) && (allocator.IsMost(total) ? !poleAtMost : total < most))];
        if (totals.Length < count)
        {
            string upper = double.IsInfinity(most) ? "" : FormattableString.Invariant($" and {(poleAtMost ? "below" : "at most")} {most:G15}");
            context.Warn($"The total must be {(poleAtLeast ? "above" : "at least")} {least:G15}{upper}, so the rest of the range is left out.");
        }

        // A wide range with few points may step over all that the items can take.
        return totals.Length > 0 ? new(start, end, totals)
            : start < least || end > most ? Of(allocator, items, start < least ? null : from, end > most ? null : to, count, typical, context)
            : new(start, end, [(start + end) / 2]);
    }
}
