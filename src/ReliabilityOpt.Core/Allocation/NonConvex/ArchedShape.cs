using ReliabilityOpt.Core.Curves;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>A quadratic cost with valve points, or a concave one without.</summary>
/// <remarks>
/// With θ = F·(x − Origin), the second derivative is 2C − E·F²·|sin θ|. So each arch of the ripple is convex near its feet,
/// where |sin θ| ≤ 2C/(E·F²), and concave between them.
/// </remarks>
internal sealed class ArchedShape : LossShape
{
    public const int MostValvePoints = 10_000;

    private readonly ValvePointLoss curve;

    /// <summary>By stretch: the sign of sin θ, which rounding would get wrong at a valve point, and the way that it bends.</summary>
    private readonly (int Sign, bool IsConvex)[] stretches;

    private ArchedShape(ValvePointLoss curve, double[] breaks, (int, bool)[] stretches)
        : base(breaks) => (this.curve, this.stretches) = (curve, stretches);

    public static ArchedShape Of(QuadraticLoss parabola, double min, double max) => new(new(parabola, 0, 0, min), [min, max], [(0, parabola.C >= 0)]);

    /// <summary>Null if the range holds too many valve points.</summary>
    public static ArchedShape? Of(ValvePointLoss curve, double min, double max)
    {
        double period = Math.PI / curve.F;
        if (!((max - min) / period <= MostValvePoints))
        {
            return null;
        }

        double convexSine = 2 * curve.Smooth.C / (curve.E * curve.F * curve.F);
        double foot = Math.Asin(Math.Clamp(convexSine, 0, 1)) / curve.F;
        List<double> breaks = [min];
        List<(int, bool)> stretches = [];
        for (long arch = (long)Math.Floor((min - curve.Origin) / period); breaks[^1] < max; arch++)
        {
            double start = curve.Origin + (arch * period), end = curve.Origin + ((arch + 1) * period);
            (double, bool)[] parts = convexSine >= 1 ? [(end, true)] : [(start + foot, true), (end - foot, false), (end, true)];
            foreach (var (next, isConvex) in parts)
            {
                if (Math.Min(next, max) > breaks[^1])
                {
                    breaks.Add(Math.Min(next, max));
                    stretches.Add((arch % 2 == 0 ? 1 : -1, isConvex));
                }
            }
        }

        return min < max ? new(curve, [.. breaks], [.. stretches]) : new(curve, [min, max], [(1, true)]);
    }

    public bool IsConvex(int stretch) => stretches[stretch].IsConvex;

    public override double Loss(double amount) => -curve.Value(amount);

    public override double Slope(double amount, int direction) => SlopeIn(StretchAt(amount, direction), amount);

    public double SlopeIn(int stretch, double amount) =>
        (stretches[stretch].Sign * curve.E * curve.F * Math.Cos(curve.F * (amount - curve.Origin))) - curve.Smooth.Slope(amount);

    public override Curve Below(double from, double to, double error)
    {
        var pieces = new List<Segment>();
        for (int stretch = StretchAt(from, 1); stretch < stretches.Length && Breaks[stretch] < to; stretch++)
        {
            double start = Math.Max(from, Breaks[stretch]), end = Math.Min(to, Breaks[stretch + 1]);
            if (IsConvex(stretch))
            {
                SmoothBound.AddConvex(pieces, amount => new(amount, Loss(amount), SlopeIn(stretch, amount)), start, end, _ => error);
            }
            else
            {
                SmoothBound.AddConcave(pieces, Loss, start, end, _ => error);
            }
        }

        return new([.. pieces]);
    }
}
