using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>All the concave items as one: their least loss for each total, which is convex, and whose slope is the price.</summary>
internal sealed class PoolShape(AllocationItem[] items, PriceSearch prices, double min, double max, SolveContext context) : LossShape([min, max])
{
    public double[] Share(double amount) => prices.Meet(amount).Amounts;

    public override double Loss(double amount) => TangentAt(amount).Y;

    public override double Slope(double amount, int direction)
    {
        double[] amounts = Share(amount);
        return direction > 0
            ? items.Select((item, i) => amounts[i] < item.Max ? -item.Curve.Slope(amounts[i]) : double.PositiveInfinity).Min()
            : items.Select((item, i) => amounts[i] > item.Min ? -item.Curve.SlopeBelow(amounts[i]) : double.NegativeInfinity).Max();
    }

    public override Curve Below(double from, double to, double error)
    {
        var pieces = new List<Segment>();
        SmoothBound.AddConvex(pieces, Checked, from, to, _ => error);
        return new([.. pieces]);

        // Each tangent is a pass over all the items.
        Tangent Checked(double amount)
        {
            context.Checkpoint(pieces.Count * Curve.WorkingBytesPerPiece);
            return TangentAt(amount);
        }
    }

    public override double Floor(double slope)
    {
        double best = Best(slope);
        return Loss(best) - (slope * best);
    }

    public override LossShape Capped(double cap)
    {
        double best = Best(0);

        // The nearest amount to the best, towards that end, that is known to lose more than the cap.
        double Edge(double end)
        {
            int side = Math.Sign(end - best);
            Probe At(double place) => new(place, Loss(side * place) > cap ? 1 : -1);
            if (side == 0 || At(side * end).Excess < 0)
            {
                return end;
            }

            var bracket = new Bracket(At(side * best), At(side * end)).Narrow(At);
            return side * (double.IsFinite(Loss(side * bracket.Above.At)) ? bracket.Above.At : bracket.Below.At);
        }

        return new PoolShape(items, prices, Edge(Min), Edge(Max), context);
    }

    private double Best(double slope) => Math.Clamp(Tally.Of(prices.AmountsAt(-slope)).Total, Min, Max);

    private Tangent TangentAt(double amount)
    {
        var (amounts, price) = prices.Meet(amount);
        return new(amount, -CompensatedSum.Of(items.Select((item, i) => item.Curve.Value(amounts[i]))), -price);
    }
}
