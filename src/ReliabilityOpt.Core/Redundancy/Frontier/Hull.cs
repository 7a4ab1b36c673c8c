using ReliabilityOpt.Core.Redundancy.Pricing;

namespace ReliabilityOpt.Core.Redundancy.Frontier;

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
                marks[point] = (above <= Aim.SameHazard * hazards[from], slope > 0 ? slope : null);
            }
        }

        return marks;
    }
}
