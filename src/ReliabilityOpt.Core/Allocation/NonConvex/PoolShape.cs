using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>All the concave items as one: their least loss for each total, which is convex.</summary>
internal sealed class PoolShape(MultiplierSearch pool, double min, double max, SolveContext context)
    : LossShape([min, max])
{
    private const double Infinity = double.PositiveInfinity;

    public override double Loss(double amount) => TangentAt(amount).Y;

    public override double Slope(double amount, int direction)
    {
        double[] shares = pool.Meet(amount).Amounts;
        return direction > 0
            ? -pool.Items.Select((item, i) => shares[i] < item.Max ? item.Curve.Slope(shares[i]) : -Infinity).Max()
            : -pool.Items.Select((item, i) => shares[i] > item.Min ? item.Curve.SlopeBelow(shares[i]) : Infinity).Min();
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

    public override double Intercept(double slope)
    {
        double best = Best(slope);
        return Loss(best) - (slope * best);
    }

    public override LossShape Capped(double cap)
    {
        double best = Best(0);
        return new PoolShape(pool, -Edge(-1, -Min), Edge(1, Max), context);

        // On one side of the best, the nearest amount known to lose more than the cap. Both are times the side.
        double Edge(int side, double end)
        {
            double Over(double place) => Loss(side * place) > cap ? 1 : -1;
            double edge = Bracket.Root(Over, side * best, end);
            return double.IsFinite(Loss(side * edge)) || edge == side * best ? edge : Rounding.Before(edge);
        }
    }

    private double Best(double slope) => Math.Clamp(RoundedSum.Of(pool.AmountsAt(-slope)).Total, Min, Max);

    private Tangent TangentAt(double amount)
    {
        var (shares, multiplier) = pool.Meet(amount);
        double benefit = CompensatedSum.Of(pool.Items.Select((item, i) => item.Curve.Value(shares[i])));
        return new(amount, -benefit, -multiplier);
    }
}
