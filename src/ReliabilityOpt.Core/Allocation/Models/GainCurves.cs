using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Allocation;

// Benefits with diminishing returns. P and K are positive in all of them.

/// <summary>P(1 − K/x).</summary>
internal sealed class ReciprocalGain(double p, double k) : BenefitCurve
{
    public override double Lowest => 0;

    public override double Span => 10 * k;

    public override Ramp? Ramp => Allocation.Ramp.OfGain(-0.5, 0, Math.Sqrt(p * k));

    public override double Value(double amount) => p * (1 - (k / amount));

    public override double Slope(double amount) => p * k / amount / amount;
}

/// <summary>P·ln(1 + Kx).</summary>
internal sealed class LogarithmicGain(double p, double k) : BenefitCurve
{
    public override double Lowest => -1 / k;

    public override double Span => 10 / k;

    public override Ramp? Ramp => Allocation.Ramp.OfGain(-1, -1 / k, p);

    public override double Value(double amount) => amount <= Lowest ? double.NegativeInfinity : p * LogMath.Log1p(k * amount);

    public override double Slope(double amount) => p / (amount - Lowest);
}

/// <summary>Px/(K + x).</summary>
internal sealed class SaturationGain(double p, double k) : BenefitCurve
{
    public override double Lowest => -k;

    public override double Span => 4 * k;

    public override Ramp? Ramp => Allocation.Ramp.OfGain(-0.5, -k, Math.Sqrt(p * k));

    public override double Value(double amount) => p * amount / (k + amount);

    public override double Slope(double amount) => p * k / (k + amount) / (k + amount);
}

/// <summary>2P√x.</summary>
internal sealed class SquareRootGain(double p) : BenefitCurve
{
    public override double Lowest => 0;

    public override Ramp? Ramp => Allocation.Ramp.OfGain(-2, 0, p * p);

    public override double Value(double amount) => 2 * p * Math.Sqrt(amount);

    public override double Slope(double amount) => p / Math.Sqrt(amount);
}

/// <summary>P(1 − e^(−Kx)).</summary>
internal sealed class ExponentialGain(double p, double k) : BenefitCurve
{
    public override double Span => 3 / k;

    public override Ramp? Ramp => Allocation.Ramp.Of(new(ThetaKind.Logarithm), Math.Log(p * k) / k, 1 / k);

    public override double Value(double amount) => -p * LogMath.Expm1(-k * amount);

    public override double Slope(double amount) => p * k * Math.Exp(-k * amount);
}
