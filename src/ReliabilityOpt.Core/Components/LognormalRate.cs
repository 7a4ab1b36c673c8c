using MathNet.Numerics.Distributions;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Components;

/// <summary>A rate whose logarithm is normal, with that standard deviation.</summary>
internal sealed record LognormalRate(double Sigma) : RateDistribution
{
    /// <summary>Past this the mean comes from so far above the median that it says nothing of the part.</summary>
    public const double LargestErrorFactor = 1000;

    private const double NormalPoint95 = 1.6448536269514722;

    public override double Variance => LogMath.Expm1(Sigma * Sigma);

    /// <param name="errorFactor">The 95th percentile over the median.</param>
    public static LognormalRate OfErrorFactor(double errorFactor) => new(Math.Log(errorFactor) / NormalPoint95);

    public override double Quantile(double chance) => NodeAt(Normal.InvCDF(0, 1, chance)).Factor;

    public override Probability AtMost(double factor) => new(Above(-PlaceOf(factor)), Above(PlaceOf(factor)));

    public override double MeanExcess(double factor) =>
        Math.Max(0, Above(PlaceOf(factor) - Sigma) - (factor * Above(PlaceOf(factor))));

    protected override (double Factor, double Weight) NodeAt(double place) =>
        (Math.Exp(Sigma * (place - (Sigma / 2))), Math.Exp(-place * place / 2));

    /// <summary>The upper tail of the standard normal distribution.</summary>
    private static double Above(double place) => Normal.CDF(0, 1, -place);

    private double PlaceOf(double factor) => (Math.Log(factor) / Sigma) + (Sigma / 2);
}
