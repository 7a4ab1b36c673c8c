namespace ReliabilityOpt.Core.Curves;

/// <summary>A point of a smooth function, with its derivative there.</summary>
internal readonly record struct Tangent(double X, double Y, double Slope);

/// <summary>Straight pieces under a smooth function: tangents where it is convex, chords where it is concave.</summary>
/// <remarks>
/// The caller cuts the function at its inflections and kinks, and appends the stretches in order. Both errors are of
/// second order, so a hundredth of the tolerance takes ten times the pieces. A tolerance is a function of the value.
/// </remarks>
internal static class SmoothBound
{
    /// <summary>Appends tangents of a function that is convex from one point to the other.</summary>
    /// <param name="function">
    /// Finite, though the slope at either end may be infinite. A slope of −∞ says only that it is no lower on the left.
    /// </param>
    /// <param name="matters">Whether anything between or above two pieces is of use; if not, a gap is left.</param>
    public static void AddConvex(
        List<Segment> pieces, Func<double, Tangent> function, double from, double to, Func<double, double> tolerance,
        Func<Segment, Segment, bool>? matters = null)
    {
        if (!(from < to))
        {
            return;
        }

        int firstOwn = pieces.Count;
        bool isOnTangent = false;
        Refine(function(from), function(to));

        void Refine(Tangent left, Tangent right)
        {
            var (x, y) = Corner(left, right);
            Segment falling = new(left.X, left.Y, x, y), rising = new(x, y, right.X, right.Y);
            if (matters?.Invoke(falling, rising) == false)
            {
                return;
            }

            double middle = (left.X + right.X) / 2;
            double error = new Segment(left.X, left.Y, right.X, right.Y).At(x) - y;
            if (!IsWithin(error, left.Y, right.Y, tolerance) && left.X < middle && middle < right.X)
            {
                var between = function(middle);
                Refine(left, between);
                Refine(between, right);
                return;
            }

            // The last piece lies along the same tangent as the first of these, so one piece does for both.
            if (isOnTangent && pieces.Count > firstOwn && pieces[^1].X1 == left.X && left.X < x)
            {
                pieces[^1] = pieces[^1] with { X1 = x, Y1 = y };
            }
            else if (left.X < x)
            {
                pieces.Add(falling);
            }

            isOnTangent = x < right.X;
            if (isOnTangent)
            {
                pieces.Add(rising);
            }
        }
    }

    /// <summary>Appends chords of a function that is concave from one point to the other.</summary>
    public static void AddConcave(
        List<Segment> pieces, Func<double, double> function, double from, double to, Func<double, double> tolerance)
    {
        if (from < to)
        {
            Refine(new(from, function(from), to, function(to)));
        }

        void Refine(Segment chord)
        {
            // A concave function is nowhere more than twice as far above its chord as in the middle.
            double middle = (chord.X0 + chord.X1) / 2;
            double value = function(middle);
            double error = 2 * (value - chord.At(middle));
            if (IsWithin(error, chord.Y0, chord.Y1, tolerance) || middle <= chord.X0 || middle >= chord.X1)
            {
                pieces.Add(chord);
                return;
            }

            Refine(chord with { X1 = middle, Y1 = value });
            Refine(chord with { X0 = middle, Y0 = value });
        }
    }

    /// <summary>Where two tangents of a convex function meet. Whatever the rounding, the point is under both.</summary>
    public static (double X, double Y) Corner(Tangent left, Tangent right)
    {
        if (double.IsNegativeInfinity(right.Slope))
        {
            return (left.X, Math.Min(left.Y, right.Y));
        }

        double width = right.X - left.X;
        double share = (right.Slope - ((right.Y - left.Y) / width)) / (right.Slope - left.Slope);
        double x = double.IsPositiveInfinity(right.Slope) ? right.X
            : share >= 0 ? Math.Min(right.X, left.X + (share * width))
            : left.X;
        return (x, Math.Min(Along(left, x), Along(right, x)));
    }

    private static double Along(Tangent tangent, double x) =>
        x == tangent.X ? tangent.Y : tangent.Y + Segment.Below(tangent.Slope * (x - tangent.X), 8);

    /// <summary>Errors that rounding alone could cause pass too, or a tolerance of zero would never be met.</summary>
    private static bool IsWithin(double error, double first, double last, Func<double, double> tolerance) =>
        error <= 64 * Segment.Ulp * Math.Min(Math.Abs(first), Math.Abs(last))
        || (error <= tolerance(first) && error <= tolerance(last));
}
