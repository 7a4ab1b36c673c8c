using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>The concave hull of a <see cref="ValvePointLoss"/>: chords over its arches, and parts of it.</summary>
internal sealed record ValvePointHull : BenefitCurve
{
    private readonly ValvePointShape shape;

    /// <summary>Of the loss, in rising order.</summary>
    private readonly List<Chord> chords = [];

    /// <remarks>A monotone-chain hull over the convex parts of the loss, with their common tangents as edges.</remarks>
    private ValvePointHull(ValvePointShape shape)
    {
        this.shape = shape;
        var onHull = new Stack<(double From, double To)>();
        foreach (var part in ConvexParts())
        {
            for (; onHull.Count > 0; onHull.Pop())
            {
                var chord = CommonTangent(onHull.Peek(), part);
                if (chords.Count == 0 || chord.Slope > chords[^1].Slope)
                {
                    chords.Add(chord);
                    break;
                }

                chords.RemoveAt(chords.Count - 1);
            }

            onHull.Push(part);
        }
    }

    public override double Lowest => shape.Min;

    public override double Highest => shape.Max;

    /// <summary>Mostly the chords meet at the valve points, and the hull is those points. Null for too many.</summary>
    public static BenefitCurve? Of(ValvePointLoss curve, double min, double max)
    {
        if (ValvePointShape.Of(curve, min, max) is not { } shape)
        {
            return null;
        }

        var hull = new ValvePointHull(shape);
        double[] starts = [.. hull.chords.Select(chord => chord.From), max];
        bool isStraight = starts.SequenceEqual(hull.chords.Select(chord => chord.To).Prepend(min));
        return isStraight ? new MeasuredCurve(starts, [.. starts.Select(curve.Value)]) : hull;
    }

    public override double Value(double amount) => Over(amount, 1) is { } chord
        ? -(shape.Loss(chord.From) + (chord.Slope * (amount - chord.From)))
        : -shape.Loss(amount);

    public override double Slope(double amount) => -(Over(amount, 1)?.Slope ?? shape.Slope(amount, 1));

    public override double SlopeBelow(double amount) => -(Over(amount, -1)?.Slope ?? shape.Slope(amount, -1));

    public override IEnumerable<double> Jumps(double min, double max) => chords.Select(chord => -chord.Slope);

    public override double AmountAt(double multiplier, double min, double max)
    {
        int next = chords.Count(chord => chord.Slope < -multiplier);
        var part = (next == 0 ? shape.Min : chords[next - 1].To, next == chords.Count ? shape.Max : chords[next].From);
        return Math.Clamp(Support(part, -multiplier), min, max);
    }

    private Chord? Over(double amount, int direction) => chords.Find(chord =>
        direction > 0 ? amount >= chord.From && amount < chord.To : amount > chord.From && amount <= chord.To);

    /// <summary>The ranges between the concave stretches. One may be a single valve point or bound.</summary>
    private IEnumerable<(double From, double To)> ConvexParts()
    {
        int[] concave = [.. Enumerable.Range(0, shape.Breaks.Length - 1).Where(stretch => !shape.IsConvex(stretch))];
        var starts = concave.Select(stretch => shape.Breaks[stretch + 1]).Prepend(shape.Min);
        return starts.Zip(concave.Select(stretch => shape.Breaks[stretch]).Append(shape.Max), (from, to) => (from, to));
    }

    /// <summary>Where a line of that slope supports a convex part.</summary>
    private double Support((double From, double To) part, double slope)
    {
        double place = part.From, end = place;
        while (place == end && place < part.To && shape.Slope(place, 1) < slope)
        {
            end = Math.Min(part.To, shape.NextBreak(place, 1));
            place = Bracket.Root(amount => shape.Slope(amount, amount < end ? 1 : -1) - slope, place, end);
        }

        return place;
    }

    /// <summary>Newton's method: supports both parts with the chord's slope, and joins the two points.</summary>
    private Chord CommonTangent((double From, double To) first, (double From, double To) second)
    {
        const int MostRounds = 60;
        Chord Between(double from, double to) => new(from, to, (shape.Loss(to) - shape.Loss(from)) / (to - from));
        Chord? chord = Between(first.To, second.From), last = null;
        for (int round = 0; round < MostRounds && chord != last; round++)
        {
            (last, chord) = (chord, Between(Support(first, chord.Slope), Support(second, chord.Slope)));
        }

        return chord;
    }

    private sealed record Chord(double From, double To, double Slope);
}
