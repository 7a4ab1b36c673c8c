using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Tests.Blocks;

public class UnitGroupTests
{
    [Fact]
    public void Active_units_agree_with_a_walk_over_all_their_states()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 2000; trial++)
        {
            int required = random.Next(1, 5);
            var fittings = Enumerable.Range(0, random.Next(1, 4))
                .Select(_ => new Fitting(new Part { Required = required, Unit = AnyUnit(random) }, random.Next(1, 4)))
                .ToArray();
            var units = fittings.SelectMany(fitting => Enumerable.Repeat(fitting.Unit, fitting.Units)).ToArray();

            double works = 0, fails = 0;
            for (int state = 0; state < 1 << units.Length; state++)
            {
                double chance = units.Select((unit, i) => (state >> i & 1) == 1 ? unit.Works : unit.Fails).Aggregate((a, b) => a * b);
                (int.PopCount(state) >= required ? ref works : ref fails) += chance;
            }

            Close.Equal(works, UnitGroup.Of(fittings).Works);
            Close.Equal(fails, UnitGroup.Of(fittings).Fails);
        }
    }

    [Fact]
    public void Standby_agrees_with_its_series()
    {
        var random = new Random(2);
        for (int trial = 0; trial < 2000; trial++)
        {
            var part = new Part { Structure = UnitStructure.Standby, Required = random.Next(1, 4), Switch = AnyUnit(random) };
            var unit = AnyUnit(random);
            int spares = random.Next(8);

            double sum = 0, term = 1;
            for (int j = 0; j <= spares; term *= part.Required * part.Switch.Works * unit.Hazard / ++j)
            {
                sum += term;
            }

            Close.Equal(Math.Pow(unit.Works, part.Required) * sum, UnitGroup.Of(part, unit, part.Required + spares).Works);
        }
    }

    [Fact]
    public void Tiny_failure_chances_keep_their_digits()
    {
        var unit = Probability.FromUnreliability(1e-10);
        Close.Equal(1e-20, UnitGroup.Of(new Part(), unit, 2).Fails);
        Close.Equal(3e-20 - 2e-30, UnitGroup.Of(new Part { Required = 2 }, unit, 3).Fails);
        Close.Equal(5e-21, UnitGroup.Of(new Part { Structure = UnitStructure.Standby }, unit, 2).Fails, 1e-9);
    }

    [Fact]
    public void Common_cause_applies_from_the_second_unit()
    {
        var part = new Part { CommonCause = 0.1 };
        var unit = Probability.FromUnreliability(0.01);
        Close.Equal(0.01, UnitGroup.Of(part, unit, 1).Fails);
        Close.Equal(0.001080919, UnitGroup.Of(part, unit, 2).Fails);
    }

    [Fact]
    public void A_majority_of_ten_thousand_fair_units_is_even_odds() =>
        Close.Equal(0.5, UnitGroup.Of(new Part { Required = 5000 }, new Probability(0.5, 0.5), 9999).Works, 1e-10);

    [Fact]
    public void Slopes_agree_with_finite_differences()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 1000; trial++)
        {
            var part = random.Next(2) == 0
                ? new Part { Required = random.Next(1, 4), CommonCause = random.Next(2) * 0.2 }
                : new Part { Required = random.Next(1, 4), Structure = UnitStructure.Standby, Switch = new(0.9, 0.1) };
            var curve = new CostCurve((CostModel)random.Next(2), 1 + random.NextDouble(), 10);
            int units = part.Required + random.Next(4);
            double cost = 11 + (10 * random.NextDouble()), step = 1e-5;

            double FailsAt(double price) => UnitGroup.Of(part, curve.At(price), units).Fails;
            double slope = UnitGroup.Slope(part, curve.At(cost), units) * curve.Slope(cost);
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
