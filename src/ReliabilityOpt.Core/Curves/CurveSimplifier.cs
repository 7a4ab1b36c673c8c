namespace ReliabilityOpt.Core.Curves;

/// <summary>Gives a curve fewer pieces and convex runs. The result is nowhere higher, with the same gaps.</summary>
/// <remarks>
/// Dents no deeper than the tolerance give way to the convex hull. Then each convex run keeps only some of its pieces,
/// extended until they meet. Each step lowers the curve by at most the tolerance.
/// </remarks>
internal sealed class CurveSimplifier(int pieces, Func<double, double> tolerance)
{
    private readonly (double X, double Y, double Allowed)[] points = new (double, double, double)[2 * pieces];
    private readonly int[] hull = new int[2 * pieces];
    private readonly List<Segment> bridged = new(pieces);
    private readonly Stack<(int First, int Last, bool IsEdge)> pending = new();

    /// <param name="tolerance">How far a point may be lowered, given its value.</param>
    public static Curve Below(Curve curve, Func<double, double> tolerance)
    {
        var pieces = curve.Pieces;
        if (pieces.Length < 2)
        {
            return curve;
        }

        var simplifier = new CurveSimplifier(pieces.Length, tolerance);
        for (int next = 0; next < pieces.Length;)
        {
            simplifier.BridgeDents(simplifier.ReadStretch(pieces, ref next));
        }

        return simplifier.Thin();
    }

    /// <summary>Reads points up to the next gap or jump too large to smooth, and returns how many.</summary>
    private int ReadStretch(Segment[] pieces, ref int next)
    {
        int count = 0;
        for (; next < pieces.Length; next++)
        {
            var piece = pieces[next];
            if (count == 0 || piece.X0 != points[count - 1].X || piece.Y0 != points[count - 1].Y)
            {
                double allowed = tolerance(piece.Y0);
                if (count > 0 && (piece.X0 - points[count - 1].X > 4 * Segment.Ulp * Math.Abs(piece.X0)
                    || Math.Abs(piece.Y0 - points[count - 1].Y) > Math.Min(allowed, points[count - 1].Allowed)))
                {
                    break;
                }

                points[count++] = (piece.X0, piece.Y0, allowed);
            }

            double allowedAtEnd = piece.Y1 == piece.Y0 ? points[count - 1].Allowed : tolerance(piece.Y1);
            points[count++] = (piece.X1, piece.Y1, allowedAtEnd);
        }

        return count;
    }

    private void BridgeDents(int count)
    {
        pending.Push((0, count - 1, false));
        while (pending.Count > 0)
        {
            var (first, last, isEdge) = pending.Pop();
            if (!isEdge)
            {
                for (int corner = Hull(first, last) - 1; corner > 0; corner--)
                {
                    pending.Push((hull[corner - 1], hull[corner], true));
                }

                continue;
            }

            var edge = Between(first, last);
            int deepest = DeepestDent(edge, first, last);
            if (deepest >= 0)
            {
                pending.Push((deepest, last, false));
                pending.Push((first, deepest, false));
            }
            else if (edge.X0 < edge.X1)
            {
                bridged.Add(edge);
            }
        }
    }

    private int Hull(int first, int last)
    {
        int size = 0;
        for (int point = first; point <= last; point++)
        {
            while (size > 1 && Between(hull[size - 2], hull[size - 1]).Slope >= Between(hull[size - 1], point).Slope)
            {
                size--;
            }

            hull[size++] = point;
        }

        return size;
    }

    private int DeepestDent(Segment edge, int first, int last)
    {
        var deepest = (Point: -1, Ratio: 0.0);
        for (int point = first + 1; point < last; point++)
        {
            double depth = points[point].Y - edge.At(points[point].X);
            if (depth > points[point].Allowed && depth / points[point].Allowed > deepest.Ratio)
            {
                deepest = (point, depth / points[point].Allowed);
            }
        }

        return deepest.Point;
    }

    private Segment Between(int first, int last) =>
        new(points[first].X, points[first].Y, points[last].X, points[last].Y);

    private Curve Thin()
    {
        // The pieces kept overwrite those already read.
        int kept = 0;
        var open = bridged[0];
        for (int line = 0; line < bridged.Count;)
        {
            var (next, corner) = NextLine(line);
            bridged[kept++] = (next > line + 1 ? open with { X1 = corner.X, Y1 = corner.Y } : open).Lowered(4);
            if (next < bridged.Count)
            {
                open = next > line + 1 ? bridged[next] with { X0 = corner.X, Y0 = corner.Y } : bridged[next];
            }

            line = next;
        }

        bridged.RemoveRange(kept, bridged.Count - kept);
        return new([.. bridged]);
    }

    /// <summary>The farthest piece of the convex run whose line meets this one's just under the curve.</summary>
    private (int Next, (double X, double Y) Corner) NextLine(int line)
    {
        var own = bridged[line];
        var farthest = (Next: line + 1, Corner: (own.X1, own.Y1));
        for (int next = line + 1, above = line + 1; next < bridged.Count; next++)
        {
            Segment before = bridged[next - 1], other = bridged[next];
            if (!other.Continues(before) || other.Slope < before.Slope)
            {
                break;
            }

            if (next > line + 1)
            {
                var corner = SmoothBound.Corner(new(own.X1, own.Y1, own.Slope), new(other.X0, other.Y0, other.Slope));
                while (bridged[above].X1 < corner.X)
                {
                    above++;
                }

                double value = bridged[above].At(corner.X);
                if (!(value - corner.Y <= tolerance(value)))
                {
                    break;
                }

                farthest = (next, corner);
            }
        }

        return farthest;
    }
}
