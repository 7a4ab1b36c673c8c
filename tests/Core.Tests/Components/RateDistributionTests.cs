using MathNet.Numerics;
using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Tests.Components;

public class RateDistributionTests
{
    [Theory]
    [InlineData(1.0001, 2)]
    [InlineData(3, 2)]
    [InlineData(10, 6)]
    [InlineData(30, 8)]
    [InlineData(1000, 2)]
    public void A_rare_failure_of_many_units_follows_the_lognormal_moment(double errorFactor, int units)
    {
        const double Hazard = 1e-36;
        var rate = LognormalRate.OfErrorFactor(errorFactor);
        double moment = Math.Exp(units * (units - 1) * rate.Sigma * rate.Sigma / 2);
        var mean = rate.MeanChance(factor => Tails.AtLeast(1, units, Probability.FromHazard(Hazard * factor)));
        Close.Equal(Math.Pow(Hazard, units) * moment, mean.Fails, 1e-11);
    }

    [Theory]
    [InlineData(0, 1e-9)]
    [InlineData(0, 1e12)]
    [InlineData(1, 0.3)]
    [InlineData(7, 5000)]
    [InlineData(1e6, 2)]
    public void Survival_follows_the_gamma_transform(double failures, double hazard)
    {
        var rate = GammaRate.OfFailures(failures);
        var expected = Probability.FromHazard(rate.Shape * LogMath.Log1p(hazard / rate.Shape));
        var mean = rate.MeanChance(factor => Probability.FromHazard(hazard * factor));
        Close.Equal(expected.Works, mean.Works, 1e-11);
        Close.Equal(expected.Fails, mean.Fails, 1e-11);
    }

    [Fact]
    public void The_factor_has_a_mean_of_one() => Assert.All<RateDistribution>(
        [LognormalRate.OfErrorFactor(1), LognormalRate.OfErrorFactor(1000), new GammaRate(0.5), new GammaRate(1e9)],
        rate => Close.Equal(1, rate.Mean(factor => factor), 1e-11));

    [Fact]
    public void The_error_factor_is_the_95th_percentile_over_the_median()
    {
        var rate = LognormalRate.OfErrorFactor(3);
        Close.Equal(3, rate.Quantile(0.95) / rate.Quantile(0.5));
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(7.5)]
    [InlineData(20_000.5)]
    public void Gamma_quantiles_invert_the_distribution(double shape) => Assert.All(
        [5e-6, 0.05, 0.5, 0.95, 1 - 5e-6],
        chance => Close.Equal(
            chance,
            SpecialFunctions.GammaLowerRegularized(shape, shape * new GammaRate(shape).Quantile(chance)),
            1e-8));
}
