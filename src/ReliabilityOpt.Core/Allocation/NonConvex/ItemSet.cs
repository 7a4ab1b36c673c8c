using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Items as the shapes of a search, in an order that owes nothing to the order of their rows.</summary>
/// <remarks>Each item that is not concave is one shape. The others pool into a last one, so thousands of them cost the search little.</remarks>
internal sealed class ItemSet
{
    private readonly AllocationItem[] items;
    private readonly SolveContext context;
    private readonly int[] uneven;
    private readonly int[] pooled;
    private readonly AllocationItem[] pool;
    private readonly PriceSearch? prices;

    public ItemSet(AllocationItem[] items, SolveContext context)
    {
        (this.items, this.context) = (items, context);
        var order = Enumerable.Range(0, items.Length).OrderBy(i => Signature(items[i])).ThenBy(i => items[i].Name, StringComparer.Ordinal).ToLookup(i => items[i].IsConcave);
        (uneven, pooled) = ([.. order[false]], [.. order[true]]);
        pool = [.. pooled.Select(i => items[i])];
        prices = pool.Length == 0 ? null : new(pool, context.Cancellation);
    }

    public static double LossOf(LossShape[] shapes, double[] amounts) => CompensatedSum.Of(shapes.Select((shape, i) => shape.Loss(amounts[i])));

    /// <summary>The same share of its range to each shape, which keeps all of them off their poles.</summary>
    public static double[] Spread(LossShape[] shapes, double total)
    {
        double least = CompensatedSum.Of(shapes.Select(shape => shape.Min)), room = CompensatedSum.Of(shapes.Select(shape => shape.Max - shape.Min));
        return [.. shapes.Select(shape => room > 0 ? Math.Clamp(shape.Min + ((total - least) * ((shape.Max - shape.Min) / room)), shape.Min, shape.Max) : shape.Min)];
    }

    /// <summary>Shapes on finite ranges that hold every allocation of a total up to that one.</summary>
    public LossShape[] ShapesUpTo(double total)
    {
        double spare = Math.Max(0, total - CompensatedSum.Of(uneven.Select(i => items[i].Min).Append(prices?.Least.Total ?? 0)));
        LossShape[] shapes = [.. uneven.Select(i => LossShape.Of(items[i], Math.Min(items[i].Max, items[i].Min + spare)))];
        if (prices is not null)
        {
            shapes = [.. shapes, new PoolShape(pool, prices, prices.Least.Total, Math.Min(prices.Most.Total, prices.Least.Total + spare), context)];
        }

        return shapes;
    }

    /// <summary>Shapes that hold the best allocations of the total, cut short of any pole.</summary>
    public LossShape[] ShapesFor(double total)
    {
        var shapes = ShapesUpTo(total);

        // A best allocation loses no more than any other, so no shape loses much more than its least.
        double[] least = [.. shapes.Select(shape => shape.Floor(0))];
        double known = LossOf(shapes, Spread(shapes, total));
        double excess = (2 * (known - least.Sum())) + (1e-6 * least.Sum(Math.Abs));
        return excess is > 0 and < double.PositiveInfinity ? [.. shapes.Select((shape, i) => shape.Capped(least[i] + excess))] : shapes;
    }

    /// <summary>Amounts by item, from amounts by shape. Identical items get theirs from the largest down, by name.</summary>
    public double[] ByItem(LossShape[] shapes, double[] amounts, double total)
    {
        var result = new double[items.Length];
        double[] shares = prices is null ? [] : ((PoolShape)shapes[shapes.Length - 1]).Share(amounts[shapes.Length - 1]);
        for (int place = 0; place < pooled.Length; place++)
        {
            result[pooled[place]] = shares[place];
        }

        for (int first = 0, end; first < uneven.Length; first = end)
        {
            for (end = first + 1; end < uneven.Length && AreTwins(items[uneven[first]], items[uneven[end]]);)
            {
                end++;
            }

            double[] twins = [.. amounts.Skip(first).Take(end - first).OrderByDescending(amount => amount)];
            for (int place = first; place < end; place++)
            {
                result[uneven[place]] = twins[place - first];
            }
        }

        return Corners.Settle(items, result, total);
    }

    /// <summary>Amounts by shape, from amounts by item.</summary>
    public double[] ByShape(double[] amounts) => [.. uneven.Select(i => amounts[i]), .. prices is null ? [] : new[] { CompensatedSum.Of(pooled.Select(i => amounts[i])) }];

    private static (double, double, double, double) Signature(AllocationItem item)
    {
        double inside = item.Min + (0.618 * (double.IsFinite(item.Max) ? item.Max - item.Min : 1));
        return (item.Max - item.Min, item.Min, item.Curve.Slope(inside), item.Curve.Value(inside));
    }

    private static bool AreTwins(AllocationItem first, AllocationItem second) => (first.Min, first.Max) == (second.Min, second.Max) && AreSame(first.Curve, second.Curve);

    private static bool AreSame(BenefitCurve first, BenefitCurve second) => (first, second) switch
    {
        (QuadraticLoss a, QuadraticLoss b) => (a.A, a.B, a.C) == (b.A, b.B, b.C),
        (ValvePointLoss a, ValvePointLoss b) => (a.E, a.F, a.Origin) == (b.E, b.F, b.Origin) && AreSame(a.Smooth, b.Smooth),
        (MeasuredCurve a, MeasuredCurve b) => a.Amounts.SequenceEqual(b.Amounts) && a.Values.SequenceEqual(b.Values),
        _ => false,
    };
}
