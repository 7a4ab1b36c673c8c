namespace ReliabilityOpt.Core.Allocation;

/// <summary>A benefit of which nothing is known but its values, such as a user's script.</summary>
/// <param name="function">Called only on the thread that solves, and only between the bounds. It never returns NaN or +∞.</param>
/// <param name="declaredConcave">Whether the user vouches that it is concave.</param>
/// <param name="span">The range over which it is studied, which scales the differences that give its slope.</param>
internal sealed class OpaqueCurve(Func<double, double> function, double min, double max, bool declaredConcave, double span = 1) : BenefitCurve
{
    public bool DeclaredConcave => declaredConcave;

    public override double Lowest => min;

    public override double Highest => max;

    public OpaqueCurve Over(double range) => new(function, min, max, declaredConcave, range);

    public override double Value(double amount) => function(amount);

    public override double Slope(double amount) => Difference(amount, max - amount);

    public override double SlopeBelow(double amount) => Difference(amount, min - amount);

    // Whatever is declared, there are no exact slopes for a price search to use.
    public override bool IsConcave(double min, double max) => false;

    /// <summary>A one-sided difference of second order, towards the side that has the room.</summary>
    private double Difference(double amount, double room)
    {
        const double RelativeStep = 1e-5, LeastScale = 1e-3;
        double step = Math.Sign(room) * Math.Min(RelativeStep * Math.Max(Math.Abs(amount), LeastScale * span), Math.Abs(room) / 3);
        double here = function(amount);
        return step == 0 ? 0 : ((4 * (function(amount + step) - here)) - (function(amount + (2 * step)) - here)) / (2 * step);
    }
}
