using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>The sum curve where some item is an <see cref="OpaqueCurve"/>: a solve a point, and no breaks.</summary>
internal sealed class SampledSumCurve(AllocationProblem problem, bool perItem, SolveContext context)
    : SumCurve(problem.Items, problem.Tolerance, perItem, context)
{
    /// <summary>The total grows while the items take it all. After so many times they count as unlimited.</summary>
    private const int Growth = 32, MostGrowths = 10;

    protected override IReadOnlyList<SumCurvePoint> AtTotals(double[] totals, double start, double end) =>
        [.. totals.Select(Allocator.Solve).Select(found =>
            new SumCurvePoint(found.ShadowPrice, found.Used, found.Benefit, found.Proof, IfPerItem(found.Amounts)))];

    /// <summary>Adds a slack item that gains the multiplier a unit. Once it gets much, no other wants more.</summary>
    protected override SumCurvePoint AtMultiplier(double multiplier)
    {
        var items = problem.Items;
        AllocationItem slack = new("Slack", new QuadraticLoss(0, -multiplier, 0), 0, double.PositiveInfinity);
        var withSlack = new Allocator(problem with { Items = [.. items, slack] }, Context);
        double spare = 4 * items.Sum(item => item.Span);
        double[] amounts = [];
        for (int growths = 0; growths <= MostGrowths; growths++, spare *= Growth)
        {
            var solution = withSlack.Solve(Allocator.Least.Total + spare);
            amounts = [.. solution.Amounts.Take(items.Length)];
            if (solution.Amounts[items.Length] >= spare / 2)
            {
                double total = RoundedSum.Of(amounts).Total;
                double benefit = AllocationCheck.Benefit(items, amounts, total).Total;
                var proof = solution.Proof.Bound - solution.Benefit is { } gap
                    ? Proof.OfMaximum(benefit, benefit + gap, Proof.ExactTolerance)
                    : Proof.None;
                return new(multiplier, total, benefit, proof, IfPerItem(amounts));
            }
        }

        throw Unlimited(items[Array.IndexOf(amounts, amounts.Max())], multiplier);
    }
}
