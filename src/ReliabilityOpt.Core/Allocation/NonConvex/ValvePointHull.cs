using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>The least concave curve above a <see cref="ValvePointLoss"/>: straight bridges over its arches, and the curve between them.</summary>
internal sealed class ValvePointHull : BenefitCurve
{
    private readonly ArchedShape shape;

    /// <summary>In rising order. Slopes are of the loss.</summary>
    private readonly List<Bridge> bridges = [];

    /// <remarks>
    /// A price picks one point of each convex part. As the loss's slope rises, the best part gives way to a later one at the slope
    /// where both points are equally good; a part that gives way before it takes over is not on the hull.
    /// </remarks>
    private ValvePointHull(ArchedShape shape)
    {
        this.shape = shape;
        var onHull = new List<Part>();
        foreach (var part in ConvexParts())
        {
            while (onHull.Count > 0)
            {
                var bridge = Between(onHull[^1], part);
                if (bridges.Count == 0 || bridge.Slope > bridges[^1].Slope)
                {
                    bridges.Add(bridge);
                    break;
                }

                onHull.RemoveAt(onHull.Count - 1);
                bridges.RemoveAt(bridges.Count - 1);
            }

            onHull.Add(part);
        }
    }

    public override double Lowest => shape.Min;

    public override double Highest => shape.Max;

    /// <summary>The prices at which the best amount jumps across an arch.</summary>
    public IEnumerable<double> Jumps => bridges.Select(bridge => -bridge.Slope);

    /// <summary>Mostly the bridges meet at the valve points, and the hull is a chain of points. Null if there are too many.</summary>
    public static BenefitCurve? Of(ValvePointLoss curve, double min, double max)
    {
        if (ArchedShape.Of(curve, min, max) is not { } shape)
        {
            return null;
        }

        var hull = new ValvePointHull(shape);
        double[] starts = [.. hull.bridges.Select(bridge => bridge.From), max];
        return starts.SequenceEqual(hull.bridges.Select(bridge => bridge.To).Prepend(min)) ? new MeasuredCurve(starts, [.. starts.Select(curve.Value)]) : hull;
    }

    public override double Value(double amount) =>
        -(Over(amount, 1) is { } bridge ? shape.Loss(bridge.From) + (bridge.Slope * (amount - bridge.From)) : shape.Loss(amount));

    public override double Slope(double amount) => -(Over(amount, 1)?.Slope ?? shape.Slope(amount, 1));

    public override double SlopeBelow(double amount) => -(Over(amount, -1)?.Slope ?? shape.Slope(amount, -1));

    public override double AmountAt(double price, double min, double max)
    {
        int next = bridges.Count(bridge => bridge.Slope < -price);
        return Math.Clamp(Touch(new(next == 0 ? shape.Min : bridges[next - 1].To, next == bridges.Count ? shape.Max : bridges[next].From), -price), min, max);
    }

    private Bridge? Over(double amount, int direction) =>
        bridges.Find(bridge => direction > 0 ? amount >= bridge.From && amount < bridge.To : amount > bridge.From && amount <= bridge.To);

    /// <summary>The convex stretches, joined across valve points; a valve point or a bound between concave ones is a part too.</summary>
    private IEnumerable<Part> ConvexParts()
    {
        double from = shape.Min;
        for (int stretch = 0; stretch + 1 < shape.Breaks.Count; stretch++)
        {
            if (!shape.IsConvex(stretch))
            {
                yield return new(from, shape.Breaks[stretch]);
                from = shape.Breaks[stretch + 1];
            }
        }

        yield return new(from, shape.Max);
    }

    /// <summary>Where a line of that slope supports a convex part.</summary>
    private double Touch(Part part, double slope)
    {
        for (double start = part.From; start < part.To && shape.Slope(start, 1) < slope;)
        {
            double end = Math.Min(part.To, shape.NextBreak(start, 1));
            if (shape.Slope(end, -1) > slope)
            {
                Probe At(double amount) => new(amount, shape.Slope(amount, amount < end ? 1 : -1) - slope);
                return new Bracket(At(start), At(end)).Narrow(At).Above.At;
            }

            start = end;
            part = part with { From = end };
        }

        return part.From;
    }

    /// <summary>Takes the chord's slope, and touches both parts with it, in turn: Newton's method for their common tangent.</summary>
    private Bridge Between(Part first, Part second)
    {
        const int MostRounds = 60;
        Bridge Chord(double from, double to) => new(from, to, (shape.Loss(to) - shape.Loss(from)) / (to - from));
        var bridge = Chord(first.To, second.From);
        for (int round = 0; round < MostRounds; round++)
        {
            var next = Chord(Touch(first, bridge.Slope), Touch(second, bridge.Slope));
            if (next == bridge)
            {
                break;
            }

            bridge = next;
        }

        return bridge;
    }

    private readonly record struct Part(double From, double To);

    private sealed record Bridge(double From, double To, double Slope);
}
