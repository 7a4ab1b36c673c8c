using ReliabilityOpt.Core.Allocation;
using static ReliabilityOpt.Core.Tests.Allocation.RandomItems;

namespace ReliabilityOpt.Core.Tests.Allocation;

public class LeastTotalTests
{
    [Fact]
    public void The_least_flow_for_the_rate_that_a_flow_gives_is_that_flow()
    {
        foreach (int seed in Seeds(100))
        {
            var random = new Random(seed);
            double unit = Math.Pow(10, random.Next(-6, 7));
            ThermalPart part = new(100 * unit, 0.1 / unit, 1e-9, 55, 0.7, 150);
            PowerLawCooling Law(int i) => new(1e-9 * unit * (0.1 + random.NextDouble()), i % 2 == 0 ? 1 : 0.8, 1e-10);
            var items = Enumerable.Range(0, random.Next(1, 9)).Select(i => i % 3 == 2
                ? ThermalCooling.Item("Part", part, new(25, 1005), 0, double.PositiveInfinity)
                : Item(Law(i), i * 0.1 * unit, i == 1 ? unit : double.PositiveInfinity)).ToArray();
            double flow = items.Sum(item => item.Min) + (unit * (0.01 + (10 * random.NextDouble())));
            double rate = -Solve(items, flow).Benefit;
            var least = LeastTotal.Solve(new(items), rate, new());
            Close.Equal(flow, least.Used, 1e-10);
            Assert.True(-least.Benefit <= rate && least.Proof.Bound <= least.Used, $"seed {seed}");
            Assert.Equal(SolveStatus.Optimal, least.Proof.Status);
        }
    }

    /// <summary>The limits fall before, among and after the probes, wherever this machine's speed puts those.</summary>
    [Fact]
    public void A_target_is_met_whenever_time_runs_out()
    {
        var random = new Random(4);
        double[] flows = [0, 1, 2, 3, 4];
        double[] Rates() => [.. flows.Select(_ => -1 - (9 * random.NextDouble())).Order()];
        AllocationItem[] items =
        [
            .. Enumerable.Range(0, 8).Select(_ => Item(new MeasuredCurve(flows, Rates()), max: 4)),
            .. Enumerable.Range(1, 6).Select(k => Item(new PowerLawCooling(k), 0.1, 5)),
        ];
        Assert.All(Enumerable.Range(0, 120), step =>
        {
            double target = 40 + (step % 12);
            var least = LeastTotal.Solve(new(items), target, new(1e-4 * Math.Pow(1.05, step)));
            Assert.True(-least.Benefit <= target, $"{-least.Benefit} misses {target}, as {least.Proof.Status}.");
        });
    }

    [Fact]
    public void A_target_that_the_minimums_meet_needs_no_more() =>
        Assert.Equal(2, LeastTotal.Solve(new([Item(new PowerLawCooling(4), min: 2)]), 3, new()).Used);

    [Fact]
    public void The_best_reachable_rate_is_reached_at_the_start_of_its_plateau() =>
        Close.Equal(2, LeastTotal.Solve(new([Item(new MeasuredCurve([1, 2, 5], [-9, -0.3, -0.3]))]), 0.3, new()).Used);

    [Theory]
    [InlineData(8, 1.2, 1.5)]
    [InlineData(double.PositiveInfinity, 1, 1)]
    public void An_unreachable_rate_names_the_least(double max, double target, double least)
    {
        AllocationProblem problem = new([Item(new PowerLawCooling(4, 1, 1), max: max)]);
        var error = Assert.Throws<ProblemException>(() => LeastTotal.Solve(problem, target, new()));
        Assert.Equal(ErrorKind.Infeasible, error.Kind);
        Assert.Equal(new RateOutOfReach(target, least, IsLimit: double.IsInfinity(max)), error.Fact);
    }
}
