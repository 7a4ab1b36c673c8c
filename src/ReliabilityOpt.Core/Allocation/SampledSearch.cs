using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Shares a total among items of which some are an <see cref="OpaqueCurve"/>.</summary>
/// <remarks>
/// Each such curve is replaced by samples joined with straight lines, and the samples are refined around the answer until the
/// pieces there are straight to rounding: a few hundred calls a curve, and no derivatives, so kinks do no harm. Samples prove
/// nothing of what lies between them unless the curve is concave, so there is a bound only if every curve is declared to be.
/// </remarks>
internal static class SampledSearch
{
    private const int MostRounds = 400;

    /// <summary>Sampling a little past what an item can get shows what its next unit would add.</summary>
    private const double Overreach = 1e-3;

    public static (double[] Amounts, double Used, double? Bound, AllocationProblem Studied) Solve(
        AllocationProblem problem, double total, double spare, SolveContext context)
    {
        double reach = spare + (Overreach * (spare > 0 ? spare : Math.Max(Math.Abs(total), 1)));
        var samples = problem.Items.Select(item => item.Curve is OpaqueCurve ? new CurveSamples(item, reach) : null).ToArray();
        AllocationSolution solution;
        bool refined;
        int round = 0;
        do
        {
            var sampled = problem with
            {
                Items = [.. problem.Items.Select((item, i) => samples[i]?.Item ?? item)],
                Tolerance = Math.Min(problem.Tolerance, Proof.ExactTolerance),
            };
            solution = new Allocator(sampled, context).Solve(total);
            refined = false;
            for (int i = 0; i < samples.Length; i++)
            {
                refined |= samples[i]?.RefineAt(solution.Amounts[i]) ?? false;
            }

            context.Progress($"Refining the curves, round {round + 1}");
        }
        while (refined && ++round < MostRounds && !context.IsOutOfTime());

        foreach (var flat in problem.Items.Where((_, i) => samples[i] is { IsFlat: true } && spare > 0))
        {
            context.Warn($"The Curve of '{flat.Name}' gives the same benefit at every amount tried. It gets the amount as $_, or as its first parameter.");
        }

        if (refined)
        {
            context.Warn($"The curves were still being refined when the search stopped, so the amounts are approximate. A longer -TimeLimit or smoother curves may help.");
        }

        bool concave = problem.Items.All(item => item.IsConcave || item.Curve is OpaqueCurve { DeclaredConcave: true });
        return (
            [.. solution.Amounts],
            solution.Used,
            concave ? solution.Proof.Bound + (spare > 0 ? samples.Sum(sample => sample?.Shortfall) : 0) : null,
            problem with { Items = [.. problem.Items.Select((item, i) => item.Curve is OpaqueCurve curve ? item with { Curve = curve.Over(samples[i]!.Range) } : item)] });
    }
}
