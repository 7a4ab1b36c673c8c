using ReliabilityOpt.Core.Allocation;
using static ReliabilityOpt.Core.Tests.Allocation.RandomItems;

namespace ReliabilityOpt.Core.Tests.Allocation;

public class AllocatorPropertyTests
{
    [Fact]
    public void The_total_is_met_and_no_transfer_between_two_items_gains()
    {
        foreach (int seed in Seeds(1500))
        {
            var (items, total) = Problem(seed);
            var solution = Solve(items, total);
            var x = solution.Amounts;
            Assert.True(solution.Proof.Status == SolveStatus.Optimal, $"seed {seed}");
            Assert.True(solution.Proof.Bound >= solution.Benefit, $"seed {seed}");
            Assert.True(Math.Abs(x.Sum() - total) <= 1e-14 * x.Sum(Math.Abs), $"seed {seed}");
            foreach (double step in new[] { 1e-5, 0.1 })
            {
                for (int from = 0; from < items.Length; from++)
                {
                    for (int to = 0; to < items.Length; to++)
                    {
                        double room = Math.Min(x[from] - items[from].Min, items[to].Max - x[to]);
                        double moved = from == to ? 0 : Math.Min(step, room);
                        double before = solution.BenefitOf(from) + solution.BenefitOf(to);
                        double after = items[from].Curve.Value(x[from] - moved)
                            + items[to].Curve.Value(Math.Min(x[to] + moved, items[to].Max));
                        double size = 1 + Math.Abs(solution.BenefitOf(from)) + Math.Abs(solution.BenefitOf(to));
                        Assert.True(after - before <= 1e-13 * size, $"seed {seed}");
                    }
                }
            }
        }
    }

    [Fact]
    public void The_shadow_price_is_the_slope_of_the_optimal_value()
    {
        foreach (int seed in Seeds(600))
        {
            var (items, total) = Problem(seed);
            if (!items.All(item => item.IsFixed))
            {
                const double Step = 1e-7;
                var solution = Solve(items, total);
                double slope = (Solve(items, total + Step).Benefit - Solve(items, total - Step).Benefit) / (2 * Step);
                double noise = 1e-7 * Enumerable.Range(0, items.Length).Sum(i => 1 + Math.Abs(solution.BenefitOf(i)));
                double miss = Math.Abs(slope - solution.ShadowPrice.Value);
                Assert.True(miss <= noise + (1e-5 * Math.Abs(slope)), $"seed {seed}");
            }
        }
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1e6, 1e-9)]
    [InlineData(1e-6, 1e12)]
    public void Row_order_and_units_change_nothing(double amountUnit, double valueUnit)
    {
        foreach (int seed in Seeds(600))
        {
            var (items, total) = Problem(seed);
            var (scaled, scaledTotal) = Problem(seed, amountUnit, valueUnit);
            var plain = Solve(items, total);
            var other = Solve([.. Enumerable.Reverse(scaled)], scaledTotal);
            Assert.Equal(SolveStatus.Optimal, other.Proof.Status);
            for (int i = 0; i < items.Length; i++)
            {
                double amount = other.Amounts[items.Length - 1 - i] / amountUnit;
                Assert.True(Math.Abs(plain.Amounts[i] - amount) <= 1e-9, $"seed {seed}");
            }
        }
    }

    [Fact]
    public void One_allocator_gives_each_total_of_a_profile_the_answer_of_a_fresh_one()
    {
        var random = new Random(1);
        var items = Enumerable.Range(0, 60)
            .Select(i => Item(new QuadraticLoss(5, random.Next(10, 30), i % 2 * random.NextDouble()), 1, 9)).ToArray();
        var allocator = new Allocator(new(items), new());
        foreach (double load in Enumerable.Range(0, 400).Select(_ => (double)random.Next(60, 541)))
        {
            Assert.Equal(Solve(items, load).Amounts, allocator.Solve(load).Amounts);
        }
    }

    [Fact]
    public void Leaving_some_unused_is_as_good_as_the_best_smaller_total()
    {
        foreach (int seed in Seeds(300))
        {
            var (items, total) = Problem(seed);
            var free = Solve(items, total, allowUnused: true);
            double least = items.Sum(item => item.Min);
            Assert.True(free.Used <= total && free.ShadowPrice >= 0, $"seed {seed}");
            foreach (double share in new[] { 0.1, 0.5, 0.9, 1 })
            {
                double smaller = Solve(items, least + (share * (total - least))).Benefit;
                Assert.True(smaller <= free.Benefit + (1e-12 * (1 + Math.Abs(free.Benefit))), $"seed {seed}");
            }
        }
    }
}
