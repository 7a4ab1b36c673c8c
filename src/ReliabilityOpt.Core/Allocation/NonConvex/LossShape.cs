using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>A negated benefit, cut at its kinks and inflections into stretches that are each convex or concave.</summary>
/// <param name="breaks">The ends of the stretches, rising from the least amount to the most.</param>
internal abstract class LossShape(double[] breaks) : ISeparableItem
{
    /// <summary>A dip is found to this many doubles, of which its depth loses only the square.</summary>
    private const int DipResolution = 1 << 16;

    public IReadOnlyList<double> Breaks => breaks;

    public double Min => breaks[0];

    public double Max => breaks[breaks.Length - 1];

    /// <summary>The shape of an item that is not concave, up to <paramref name="max"/>.</summary>
    public static LossShape Of(AllocationItem item, double max) => item.Curve switch
    {
        MeasuredCurve points => new ChainShape(points, item.Min, max),
        ValvePointLoss valves => ArchedShape.Of(valves, item.Min, max)
            ?? throw ProblemException.LimitExceeded(
                $"'{item.Name}' has more than {ArchedShape.MostValvePoints:N0} valve points, which is the limit. F is in radians per unit of output: check it, and Max."),
        QuadraticLoss parabola => ArchedShape.Of(parabola, item.Min, max),
        _ => throw new ArgumentException($"The curve of '{item.Name}' has no known shape.", nameof(item)),
    };

    public abstract double Loss(double amount);

    /// <summary>The slope on one side of the amount: above it for a direction of 1, and below it for −1.</summary>
    public abstract double Slope(double amount, int direction);

    public abstract Curve Below(double from, double to, double error);

    /// <summary>The least of loss − slope·amount over the range.</summary>
    public virtual double Floor(double slope)
    {
        double least = breaks.Min(amount => Loss(amount) - (slope * amount));
        for (int stretch = 0; stretch + 1 < breaks.Length; stretch++)
        {
            double end = breaks[stretch + 1];
            Probe At(double amount) => new(amount, Slope(amount, amount < end ? 1 : -1) - slope);

            // Only a convex stretch can dip between its ends, and it lies above its tangent beside the dip.
            if (At(breaks[stretch]) is { Excess: < 0 } falling && At(end) is { Excess: > 0 } rising)
            {
                var (before, after) = new Bracket(falling, rising).Narrow(At, DipResolution);
                least = Math.Min(least, Loss(before.At) - (slope * before.At) + (before.Excess * (after.At - before.At)));
            }
        }

        return least;
    }

    /// <summary>The shape without ends that lose more than the cap. Beside a pole, they would swamp all other values.</summary>
    public virtual LossShape Capped(double cap) => this;

    /// <summary>The end of the stretch that a move from the amount goes along.</summary>
    public double NextBreak(double amount, int direction) => breaks[Math.Min(breaks.Length - 1, StretchAt(amount, direction) + (direction > 0 ? 1 : 0))];

    protected int StretchAt(double amount, int direction)
    {
        int found = Array.BinarySearch(breaks, amount);
        return Math.Max(0, Math.Min(breaks.Length - 2, found < 0 ? ~found - 1 : direction > 0 ? found : found - 1));
    }
}
