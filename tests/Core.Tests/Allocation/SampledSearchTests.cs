using ReliabilityOpt.Core.Allocation;
using static ReliabilityOpt.Core.Tests.Allocation.RandomItems;

namespace ReliabilityOpt.Core.Tests.Allocation;

public class SampledSearchTests
{
    [Fact]
    public void A_curve_known_only_by_its_values_gives_the_answer_of_its_formula()
    {
        foreach (int seed in Seeds(60))
        {
            var (items, total) = Problem(seed);
            var exact = Solve(items, total);
            var opaque = items.Select((item, i) =>
                i % 3 == 1 ? item : Opaque(item.Curve.Value, true, item.Min, item.Max));
            var sampled = Solve([.. opaque], total);
            double size = Enumerable.Range(0, items.Length).Sum(i => Math.Abs(exact.BenefitOf(i)));
            Assert.True(Math.Abs(exact.Benefit - sampled.Benefit) <= 1e-9 * size, $"seed {seed}");
            Assert.True(sampled.Proof.Bound >= exact.Benefit - (1e-13 * size), $"seed {seed}");
            double miss = Math.Abs((exact.ShadowPrice - sampled.ShadowPrice) ?? 0);
            Assert.True(miss <= 1e-4 * (Math.Abs(exact.ShadowPrice ?? 0) + (0.01 * size)), $"seed {seed}");
        }
    }

    [Fact]
    public void Only_a_declared_curve_is_proved()
    {
        Assert.Equal(Proof.None, Solve([Opaque(Math.Log, false), Opaque(Math.Sqrt, true)], 8).Proof);
        var declared = Solve([Opaque(Math.Log, true), Opaque(Math.Sqrt, true)], 8);
        Assert.Equal(SolveStatus.Optimal, declared.Proof.Status);
        Close.Equal(4, declared.Amounts[0], 1e-6);
    }

    [Fact]
    public void A_false_declaration_is_refused() =>
        Assert.IsType<SamplesNotConcave>(Refusal(() => Solve([Opaque(x => x * x, true), Opaque(Math.Sqrt, true)], 8)));

    private static AllocationItem Opaque(
        Func<double, double> function, bool concave, double min = 0, double max = double.PositiveInfinity) =>
        Item(new OpaqueCurve(function, min, max, concave), min, max);
}
