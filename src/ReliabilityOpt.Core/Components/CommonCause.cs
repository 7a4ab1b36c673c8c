using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Components;

/// <summary>Active units under the beta-factor model: a share β of a unit's failures takes all units down.</summary>
internal sealed record CommonCause(int Required, double Beta) : DifferentiableModel(Required)
{
    /// <summary>A lone unit has no common cause.</summary>
    public override int ConvexFrom => 2;

    public override bool AlwaysGains => Beta < 1;

    public override ulong Signature => Bits(Beta);

    public override double Slope(Probability unit, int units)
    {
        double beta = units > 1 ? Beta : 0;
        var alone = ExposedTo(1 - beta, unit);
        double lastUnitDecides = Tails.Exactly(Required - 1, units - 1, alone);
        return (beta * Tails.AtLeast(Required, units, alone).Works)
            + (ExposedTo(beta, unit).Works * (1 - beta) * units * lastUnitDecides);
    }

    protected override Probability OfEnough(Probability unit, int units) =>
        units == 1 ? unit : ExposedTo(Beta, unit).And(Tails.AtLeast(Required, units, ExposedTo(1 - Beta, unit)));

    /// <summary>A unit that suffers only that share of its failures.</summary>
    private static Probability ExposedTo(double share, Probability unit) =>
        new(unit.Works + ((1 - share) * unit.Fails), share * unit.Fails);
}
