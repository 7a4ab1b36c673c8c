using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>A negated benefit on a finite range, cut at its kinks and inflections.</summary>
/// <param name="breaks">The ends of the stretches, which are each convex or concave, in rising order.</param>
internal abstract class LossShape(double[] breaks)
{
    /// <summary>A minimum is found to this many doubles. The error in its depth is of second order.</summary>
    private const int MinimumResolution = 1 << 16;

    public double[] Breaks => breaks;

    public double Min => breaks[0];

    public double Max => breaks[breaks.Length - 1];

    public double Width => Max - Min;

    /// <summary>The shape of an item that is not concave, up to <paramref name="max"/>.</summary>
    public static LossShape Of(AllocationItem item, double max) => item.Curve switch
    {
        MeasuredCurve points => new MeasuredShape(points, item.Min, max),
        QuadraticLoss parabola => ValvePointShape.Of(parabola, item.Min, max),
        var valves => ValvePointShape.Of((ValvePointLoss)valves, item.Min, max)
            ?? throw new ProblemException(ErrorKind.LimitExceeded, new TooManyValvePoints(item.Name)),
    };

    public abstract double Loss(double amount);

    /// <summary>The slope on one side of the amount: above it for a direction of 1, and below it for −1.</summary>
    public abstract double Slope(double amount, int direction);

    /// <summary>A curve over a range (from &lt; to), nowhere above the loss and at most the error under it.</summary>
    public abstract Curve Below(double from, double to, double error);

    /// <summary>The intercept of the supporting line with that slope: the least of loss − slope·amount.</summary>
    public virtual double Intercept(double slope)
    {
        double Net(double amount) => Loss(amount) - (slope * amount);
        double least = breaks.Min(Net);
        for (int stretch = 0; stretch + 1 < breaks.Length; stretch++)
        {
            double end = breaks[stretch + 1];
            Probe At(double amount) => new(amount, Slope(amount, amount < end ? 1 : -1) - slope);

            // Only a convex stretch has a minimum between its ends, and it lies above its tangent beside that.
            if (At(breaks[stretch]) is { Excess: < 0 } falling && At(end) is { Excess: > 0 } rising)
            {
                var (before, after) = new Bracket(falling, rising).Narrow(At, MinimumResolution);
                least = Math.Min(least, Net(before.At) + (before.Excess * (after.At - before.At)));
            }
        }

        return least;
    }

    /// <summary>The least reduced cost, for each unit moved, of going from the amount to a break.</summary>
    public double CheapestMove(double amount, double slope)
    {
        double loss = Loss(amount);
        return breaks.Min(end => end == amount
            ? double.PositiveInfinity
            : (Loss(end) - loss - (slope * (end - amount))) / Math.Abs(end - amount));
    }

    /// <summary>The shape without ends that lose more than the cap, which near a pole would swamp all else.</summary>
    public virtual LossShape Capped(double cap) => this;

    /// <summary>The end of the stretch that a move from the amount goes along.</summary>
    public double NextBreak(double amount, int direction) =>
        breaks[StretchAt(amount, direction) + (direction > 0 ? 1 : 0)];

    protected int StretchAt(double amount, int direction) => breaks.IntervalAt(amount, direction);
}

internal static class LossShapes
{
    public static double LossAt(this LossShape[] shapes, double[] amounts) =>
        CompensatedSum.Of(shapes.Select((shape, i) => shape.Loss(amounts[i])));

    /// <summary>Gives each shape the same share of its range, which keeps all of them off their poles.</summary>
    public static double[] Spread(this LossShape[] shapes, double total)
    {
        double spare = total - CompensatedSum.Of(shapes.Select(shape => shape.Min));
        double room = CompensatedSum.Of(shapes.Select(shape => shape.Width));
        double Share(LossShape shape) => room > 0 ? spare * (shape.Width / room) : 0;
        return [.. shapes.Select(shape => Math.Clamp(shape.Min + Share(shape), shape.Min, shape.Max))];
    }
}
