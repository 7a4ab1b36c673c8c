using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Design;

/// <summary>The lower convex hull of hazard against cost, on which lie the designs that a multiplier reaches.</summary>
internal static class Hull
{
    /// <summary>For each point, whether it is on the hull, and the hazard that the hull sheds per unit of cost just above it.</summary>
    /// <param name="costs">Rising, as the hazards fall.</param>
    /// <param name="lastSlope">The slope at which the hull leaves the range of the points, where that is known.</param>
    public static (bool IsOn, double? Slope)[] Of(double[] costs, double[] hazards, double? lastSlope)
    {
        double Slope(int from, int to) => (hazards[from] - hazards[to]) / (costs[to] - costs[from]);

        var corners = new List<int>();
        void DropFlatterThan(Func<int, double> slopeOnFrom)
        {
            while (corners.Count > 1 && Slope(corners[corners.Count - 2], corners[corners.Count - 1]) < slopeOnFrom(corners[corners.Count - 1]))
            {
                corners.RemoveAt(corners.Count - 1);
            }
        }

        for (int point = 0; point < costs.Length; point++)
        {
            DropFlatterThan(corner => Slope(corner, point));
            corners.Add(point);
        }

        DropFlatterThan(_ => lastSlope ?? 0);
        var marks = new (bool, double?)[costs.Length];
        for (int i = 0; i < corners.Count; i++)
        {
            var (from, to) = (corners[i], i + 1 < corners.Count ? corners[i + 1] : costs.Length);
            double slope = to < costs.Length ? Slope(from, to) : lastSlope ?? 0;
            for (int point = from; point < to; point++)
            {
                double above = hazards[point] - hazards[from] + (slope * (costs[point] - costs[from]));
                marks[point] = (above <= Losses.Tie * hazards[from], slope > 0 ? slope : null);
            }
        }

        return marks;
    }

    /// <summary>So many of the points, evenly apart in cost and with both ends, each marked against the hull of all.</summary>
    /// <param name="points">Null for all.</param>
    public static List<FrontierPoint> Spread(
        double[] costs, double[] hazards, double? lastSlope, int? points, Func<int, FrontierPoint> pointAt)
    {
        var (marks, picked) = (Of(costs, hazards, lastSlope), new List<FrontierPoint>());
        for (int count = Math.Min(costs.Length, points ?? int.MaxValue), index = 0; picked.Count < count; index++)
        {
            double cost = costs[0] + ((costs[costs.Length - 1] - costs[0]) * picked.Count / (count - 1));
            while (index < costs.Length - count + picked.Count && (picked.Count == count - 1 || costs[index + 1] <= cost))
            {
                index++;
            }

            picked.Add(pointAt(index) with { Supported = marks[index].IsOn, ShadowPrice = marks[index].Slope });
        }

        return picked;
    }
}
