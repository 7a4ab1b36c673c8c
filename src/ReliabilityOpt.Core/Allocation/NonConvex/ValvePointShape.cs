using ReliabilityOpt.Core.Curves;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>A quadratic cost with valve points, or a concave one without.</summary>
/// <remarks>
/// With φ = F·(x − Origin), the second derivative is 2C − E·F²·|sin φ|. So each arch of the ripple is convex near its
/// ends, where |sin φ| ≤ 2C/(E·F²), and concave between them.
/// </remarks>
/// <param name="stretches">Each with the sign of sin φ, which rounding would get wrong at a valve point.</param>
internal sealed class ValvePointShape(ValvePointLoss curve, double[] breaks, (int Sign, bool IsConvex)[] stretches)
    : LossShape(breaks)
{
    public const int MostValvePoints = 10_000;

    public static ValvePointShape Of(QuadraticLoss parabola, double min, double max) =>
        new(new(parabola, 0, 0, min), [min, max], [(0, parabola.C >= 0)]);

    /// <summary>Null if the range holds too many valve points.</summary>
    public static ValvePointShape? Of(ValvePointLoss curve, double min, double max)
    {
        if (!((max - min) / curve.Period <= MostValvePoints))
        {
            return null;
        }

        double convexSine = 2 * curve.Smooth.C / (curve.E * curve.F * curve.F);
        double width = Math.Asin(Math.Clamp(convexSine, 0, 1)) / curve.F;
        List<double> breaks = [min];
        List<(int, bool)> stretches = [];
        for (long arch = (long)Math.Floor((min - curve.Origin) / curve.Period); breaks[^1] < max; arch++)
        {
            double start = curve.Origin + (arch * curve.Period), end = curve.Origin + ((arch + 1) * curve.Period);
            (double, bool)[] parts =
                convexSine >= 1 ? [(end, true)] : [(start + width, true), (end - width, false), (end, true)];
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

    public override Curve Below(double from, double to, double error)
    {
        var pieces = new List<Segment>();
        for (int stretch = StretchAt(from, 1); stretch < stretches.Length && Breaks[stretch] < to; stretch++)
        {
            double start = Math.Max(from, Breaks[stretch]), end = Math.Min(to, Breaks[stretch + 1]);
            if (IsConvex(stretch))
            {
                SmoothBound.AddConvex(pieces, x => new(x, Loss(x), SlopeIn(stretch, x)), start, end, _ => error);
            }
            else
            {
                SmoothBound.AddConcave(pieces, Loss, start, end, _ => error);
            }
        }

        return new([.. pieces]);
    }

    private double SlopeIn(int stretch, double amount)
    {
        double ripple = curve.E * curve.F * Math.Cos(curve.F * (amount - curve.Origin));
        return (stretches[stretch].Sign * ripple) - curve.Smooth.Slope(amount);
    }
}
