using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Allocation;

// Benefits with diminishing returns. P and K are positive in all of them.

/// <summary>P(1 − K/x).</summary>
internal sealed record ReciprocalGain(double P, double K) : BenefitCurve
{
    public override double Lowest => 0;

    public override double Span => 10 * K;

    public override LinearResponse? Response => LinearResponse.OfGain(-0.5, 0, Math.Sqrt(P * K));

    public override double Value(double amount) => P * (1 - (K / amount));

    public override double Slope(double amount) => P * K / amount / amount;
}

/// <summary>P·ln(1 + Kx).</summary>
internal sealed record LogarithmicGain(double P, double K) : BenefitCurve
{
    public override double Lowest => -1 / K;

    public override double Span => 10 / K;

    public override LinearResponse? Response => LinearResponse.OfGain(-1, -1 / K, P);

    public override double Value(double amount) =>
        amount <= Lowest ? double.NegativeInfinity : P * LogMath.Log1p(K * amount);

    public override double Slope(double amount) => P / (amount - Lowest);
}

/// <summary>Px/(K + x).</summary>
internal sealed record SaturationGain(double P, double K) : BenefitCurve
{
    public override double Lowest => -K;

    public override double Span => 4 * K;

    public override LinearResponse? Response => LinearResponse.OfGain(-0.5, -K, Math.Sqrt(P * K));

    public override double Value(double amount) => P * amount / (K + amount);

    public override double Slope(double amount) => P * K / (K + amount) / (K + amount);
}

/// <summary>2P√x.</summary>
internal sealed record SquareRootGain(double P) : BenefitCurve
{
    public override double Lowest => 0;

    public override LinearResponse? Response => LinearResponse.OfGain(-2, 0, P * P);

    public override double Value(double amount) => 2 * P * Math.Sqrt(amount);

    public override double Slope(double amount) => P / Math.Sqrt(amount);
}

/// <summary>P(1 − e^(−Kx)).</summary>
internal sealed record ExponentialGain(double P, double K) : BenefitCurve
{
    public override double Span => 3 / K;

    public override LinearResponse? Response => LinearResponse.Of(new(ThetaKind.Logarithm), Math.Log(P * K) / K, 1 / K);

    public override double Value(double amount) => -P * LogMath.Expm1(-K * amount);

    public override double Slope(double amount) => P * K * Math.Exp(-K * amount);
}
