using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Components;

/// <summary>The required units run with Weibull lives, and spares neither fail nor age while they wait.</summary>
/// <remarks>
/// Each running position is a renewal process of its own. The leaf lasts if all their failures together are no more
/// than the spares, and every switch-over works. From a shape of 1 up the density of a life is log-concave, and so
/// then is R(n) (Karlin and Proschan, 1960).
/// </remarks>
/// <param name="Switch">One switch-over.</param>
/// <param name="Hours">The mission. One unit's chance of lasting it does not tell how several fare in turn.</param>
internal sealed record WeibullStandby(int Required, Probability Switch, Life Life, double Hours)
    : FailureModel(Required), IStandby
{
    /// <summary>Stands for a unit's chance where that underflows, since a unit with none counts as useless.</summary>
    public static readonly Probability LeastUnit = new(1e-300, 1);

    private const double Negligible = 1e-18;

    public override int ConvexFrom => Life.Shape >= 1 ? 0 : int.MaxValue;

    public override bool HasWaitingUnits => true;

    /// <summary>Enough units with a location can't fail.</summary>
    public override bool AlwaysGains => Switch.Works > 0 && Life.Location == 0;

    public override ulong Signature => (3 * Bits(Switch.Fails)) + (7 * Bits(Life.Shape)) + (11 * Bits(Life.Location));

    /// <summary>With spares without end, only the switch can fail.</summary>
    public override double HazardFloor(Probability unit, int units) =>
        Switch.Fails == 0 ? 0 : Of(unit, Limits.UnitsPerBlock).Hazard;

    public Probability At(Life life, double hours, int units)
    {
        int spares = units - Required;
        var sums = WeibullSum.Of(life.Shape);
        Probability Outlast(int lives) => sums.Exceeds(lives, life.Rate * (hours - (lives * life.Location)));

        if (Required == 1 && Switch.Fails == 0)
        {
            return Outlast(units);
        }

        var failures = Sum(FailuresOfOne(Outlast, spares), Required, spares);
        double works = 0, fails = failures.Beyond;
        for (int count = 0; count < failures.Exactly.Length; count++)
        {
            var switching = count == 0 ? Probability.Perfect : Switch.Repeated(count);
            works += failures.Exactly[count] * switching.Works;
            fails += failures.Exactly[count] * switching.Fails;
        }

        return fails < 0.5 ? Probability.FromUnreliability(fails) : Probability.FromUnreliability(works).Opposite;
    }

    protected override Probability OfEnough(Probability unit, int units) => At(Life, Hours, units);

    /// <summary>The failures of so many independent positions, by repeated doubling.</summary>
    private static FailureCount Sum(FailureCount one, int positions, int spares)
    {
        if (positions == 1)
        {
            return one;
        }

        var half = Sum(one, positions / 2, spares);
        var both = half.Plus(half, spares);
        return positions % 2 == 0 ? both : both.Plus(one, spares);
    }

    /// <param name="outlast">The chance that so many lives in turn outlast the mission.</param>
    private FailureCount FailuresOfOne(Func<int, Probability> outlast, int spares)
    {
        var atMost = outlast(1);
        double negligible = Negligible * atMost.Fails * Switch.Fails;
        List<double> exactly = [atMost.Works];
        while (exactly.Count <= spares && atMost.Fails > negligible)
        {
            var (fewer, next) = (atMost, outlast(exactly.Count + 1));
            exactly.Add(Math.Max(0, fewer.Fails < 0.5 ? fewer.Fails - next.Fails : next.Works - fewer.Works));
            atMost = next;
        }

        return new([.. exactly], atMost.Fails);
    }

    /// <param name="Exactly">The chance of each number of failures, up to the number of spares at most.</param>
    /// <param name="Beyond">The chance of more.</param>
    private readonly record struct FailureCount(double[] Exactly, double Beyond)
    {
        public FailureCount Plus(FailureCount other, int spares)
        {
            var sum = new double[Math.Min(spares + 1, Exactly.Length + other.Exactly.Length - 1)];
            double beyond = Beyond + (Exactly.Sum() * other.Beyond);
            for (int own = 0; own < Exactly.Length; own++)
            {
                for (int others = 0; others < other.Exactly.Length && Exactly[own] > 0; others++)
                {
                    (own + others < sum.Length ? ref sum[own + others] : ref beyond) +=
                        Exactly[own] * other.Exactly[others];
                }
            }

            return new(sum, beyond);
        }
    }
}
