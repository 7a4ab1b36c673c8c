using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Design;

/// <summary>Operations on curves that never rise. Each result is nowhere above the exact one.</summary>
internal static class MonotoneCurves
{
    /// <summary>Cuts the curve off at <paramref name="top"/>, and drops it to <paramref name="sink"/> once it reaches <paramref name="bottom"/>.</summary>
    public static Curve Clamp(Curve curve, double top, double bottom, double sink)
    {
        if (curve.IsEmpty || (curve.Pieces[0].Y0 <= top && curve.Pieces[^1].Y1 > bottom))
        {
            return curve;
        }

        double from = Math.Min(curve.End, curve.FirstAtOrBelow(top)), to = Math.Min(curve.End, curve.FirstAtOrBelow(bottom));
        var pieces = new List<Segment>(curve.Pieces.Length + 2) { Segment.Flat(curve.Start, from, top) };
        foreach (var piece in curve.Pieces)
        {
            if (piece.X1 > from && piece.X0 < to)
            {
                pieces.Add(new(Math.Max(from, piece.X0), Math.Min(top, piece.Y0), Math.Min(to, piece.X1), Math.Clamp(piece.Y1, bottom, top)));
            }
        }

        pieces.Add(Segment.Flat(to, curve.End, sink));
        return new([.. pieces.Where(piece => piece.X0 < piece.X1)]);
    }

    /// <summary>Changes the measure of a curve: y becomes −Flip(y) if it is positive, and Flip(−y) if it is negative.</summary>
    /// <remarks>
    /// Both rise with y. The first is concave, so its chords lie under it; the second is convex, and takes tangents.
    /// This serves mirrored ceilings too, since mirroring swaps the two.
    /// </remarks>
    /// <param name="top">With <paramref name="bottom"/>, the values to convert; both have one sign.</param>
    /// <param name="sink">The result for values under <paramref name="bottom"/>.</param>
    public static Curve Convert(Curve curve, double top, double bottom, double sink, Func<double, double> tolerance, SolveContext context)
    {
        var pieces = new List<Segment>(2 * curve.Pieces.Length);
        Segment current = default;
        int samples = 0;
        double Sample(double x)
        {
            if (++samples % 4096 == 0)
            {
                context.Checkpoint(pieces.Count * Curve.WorkingBytesPerPiece);
            }

            return current.At(x);
        }

        Func<double, double> chord = x => -Accuracy.Flip(Sample(x));
        Func<double, Tangent> tangent = x =>
        {
            double value = -Sample(x);
            return new(x, Accuracy.Flip(value), current.Slope / LogMath.Expm1(value));
        };

        foreach (var piece in Clamp(curve, top, bottom, double.NegativeInfinity).Pieces)
        {
            current = piece.Lowered(4);
            if (double.IsInfinity(piece.Y0) || piece.Y0 == piece.Y1)
            {
                pieces.Add(Segment.Flat(piece.X0, piece.X1, double.IsInfinity(piece.Y0) ? sink : top > 0 ? chord(piece.X0) : tangent(piece.X0).Y));
            }
            else if (top > 0)
            {
                SmoothBound.AddConcave(pieces, chord, piece.X0, piece.X1, tolerance);
            }
            else
            {
                SmoothBound.AddConvex(pieces, tangent, piece.X0, piece.X1, tolerance);
            }
        }

        return new([.. pieces.Select(piece => piece.Lowered(8))]);
    }
}
