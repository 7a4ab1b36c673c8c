using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>The benefit f(x) of giving an item the amount x. A cost or a failure rate is a negative benefit.</summary>
/// <remarks>
/// The price search reads <see cref="ConstantSlope"/>, <see cref="Ramp"/> or <see cref="AmountAt"/>, the first that applies.
/// The final check reads only values and slopes, so a slip in either half shows.
/// </remarks>
internal abstract class BenefitCurve
{
    /// <summary>The least amount for which the curve holds. The value there may be −∞.</summary>
    public virtual double Lowest => double.NegativeInfinity;

    /// <summary>The greatest amount for which the curve holds. The value there may be −∞.</summary>
    public virtual double Highest => double.PositiveInfinity;

    /// <summary>An amount over which the curve does most of its bending, as a scale for a range that no bound sets.</summary>
    public virtual double Span => 5;

    /// <summary>The slope, if the curve is one straight line.</summary>
    public virtual double? ConstantSlope => null;

    /// <summary>The best amount at each price, if that is linear in some θ.</summary>
    public virtual Ramp? Ramp => null;

    public abstract double Value(double amount);

    /// <summary>f′, from the right at a kink.</summary>
    public abstract double Slope(double amount);

    /// <summary>f′, from the left at a kink.</summary>
    public virtual double SlopeBelow(double amount) => Slope(amount);

    /// <summary>Whether the curve is known to be concave over that range, which is what lets a price find the optimum.</summary>
    public virtual bool IsConcave(double min, double max) => true;

    /// <summary>For a curve that is not concave, the least concave curve above it over that range, if that is known.</summary>
    public virtual BenefitCurve? Hull(double min, double max) => null;

    /// <summary>The least amount in the range that maximises f(x) − price·x, for a smooth concave curve.</summary>
    public virtual double AmountAt(double price, double min, double max)
    {
        var least = new Probe(min, price - Slope(min));
        var most = new Probe(max, price - SlopeBelow(max));
        return least.Excess >= 0 ? min
            : most.Excess < 0 ? max
            : new Bracket(least, most).Narrow(amount => new Probe(amount, price - Slope(amount))).Above.At;
    }
}
