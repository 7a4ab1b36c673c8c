namespace ReliabilityOpt.Core.Constrained;

/// <summary>Bounds on each variable.</summary>
internal sealed record Box(double[] Min, double[] Max)
{
    /// <summary>The method holds a dense Hessian, and differences it.</summary>
    public const int MostVariables = 500;

    public static Box Of(ConstrainedProblem problem)
    {
        int count = problem.Start.Count;
        if (count == 0 || !problem.Start.All(value => double.IsFinite(value)))
        {
            throw ProblemException.InvalidInput($"Start needs one finite number for each variable.");
        }

        if (count > MostVariables)
        {
            throw ProblemException.LimitExceeded($"Start has {count} variables; the limit is {MostVariables}.");
        }

        double[] Spread(IReadOnlyList<double> bounds, string name, double none) =>
            bounds.Count == count ? [.. bounds]
            : bounds.Count <= 1 ? [.. Enumerable.Repeat(bounds.DefaultIfEmpty(none).Single(), count)]
            : throw ProblemException.InvalidInput($"{name} has {bounds.Count} values, but Start has {count}. Give one for all the variables, or one for each.");

        var box = new Box(Spread(problem.Min, "Min", double.NegativeInfinity), Spread(problem.Max, "Max", double.PositiveInfinity));
        for (int j = 0; j < count; j++)
        {
            if (!(box.Max[j] - box.Min[j] >= 0))
            {
                throw ProblemException.InvalidInput($"No value of x[{j}] lies between its Min of {box.Min[j]} and its Max of {box.Max[j]}.");
            }
        }

        return box;
    }

    public double[] Clamp(IEnumerable<double> point) => [.. point.Select((value, j) => Math.Clamp(value, Min[j], Max[j]))];

    /// <summary>Whether a bound stops the variable from going down that slope.</summary>
    public bool Blocks(double[] point, int j, double slope) =>
        Min[j] == Max[j] || (slope > 0 && point[j] <= Min[j]) || (slope < 0 && point[j] >= Max[j]);
}
