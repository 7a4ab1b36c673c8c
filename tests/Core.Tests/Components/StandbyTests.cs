using MathNet.Numerics;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Tests.Components;

public class StandbyTests
{
    [Fact]
    public void Warm_standby_agrees_with_its_chain()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 500; trial++)
        {
            var switchOver = Probability.FromUnreliability(random.Next(3) * random.NextDouble() / 2);
            var model = new WarmStandby(random.Next(1, 4), switchOver, Math.Pow(10, 0.5 - (6 * random.NextDouble())));
            double hazard = Math.Pow(10, 1 - (7 * Math.Pow(random.NextDouble(), 2)));
            int spares = random.Next(8);

            var expected = Uniformised(model, spares, hazard);
            var actual = model.Of(Probability.FromHazard(hazard), model.Required + spares);
            Close.Equal(expected.Works, actual.Works, 1e-11);
            Close.Equal(expected.Fails, actual.Fails, 1e-11);

            var before = Uniformised(model, spares, hazard * 0.9999);
            var after = Uniformised(model, spares, hazard * 1.0001);
            double loss = expected.Fails < 0.5 ? after.Fails - before.Fails : before.Works - after.Works;
            double slope = model.Slope(Probability.FromHazard(hazard), model.Required + spares);
            Close.Equal(loss / (0.0002 * hazard * Math.Exp(-hazard)), slope, 1e-5);
        }
    }

    [Theory]
    [InlineData(1, 5, 1e-4)]
    [InlineData(3, 200, 3)]
    [InlineData(2000, 5600, 1)]
    [InlineData(1, 10_000, 8)]
    [InlineData(1, 10_000, 2)]
    public void Warm_standby_lies_between_cold_and_active(int required, int units, double hazard)
    {
        var unit = Probability.FromHazard(hazard);
        double Hazard(FailureModel model) => model.Of(unit, units).Hazard;
        Close.Equal(Hazard(new ActiveRedundancy(required)), Hazard(new WarmStandby(required, new(1, 0), 1)), 1e-9);
        Close.Equal(Hazard(new ColdStandby(required, new(1, 0))), Hazard(new WarmStandby(required, new(1, 0), 1e-20)));
    }

    [Theory]
    [InlineData(2, 1e-9)]
    [InlineData(5, 0.3)]
    [InlineData(5, 300)]
    [InlineData(30, 0.001)]
    [InlineData(30, 30)]
    [InlineData(60, 45)]
    public void A_sum_of_lives_of_shape_one_is_a_gamma_variable(int lives, double time)
    {
        var (expected, actual) = (Tails.PoissonAtMost(lives - 1, time), WeibullSum.Of(1).Exceeds(lives, time));
        Close.Equal(expected.Works, actual.Works, 1e-9);
        Close.Equal(expected.Fails, actual.Fails, 1e-9);
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(1.5)]
    [InlineData(4)]
    [InlineData(35)]
    public void Two_lives_of_shape_two_have_a_closed_form(double time)
    {
        double half = time / Math.Sqrt(2);
        double works = Math.Exp(-time * time)
            + (Math.Sqrt(Math.PI) * half * Math.Exp(-half * half) * SpecialFunctions.Erf(half));
        Close.Equal(works, WeibullSum.Of(2).Exceeds(2, time).Works, 1e-9);
    }

    [Fact]
    public void Rare_failures_of_a_sum_agree_with_its_power_series()
    {
        var random = new Random(2);
        foreach (double shape in new[] { WeibullSum.LeastShape, 0.5, 0.9, 1.3, 2.5, 6 })
        {
            for (int lives = 2; lives <= 6; lives++)
            {
                double hazard = 1.5 * Math.Pow(10, -8 * Math.Pow(random.NextDouble(), 3));
                double actual = WeibullSum.Of(shape).Exceeds(lives, Math.Pow(hazard, 1 / shape)).Fails;
                Close.Equal(PowerSeries(shape, lives, hazard), actual, 1e-9);
            }
        }
    }

    [Theory]
    [InlineData(WeibullSum.LeastShape, 4)]
    [InlineData(0.6, 12)]
    [InlineData(3.5, 12)]
    [InlineData(WeibullSum.MostShape, 4)]
    public void The_mean_of_a_sum_is_the_sum_of_the_means(double shape, int lives)
    {
        const double Step = 0.002;
        var times = Enumerable.Range(0, 35_000).Select(point => Math.Exp(-35 + (point * Step)));
        double mean = times.Sum(time => Step * time * WeibullSum.Of(shape).Exceeds(lives, time).Works);
        Close.Equal(lives * SpecialFunctions.Gamma(1 + (1 / shape)), mean, 1e-9);
    }

    [Theory]
    [InlineData(1, 3, 0.7, 0, 0.9, 2)]
    [InlineData(2, 5, 2.5, 0, 0.95, 1.9)]
    [InlineData(3, 8, 1.5, 0.4, 1, 2.5)]
    [InlineData(1, 4, 8, 0.2, 0.99, 4.4)]
    public void Weibull_standby_agrees_with_a_simulation(
        int required, int units, double shape, double location, double switchWorks, double hours)
    {
        const int Missions = 100_000;
        var random = new Random(3);
        double NewLife() => location + Math.Pow(-Math.Log(1 - random.NextDouble()), 1 / shape);
        bool Lasts()
        {
            double[] ends = [.. Enumerable.Range(0, required).Select(_ => NewLife())];
            for (int spares = units - required; ends.Min() < hours; spares--)
            {
                if (spares == 0 || random.NextDouble() > switchWorks)
                {
                    return false;
                }

                ends[Array.IndexOf(ends, ends.Min())] += NewLife();
            }

            return true;
        }

        double simulated = Enumerable.Range(0, Missions).Count(_ => Lasts()) / (double)Missions;
        var life = new Life(1, shape, location);
        var model = new WeibullStandby(required, new(switchWorks, 1 - switchWorks), life, hours);
        var actual = model.At(life, hours, units);
        Assert.InRange(actual.Works, 0.1, 0.9);
        Assert.Equal(simulated, actual.Works, 4 * Math.Sqrt(actual.Works * actual.Fails / Missions));
    }

    [Theory]
    [InlineData(1, 0.99, 1e-7)]
    [InlineData(3, 1, 1e-4)]
    [InlineData(7, 0.9, 2)]
    public void Weibull_standby_of_shape_one_is_cold_standby(int required, double switchWorks, double hours)
    {
        var (life, switchOver) = (new Life(1), new Probability(switchWorks, 1 - switchWorks));
        foreach (int units in new[] { required, required + 1, required + 6, Limits.UnitsPerBlock })
        {
            Close.Equal(
                new ColdStandby(required, switchOver).Of(life.At(hours), units).Hazard,
                new WeibullStandby(required, switchOver, life, hours).Of(life.At(hours), units).Hazard,
                1e-9);
        }
    }

    [Fact]
    public void Hazards_are_convex_in_the_count_where_a_model_says_so()
    {
        var random = new Random(4);
        for (int trial = 0; trial < 200; trial++)
        {
            var switchOver = Probability.FromUnreliability(random.Next(2) * random.NextDouble());
            var (required, hours) = (random.Next(1, 4), 4 * random.NextDouble());
            var life = trial % 2 == 0 ? new Life(1) : new(1, 1 + (random.Next(3) * 0.7), random.Next(2) * 0.3);
            FailureModel model = trial % 2 == 0
                ? new WarmStandby(required, switchOver, 3 * random.NextDouble())
                : new WeibullStandby(required, switchOver, life, hours);

            double[] hazards = [.. Enumerable.Range(required, 9).Select(n => model.Of(life.At(hours), n).Hazard)];
            Assert.Equal(0, model.ConvexFrom);
            for (int n = 2; n < hazards.Length; n++)
            {
                Assert.True(hazards[n] <= hazards[n - 1] * (1 + 1e-10));
                Assert.True(hazards[n - 2] + hazards[n] >= 2 * hazards[n - 1] * (1 - 1e-10));
            }
        }
    }

    /// <summary>Jensen's method on the chain of spares left, in which every term is positive.</summary>
    private static Probability Uniformised(WarmStandby model, int spares, double time)
    {
        double fastest = model.Required + (spares * model.Dormancy);
        double works = 0, fails = 0, failed = 0, weight = Math.Exp(-fastest * time);
        var left = new double[spares + 1];
        left[spares] = 1;
        for (int jump = 1; jump < 700; weight *= fastest * time / jump++)
        {
            (works, fails) = (works + (weight * left.Sum()), fails + (weight * failed));
            var next = new double[spares + 1];
            for (int m = 0; m <= spares; m++)
            {
                next[m] += left[m] * (spares - m) * model.Dormancy / fastest;
                failed += left[m] * model.Required * (m == 0 ? 1 : model.Switch.Fails) / fastest;
                if (m > 0)
                {
                    next[m - 1] += left[m] * ((model.Required * model.Switch.Works) + (m * model.Dormancy)) / fastest;
                }
            }

            left = next;
        }

        return new(works, fails);
    }

    /// <summary>The Laplace transform of a life is a series in s^(−shape), which is raised to a power.</summary>
    private static double PowerSeries(double shape, int lives, double hazard)
    {
        const int Terms = 60;
        double LogGamma(int power) => SpecialFunctions.GammaLn((shape * power) + 1);
        double[] sum = [1, .. new double[Terms]];
        for (int life = 0; life < lives; life++)
        {
            double[] before = sum;
            sum = [.. Enumerable.Range(0, Terms + 1).Select(power => Enumerable.Range(1, power).Sum(own =>
                before[power - own] * (own % 2 == 1 ? 1 : -1) / SpecialFunctions.Factorial(own)
                * Math.Exp(LogGamma(own) + LogGamma(power - own) - LogGamma(power))))];
        }

        return sum.Select((coefficient, power) => coefficient * Math.Pow(hazard, power)).Sum();
    }
}
