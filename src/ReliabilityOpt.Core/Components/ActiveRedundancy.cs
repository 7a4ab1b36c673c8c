using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Components;

/// <summary>All units run and fail independently: plain parallel, or k out of n.</summary>
/// <remarks>R(n) is the distribution function of a negative binomial variable, which is log-concave.</remarks>
internal sealed record ActiveRedundancy(int Required) : DifferentiableModel(Required)
{
    public static ActiveRedundancy Parallel { get; } = new(1);

    public override int ConvexFrom => 0;

    public override bool AlwaysGains => true;

    public override bool IsIndependent => true;

    /// <summary>Adds a unit to the Poisson-binomial distribution of the units that work.</summary>
    /// <param name="chances">That exactly so many work. The last entry is for at least so many.</param>
    public static void AddUnit(double[] chances, Probability unit)
    {
        for (int working = chances.Length - 2; working >= 0; working--)
        {
            chances[working + 1] += chances[working] * unit.Works;
            chances[working] *= unit.Fails;
        }
    }

    public override double Slope(Probability unit, int units) => units * Tails.Exactly(Required - 1, units - 1, unit);

    protected override Probability OfEnough(Probability unit, int units) => Tails.AtLeast(Required, units, unit);
}
