using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Spares;

/// <summary>A stock, and what was proved about it.</summary>
internal sealed record StockSolution(StockEvaluation Stock, Proof Proof);

/// <summary>Finds the best stock of spares, or says why there is none.</summary>
/// <remarks>
/// Demands are Poisson and items independent, so each measure is a sum over the items, and the problem is a
/// multiple-choice knapsack. docs/methods/spares.md gives the method.
/// </remarks>
internal static class SpareSolver
{
    /// <summary>The work allowed for each figure of an error's advice.</summary>
    private const long AdviceSteps = 300_000_000;

    public static StockSolution Solve(SpareProblem problem, StockGoal goal, SolveContext context)
    {
        var search = Pose(problem, goal, context);
        var outcome = search.Run(goal);
        if (outcome is { Stock: null, Stop: null })
        {
            return goal.TargetLoss is null ? FewestBackorders(search, goal) : throw OutOfReach(search, goal);
        }

        var solution = SolutionOf(outcome, goal, context);
        if (outcome.Stop is { } reason && solution.Proof.Status != SolveStatus.Optimal)
        {
            context.Warn(new StockUnproved(context.StopFor(reason), solution.Proof.Gap));
        }

        if (goal.TargetLoss is null && solution.Stock.Loss <= 2 * Losses.Least
            && problem.Items.Any(item => item.Mean > 0))
        {
            context.Warn(new StockBeyondUse(solution.Stock.Cost));
        }

        return solution;
    }

    /// <exception cref="ProblemException">The goal has no answer, as can be told without a search.</exception>
    public static StockSearch Pose(SpareProblem problem, StockGoal goal, SolveContext context)
    {
        var caps = goal.Caps;
        bool IsHeldBack(SpareItem item) =>
            (item.Cost > 0 && (goal.Budget is not null || goal.TargetLoss is not null))
            || Array.Exists(item.Usage, amount => amount > 0);

        if (problem.Items.FirstOrDefault(item => !IsHeldBack(item) && item.AlwaysGains()) is { } unlimited)
        {
            throw new ProblemException(ErrorKind.Unbounded, new UnlimitedStock(unlimited));
        }

        var stocked = problem.Items.Where(item => item.LeastStock > 0).ToArray();
        if (Array.Find(stocked, item => item.LeastStock > SpareProblem.MostStock) is { } huge)
        {
            throw new ProblemException(ErrorKind.LimitExceeded, new TooMuchStock(huge));
        }

        for (int resource = 0; resource < caps.Length; resource++)
        {
            decimal needed = StockEvaluation.Usage(stocked, item => item.LeastStock * item.AmountOf(resource));
            if (needed > caps[resource])
            {
                throw new ProblemException(ErrorKind.Infeasible, new LeastStockTooLarge(goal, resource, needed));
            }
        }

        return goal.TargetLoss switch
        {
            double.PositiveInfinity => throw new ProblemException(
                ErrorKind.InvalidInput, new StockTargetIsZero(problem.Measure)),
            < Losses.Least when problem.Items.Any(item => item.Mean > 0) => throw new ProblemException(
                ErrorKind.Infeasible, new ShortageAlwaysPossible(problem.Measure)),
            _ => new(problem, caps.Length, new(context)),
        };
    }

    /// <exception cref="ProblemException">The search was stopped before it had a stock.</exception>
    public static StockSolution SolutionOf(StockOutcome outcome, StockGoal goal, SolveContext context)
    {
        if (outcome.Stock is not { } stock)
        {
            var kind = outcome.Stop == StopReason.Memory ? ErrorKind.LimitExceeded : ErrorKind.NotConverged;
            throw new ProblemException(kind, new NoStockFoundYet(context.StopFor(outcome.Stop ?? StopReason.Work)));
        }

        return new(stock, goal.TargetLoss is null
            ? ProofOfLoss(stock, outcome.Bound)
            : Proof.OfMinimum(Amounts.ToDouble(stock.Cost), outcome.Bound, Proof.ExactTolerance));
    }

    /// <summary>The gap is on the loss, and the bound is an availability, a confidence or backorders.</summary>
    public static Proof ProofOfLoss(StockEvaluation stock, double bound)
    {
        bool isPerfect = stock.Loss <= Losses.Least;
        var proof = Proof.OfMinimum(stock.Loss, isPerfect ? stock.Loss : Math.Max(bound, 0), Proof.ExactTolerance);
        double loss = proof.Bound!.Value;
        bool isChance = stock.Problem.Measure != StockMeasure.Backorders;
        return proof with { Bound = isChance ? Probability.FromHazard(loss).Works : loss };
    }

    /// <summary>Where every stock that fits measures 0, all tie, and the backorders choose among them.</summary>
    private static StockSolution FewestBackorders(StockSearch search, StockGoal goal)
    {
        var (problem, context) = (search.Problem, search.Work.Context);
        var second = new StockSearch(problem with { Measure = StockMeasure.Backorders }, goal.Caps.Length, search.Work);
        int[][] counts = [.. SolutionOf(second.Run(goal), goal, context).Stock.Items.Select(item => item.Stock)];
        var stock = StockEvaluation.Of(problem, counts, context.Cancellation);
        var worst = stock.Items.OrderByDescending(each => (each.Loss, each.Backorders / each.Item.Quantity)).First();
        context.Warn(new EveryStockFails(problem.Measure, worst.Item, problem.Systems));
        return new(stock, ProofOfLoss(stock, double.PositiveInfinity));
    }

    private static ProblemException OutOfReach(StockSearch search, StockGoal goal)
    {
        var problem = search.Problem;
        double[] floors = [.. Enumerable.Range(0, problem.Items.Count).Select(search.LossFloor)];
        bool isCapped = floors.Sum() >= goal.LossCap;
        StockOutcome Run(StockGoal other) => search.Work.Within(AdviceSteps, () => search.Run(other));

        double? best = Array.TrueForAll(goal.Caps, cap => cap is null)
            ? floors.Sum()
            : Run(goal with { TargetLoss = null }) switch
            {
                { Stop: not null } => null,
                var outcome => outcome.Stock?.Loss ?? double.PositiveInfinity,
            };
        return new(ErrorKind.Infeasible, new StockTargetOutOfReach(problem.Measure, goal, best)
        {
            Capped = isCapped ? problem.Items[Array.IndexOf(floors, floors.Max())] : null,
            BudgetNeeded = isCapped || goal.Budget is null ? null : Run(goal with { Budget = null }).Stock?.Cost,
        });
    }
}
