using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Items as the shapes of a search, in an order that does not depend on the order of their rows.</summary>
/// <remarks>Each item that is not concave is one shape. The others, however many, are pooled in a last one.</remarks>
internal sealed class ItemShapes
{
    private readonly AllocationItem[] items;
    private readonly SolveContext context;
    private readonly int[] uneven, pooled;
    private readonly MultiplierSearch? pool;

    /// <summary>Places among the shapes, for each set of identical items.</summary>
    private readonly int[][] twins;

    public ItemShapes(AllocationItem[] items, SolveContext context)
    {
        (this.items, this.context) = (items, context);
        var order = Enumerable.Range(0, items.Length)
            .OrderBy(i => SortKey(items[i])).ThenBy(i => items[i].Name, StringComparer.Ordinal)
            .ToLookup(i => items[i].IsConcave);
        (uneven, pooled) = ([.. order[false]], [.. order[true]]);
        pool = pooled.Length == 0 ? null : new([.. pooled.Select(i => items[i])], context.Cancellation);
        twins = [.. Enumerable.Range(0, uneven.Length).GroupBy(place => items[uneven[place]] with { Name = "" })
            .Select(set => set.ToArray()).Where(set => set.Length > 1)];
    }

    /// <summary>Shapes on finite ranges that hold every allocation of a total up to that one.</summary>
    public LossShape[] UpTo(double total)
    {
        double least = pool?.Least.Total ?? 0;
        double spare = Math.Max(0, total - CompensatedSum.Of(uneven.Select(i => items[i].Min).Append(least)));
        var shapes = uneven.Select(i => LossShape.Of(items[i], Math.Min(items[i].Max, items[i].Min + spare)));
        return pool is null
            ? [.. shapes]
            : [.. shapes, new PoolShape(pool, least, Math.Min(pool.Most.Total, least + spare), context)];
    }

    /// <summary>Shapes that hold the best allocations of the total, cut short of any pole.</summary>
    public LossShape[] For(double total)
    {
        // A best allocation loses no more than any other, so no shape loses much more than its least.
        var shapes = UpTo(total);
        double[] least = [.. shapes.Select(shape => shape.Intercept(0))];
        double excess = (2 * (shapes.LossAt(shapes.Spread(total)) - least.Sum())) + (1e-6 * least.Sum(Math.Abs));
        return excess is > 0 and < double.PositiveInfinity
            ? [.. shapes.Select((shape, i) => shape.Capped(least[i] + excess))]
            : shapes;
    }

    /// <summary>Amounts by item. Identical items get theirs from the largest down, by name.</summary>
    public double[] ByItem(double[] byShape, double total)
    {
        double[] sorted = [.. byShape], amounts = new double[items.Length];
        foreach (int[] set in twins)
        {
            set.Select(place => byShape[place]).OrderByDescending(amount => amount).ToArray().CopyTo(sorted, set);
        }

        sorted.CopyTo(amounts, uneven);
        pool?.Meet(byShape[uneven.Length]).Amounts.CopyTo(amounts, pooled);
        SnapToKinks.Apply(items, amounts, total);
        return amounts;
    }

    public double[] ByShape(double[] byItem)
    {
        var own = uneven.Select(i => byItem[i]);
        return pool is null ? [.. own] : [.. own, CompensatedSum.Of(pooled.Select(i => byItem[i]))];
    }

    private static (double, double, double, double) SortKey(AllocationItem item)
    {
        double inside = item.Min + (0.618 * (double.IsFinite(item.Max) ? item.Max - item.Min : 1));
        return (item.Max - item.Min, item.Min, item.Curve.Slope(inside), item.Curve.Value(inside));
    }
}
