using ReliabilityOpt.Core.Allocation;

namespace ReliabilityOpt.Core.Tests.Allocation;

/// <summary>Seeded items that are not concave. The same seed gives the same items in any units.</summary>
internal static class UnevenItems
{
    /// <summary>Points at whole amounts, with values that rise and fall.</summary>
    public static AllocationItem Points(Random random, double x = 1, double v = 1)
    {
        int amount = random.Next(-3, 3);
        double[] amounts = [.. Enumerable.Range(0, random.Next(3, 7)).Select(_ => x * (amount += random.Next(1, 5)))];
        double[] values = [.. amounts.Select(_ => v * random.Next(-9, 10))];
        return new("Points", new MeasuredCurve(amounts, values), amounts[0], amounts[^1]);
    }

    /// <param name="curvature">C, as a share of that from which the arches are convex throughout.</param>
    public static AllocationItem Valve(Random random, double curvature, double x = 1, double v = 1)
    {
        double min = random.Next(3) * x * random.NextDouble();
        double e = v * (0.2 + (3 * random.NextDouble())), f = (0.5 + (2 * random.NextDouble())) / x;
        double range = random.Next(4) == 0 ? random.Next(1, 4) * Math.PI / f : x * (0.5 + (6 * random.NextDouble()));
        double a = v * random.Next(3), b = v * (1 + (3 * random.NextDouble())) / x;
        var smooth = new QuadraticLoss(a, b, curvature * e * f * f / 2);
        return new("Valve", new ValvePointLoss(smooth, e, f, min), min, min + range);
    }

    public static AllocationItem Dome(Random random, double x = 1, double v = 1)
    {
        double b = v * (1 + (4 * random.NextDouble())) / x, c = -0.4 * v * (0.01 + random.NextDouble()) / x / x;
        return new("Dome", new QuadraticLoss(v, b, c), x * random.Next(-1, 2), x * random.Next(2, 8));
    }

    public static AllocationItem Any(Random random, double x = 1, double v = 1) => random.Next(6) switch
    {
        0 => Points(random, x, v),
        1 => Dome(random, x, v),
        2 => Valve(random, random.Next(-1, 3), x, v),
        3 => Valve(random, random.NextDouble(), x, v),
        _ => Valve(random, 0.05 * random.NextDouble(), x, v),
    };

    /// <summary>Of every kind, some without a Max, and half the time beside concave items of any family.</summary>
    public static (AllocationItem[] Items, double Total) Problem(int seed, double x = 1, double v = 1)
    {
        var random = new Random(seed);
        AllocationItem[] items =
        [
            .. Enumerable.Range(0, random.Next(1, 6)).Select(_ => Any(random, x, v))
                .Select(item => random.Next(12) == 0 ? item with { Max = item.Curve.Highest } : item),
            .. RandomItems.Problem(seed, x, v).Items.Take(random.Next(2) * random.Next(1, 4)),
        ];
        return (items, TotalAt(items, 0.02 + (0.96 * random.NextDouble()), 8 * x));
    }

    public static double TotalAt(AllocationItem[] items, double share, double longestRange = double.PositiveInfinity) =>
        items.Sum(item => item.Min + (share * Math.Min(item.Max - item.Min, longestRange)));
}
