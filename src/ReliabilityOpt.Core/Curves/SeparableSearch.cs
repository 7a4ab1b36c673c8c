using ReliabilityOpt.Core.Numerics;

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
/// that can't beat the best allocation so far. The next round draws finer curves over what is left. Ties go by the order
/// of the items, so sort them first if the answer must not depend on it.
/// </remarks>
internal static class SeparableSearch
{
    private const double Refinement = 8;

    /// <param name="leastTotal">With <paramref name="mostTotal"/>, a range that the items can meet; the two may be equal.</param>
    /// <param name="tolerance">The relative gap at which to stop, as <see cref="Proof.OfMinimum"/> measures it.</param>
    /// <param name="polish">Turns an allocation into another valid one, which is kept if it is better.</param>
    public static SeparableResult Minimize(
        IReadOnlyList<ISeparableItem> items, double leastTotal, double mostTotal, double tolerance, SolveContext context,
        Func<double[], double[]>? polish = null)
    {
        double width = WidthFor(items);
        var leaves = items.Select(item => new ItemNode(item, width)).ToArray();
        var tree = new CurveTree(SumNode.Balanced<CurveNode>(leaves, (first, second) => new SumNode(first, second)), context);
        var (from, to) = (leastTotal - (4 * width), mostTotal + (4 * width));

        var best = Candidate([.. items.Select(item => item.Min)]);
        double bound = double.NegativeInfinity;
        double scale = items.Sum(item => Enumerable.Range(0, 8).Max(step => Math.Abs(item.Loss(item.Min + ((item.Max - item.Min) * step / 7)))));
        double rounding = 64 * Segment.Ulp * scale;
        tree.Root.Ceiling = Curve.Flat(from, to, double.MaxValue / 4);
        try
        {
            for (double error = scale / 256; ; error = Math.Min(error, best.Loss - bound) / Refinement)
            {
                foreach (var node in tree.Nodes)
                {
                    double share = error * node.Leaves / leaves.Length;
                    node.Tolerance = _ => share;
                }

                var lowest = tree.Bound().Lowest(from, to);
                if (double.IsInfinity(lowest.Y))
                {
                    throw ProblemException.FailedCheck($"the search lost sight of every allocation");
                }

                bound = Math.Max(bound, lowest.Y - rounding);
                tree.Allocate(lowest.X);
                var found = Candidate([.. leaves.Select(leaf => leaf.Amount)]);
                best = found.Loss < best.Loss ? found : best;
                var proof = Proof.OfMinimum(best.Loss, bound, tolerance);
                tree.Status = $"Best {best.Loss:G8}, gap {proof.Gap:G2}";
                if (proof.Status == SolveStatus.Optimal || error <= rounding)
                {
                    return new(best.Amounts, best.Loss, bound, null);
                }

                // The headroom keeps a stretch of positive width around every point that matters.
                tree.Narrow(Curve.Flat(from, to, best.Loss + ((best.Loss - bound) / 64) + (1e-11 * scale)));
            }
        }
        catch (SearchStoppedException stopped)
        {
            return new(best.Amounts, best.Loss, bound, stopped);
        }

        (double[] Amounts, double Loss) Candidate(double[] amounts)
        {
            Fit(items, amounts, leastTotal, mostTotal);
            double[] polished = polish?.Invoke([.. amounts]) ?? amounts;
            return LossOf(polished) <= LossOf(amounts) ? (polished, LossOf(polished)) : (amounts, LossOf(amounts));
        }

        double LossOf(double[] amounts) => CompensatedSum.Of(items.Select((item, i) => item.Loss(amounts[i])));
    }

    /// <summary>Amounts round at every merge, so totals are widened by a few times this, which is more than all that rounding.</summary>
    public static double WidthFor(IReadOnlyList<ISeparableItem> items)
    {
        double reach = items.Sum(item => Math.Max(Math.Abs(item.Min), Math.Abs(item.Max)));
        return 256 * Segment.Ulp * (reach > 0 ? reach : 1);
    }

    /// <summary>Brings the amounts within their ranges and their sum within the totals, moving items off a limit last.</summary>
    private static void Fit(IReadOnlyList<ISeparableItem> items, double[] amounts, double leastTotal, double mostTotal)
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

    internal sealed class ItemNode(ISeparableItem item, double width) : CurveNode
    {
        public override Curve Bound(SolveContext context)
        {
            var envelope = new Envelope(Ceiling);
            if (item.Max - item.Min < width)
            {
                envelope.Add(Curve.Flat(item.Min, item.Min + width, Math.Min(item.Loss(item.Min), item.Loss(item.Max))));
                return envelope.ToCurve();
            }

            var allowed = Ceiling?.Pieces ?? [Segment.Flat(item.Min, item.Max, 0)];
            for (int next = 0; next < allowed.Length; next++)
            {
                double from = Math.Max(item.Min, allowed[next].X0);
                while (next + 1 < allowed.Length && allowed[next + 1].X0 == allowed[next].X1)
                {
                    next++;
                }

                double to = Math.Min(item.Max, allowed[next].X1);
                if (from < to)
                {
                    envelope.Add(item.Below(from, to, Tolerance(0)));
                }
            }

            return CurveSimplifier.Below(envelope.ToCurve(), Tolerance);
        }
    }
}
