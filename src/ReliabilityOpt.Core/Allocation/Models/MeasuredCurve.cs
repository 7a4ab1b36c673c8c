using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Points joined by straight lines, and not extended past the first or the last.</summary>
/// <param name="Amounts">At least one, strictly rising.</param>
internal sealed record MeasuredCurve(double[] Amounts, double[] Values) : BenefitCurve
{
    /// <summary>So few that slopes which are equal as typed, such as (0.3 − 0.1)/2 and 0.1, tie.</summary>
    private const int SlopeDigits = 12;

    /// <summary>The rounded slope of each piece: the multiplier at which the best amount jumps across it.</summary>
    public double[] Slopes { get; } = [.. Enumerable.Range(0, Amounts.Length - 1).Select(piece =>
        Rounding.ToDigits((Values[piece + 1] - Values[piece]) / (Amounts[piece + 1] - Amounts[piece]), SlopeDigits))];

    public override double Lowest => Amounts[0];

    public override double Highest => Amounts[Slopes.Length];

    /// <summary>The ends of a range, and the points between them.</summary>
    public double[] Corners(double min, double max)
    {
        var inside = Amounts.Skip(Amounts.IntervalAt(min, 1) + 1).TakeWhile(amount => amount < max);
        return [min, .. inside, max];
    }

    public override double Value(double amount)
    {
        // From the nearer end, so that a large value at the other does not swamp a small one.
        int piece = Amounts.IntervalAt(amount, 1);
        int near = Slopes.Length == 0 || amount - Amounts[piece] <= Amounts[piece + 1] - amount ? piece : piece + 1;
        return amount == Amounts[near] ? Values[near] : Values[near] + (SlopeOf(piece) * (amount - Amounts[near]));
    }

    public override double Slope(double amount) => SlopeOf(Amounts.IntervalAt(amount, 1));

    public override double SlopeBelow(double amount) => SlopeOf(Amounts.IntervalAt(amount, -1));

    public override IEnumerable<double> Jumps(double min, double max) =>
        Slopes.Where((_, piece) => Amounts[piece + 1] > min && Amounts[piece] < max);

    public override bool IsConcave(double min, double max)
    {
        int piece = Amounts.IntervalAt(min, 1), last = Amounts.IntervalAt(max, -1);
        while (piece < last && Slopes[piece + 1] <= Slopes[piece])
        {
            piece++;
        }

        return piece >= last;
    }

    public override BenefitCurve Hull(double min, double max)
    {
        var hull = new ConvexRuns(Curve.Through(Corners(min, max), amount => -Value(amount))).Hull.ToArray();
        return new MeasuredCurve([.. hull.Select(vertex => vertex.X)], [.. hull.Select(vertex => -vertex.Y)]);
    }

    public bool Equals(MeasuredCurve? other) =>
        other is not null && Amounts.SequenceEqual(other.Amounts) && Values.SequenceEqual(other.Values);

    public override int GetHashCode() => Values.Sum().GetHashCode();

    private double SlopeOf(int piece) =>
        Slopes.Length == 0 ? 0 : (Values[piece + 1] - Values[piece]) / (Amounts[piece + 1] - Amounts[piece]);
}
