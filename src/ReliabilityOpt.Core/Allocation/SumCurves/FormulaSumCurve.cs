using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>The sum curve of items whose formulas are known, with its breaks.</summary>
/// <remarks>It jumps over the part of a curve that is not concave. A total in a jump is met, but not proved.</remarks>
internal sealed class FormulaSumCurve : SumCurve
{
    /// <summary>Each break costs a pass over the items; this many item visits take a few seconds.</summary>
    private const long BreakWork = 100_000_000;

    private const double SameTotal = 1e-13, SameMultiplier = 1e-9;

    private readonly AllocationItem[] items;
    private readonly AllocationItem[] hulls;
    private readonly bool isConcave;

    /// <summary>By item, the λ from which it is at its Min, and up to which at its Max; NaN if it jumps.</summary>
    private readonly (double AtMin, double AtMax)[] ends;

    public FormulaSumCurve(AllocationProblem problem, bool perItem, SolveContext context)
        : base([.. problem.Items.Select(WithHull)], problem.Tolerance, perItem, context)
    {
        (items, hulls) = (problem.Items, Allocator.Relaxed!.Items);
        isConcave = items.All(item => item.IsConcave);
        ends = [.. hulls.Select(item => item.IsFixed || Jumps(item).Any()
            ? (double.NaN, double.NaN)
            : (item.Curve.Slope(item.Min), double.IsFinite(item.Max) ? item.Curve.SlopeBelow(item.Max) : double.NaN))];
    }

    public override ThetaScale? SharedTheta => Allocator.Relaxed!.SharedTheta;

    /// <summary>Items that tie with the multiplier take their least.</summary>
    protected override SumCurvePoint AtMultiplier(double multiplier)
    {
        double[] amounts = AmountsAt(multiplier);
        int unlimited = Array.IndexOf(amounts, double.PositiveInfinity);
        return unlimited < 0 ? PointOf(multiplier, amounts) : throw Unlimited(items[unlimited], multiplier);
    }

    protected override IReadOnlyList<SumCurvePoint> AtTotals(double[] totals, double start, double end)
    {
        var points = new List<SumCurvePoint>();
        foreach (var solution in totals.Select(Allocator.Solve))
        {
            points.Add(PointOf(solution.ShadowPrice, solution.Amounts, totals[points.Count]));
            Context.Progress($"{points.Count} of {totals.Length} totals", (double)points.Count / totals.Length);
        }

        double first = Math.Max(start, Allocator.Least.Total), last = Math.Min(end, Allocator.Most.Total);
        double slack = SameTotal * Math.Max(Math.Abs(first), Math.Abs(last));
        double? highest = totals.Contains(start) ? points[0].Multiplier : double.PositiveInfinity;
        double? lowest = totals.Contains(end) ? points[^1].Multiplier : double.NegativeInfinity;
        int room = MostPoints - points.Count;
        bool IsInRange(SumCurvePoint point) => point.Total >= start - slack && point.Total <= end + slack;
        return InOrder(points.Concat(Breaks(highest, lowest, room).Where(IsInRange).Take(room)));
    }

    private static AllocationItem WithHull(AllocationItem item) => item.ConcaveCurve() is { } hull
        ? item with { Curve = hull }
        : throw new ProblemException(ErrorKind.NotSupported, new HullUnknown(item.Name));

    private static IEnumerable<double> Jumps(AllocationItem item) =>
        item.IsFixed ? [] : item.Curve.Jumps(item.Min, item.Max);

    private static bool IsNear(double first, double second, double tolerance) =>
        Math.Abs(first - second) <= tolerance * Math.Abs(first);

    /// <summary>Sorts by total and, among totals equal but for rounding, by falling λ. Drops repeats.</summary>
    private static List<SumCurvePoint> InOrder(IEnumerable<SumCurvePoint> points)
    {
        double run = double.NaN;
        var sorted = new List<SumCurvePoint>();
        foreach (var level in points.OrderBy(point => point.Total)
            .GroupBy(point => run = IsNear(run, point.Total, SameTotal) ? run : point.Total))
        {
            double total = level.OrderBy(point => point.IsBreak).First().Total;
            int first = sorted.Count;
            foreach (var point in level.OrderByDescending(point => point.Multiplier))
            {
                if (sorted.Count == first || !IsNear(sorted[^1].Multiplier ?? 0, point.Multiplier ?? 0, SameMultiplier))
                {
                    sorted.Add(point with { Total = total });
                }
                else if (point.IsBreak)
                {
                    sorted[^1] = point with { Total = total };
                }
            }
        }

        return sorted;
    }

    /// <summary>The breaks between two multipliers, and perhaps some beside them.</summary>
    /// <param name="room">The most points to give. A jump takes two.</param>
    private IEnumerable<SumCurvePoint> Breaks(double? highest, double? lowest, int room)
    {
        var jumps = new HashSet<double>(hulls.SelectMany(Jumps));
        double[] all = [.. ends.SelectMany(item => new[] { item.AtMin, item.AtMax }).Union(jumps)
            .Where(double.IsFinite).OrderBy(multiplier => multiplier)];
        int first = Math.Max(all.Count(multiplier => multiplier < lowest) - 1, 0);
        int count = Math.Min(all.Count(multiplier => multiplier <= highest) + 2, all.Length) - first;
        long most = Math.Max(1, Math.Min(BreakWork / hulls.Length, jumps.Count > 0 ? room / 2 : room));
        int stride = (int)(Math.Max(count - 1, 0) / most) + 1;
        if (stride > 1)
        {
            Context.Warn(new BreaksThinned(count, stride));
        }

        for (int done = 0; done < count; done += stride)
        {
            Context.Progress($"{done} of {count} break points", (double)done / count);
            double at = all[first + done];
            double[] sides = jumps.Contains(at) ? [at, Rounding.Before(at)] : [at];
            foreach (double[] amounts in sides.Select(AmountsAt).Where(side => !side.Contains(double.PositiveInfinity)))
            {
                yield return PointOf(at, amounts) with { IsBreak = true };
            }
        }
    }

    /// <summary>The best amounts, put exactly on a bound where the multiplier is the slope there.</summary>
    private double[] AmountsAt(double multiplier)
    {
        Context.Cancellation.ThrowIfCancellationRequested();
        double[] amounts = Allocator.Relaxed!.AmountsAt(multiplier);
        for (int i = 0; i < amounts.Length; i++)
        {
            var (atMin, atMax) = ends[i];
            amounts[i] = multiplier >= atMin ? items[i].Min : multiplier <= atMax ? items[i].Max : amounts[i];
        }

        return amounts;
    }

    /// <summary>Checks the amounts, values them on the true curves, and bounds that value by the hulls.</summary>
    private SumCurvePoint PointOf(double? multiplier, double[] amounts, double? asked = null)
    {
        double total = asked ?? RoundedSum.Of(amounts).Total;
        var onHulls = AllocationCheck.Benefit(hulls, amounts, total);
        double bound = AllocationCheck.Bound(hulls, amounts, multiplier ?? 0, onHulls);
        double benefit = isConcave ? onHulls.Total : AllocationCheck.Benefit(items, amounts, total).Total;
        var proof = Proof.OfMaximum(benefit, bound, Proof.ExactTolerance);
        return new(multiplier, total, benefit, proof, IfPerItem(amounts));
    }
}
