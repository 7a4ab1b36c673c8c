using MathNet.Numerics.Distributions;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Tests.Components;

public class UncertainRateTests
{
    [Theory]
    [InlineData(0, 1, 1)]
    [InlineData(3, 4, 1)]
    [InlineData(1, 12, 1)]
    [InlineData(2, 1, 7)]
    public void Cold_standby_under_a_gamma_rate_is_negative_binomial(int failures, int units, int copies)
    {
        const double Hazard = 1e-3;
        double shape = failures + 0.5, odds = copies * Hazard / shape;
        var unit = Probability.FromHazard(Hazard);
        var model = new UncertainRate(new ColdStandby(1, new(1, 0)), unit, new GammaRate(shape), copies, false);
        double fails = Enumerable.Range(units, 60).Sum(count => NegativeBinomial.PMF(shape, 1 / (1 + odds), count));
        Close.Equal(fails, model.Of(unit, units).Repeated(copies).Fails, 1e-9);
    }

    [Fact]
    public void The_mean_of_parallel_units_is_convex_in_their_number()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 100; trial++)
        {
            var unit = Probability.FromHazard(Math.Pow(10, 0.5 - (3 * random.NextDouble())));
            RateDistribution doubt = trial % 2 == 0
                ? LognormalRate.OfErrorFactor(1 + (30 * random.NextDouble()))
                : GammaRate.OfFailures(random.Next(4));
            var model = new UncertainRate(ActiveRedundancy.Parallel, unit, doubt, random.Next(1, 50), trial % 4 < 2);
            double[] hazards = [.. Enumerable.Range(1, 10).Select(units => model.Of(unit, units).Hazard)];
            Assert.Equal(0, model.ConvexFrom);
            Assert.All(Enumerable.Range(2, 8), n => Assert.True(hazards[n - 2] + hazards[n] >= 2 * hazards[n - 1]));
        }
    }

    [Fact]
    public void Models_stay_equal_whatever_they_have_computed()
    {
        var unit = Probability.FromHazard(0.1);
        UncertainRate Model() => new(ActiveRedundancy.Parallel, unit, new GammaRate(2), 1, false);
        var used = Model();
        Assert.InRange(used.Of(unit, 2).Fails, unit.Fails * unit.Fails, unit.Fails);
        Assert.Equal(Model(), used);
    }
}
