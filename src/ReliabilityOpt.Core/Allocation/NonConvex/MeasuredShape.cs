using ReliabilityOpt.Core.Curves;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Measured points, which are their own lower curve.</summary>
internal sealed class MeasuredShape(MeasuredCurve points, double min, double max) : LossShape(points.Corners(min, max))
{
    public override double Loss(double amount) => -points.Value(amount);

    public override double Slope(double amount, int direction) =>
        -(direction > 0 ? points.Slope(amount) : points.SlopeBelow(amount));

    public override Curve Below(double from, double to, double error) => Curve.Through(points.Corners(from, to), Loss);

    public override LossShape Capped(double cap)
    {
        var reversed = Curve.Through([.. Enumerable.Reverse(Breaks).Select(amount => -amount)], x => Loss(-x));
        double from = Curve.Through(Breaks, Loss).FirstAtOrBelow(cap), to = -reversed.FirstAtOrBelow(cap);
        return from < to ? new MeasuredShape(points, from, to) : this;
    }
}
