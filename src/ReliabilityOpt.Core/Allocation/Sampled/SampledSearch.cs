using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Shares a total among items of which some are an <see cref="OpaqueCurve"/>.</summary>
/// <remarks>
/// Each such curve is replaced by samples joined with straight lines, which are refined around the answer until the
/// pieces there are straight to rounding: a few hundred calls a curve, and no derivatives, so kinks do no harm. Samples
/// prove nothing of what lies between them, so there is a bound only if every curve is declared concave.
/// </remarks>
internal static class SampledSearch
{
    private const int MostRounds = 400;

    /// <summary>Sampling a little past what an item can get shows what its next unit would add.</summary>
    private const double Overreach = 1e-3;

    /// <param name="spare">The total, less the items' minimums.</param>
    /// <returns>The items, with slopes scaled to the ranges sampled; the answer on the samples; and a bound.</returns>
    public static (AllocationItem[] Items, AllocationSolution Sampled, double? Bound) Solve(
        AllocationProblem problem, double total, double spare, SolveContext context)
    {
        var items = problem.Items;
        double reach = spare + (Overreach * (spare > 0 ? spare : Math.Max(Math.Abs(total), 1)));
        var samples = Array.ConvertAll(items, item => item.Curve is OpaqueCurve ? new CurveSamples(item, reach) : null);
        AllocationSolution solution;
        bool isRefined;
        int round = 0;
        do
        {
            AllocationItem[] sampled = [.. items.Select((item, i) => samples[i]?.Sampled ?? item)];
            solution = new Allocator(new(sampled, problem.AllowUnused, problem.FineTolerance), context).Solve(total);
            isRefined = false;
            for (int i = 0; i < samples.Length; i++)
            {
                isRefined |= samples[i]?.RefineAt(solution.Amounts[i]) ?? false;
            }

            context.Progress($"Refining the curves, round {round + 1}");
        }
        while (isRefined && ++round < MostRounds && !context.IsOutOfTime());

        foreach (var flat in items.Where((_, i) => samples[i] is { IsFlat: true } && spare > 0))
        {
            context.Warn(new SamplesAreFlat(flat.Name));
        }

        if (isRefined)
        {
            context.Warn(new SamplesUnrefined(IsOutOfTime: round < MostRounds));
        }

        bool isConcave = items.All(item => item.IsConcave || item.Curve is OpaqueCurve { DeclaredConcave: true });
        double? bound = solution.Proof.Bound + (spare > 0 ? samples.Sum(sample => sample?.Shortfall) : 0);
        return ([.. items.Select((item, i) => samples[i]?.Original ?? item)], solution, isConcave ? bound : null);
    }
}
