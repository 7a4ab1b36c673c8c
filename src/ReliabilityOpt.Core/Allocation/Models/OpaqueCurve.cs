namespace ReliabilityOpt.Core.Allocation;

/// <summary>A benefit of which nothing is known but its values, such as a user's script.</summary>
/// <param name="Function">Called only on the solving thread, between the bounds. It never returns NaN or +∞.</param>
/// <param name="DeclaredConcave">Whether the user vouches that it is concave.</param>
/// <param name="Range">The width that was sampled, which scales the differences that give its slope.</param>
internal sealed record OpaqueCurve(
    Func<double, double> Function, double Min, double Max, bool DeclaredConcave, double Range = 1) : BenefitCurve
{
    public override double Lowest => Min;

    public override double Highest => Max;

    public override double Value(double amount) => Function(amount);

    public override double Slope(double amount) => Difference(amount, Max - amount);

    public override double SlopeBelow(double amount) => Difference(amount, Min - amount);

    // Whatever is declared, there are no exact slopes for a multiplier search to use.
    public override bool IsConcave(double min, double max) => false;

    /// <summary>A one-sided difference of second order, towards the side that has the room.</summary>
    private double Difference(double amount, double room)
    {
        const double RelativeStep = 1e-5, LeastScale = 1e-3;
        double scale = Math.Max(Math.Abs(amount), LeastScale * Range), here = Function(amount);
        double step = Math.Sign(room) * Math.Min(RelativeStep * scale, Math.Abs(room) / 3);
        double Rise(double distance) => Function(amount + distance) - here;
        return step == 0 ? 0 : ((4 * Rise(step)) - Rise(2 * step)) / (2 * step);
    }
}
