using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Tests.Components;

public class FailureModelTests
{
    [Fact]
    public void Active_units_agree_with_a_walk_over_all_their_states()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 2000; trial++)
        {
            int required = random.Next(1, 5);
            var fittings = Enumerable.Range(0, random.Next(1, 4))
                .Select(_ => new Part { Model = new ActiveRedundancy(required), Unit = AnyUnit(random) })
                .Select(part => new Fitting(part, random.Next(1, 4)))
                .ToArray();
            var units = fittings.SelectMany(fitting => Enumerable.Repeat(fitting.Unit, fitting.Units)).ToArray();

            double works = 0, fails = 0;
            for (int state = 0; state < 1 << units.Length; state++)
            {
                var unitChances = units.Select((unit, i) => (state >> i & 1) == 1 ? unit.Works : unit.Fails);
                double chance = unitChances.Aggregate((a, b) => a * b);
                (int.PopCount(state) >= required ? ref works : ref fails) += chance;
            }

            Close.Equal(works, Fitting.ReliabilityOf(fittings).Works);
            Close.Equal(fails, Fitting.ReliabilityOf(fittings).Fails);
        }
    }

    [Fact]
    public void Standby_agrees_with_its_series()
    {
        var random = new Random(2);
        for (int trial = 0; trial < 2000; trial++)
        {
            var model = new ColdStandby(random.Next(1, 4), AnyUnit(random));
            var unit = AnyUnit(random);
            int spares = random.Next(8);

            double sum = 0, term = 1;
            for (int j = 0; j <= spares; term *= model.Required * model.Switch.Works * unit.Hazard / ++j)
            {
                sum += term;
            }

            Close.Equal(Math.Pow(unit.Works, model.Required) * sum, model.Of(unit, model.Required + spares).Works);
        }
    }

    [Fact]
    public void Tiny_failure_chances_keep_their_digits()
    {
        var unit = Probability.FromUnreliability(1e-10);
        Close.Equal(1e-20, ActiveRedundancy.Parallel.Of(unit, 2).Fails);
        Close.Equal(3e-20 - 2e-30, new ActiveRedundancy(2).Of(unit, 3).Fails);
        Close.Equal(5e-21, new ColdStandby(1, Probability.Perfect).Of(unit, 2).Fails, 1e-9);
    }

    [Fact]
    public void Common_cause_applies_from_the_second_unit()
    {
        var model = new CommonCause(1, 0.1);
        var unit = Probability.FromUnreliability(0.01);
        Close.Equal(0.01, model.Of(unit, 1).Fails);
        Close.Equal(0.001080919, model.Of(unit, 2).Fails);
    }

    [Fact]
    public void A_majority_of_ten_thousand_fair_units_is_even_odds() =>
        Close.Equal(0.5, new ActiveRedundancy(5000).Of(new Probability(0.5, 0.5), 9999).Works, 1e-10);

    [Fact]
    public void Slopes_agree_with_finite_differences()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 1000; trial++)
        {
            var (isStandby, required, commonCause) = (random.Next(2) == 0, random.Next(1, 4), random.Next(2) * 0.2);
            var model = (DifferentiableModel)Design.Systems.Model(isStandby, required, new(0.9, 0.1), commonCause);
            var curve = new CostCurve((CostModel)random.Next(2), 1 + random.NextDouble(), 10);
            int units = model.Required + random.Next(4);
            double cost = 11 + (10 * random.NextDouble()), step = 1e-5;

            double FailsAt(double price) => model.Of(curve.At(price), units).Fails;
            double slope = model.Slope(curve.At(cost), units) * curve.Slope(cost);
            Close.Equal((FailsAt(cost - step) - FailsAt(cost + step)) / (2 * step), slope, 1e-6);
            Close.Equal(cost, curve.CostOf(curve.At(cost)));
        }
    }

    private static Probability AnyUnit(Random random)
    {
        var unit = Probability.FromUnreliability(0.6 * Math.Pow(10, -8 * Math.Pow(random.NextDouble(), 3)));
        return random.Next(4) == 0 ? unit.Opposite : unit;
    }
}
