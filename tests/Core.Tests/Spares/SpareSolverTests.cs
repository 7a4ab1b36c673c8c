using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Spares;

namespace ReliabilityOpt.Core.Tests.Spares;

public class SpareSolverTests
{
    [Theory]
    [InlineData(false, 300)]
    [InlineData(true, 100)]
    public void Budgets_targets_and_frontiers_agree_with_brute_force(bool hasSites, int seeds) =>
        Assert.All(Enumerable.Range(0, seeds * Fuzz.Factor), seed =>
        {
            var random = new Random(seed);
            var (problem, goal) = Draw(random, hasSites);
            var stocks = StockBruteForce.All(problem, goal);
            if (stocks.Count == 0)
            {
                Assert.Equal(ErrorKind.Infeasible, Assert.Throws<ProblemException>(() => Solve(problem, goal)).Kind);
                return;
            }

            double least = stocks.Min(stock => stock.Loss);
            Close.Equal(least, Solve(problem, goal).Loss, 1e-9);
            CheckFrontier(problem, goal, stocks);
            if (least is > 0 and < double.PositiveInfinity)
            {
                double target = least * (1 + (5 * random.NextDouble()));
                decimal cheapest = stocks.Where(stock => stock.Loss <= target).Min(stock => stock.Cost);
                Assert.Equal(cheapest, Solve(problem, goal with { TargetLoss = target }).Cost);
                Assert.Equal(cheapest, Solve(problem, goal with { TargetLoss = target, Budget = null }).Cost);
                var error = Assert.Throws<ProblemException>(
                    () => Solve(problem, goal with { TargetLoss = least * 0.99 }));
                Assert.Equal(ErrorKind.Infeasible, error.Kind);
            }
        });

    [Fact]
    public void Uncertain_rates_at_sites_agree_with_measuring_every_split() =>
        Assert.All(Enumerable.Range(0, 12 * Fuzz.Factor), seed =>
        {
            var random = new Random(seed);
            RateDistribution rate = seed % 2 == 0
                ? LognormalRate.OfErrorFactor(1 + (20 * random.NextDouble()))
                : GammaRate.OfFailures(random.Next(4));
            double share = random.NextDouble();
            StockPoint[] points = [new(random.NextDouble(), share), new(0.1, 1 - share), new(3 * random.NextDouble())];
            var item = new SpareItem("Pump", 1, points) { Uncertainty = rate };
            var problem = new SpareProblem([item], StockMeasure.Backorders);
            int total = random.Next(12);
            double least = (from first in Enumerable.Range(0, total + 1)
                            from second in Enumerable.Range(0, total + 1 - first)
                            select new ItemStock(problem, item, [first, second, total - first - second]).Loss).Min();
            Close.Equal(least, Solve(problem, new(total)).Loss, 1e-10);
        });

    [Fact]
    public void Uncertain_rates_at_one_store_agree_with_trying_every_stock() =>
        Assert.All(Enumerable.Range(0, 30 * Fuzz.Factor), seed =>
        {
            var random = new Random(seed);
            SpareItem[] items =
            [
                new("Pump", 3, [new(9 * random.NextDouble())]) { Uncertainty = GammaRate.OfFailures(random.Next(5)) },
                new("Fan", 1, [new(9 * random.NextDouble())])
                {
                    Uncertainty = LognormalRate.OfErrorFactor(1 + (9 * random.NextDouble())),
                },
            ];
            var problem = new SpareProblem(items, (StockMeasure)(seed % 3), Systems: 10);
            int budget = random.Next(90);
            double least = Enumerable.Range(0, (budget / 3) + 1)
                .Min(pumps => StockEvaluation.Of(problem, [[pumps], [budget - (3 * pumps)]]).Loss);
            Close.Equal(least, Solve(problem, new(budget)).Loss, 1e-10);
        });

    [Theory]
    [InlineData(1e-6, 1e-9, 1)]
    [InlineData(1e-6, 1e-15, 2)]
    [InlineData(10_000, 0.05129329438755058, 10_165)]
    public void Very_small_and_very_large_demands_are_stocked(double mean, double targetLoss, int stock) =>
        Assert.Equal(
            stock, Solve(new([new("Seal", 1, [new(mean)])], StockMeasure.Confidence), new(null, targetLoss)).Cost);

    [Theory]
    [InlineData(1e-6, 1e-15)]
    [InlineData(10_000, 1)]
    public void They_are_stocked_at_sites_too(double mean, double backorders)
    {
        var item = new SpareItem("Seal", 1, [new(mean / 50, 0.25), new(mean / 20, 0.75), new(mean)]);
        var problem = new SpareProblem([item], StockMeasure.Backorders);
        int[] best = Solve(problem, new(null, backorders)).Items[0].Stock;
        double With(int first, int second, int depot) =>
            new ItemStock(problem, item, [best[0] + first, best[1] + second, best[2] + depot]).Backorders;

        Assert.InRange(With(0, 0, 0), 0, backorders);
        Assert.All([With(-1, 0, 0), With(0, -1, 0)], fewer => Assert.True(fewer > backorders));
        Assert.All([With(-1, 0, 1), With(0, -1, 1), With(1, -1, 0)], moved => Assert.True(moved >= With(0, 0, 0)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_budget_beyond_use_is_not_spent(bool hasSites)
    {
        var listener = new Listener();
        StockPoint[] points = hasSites ? [new(0.1, 0.5), new(0.2, 0.5), new(2)] : [new(2)];
        var problem = new SpareProblem([new("Pump", 1, points)], StockMeasure.Backorders);
        var solution = SpareSolver.Solve(problem, new(1e15m), new(listener: listener));
        Assert.InRange(solution.Stock.Cost, 150, 600);
        Assert.IsType<StockBeyondUse>(Assert.Single(listener.Facts));
    }

    [Fact]
    public void The_check_withholds_a_stock_that_breaks_a_rule()
    {
        var problem = new SpareProblem([new("Pump", 5, [new(1, MaxStock: 3)])], StockMeasure.Backorders);
        void Refused(int count, StockGoal goal, double error = 1)
        {
            var stock = StockEvaluation.Of(problem, [[count]]);
            var refusal = Assert.Throws<ProblemException>(() => StockCheck.Verify(stock, goal, stock.Loss * error));
            Assert.Equal(ErrorKind.NotConverged, refusal.Kind);
        }

        Refused(4, new(100));
        Refused(3, new(14));
        Refused(1, new(100, TargetLoss: 0.1));
        Refused(2, new(100), error: 1.000001);
    }

    private static StockEvaluation Solve(SpareProblem problem, StockGoal goal)
    {
        var solution = SpareSolver.Solve(problem, goal, new());
        Assert.Equal(SolveStatus.Optimal, solution.Proof.Status);
        return solution.Stock;
    }

    private static void CheckFrontier(SpareProblem problem, StockGoal goal, List<(decimal Cost, double Loss)> stocks)
    {
        var expected = new List<(decimal Cost, double Loss)>();
        foreach (var stock in stocks.Order())
        {
            if (expected.Count == 0 || stock.Loss < expected[^1].Loss * (1 - 1e-12))
            {
                expected.Add(stock);
            }
        }

        var found = StockFrontier.Solve(problem, goal, null, new()).ConvertAll(point => point.Solution.Stock);
        Assert.Equal(expected.Select(point => point.Cost), found.Select(point => point.Cost));
        Assert.All(expected.Zip(found), pair => Close.Equal(pair.First.Loss, pair.Second.Loss, 1e-9));
    }

    private static (SpareProblem, StockGoal) Draw(Random random, bool hasSites)
    {
        bool hasLimit = random.Next(3) == 0;
        StockPoint Point(double scale, double share, bool isFree) => new(
            random.Next(10) == 0 ? 0 : scale * random.NextDouble(),
            share,
            random.Next(8) == 0 ? 1 : 0,
            isFree || random.Next(5) == 0 ? random.Next(1, 4) : null);

        var items = new List<SpareItem>();
        for (int count = random.Next(1, hasSites ? 4 : 5); items.Count < count;)
        {
            bool isFree = random.Next(10) == 0;
            double share = random.Next(6) == 0 ? 0 : random.NextDouble();
            StockPoint[] points = hasSites
                ? [Point(0.7, share, isFree), Point(0.7, 1 - share, isFree), Point(3, 0, isFree)]
                : [Point(4, 0, isFree)];
            items.Add(items.Count > 0 && random.Next(5) == 0
                ? items[0]
                : new($"Item {items.Count}", isFree ? 0 : random.Next(hasSites ? 8 : 4, 30) / 2m, points)
                {
                    Quantity = random.Next(1, 3),
                    Usage = hasLimit ? [random.Next(6)] : [],
                });
        }

        var goal = new StockGoal(random.Next(50)) { Limits = hasLimit ? [new("Mass", random.Next(25))] : [] };
        return (new(items, (StockMeasure)random.Next(hasSites ? 2 : 3), random.Next(1, 6)), goal);
    }
}
