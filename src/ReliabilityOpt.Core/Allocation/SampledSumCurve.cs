using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>The sum curve of items of which some are an <see cref="OpaqueCurve"/>. Each point is a solve, and no breaks are known.</summary>
internal sealed class SampledSumCurve(AllocationProblem problem, bool perItem, SolveContext context) : ISumCurve
{
    /// <summary>How the total on offer grows while the items take it all, and how often, before they count as unlimited.</summary>
    private const int Growth = 32, MostGrowths = 10;

    private readonly Allocator allocator = new(problem, context);

    public ThetaScale? SharedTheta => null;

    public IReadOnlyList<SumCurvePoint> AtPrices(IReadOnlyList<double> list, int shownSign)
    {
        SumCurve.RequireRoom(list.Count, problem, perItem);
        return [.. list.Select(price => AtPrice(price, shownSign))];
    }

    public IReadOnlyList<SumCurvePoint> Between(double? from, double? to, int count, double? typical = null)
    {
        SumCurve.RequireRoom(count, problem, perItem);
        return [.. TotalRange.Of(allocator, problem.Items, from, to, count, typical, context).Totals.Select(allocator.Solve)
            .Select(solution => new SumCurvePoint(solution.ShadowPrice, solution.Used, solution.Benefit, solution.Proof, IsBreak: false, perItem ? solution.Amounts : null))];
    }

    /// <summary>Offers a total to the items and to a buyer at that price. Once the buyer gets much of it, each item has what it wants.</summary>
    private SumCurvePoint AtPrice(double price, int shownSign)
    {
        var items = problem.Items;
        var market = new Allocator(problem with { Items = [.. items, new("Price", new QuadraticLoss(0, -price, 0), 0, double.PositiveInfinity)] }, context);
        double spare = 4 * items.Sum(item => double.IsFinite(item.Max) ? item.Max - item.Min : item.Curve.Span);
        for (int growths = 0; ; growths++, spare *= Growth)
        {
            var solution = market.Solve(allocator.LeastTotal + spare);
            double[] amounts = [.. solution.Amounts.Take(items.Length)];
            if (solution.Amounts[items.Length] >= spare / 2)
            {
                double total = Tally.Of(amounts).Total, benefit = AllocationCheck.Benefit(problem, amounts, total).Total;
                var proof = solution.Proof.Bound - solution.Benefit is { } slack ? Proof.OfMaximum(benefit, benefit + slack, Proof.ExactTolerance) : Proof.None;
                return new(price, total, benefit, proof, IsBreak: false, perItem ? amounts : null);
            }

            if (growths == MostGrowths)
            {
                throw SumCurve.Unlimited(items[Array.IndexOf(amounts, amounts.Max())], price, shownSign);
            }
        }
    }
}
