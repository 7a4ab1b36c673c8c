namespace ReliabilityOpt.Core.Allocation;

/// <summary>The failure rate BaseRate + K/x^Exponent at a coolant flow x. K is not negative, and the exponent is positive.</summary>
internal sealed class PowerLawCooling(double k, double exponent = 1, double baseRate = 0) : BenefitCurve
{
    public override double Lowest => 0;

    public override double? ConstantSlope => k == 0 ? 0 : null;

    public override Ramp? Ramp =>
        Allocation.Ramp.OfGain(-1 / (exponent + 1), 0, exponent == 1 ? Math.Sqrt(k) : Math.Pow(k * exponent, 1 / (exponent + 1)));

    public override double Value(double amount) => -(baseRate + Removable(amount));

    public override double Slope(double amount) => k == 0 ? 0 : exponent * Removable(amount) / amount;

    private double Removable(double flow) => k == 0 ? 0 : k / (exponent == 1 ? flow : Math.Pow(flow, exponent));
}
