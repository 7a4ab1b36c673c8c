using ReliabilityOpt.Core.Curves;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Measured points, which are their own lower curve.</summary>
internal sealed class ChainShape(MeasuredCurve points, double min, double max)
    : LossShape([min, .. points.Amounts.Where(amount => amount > min && amount < max), max])
{
    public override double Loss(double amount) => -points.Value(amount);

    public override double Slope(double amount, int direction) => -(direction > 0 ? points.Slope(amount) : points.SlopeBelow(amount));

    public override Curve Below(double from, double to, double error) =>
        Curve.Through([.. Breaks.Skip(StretchAt(from, 1) + 1).TakeWhile(amount => amount < to).Prepend(from).Append(to).Select(amount => (amount, Loss(amount)))]);

    public override LossShape Capped(double cap)
    {
        var whole = Min < Max ? Below(Min, Max, 0) : Curve.Empty;
        double from = whole.FirstAtOrBelow(cap);
        double to = -new Curve([.. whole.Mirrored().Pieces.Select(piece => piece with { Y0 = -piece.Y0, Y1 = -piece.Y1 })]).FirstAtOrBelow(cap);
        return from < to ? new ChainShape(points, from, to) : this;
    }
}
