using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Curves;

/// <summary>An item of a <see cref="SeparableSearch"/>: a continuous loss of any shape on a finite range.</summary>
internal interface ISeparableItem
{
    double Min { get; }

    double Max { get; }

    double Loss(double amount);

    /// <summary>
    /// A curve over the whole of a range within Min to Max (from &lt; to) that is nowhere above the loss, and about
    /// <paramref name="error"/> under it at most. <see cref="SmoothBound"/> and <see cref="Curve.Through"/> make such curves.
    /// </summary>
    Curve Below(double from, double to, double error);
}

/// <param name="Amounts">Each within its item's range; their sum is within the totals allowed, but for rounding.</param>
/// <param name="LowerBound">No allocation loses less.</param>
/// <param name="Stopped">Set if time or memory ran out before the gap closed.</param>
internal sealed record SeparableResult(double[] Amounts, double Loss, double LowerBound, SearchStoppedException? Stopped);

/// <summary>Minimises Σ lossᵢ(xᵢ), with Σ xᵢ in a range, to a proved gap. No loss need be convex or monotone.</summary>
/// <remarks>
/// Each round merges the items' lower curves into a bound, reads an allocation back from them, and cuts away the amounts
/// that can't beat the best allocation so far. The next round draws finer curves over what is left. Given a
/// <see cref="PricedStart"/>, it looks only within a band above the price's bound, and raises the band until it holds the optimum.
/// Ties go by the order of the items, so sort them first if the answer must not depend on it.
/// </remarks>
internal sealed class SeparableSearch
{
    private const double Refinement = 8;

    /// <summary>As shares of the size of the losses: the first band, and what keeps a stretch of positive width around every point that matters.</summary>
    private const double FirstBand = 1e-9, Headroom = 1e-11;

    /// <summary>Bands rise faster while they hold no more than this many pieces for each item.</summary>
    private const int FewPieces = 24;

    private readonly IReadOnlyList<ISeparableItem> items;
    private readonly (double Least, double Most) totals;
    private readonly double tolerance;
    private readonly Func<double[], double[]>? polish;
    private readonly double scale;
    private readonly double width;
    private readonly ItemNode[] leaves;
    private readonly CurveTree tree;
    private (double[] Amounts, double Loss) best = ([], double.PositiveInfinity);
    private double bound = double.NegativeInfinity;

    private SeparableSearch(IReadOnlyList<ISeparableItem> items, (double, double) totals, double tolerance, SolveContext context, Func<double[], double[]>? polish)
    {
        (this.items, this.totals, this.tolerance, this.polish) = (items, totals, tolerance, polish);
        scale = items.Sum(item => Enumerable.Range(0, 8).Max(step => Math.Abs(item.Loss(item.Min + ((item.Max - item.Min) * step / 7)))));
        width = WidthFor(items);
        leaves = [.. items.Select(item => new ItemNode(item, width, CoarsestError / items.Count))];
        tree = new(leaves.Balanced<CurveNode>((first, second) => new SumNode(first, second)), context);
    }

    private double From => totals.Least - (4 * width);

    private double To => totals.Most + (4 * width);

    private double CoarsestError => scale / 256;

    private double Rounding => 64 * Segment.Ulp * scale;

    private Proof Proof => Proof.OfMinimum(best.Loss, bound, tolerance);

    /// <param name="leastTotal">With <paramref name="mostTotal"/>, a range that the items can meet; the two may be equal.</param>
    /// <param name="tolerance">The relative gap at which to stop, as <see cref="Proof.OfMinimum"/> measures it.</param>
    /// <param name="polish">Turns an allocation into another valid one, which is kept if it is better.</param>
    public static SeparableResult Minimize(
        IReadOnlyList<ISeparableItem> items, double leastTotal, double mostTotal, double tolerance, SolveContext context,
        Func<double[], double[]>? polish = null, PricedStart? start = null)
    {
        var search = new SeparableSearch(items, (leastTotal, mostTotal), tolerance, context, polish);
        search.Consider([.. start?.Amounts ?? items.Select(item => item.Min)]);
        try
        {
            if (start is null)
            {
                search.Refine(search.CoarsestError, double.MaxValue / 4, 0);
            }
            else
            {
                search.InBands(start);
            }

            return new(search.best.Amounts, search.best.Loss, search.bound, null);
        }
        catch (SearchStoppedException stopped)
        {
            return new(search.best.Amounts, search.best.Loss, search.bound, stopped);
        }
    }

    /// <summary>Amounts round at every merge, so totals are widened by a few times this, which is more than all that rounding.</summary>
    public static double WidthFor(IReadOnlyList<ISeparableItem> items)
    {
        double reach = items.Sum(item => Math.Max(Math.Abs(item.Min), Math.Abs(item.Max)));
        return 256 * Segment.Ulp * (reach > 0 ? reach : 1);
    }

    /// <summary>Brings the amounts within their ranges and their sum within the totals, moving items off a limit last.</summary>
    public static void Fit(IReadOnlyList<ISeparableItem> items, double[] amounts, double leastTotal, double mostTotal)
    {
        for (int i = 0; i < amounts.Length; i++)
        {
            amounts[i] = Math.Clamp(amounts[i], items[i].Min, items[i].Max);
        }

        double total = CompensatedSum.Of(amounts);
        double missing = Math.Clamp(total, leastTotal, mostTotal) - total;
        foreach (int i in Enumerable.Range(0, amounts.Length).OrderByDescending(i => Math.Min(amounts[i] - items[i].Min, items[i].Max - amounts[i])))
        {
            double moved = Math.Clamp(amounts[i] + missing, items[i].Min, items[i].Max);
            missing = moved == amounts[i] + missing ? 0 : missing - (moved - amounts[i]);
            amounts[i] = moved;
        }
    }

    private void InBands(PricedStart start)
    {
        double size = scale + (Math.Abs(start.Slope) * items.Sum(item => Math.Max(Math.Abs(item.Min), Math.Abs(item.Max))));
        double floor = bound = Math.Min(start.BoundAt(From), start.BoundAt(To)) - (64 * Segment.Ulp * size);
        bool isOver = size == 0;
        for (double band = FirstBand * size; !isOver && Proof.Status != SolveStatus.Optimal; band *= tree.Pieces <= FewPieces * leaves.Length ? 16 : 3)
        {
            band = Math.Min(band, (2 * (best.Loss - floor)) + (Headroom * size));
            start.Cap(tree, leaves, items, band + (Headroom * size), 4 * width);
            Array.ForEach(leaves, leaf => leaf.IsSketched = false);
            isOver = Refine(Math.Min(CoarsestError, band / 4), floor + band, band / 3);
        }
    }

    /// <summary>Runs rounds over the allocations that lose no more than a limit.</summary>
    /// <returns>True once the gap has closed as far as it can; false once the bound, but no allocation, is near the limit.</returns>
    private bool Refine(double error, double limit, double near)
    {
        tree.Root.Ceiling = Curve.Flat(From, To, double.MaxValue / 4);
        for (; ; error = Math.Min(error, Math.Min(best.Loss, limit) - bound) / Refinement)
        {
            foreach (var node in tree.Nodes)
            {
                double share = error * node.Leaves / leaves.Length;
                node.Tolerance = _ => share;
            }

            var lowest = tree.Bound().Lowest(From, To);
            if (double.IsFinite(lowest.Y))
            {
                tree.Allocate(lowest.X);
                Consider([.. leaves.Select(leaf => leaf.Amount)]);
            }
            else if (best.Loss <= limit)
            {
                throw ProblemException.FailedCheck($"the search lost sight of every allocation");
            }

            bound = Math.Max(bound, Math.Min(lowest.Y, limit) - Rounding);
            tree.Status = $"Best {best.Loss:G8}, gap {Proof.Gap:G2}";
            if (best.Loss > limit && (bound >= limit - near || error <= Rounding))
            {
                return false;
            }

            if (Proof.Status == SolveStatus.Optimal || error <= Rounding)
            {
                return true;
            }

            double highest = Math.Min(best.Loss, limit);
            tree.Narrow(Curve.Flat(From, To, highest + ((highest - bound) / 64) + (Headroom * scale)));
        }
    }

    private void Consider(double[] amounts)
    {
        Fit(items, amounts, totals.Least, totals.Most);
        foreach (double[] candidate in new[] { amounts, polish?.Invoke([.. amounts]) }.OfType<double[]>())
        {
            double loss = CompensatedSum.Of(items.Select((item, i) => item.Loss(candidate[i])));
            best = loss <= best.Loss ? (candidate, loss) : best;
        }
    }
}
