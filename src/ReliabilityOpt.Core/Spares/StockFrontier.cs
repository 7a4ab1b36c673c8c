using ReliabilityOpt.Core.Design;
using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Spares;

/// <summary>A stock that no other beats on both cost and the measure.</summary>
/// <param name="IsOnHull">Whether marginal analysis could reach it; null where the points are only a sample.</param>
internal sealed record StockFrontierPoint(StockSolution Solution, bool? IsOnHull = null);

/// <summary>Finds the undominated stocks from the least one up to the budget, or to the target.</summary>
/// <remarks>
/// With a budget alone the knapsack lists them all at once. Under other limits each is solved as a problem of its own.
/// Where they are too many, evenly spaced budgets are solved.
/// </remarks>
internal sealed class StockFrontier(StockSearch search, StockGoal goal)
{
    private const int SampledBudgets = 50;

    /// <summary>The most points times items, since each point holds a whole stock.</summary>
    private const long MostCells = 20_000_000;

    /// <summary>The work allowed for finding every point, for each second of the time limit.</summary>
    private const double StepsPerSecond = 30_000_000;

    private readonly WorkLimit work = search.Work;
    private readonly SpareProblem problem = search.Problem;

    private int MostPoints => (int)Math.Min(Math.Max(MostCells / problem.Items.Count, 2), Limits.Rows);

    /// <param name="budgets">So many are solved, evenly spaced and with both ends; null for every point.</param>
    /// <returns>From the cheapest up.</returns>
    public static List<StockFrontierPoint> Solve(
        SpareProblem problem, StockGoal goal, int? budgets, SolveContext context)
    {
        // Whatever the goal, its answer is the last point.
        var last = SpareSolver.Solve(problem, goal, context).Stock;
        goal = goal with { Budget = last.Cost, TargetLoss = null };
        var points = new StockFrontier(SpareSolver.Pose(problem, goal, context), goal).Points(budgets);
        if (points.Count(point => point.Solution.Proof.Status != SolveStatus.Optimal) is > 0 and int unproved)
        {
            context.Warn(new StockFrontierUnproved(unproved, points.Count));
        }

        return points;
    }

    private List<StockFrontierPoint> Points(int? budgets)
    {
        int[][] counts = [.. problem.Items.Select(item => Array.ConvertAll(item.Points, point => point.MinStock))];
        var least = StockEvaluation.Of(problem, counts, work.Context.Cancellation);
        List<StockFrontierPoint>? points = null;
        try
        {
            long steps = (long)(StepsPerSecond * Math.Clamp(work.Context.TimeLimitSeconds, 1, 1e9));
            points = budgets is not null ? null : work.Within(steps, Every);
        }
        catch (SearchStoppedException)
        {
            work.Context.Warn(new StockFrontierSampled(Math.Min(SampledBudgets, MostPoints)));
        }

        points ??= Sampled(least.Cost, Math.Min(budgets ?? SampledBudgets, MostPoints));

        // The knapsack leaves out every stock that measures 0, but nothing beats the cheapest of them.
        if (points.Count == 0 || (budgets != 1 && points[0].Solution.Stock.Cost > least.Cost))
        {
            points.Insert(0, new(new(least, SpareSolver.ProofOfLoss(least, double.PositiveInfinity))));
        }

        return points;
    }

    private List<StockFrontierPoint> Every() => goal.Limits.Count == 0 ? Listed() : Descended();

    private List<StockFrontierPoint> Listed()
    {
        while (true)
        {
            var state = new SolveState(search.Sets(goal), Objective.LeastLoss, work);
            if (state.Dual is not { } dual)
            {
                return state.Stop is { } reason ? throw new SearchStoppedException(reason) : [];
            }

            if (state.Selection is { } last && search.ExtendOpenEnded([last]))
            {
                continue;
            }

            var list = new EfficientSelections(dual, work);
            if (list.Amounts.Length > MostPoints)
            {
                throw new SearchStoppedException(StopReason.Memory);
            }

            if (!search.ExtendOpenEnded(Enumerable.Range(0, list.Amounts.Length).Select(point => list[point])))
            {
                return Checked(list, dual.MarginalLoss);
            }
        }
    }

    /// <param name="lastSlope">Of the hull beyond the budget.</param>
    private List<StockFrontierPoint> Checked(EfficientSelections list, double? lastSlope)
    {
        var hull = Hull.Of(list.Amounts, list.TotalLosses, lastSlope);
        var known = new Dictionary<(int Item, int Total), ItemStock>();
        ItemStock StockOf(int total, int item) => known.TryGetValue((item, total), out var stock)
            ? stock
            : known[(item, total)] = new(problem, problem.Items[item], search.SplitOf(item, total));

        var points = new List<StockFrontierPoint>();
        work.Status = () => $"Checking stock {points.Count:N0} of {hull.Length:N0}";
        while (points.Count < hull.Length)
        {
            work.SpendAfterGrace(20L * problem.Items.Count);
            var stock = new StockEvaluation(problem, [.. search.Totals(list[points.Count]).Select(StockOf)]);
            _ = StockCheck.Verify(stock, goal, list.TotalLosses[points.Count]);
            var proof = SpareSolver.ProofOfLoss(stock, double.PositiveInfinity);
            points.Add(new(new(stock, proof), hull[points.Count].IsOn));
        }

        return points;
    }

    /// <summary>Each next point is the best that costs less than the one before.</summary>
    private List<StockFrontierPoint> Descended()
    {
        var points = new List<StockFrontierPoint>();
        for (decimal budget = goal.Budget!.Value; budget >= 0 && At(budget) is { } point;)
        {
            work.Spend(100L * problem.Items.Count);
            points.Add(point);
            budget = points.Count <= MostPoints
                ? search.CostScale.JustBelow(point.Solution.Stock.Cost)
                : throw new SearchStoppedException(StopReason.Memory);
        }

        return Undominated(points);
    }

    private List<StockFrontierPoint> Sampled(decimal least, int count)
    {
        decimal most = goal.Budget!.Value, step = (most - least) / Math.Max(count - 1, 1);
        var budgets = Enumerable.Range(0, count).Select(at => at == count - 1 ? least : most - (at * step));
        return Undominated((count == 1 ? [most] : budgets).Distinct().Select(At).OfType<StockFrontierPoint>());
    }

    private static List<StockFrontierPoint> Undominated(IEnumerable<StockFrontierPoint> found)
    {
        var kept = new List<StockFrontierPoint>();
        foreach (var point in found.OrderBy(point => (point.Solution.Stock.Cost, point.Solution.Stock.Loss)))
        {
            if (kept.Count == 0 || Losses.IsBelow(point.Solution.Stock.Loss, kept[kept.Count - 1].Solution.Stock.Loss))
            {
                kept.Add(point);
            }
        }

        return kept;
    }

    /// <summary>Null if every stock within the budget measures 0.</summary>
    private StockFrontierPoint? At(decimal budget)
    {
        var own = goal with { Budget = budget };
        var outcome = search.Run(own);
        return outcome.Stop == StopReason.Work ? throw new SearchStoppedException(StopReason.Work)
            : outcome is { Stock: null, Stop: null } ? null
            : new(SpareSolver.SolutionOf(outcome, own, work.Context));
    }
}
