namespace ReliabilityOpt.Core.Constrained;

/// <summary>Bounds on each variable.</summary>
internal sealed record Box(double[] Min, double[] Max)
{
    public static Box Of(ConstrainedProblem problem)
    {
        double[] Spread(IReadOnlyList<double> bounds, double none) =>
            bounds.Count > 1 ? [.. bounds] : [.. problem.Start.Select(_ => bounds.DefaultIfEmpty(none).Single())];

        return new(Spread(problem.Min, double.NegativeInfinity), Spread(problem.Max, double.PositiveInfinity));
    }

    public double[] Clamp(IEnumerable<double> point) => [.. point.Select((x, j) => Math.Clamp(x, Min[j], Max[j]))];

    /// <summary>The box whose sides lie that share of the way from the point to these.</summary>
    public Box ShrunkTowards(double[] point, double share)
    {
        double[] Side(double[] bounds) => [.. point.Select((x, j) => x + (share * (bounds[j] - x)))];

        return new(Side(Min), Side(Max));
    }

    /// <summary>A random point within so many sizes of that one. No variable's size counts as less than 1.</summary>
    public double[] Near(double[] point, double sizes, Random random)
    {
        double[] Corner(double signed) => Clamp(point.Select(x => x + (signed * Math.Max(Math.Abs(x), 1))));

        return [.. Corner(-sizes).Zip(Corner(sizes), (low, high) => low + ((high - low) * random.NextDouble()))];
    }

    public bool Touches(double value, int j, double within = 0) => value <= Min[j] + within || value >= Max[j] - within;

    /// <summary>The variables that no bound stops from going down the gradient.</summary>
    public int[] Free(double[] point, double[] gradient) =>
    [
        .. Enumerable.Range(0, point.Length).Where(j => Min[j] < Max[j]
            && !(gradient[j] > 0 && point[j] <= Min[j]) && !(gradient[j] < 0 && point[j] >= Max[j])),
    ];
}
