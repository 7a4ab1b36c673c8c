using MathNet.Numerics;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Components;

/// <summary>A rate with a gamma distribution of that shape, such as one estimated from a count of failures.</summary>
internal sealed record GammaRate(double Shape) : RateDistribution
{
    /// <summary>How far below the peak the nodes start to spread, to cover the long tail of small factors.</summary>
    private const double Stretch = 4;

    public override double Variance => 1 / Shape;

    /// <summary>What so many failures say of the rate under Jeffreys' prior.</summary>
    public static GammaRate OfFailures(double failures) => new(failures + 0.5);

    public override double Quantile(double chance) => SpecialFunctions.GammaLowerRegularizedInv(Shape, chance) / Shape;

    public override Probability AtMost(double factor) => factor < 1
        ? Probability.FromUnreliability(SpecialFunctions.GammaLowerRegularized(Shape, Shape * factor)).Opposite
        : Probability.FromUnreliability(SpecialFunctions.GammaUpperRegularized(Shape, Shape * factor));

    public override double MeanExcess(double factor) => Math.Max(
        0, SpecialFunctions.GammaUpperRegularized(Shape + 1, Shape * factor) - (factor * AtMost(factor).Fails));

    protected override (double Factor, double Weight) NodeAt(double place)
    {
        // With u the logarithm of the factor, the density of u is proportional to exp(Shape (u − (eᵘ − 1))).
        double spread = LogMath.Expm1(-place / Stretch);
        double logFactor = (place - (Stretch * spread)) / (2 * Math.Sqrt(Shape + 1));
        double density = Math.Exp(Shape * (logFactor - LogMath.Expm1(logFactor)));
        return (Math.Exp(logFactor), density * (2 + spread));
    }
}
