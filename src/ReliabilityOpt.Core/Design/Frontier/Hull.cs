using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Design;

/// <summary>The lower convex hull of hazard against cost, on which lie the designs that a multiplier reaches.</summary>
internal static class Hull
{
    /// <summary>For each point, whether it is on the hull, and how fast the hull falls just above its cost.</summary>
    /// <param name="costs">Rising, as the hazards fall.</param>
    /// <param name="lastSlope">The slope at which the hull leaves the range of the points, where that is known.</param>
    public static (bool IsOn, double? Slope)[] Of(double[] costs, double[] hazards, double? lastSlope)
    {
        double Slope(int from, int to) =>
            to < costs.Length ? (hazards[from] - hazards[to]) / (costs[to] - costs[from]) : lastSlope ?? 0;

        // The last corner stands for the hull beyond the points.
        var corners = new List<int>();
        for (int point = 0; point <= costs.Length; corners.Add(point++))
        {
            while (corners is [.., var before, var last] && Slope(before, last) < Slope(last, point))
            {
                corners.RemoveAt(corners.Count - 1);
            }
        }

        var marks = new (bool, double?)[costs.Length];
        for (int point = 0, next = 1; point < costs.Length; point++)
        {
            next += point == corners[next] ? 1 : 0;
            int from = corners[next - 1];
            double slope = Slope(from, corners[next]);
            double above = hazards[point] - hazards[from] + (slope * (costs[point] - costs[from]));
            marks[point] = (above <= Losses.Tie * hazards[from], slope > 0 ? slope : null);
        }

        return marks;
    }

    /// <summary>So many of the points, evenly apart in cost and with both ends, marked by the hull of all.</summary>
    public static List<FrontierPoint> Spread(
        double[] costs, double[] hazards, double? lastSlope, int count, Func<int, FrontierPoint> pointAt)
    {
        var (marks, picked) = (Of(costs, hazards, lastSlope), new List<FrontierPoint>());
        for (int index = 0, left = count; left > 0; index++, left--)
        {
            double cost = left == 1 ? double.PositiveInfinity
                : costs[0] + ((costs[costs.Length - 1] - costs[0]) * picked.Count / (count - 1));
            while (index < costs.Length - left && costs[index + 1] <= cost)
            {
                index++;
            }

            picked.Add(pointAt(index) with { Supported = marks[index].IsOn, ShadowPrice = marks[index].Slope });
        }

        return picked;
    }

    /// <inheritdoc cref="Spread(double[], double[], double?, int, Func{int, FrontierPoint})"/>
    public static List<FrontierPoint> Spread(List<FrontierPoint> all, double? lastSlope, int? most = null) => Spread(
        [.. all.Select(point => Amounts.ToDouble(point.Cost - all[0].Cost))],
        [.. all.Select(point => point.Hazard)],
        lastSlope,
        Math.Min(all.Count, most ?? int.MaxValue),
        index => all[index]);
}
