using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>The benefit f(x) of giving an item the amount x. A cost or a failure rate is a negative benefit.</summary>
/// <remarks>
/// The multiplier search reads <see cref="ConstantSlope"/>, <see cref="Response"/> or <see cref="AmountAt"/>, the first
/// that applies. The final check reads only values and slopes, so a slip in either half shows.
/// </remarks>
internal abstract record BenefitCurve
{
    /// <summary>The least amount for which the curve holds. The value there may be −∞.</summary>
    public virtual double Lowest => double.NegativeInfinity;

    /// <summary>The greatest amount for which the curve holds. The value there may be −∞.</summary>
    public virtual double Highest => double.PositiveInfinity;

    /// <summary>An amount over which the curve does most of its bending: a scale where no bound sets one.</summary>
    public virtual double Span => 5;

    /// <summary>The slope, if the curve is one straight line.</summary>
    public virtual double? ConstantSlope => null;

    /// <summary>The best amount at each multiplier, if that is linear in some θ.</summary>
    public virtual LinearResponse? Response => null;

    public abstract double Value(double amount);

    /// <summary>f′, from the right at a kink.</summary>
    public abstract double Slope(double amount);

    /// <summary>f′, from the left at a kink.</summary>
    public virtual double SlopeBelow(double amount) => Slope(amount);

    /// <summary>The slopes of the straight pieces in that range, at which the best amount jumps.</summary>
    public virtual IEnumerable<double> Jumps(double min, double max) => ConstantSlope is { } slope ? [slope] : [];

    /// <summary>Whether the curve is known to be concave over that range, as a multiplier search needs.</summary>
    public virtual bool IsConcave(double min, double max) => true;

    /// <summary>For a curve that is not concave, the least concave curve above it over that range, if known.</summary>
    public virtual BenefitCurve? Hull(double min, double max) => null;

    /// <summary>The least amount in the range that maximises f(x) − multiplier·x, for a smooth concave curve.</summary>
    public virtual double AmountAt(double multiplier, double min, double max) =>
        Bracket.Root(amount => multiplier - Slope(amount), min, max);
}
