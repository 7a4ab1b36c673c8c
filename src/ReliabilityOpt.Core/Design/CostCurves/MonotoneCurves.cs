using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Design;

/// <summary>Operations on curves that never rise. Each result is nowhere above the exact one.</summary>
internal static class MonotoneCurves
{
    /// <summary>Cuts the curve off at the top, and drops it to the sink once it reaches the bottom.</summary>
    public static Curve Clamp(Curve curve, double top, double bottom, double sink)
    {
        if (curve.IsEmpty || (curve.Pieces[0].Y0 <= top && curve.Pieces[^1].Y1 > bottom))
        {
            return curve;
        }

        double from = Math.Min(curve.End, curve.FirstAtOrBelow(top));
        double to = Math.Min(curve.End, curve.FirstAtOrBelow(bottom));
        var pieces = new List<Segment>(curve.Pieces.Length + 2) { Segment.Flat(curve.Start, from, top) };
        foreach (var (x0, y0, x1, y1) in curve.Pieces)
        {
            pieces.Add(new(Math.Max(from, x0), Math.Min(top, y0), Math.Min(to, x1), Math.Clamp(y1, bottom, top)));
        }

        pieces.Add(Segment.Flat(to, curve.End, sink));
        pieces.RemoveAll(piece => !(piece.X0 < piece.X1));
        return new([.. pieces]);
    }

    /// <summary>Changes the measure of a clamped curve: a positive y becomes −Flip(y), a negative Flip(−y).</summary>
    /// <remarks>
    /// Both rise with y. The first is concave, so its chords lie under it; the second is convex, and takes tangents.
    /// This serves mirrored ceilings too, since mirroring swaps the two. The top and the bottom have one sign.
    /// </remarks>
    public static Curve Convert(
        Curve curve, double top, double bottom, double sink, Func<double, double> tolerance, SolveContext context)
    {
        var pieces = new List<Segment>(2 * curve.Pieces.Length);
        var (current, samples) = (default(Segment), 0);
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
            if (piece.Y0 == piece.Y1)
            {
                double level = double.IsInfinity(piece.Y0) ? sink : top > 0 ? chord(piece.X0) : tangent(piece.X0).Y;
                pieces.Add(Segment.Flat(piece.X0, piece.X1, level));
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
