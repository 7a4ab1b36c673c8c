namespace ReliabilityOpt.Core.Curves;

/// <summary>A piecewise-linear loss against an amount of a resource. Lower is better: negate a benefit.</summary>
/// <remarks>
/// It may start anywhere, rise and fall, jump, and have gaps where no amount is allowed. Pieces are in order, do not
/// overlap, and have a positive width; at a jump the lower value counts. Values are finite.
/// </remarks>
internal sealed class Curve(Segment[] pieces)
{
    /// <summary>The memory of a piece while a curve is being built: growing arrays, on a few threads.</summary>
    public const long WorkingBytesPerPiece = 1024;

    public static Curve Empty { get; } = new([]);

    /// <summary>Not to be changed: an array only for the speed of the inner loops.</summary>
    public Segment[] Pieces => pieces;

    public bool IsEmpty => pieces.Length == 0;

    public double Start => pieces[0].X0;

    public double End => pieces[pieces.Length - 1].X1;

    public static Curve Flat(double from, double to, double value) => new([Segment.Flat(from, to, value)]);

    /// <summary>Straight lines through the values at rising amounts.</summary>
    public static Curve Through(double[] amounts, Func<double, double> valueAt) =>
        new([.. amounts.Zip(amounts.Skip(1), (from, to) => new Segment(from, valueAt(from), to, valueAt(to)))]);

    /// <summary>The value at <paramref name="x"/>; infinite where the curve is not defined.</summary>
    public double At(double x) => Lowest(x, x).Y;

    /// <summary>The first of the lowest points in a range; infinitely high if the curve is not defined there.</summary>
    public (double X, double Y) Lowest(double from, double to)
    {
        var lowest = (X: from, Y: double.PositiveInfinity);
        for (int i = FirstReaching(from); i < pieces.Length && pieces[i].X0 <= to; i++)
        {
            double x = pieces[i].Y1 < pieces[i].Y0 ? Math.Min(to, pieces[i].X1) : Math.Max(from, pieces[i].X0);
            if (pieces[i].At(x) < lowest.Y)
            {
                lowest = (x, pieces[i].At(x));
            }
        }

        return lowest;
    }

    /// <summary>The least amount at which the curve is at or below a level; infinite if there is none.</summary>
    public double FirstAtOrBelow(double level)
    {
        foreach (var piece in pieces)
        {
            if (piece.Y0 <= level || piece.Y1 <= level)
            {
                return piece.Y0 <= level ? piece.X0 : piece.Reaches(level);
            }
        }

        return double.PositiveInfinity;
    }

    /// <summary>The curve turned about the origin: upper bounds become lower ones, and differences sums.</summary>
    public Curve Mirrored()
    {
        var mirrored = new Segment[pieces.Length];
        for (int i = 0; i < pieces.Length; i++)
        {
            mirrored[pieces.Length - 1 - i] = new(-pieces[i].X1, -pieces[i].Y1, -pieces[i].X0, -pieces[i].Y0);
        }

        return new(mirrored);
    }

    /// <summary>Both amount and value times a positive factor, rounded down.</summary>
    public Curve Scaled(double factor) => new([.. pieces
        .Select(piece => new Segment(piece.X0 * factor, piece.Y0 * factor, piece.X1 * factor, piece.Y1 * factor))
        .Where(piece => piece.X0 < piece.X1).Select(piece => piece.Lowered(2))]);

    /// <summary>The least loss for at most each amount: the curve never rises, and its gaps are filled.</summary>
    public Curve RunningMinimum()
    {
        var result = new List<Segment>(pieces.Length);
        foreach (var piece in pieces)
        {
            var (reached, level) = result.Count == 0 ? (piece.X0, piece.Y0) : (result[^1].X1, result[^1].Y1);
            if (Math.Min(piece.Y0, piece.Y1) >= level)
            {
                AddFlat(result, reached, piece.X1, level);
                continue;
            }

            double from = piece.Y0 <= level ? piece.X0 : piece.Reaches(level);
            AddFlat(result, reached, from, level);
            if (from < piece.X1)
            {
                double first = Math.Min(level, piece.Y0);
                result.Add(new(from, first, piece.X1, Math.Min(first, piece.Y1)));
            }
        }

        return new([.. result]);
    }

    /// <summary>The index of the first piece that ends at or after <paramref name="x"/>.</summary>
    public int FirstReaching(double x)
    {
        int low = 0;
        for (int high = pieces.Length; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = pieces[middle].X1 < x ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private static void AddFlat(List<Segment> result, double from, double to, double level)
    {
        if (result.Count > 0 && result[^1].Y0 == level)
        {
            result[^1] = result[^1] with { X1 = to };
        }
        else if (from < to)
        {
            result.Add(Segment.Flat(from, to, level));
        }
    }
}
