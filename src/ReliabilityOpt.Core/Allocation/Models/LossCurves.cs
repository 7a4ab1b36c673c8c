namespace ReliabilityOpt.Core.Allocation;

/// <summary>−P·(x/Unit)^K, with P positive and K above 1.</summary>
internal sealed class PowerLoss(double p, double k, double unit = 1) : BenefitCurve
{
    public override double Lowest => 0;

    public override Ramp? Ramp => Allocation.Ramp.Of(new(ThetaKind.LossPower, 1 / (k - 1)), 0, Unbounded(-1));

    public override double Value(double amount) => -p * Math.Pow(amount / unit, k);

    public override double Slope(double amount) => -p * k * Math.Pow(amount / unit, k - 1) / unit;

    public override double AmountAt(double price, double min, double max) => price >= 0 ? min : Math.Clamp(Unbounded(price), min, max);

    private double Unbounded(double price) => unit * Math.Pow(-price * unit / (p * k), 1 / (k - 1));
}

/// <summary>−P/(K − x): the delay in a queue of capacity K. P is positive.</summary>
internal sealed class CongestionLoss(double p, double k) : BenefitCurve
{
    public override double Highest => k;

    public override Ramp? Ramp => Allocation.Ramp.Of(new(ThetaKind.LossPower, -0.5), k, Math.Sqrt(p));

    public override double Value(double amount) => -p / (k - amount);

    public override double Slope(double amount) => -p / (k - amount) / (k - amount);
}

/// <summary>−(A + Bx + Cx²), which is not concave where C is negative.</summary>
internal sealed class QuadraticLoss(double a, double b, double c) : BenefitCurve
{
    public double A => a;

    public double B => b;

    public double C => c;

    public override double Span => b != 0 && c != 0 ? Math.Abs(b / c) : base.Span;

    public override double? ConstantSlope => c == 0 ? -b : null;

    public override Ramp? Ramp => Allocation.Ramp.Of(ThetaScale.Price, -b / (2 * c), 1 / (2 * c));

    /// <summary>A benefit that no amount changes.</summary>
    public static QuadraticLoss Constant(double benefit) => new(-benefit, 0, 0);

    public override double Value(double amount) => -(a + (amount * (b + (c * amount))));

    public override double Slope(double amount) => -(b + (2 * c * amount));

    public override bool IsConcave(double min, double max) => c >= 0;

    // The chord between the bounds.
    public override BenefitCurve? Hull(double min, double max) =>
        double.IsFinite(max) ? new QuadraticLoss(a - (c * min * max), b + (c * (min + max)), 0) : null;
}

/// <summary>A quadratic cost with the ripple |E·sin(F·(Origin − x))| of steam valves that open in turn. E and F are positive.</summary>
/// <param name="origin">The unit's least output.</param>
internal sealed class ValvePointLoss(QuadraticLoss smooth, double e, double f, double origin) : BenefitCurve
{
    /// <summary>How near to a valve point, as a share of the amount, counts as on it.</summary>
    private const double OnValvePoint = 1e-12;

    public QuadraticLoss Smooth => smooth;

    public double E => e;

    public double F => f;

    public double Origin => origin;

    public override double Value(double amount) => smooth.Value(amount) - Math.Abs(e * Math.Sin(f * (origin - amount)));

    public override double Slope(double amount) => smooth.Slope(amount) - RippleSlope(amount, side: 1);

    public override double SlopeBelow(double amount) => smooth.Slope(amount) - RippleSlope(amount, side: -1);

    public override bool IsConcave(double min, double max) => false;

    public override BenefitCurve? Hull(double min, double max) => ValvePointHull.Of(this, min, max);

    private double RippleSlope(double amount, int side)
    {
        double phase = f * (amount - origin);
        double sine = Math.Sin(phase);
        return Math.Abs(sine) <= OnValvePoint * f * (Math.Abs(amount) + Math.Abs(origin))
            ? side * e * f
            : Math.Sign(sine) * e * f * Math.Cos(phase);
    }
}
