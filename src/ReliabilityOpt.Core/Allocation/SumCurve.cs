using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>The sum curve of items whose formulas are known, with its breaks.</summary>
/// <remarks>Prices skip the part of a curve that is not concave, so a total inside such a jump is met, but not proved best.</remarks>
internal sealed class SumCurve : ISumCurve
{
    /// <summary>Each break costs a pass over the items; this many item visits take a few seconds.</summary>
    private const long BreakWork = 100_000_000;

    private const double SameTotal = 1e-13, SamePrice = 1e-9;

    private readonly AllocationProblem problem;
    private readonly bool isConcave;

    /// <summary>The problem's items, with hulls in place of curves that are not concave.</summary>
    private readonly AllocationItem[] items;
    private readonly Allocator allocator;
    private readonly PriceSearch prices;
    private readonly SolveContext context;
    private readonly bool perItem;

    /// <summary>By item, the prices from which it stays at its Min, and up to which at its Max; NaN for straight pieces.</summary>
    private readonly (double AtMin, double AtMax)[] ends;

    public SumCurve(AllocationProblem problem, bool perItem, SolveContext context)
    {
        (this.problem, this.perItem, this.context) = (problem, perItem, context);
        isConcave = problem.Items.All(item => item.IsConcave);
        items = [.. problem.Items.Select(item => item.IsConcave ? item : item with { Curve = HullOf(item) })];
        allocator = new(problem with { Items = items, AllowUnused = false }, context);
        prices = allocator.Prices!;
        ends = [.. items.Select(item => item.IsFixed || Jumps(item).Any() ? (double.NaN, double.NaN)
            : (item.Curve.Slope(item.Min), double.IsFinite(item.Max) ? item.Curve.SlopeBelow(item.Max) : double.NaN))];
    }

    public ThetaScale? SharedTheta => prices.SharedTheta;

    public static ISumCurve Of(AllocationProblem problem, bool perItem, SolveContext context) =>
        problem.Items.Any(item => item.Curve is OpaqueCurve) ? new SampledSumCurve(problem, perItem, context) : new SumCurve(problem, perItem, context);

    public static ProblemException Unlimited(AllocationItem item, double price, int shownSign) => ProblemException.Unbounded(
        $"At a Lambda of {(shownSign * price) + 0}, '{item.Name}' takes an unlimited amount. Give it a Max, or use a {(shownSign > 0 ? "higher" : "lower")} Lambda.");

    public static void RequireRoom(long points, AllocationProblem problem, bool perItem)
    {
        if (points * (perItem ? problem.Items.Length : 1) > Limits.Rows)
        {
            throw ProblemException.LimitExceeded(
                $"The sum curve would have more than {Limits.Rows:N0} rows, which is the limit. Ask for fewer points{(perItem ? ", or leave out -PerItem" : "")}.");
        }
    }

    /// <summary>Items that tie with a price take their least.</summary>
    public IReadOnlyList<SumCurvePoint> AtPrices(IReadOnlyList<double> list, int shownSign)
    {
        RequireRoom(list.Count, problem, perItem);
        return [.. list.Select(price =>
        {
            double[] amounts = AmountsAt(price);
            return Array.IndexOf(amounts, double.PositiveInfinity) is >= 0 and int greedy
                ? throw Unlimited(items[greedy], price, shownSign)
                : PointOf(price, amounts, Tally.Of(amounts).Total);
        })];
    }

    public IReadOnlyList<SumCurvePoint> Between(double? from, double? to, int count, double? typical = null)
    {
        RequireRoom(count, problem, perItem);
        var (start, end, totals) = TotalRange.Of(allocator, items, from, to, count, typical, context);
        var points = new List<SumCurvePoint>();
        foreach (double total in totals)
        {
            var solution = allocator.Solve(total);
            points.Add(PointOf(solution.ShadowPrice, [.. solution.Amounts], total));
            context.Progress($"{points.Count} of {totals.Length} totals", (double)points.Count / totals.Length);
        }

        double slack = SameTotal * Math.Max(Math.Abs(Math.Max(start, allocator.LeastTotal)), Math.Abs(Math.Min(end, allocator.MostTotal)));
        double? highest = totals.Contains(start) ? points[0].Price : double.PositiveInfinity;
        double? lowest = totals.Contains(end) ? points[points.Count - 1].Price : double.NegativeInfinity;
        int room = (Limits.Rows / (perItem ? items.Length : 1)) - points.Count;
        points.AddRange(Breaks(highest, lowest, room).Where(point => point.Total >= start - slack && point.Total <= end + slack));
        RequireRoom(points.Count, problem, perItem);
        return Merge(points);
    }

    private static BenefitCurve HullOf(AllocationItem item) => item.Curve.Hull(item.Min, item.Max) ?? throw ProblemException.NotSupported(
        $"The cost of '{item.Name}' is not convex, and its sum curve can't be drawn over so wide a range. Give it a Max, or a lower one.");

    private static IEnumerable<double> Jumps(AllocationItem item) =>
        item.IsFixed ? []
        : item.Curve.ConstantSlope is { } slope ? [slope]
        : item.Curve is MeasuredCurve chain ? chain.Prices.Where((_, piece) => chain.Amounts[piece + 1] > item.Min && chain.Amounts[piece] < item.Max)
        : item.Curve is ValvePointHull hull ? hull.Jumps
        : [];

    private static double JustBelow(double price) => Rounding.OfRank(Rounding.Rank(price) - 1);

    private static bool Near(double first, double second, double tolerance) => Math.Abs(first - second) <= tolerance * Math.Abs(first);

    /// <summary>Orders points along the curve, where totals equal but for rounding go by falling price, and drops repeats.</summary>
    private static List<SumCurvePoint> Merge(List<SumCurvePoint> points)
    {
        double run = double.NaN;
        var merged = new List<SumCurvePoint>();
        foreach (var level in points.OrderBy(point => point.Total).GroupBy(point => run = Near(run, point.Total, SameTotal) ? run : point.Total))
        {
            double total = level.OrderBy(point => point.IsBreak).First().Total;
            int first = merged.Count;
            foreach (var point in level.OrderByDescending(point => point.Price))
            {
                if (merged.Count > first && Near(merged[merged.Count - 1].Price ?? 0, point.Price ?? 0, SamePrice))
                {
                    merged[merged.Count - 1] = point.IsBreak ? point with { Total = total } : merged[merged.Count - 1];
                }
                else
                {
                    merged.Add(point with { Total = total });
                }
            }
        }

        return merged;
    }

    /// <summary>The breaks between two prices, and perhaps some beside them.</summary>
    /// <param name="room">The most points to give. A jump takes two.</param>
    private IEnumerable<SumCurvePoint> Breaks(double? highest, double? lowest, int room)
    {
        var jumps = new HashSet<double>(items.SelectMany(Jumps));
        double[] all = [.. ends.SelectMany(item => new[] { item.AtMin, item.AtMax }).Concat(jumps).Where(double.IsFinite).Distinct().OrderBy(price => price)];
        int first = Math.Max(all.Count(price => price < lowest) - 1, 0), last = Math.Min(all.Count(price => price <= highest) + 1, all.Length - 1);
        long most = Math.Max(1, Math.Min(BreakWork / items.Length, jumps.Count > 0 ? room / 2 : room));
        int stride = (int)(Math.Max(last - first, 0) / most) + 1;
        if (stride > 1)
        {
            context.Warn($"The range holds {last - first + 1:N0} break points, of which one in {stride} is given. Narrow it with -From and -To to get them all.");
        }

        for (int place = first; place <= last; place += stride)
        {
            double price = all[place];
            context.Progress($"{place - first} of {last - first + 1} break points", (place - first) / (last - first + 1.0));
            foreach (double side in jumps.Contains(price) ? new[] { price, JustBelow(price) } : [price])
            {
                if (AmountsAt(side) is var amounts && Array.IndexOf(amounts, double.PositiveInfinity) < 0)
                {
                    yield return PointOf(price, amounts, Tally.Of(amounts).Total, isBreak: true);
                }
            }
        }
    }

    /// <summary>The search's amounts, put exactly on a bound where the price is the slope there.</summary>
    private double[] AmountsAt(double price)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        double[] amounts = prices.AmountsAt(price);
        for (int i = 0; i < amounts.Length; i++)
        {
            amounts[i] = price >= ends[i].AtMin ? items[i].Min : price <= ends[i].AtMax ? items[i].Max : amounts[i];
        }

        return amounts;
    }

    /// <summary>Checks the amounts, values them on the true curves, and bounds that value by the hulls.</summary>
    private SumCurvePoint PointOf(double? price, double[] amounts, double total, bool isBreak = false)
    {
        var benefit = AllocationCheck.Benefit(problem with { Items = items }, amounts, total);
        double bound = AllocationCheck.Bound(items, amounts, price ?? 0, benefit);
        double reached = isConcave ? benefit.Total : AllocationCheck.Benefit(problem, amounts, total).Total;
        return new(price, total, reached, Proof.OfMaximum(reached, bound, Proof.ExactTolerance), isBreak, perItem ? amounts : null);
    }
}
