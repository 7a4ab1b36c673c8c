using ReliabilityOpt.Core.Constrained;

namespace ReliabilityOpt.Core.Tests.Constrained;

/// <summary>Seeded first guesses, good and bad.</summary>
internal static class Starts
{
    /// <summary>A variable is 0 one time in ten, and otherwise log-uniform from 0.01 to 1,000.</summary>
    public static IEnumerable<ConstrainedProblem> OfAnySize(ConstrainedProblem problem, int count) =>
        Drawn(problem, count, (_, random) => random.Next(10) == 0 ? 0 : Math.Pow(10, (5 * random.NextDouble()) - 2));

    /// <summary>Each variable is off the published start by up to twice its size, plus 2.</summary>
    public static IEnumerable<ConstrainedProblem> Scattered(ConstrainedProblem problem, int count) =>
        Drawn(problem, count, (value, random) => value + ((Math.Abs(value) + 1) * ((4 * random.NextDouble()) - 2)));

    private static IEnumerable<ConstrainedProblem> Drawn(
        ConstrainedProblem problem, int count, Func<double, Random, double> draw)
    {
        var random = new Random(1);
        return Enumerable.Range(0, count)
            .Select(_ => problem with { Start = [.. problem.Start.Select(value => draw(value, random))] });
    }
}
