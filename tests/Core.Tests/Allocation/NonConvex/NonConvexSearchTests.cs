using ReliabilityOpt.Core.Allocation;
using static ReliabilityOpt.Core.Tests.Allocation.UnevenItems;

namespace ReliabilityOpt.Core.Tests.Allocation;

public class NonConvexSearchTests
{
    private const double Fine = 1e-7;

    [Fact]
    public void Uneven_points_match_dynamic_programming() => ForSeeds(200, random =>
    {
        AllocationItem[] items = [.. Enumerable.Range(0, random.Next(1, 12)).Select(_ => Points(random))];
        double total = Math.Round(TotalAt(items, random.NextDouble()));
        bool allowUnused = random.Next(3) == 0;
        double best = Exhaustive.OnGrid(items, total, (int)(total - TotalAt(items, 0)), allowUnused);
        AssertBest(best, Solve(items, total, Fine, allowUnused), isReached: true);
    });

    [Fact]
    public void Valve_points_and_concave_costs_match_a_search_of_every_corner() => ForSeeds(150, random =>
    {
        AllocationItem[] items = [.. Enumerable.Range(0, random.Next(1, 6))
            .Select(_ => random.Next(3) == 0 ? Dome(random) : Valve(random, -0.05 * random.Next(2)))];
        double total = TotalAt(items, random.NextDouble());
        AssertBest(Exhaustive.OnCorners(items, total), Solve(items, total, Fine), isReached: true);
    });

    [Fact]
    public void No_sampled_allocation_beats_the_bound_at_any_tolerance() => ForSeeds(150, random =>
    {
        var (items, total) = Problem(random.Next());
        bool allowUnused = random.Next(4) == 0;
        var fine = Solve(items, total, Fine, allowUnused);
        double sampled = Math.Max(
            Exhaustive.OnGrid(items, total, 200, allowUnused), Exhaustive.Nearby(items, fine.Amounts, random));
        AssertBest(sampled, fine);
        AssertBest(sampled, Solve(items, total, Math.Pow(10, -random.Next(1, 5)), allowUnused));
    });

    [Fact]
    public void Units_and_row_order_change_nothing() => ForSeeds(60, random =>
    {
        int seed = random.Next();
        var (plain, scaled) = (Problem(seed), Problem(seed, 1e6, 1e-9));
        var expected = Solve(plain.Items, plain.Total, Fine);
        AssertBest(1e-9 * expected.Benefit, Solve(scaled.Items, scaled.Total, Fine), unit: 1e-9);
        double[] reversed = Solve([.. Enumerable.Reverse(plain.Items)], plain.Total, Fine).Amounts;
        Assert.All(reversed, (amount, i) => Assert.Equal(expected.Amounts[^(i + 1)], amount, 1e-6));
    });

    [Fact]
    public void A_profile_is_proved_like_its_loads_one_by_one() => ForSeeds(6, random =>
    {
        var (items, _) = Problem(random.Next());
        double[] loads = [.. Enumerable.Range(0, 60)
            .Select(_ => TotalAt(items, 0.02 + (0.96 * random.NextDouble()), 8))];
        var profile = LoadProfile.Solve(new(items), loads, keepAmounts: true, new());
        Assert.All(profile, (solution, period) => AssertBest(Solve(items, loads[period], Fine).Benefit, solution));
    });

    [Fact]
    public void The_shadow_price_is_the_slope_of_the_optimal_value() => ForSeeds(60, random =>
    {
        const double Step = 1e-6;
        var (items, total) = Problem(random.Next());
        var (here, next) = (Solve(items, total, Fine), Solve(items, total + Step, Fine));
        double slope = here.ShadowPrice!.Value;
        Assert.Equal((next.Benefit - here.Benefit) / Step, slope, 1e-3 * (1 + Math.Abs(slope)));
    });

    [Fact]
    public void Lower_curves_and_hulls_never_cross_the_true_curve() => ForSeeds(200, random =>
    {
        var item = Any(random);
        double error = Math.Pow(10, -random.Next(5));
        var lower = LossShape.Of(item, item.Max).Below(item.Min, item.Max, error);
        var hull = item.Curve.Hull(item.Min, item.Max)!;
        double[] amounts = [.. Enumerable.Range(0, 100).Select(_ => TotalAt([item], random.NextDouble())).Order()];
        Assert.All(amounts, amount => Assert.InRange(-item.Curve.Value(amount) - lower.At(amount), -1e-12, error));
        Assert.All(amounts, amount => Assert.True(hull.Value(amount) >= item.Curve.Value(amount) - 1e-12));
        Assert.All(amounts.Zip(amounts.Skip(1)), pair =>
            Assert.True(hull.Slope(pair.Second) <= hull.Slope(pair.First) + 1e-12));
    });

    [Theory]
    [InlineData(0, 1L << 30)]
    [InlineData(double.PositiveInfinity, 1)]
    public void A_search_out_of_time_or_memory_keeps_a_valid_answer_and_bound(double seconds, long bytes)
    {
        var (items, total) = Plant();
        var context = new SolveContext(seconds) { MemoryCapBytes = bytes };
        var stopped = new Allocator(new(items, Tolerance: Fine), context).Solve(total);
        Assert.Equal(SolveStatus.Feasible, stopped.Proof.Status);
        Assert.InRange(Solve(items, total, Fine).Benefit, stopped.Benefit, stopped.Proof.Bound!.Value);
        Assert.InRange(stopped.Proof.Gap!.Value, Fine, 0.05);
    }

    /// <summary>With one B and no C every valve point ties at λ, and the optimum is a subset sum.</summary>
    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.01, 0)]
    [InlineData(0.5, 0)]
    [InlineData(0.5, 1e-5)]
    public void Four_hundred_tied_units_are_proved_alike_on_every_run(double spread, double c)
    {
        var random = new Random(5);
        double Near(double value) => value * (1 + (spread * random.NextDouble()));
        AllocationItem[] items = [.. Enumerable.Range(0, 400).Select(i => new AllocationItem(
            $"G{i}",
            new ValvePointLoss(new(100, 8, c * random.NextDouble()), Near(200), Near(0.035 + (0.011 * (i % 5))), 50),
            50,
            Near(200 + (37 * (i % 8)))))];
        double total = TotalAt(items, 0.72);

        // No allocation costs less than the straight line under all the ripples.
        var first = Solve(items, total, Proof.CurveTolerance);
        Assert.Equal(SolveStatus.Optimal, first.Proof.Status);
        Assert.InRange(-first.Benefit / ((400 * 100) + (8 * total)), 1, 1.0001 + (30 * c));

        // Runs that compete for the cores, and have a clock, must not differ in a single bit.
        Parallel.For(0, 3, run =>
        {
            var again = new Allocator(new(items), new(timeLimitSeconds: 1000 * (run + 1))).Solve(total);
            Assert.Equal(first.Amounts, again.Amounts);
            Assert.Equal(first.Proof, again.Proof);
        });
    }

    [Fact]
    public void A_long_profile_on_the_shared_bound_is_proved_like_its_loads_one_by_one()
    {
        var (items, _) = Plant();
        double[] loads = [.. Enumerable.Range(0, 900).Select(hour => TotalAt(items, 0.5 + (0.45 * Math.Sin(hour))))];
        var profile = LoadProfile.Solve(new(items), loads, keepAmounts: false, new());
        Assert.All(loads[860..], (load, i) => AssertBest(Solve(items, load, Fine).Benefit, profile[860 + i]));
    }

    [Fact]
    public void A_cancelled_search_ends()
    {
        var (items, total) = Plant();
        var search = new NonConvexSearch(items, Fine, new(cancellation: new(canceled: true)));
        Assert.ThrowsAny<OperationCanceledException>(() => search.Solve(total, null));
    }

    private static (AllocationItem[] Items, double Total) Plant()
    {
        var random = new Random(3);
        AllocationItem[] items = [.. Enumerable.Range(0, 12).Select(_ => Valve(random, 0.01))];
        return (items, TotalAt(items, 0.6));
    }

    private static AllocationSolution Solve(
        AllocationItem[] items, double total, double tolerance, bool allowUnused = false) =>
        new Allocator(new(items) { Tolerance = tolerance, AllowUnused = allowUnused }, new()).Solve(total);

    /// <param name="known">The benefit of some allocation; the best one if <paramref name="isReached"/>.</param>
    private static void AssertBest(double known, AllocationSolution solution, bool isReached = false, double unit = 1)
    {
        double rounding = 1e-12 * (Math.Abs(known) + (10 * unit));
        Assert.True(solution.Proof.Status == SolveStatus.Optimal, $"{solution.Benefit}: {solution.Proof}");
        Assert.True(solution.Proof.Bound >= known - rounding, $"{known} beats {solution.Proof}");
        Assert.True(!isReached || solution.Benefit <= known + rounding, $"{solution.Benefit} beats {known}");
    }

    private static void ForSeeds(int count, Action<Random> check) =>
        Assert.All(RandomItems.Seeds(count), seed => check(new(seed)));
}
