namespace ReliabilityOpt.Core.Allocation;

/// <summary>−P·(x/Unit)^K, with P positive and K above 1.</summary>
internal sealed record PowerLoss(double P, double K, double Unit = 1) : BenefitCurve
{
    public override double Lowest => 0;

    public override LinearResponse? Response =>
        LinearResponse.Of(new(ThetaKind.LossPower, 1 / (K - 1)), 0, Unbounded(-1));

    public override double Value(double amount) => -P * Math.Pow(amount / Unit, K);

    public override double Slope(double amount) => -P * K * Math.Pow(amount / Unit, K - 1) / Unit;

    public override double AmountAt(double multiplier, double min, double max) =>
        multiplier >= 0 ? min : Math.Clamp(Unbounded(multiplier), min, max);

    private double Unbounded(double multiplier) => Unit * Math.Pow(-multiplier * Unit / (P * K), 1 / (K - 1));
}

/// <summary>The failure rate BaseRate + K/x^Exponent at a coolant flow x, with K ≥ 0 and Exponent > 0.</summary>
internal sealed record PowerLawCooling(double K, double Exponent = 1, double BaseRate = 0) : BenefitCurve
{
    public override double Lowest => 0;

    public override double? ConstantSlope => K == 0 ? 0 : null;

    public override LinearResponse? Response => LinearResponse.OfGain(
        -1 / (Exponent + 1), 0, Exponent == 1 ? Math.Sqrt(K) : Math.Pow(K * Exponent, 1 / (Exponent + 1)));

    public override double Value(double amount) => -(BaseRate + Removable(amount));

    public override double Slope(double amount) => K == 0 ? 0 : Exponent * Removable(amount) / amount;

    private double Removable(double flow) => K == 0 ? 0 : K / (Exponent == 1 ? flow : Math.Pow(flow, Exponent));
}

/// <summary>−P/(K − x): the delay in a queue of capacity K. P is positive.</summary>
internal sealed record CongestionLoss(double P, double K) : BenefitCurve
{
    public override double Highest => K;

    public override LinearResponse? Response => LinearResponse.Of(new(ThetaKind.LossPower, -0.5), K, Math.Sqrt(P));

    public override double Value(double amount) => -P / (K - amount);

    public override double Slope(double amount) => -P / (K - amount) / (K - amount);
}

/// <summary>−(A + Bx + Cx²), which is not concave where C is negative.</summary>
internal sealed record QuadraticLoss(double A, double B, double C) : BenefitCurve
{
    public override double Span => B != 0 && C != 0 ? Math.Abs(B / C) : base.Span;

    public override double? ConstantSlope => C == 0 ? -B : null;

    public override LinearResponse? Response => LinearResponse.Of(ThetaScale.Identity, -B / (2 * C), 1 / (2 * C));

    /// <summary>A benefit that no amount changes.</summary>
    public static QuadraticLoss Constant(double benefit) => new(-benefit, 0, 0);

    public override double Value(double amount) => -(A + (amount * (B + (C * amount))));

    public override double Slope(double amount) => -(B + (2 * C * amount));

    public override bool IsConcave(double min, double max) => C >= 0;

    // The chord between the bounds.
    public override BenefitCurve? Hull(double min, double max) =>
        double.IsFinite(max) ? new QuadraticLoss(A - (C * min * max), B + (C * (min + max)), 0) : null;
}

/// <summary>A quadratic cost with the ripple |E·sin(F·(Origin − x))| of steam valves that open in turn.</summary>
/// <remarks>E and F are positive, and the origin is the unit's least output.</remarks>
internal sealed record ValvePointLoss(QuadraticLoss Smooth, double E, double F, double Origin) : BenefitCurve
{
    /// <summary>How near to a valve point, as a share of the amount, counts as on it.</summary>
    private const double OnValvePoint = 1e-12;

    /// <summary>The distance between valve points.</summary>
    public double Period => Math.PI / F;

    public override double Value(double amount) => Smooth.Value(amount) - Math.Abs(E * Math.Sin(F * (amount - Origin)));

    public override double Slope(double amount) => Smooth.Slope(amount) - RippleSlope(amount, side: 1);

    public override double SlopeBelow(double amount) => Smooth.Slope(amount) - RippleSlope(amount, side: -1);

    public override bool IsConcave(double min, double max) => false;

    public override BenefitCurve? Hull(double min, double max) => ValvePointHull.Of(this, min, max);

    private double RippleSlope(double amount, int side)
    {
        double phase = F * (amount - Origin);
        double sine = Math.Sin(phase);
        return Math.Abs(sine) <= OnValvePoint * F * (Math.Abs(amount) + Math.Abs(Origin))
            ? side * E * F
            : Math.Sign(sine) * E * F * Math.Cos(phase);
    }
}
