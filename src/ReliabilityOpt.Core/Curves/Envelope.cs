namespace ReliabilityOpt.Core.Curves;

/// <summary>The pointwise minimum of the pieces added so far, kept only where it lies under a ceiling.</summary>
internal sealed class Envelope
{
    /// <summary>A piece must be lower by this share to displace another, or ties would cut both into slivers.</summary>
    private const double Tie = 4 * Segment.Ulp;

    /// <summary>Covers ties, and the rounding of the sums and slopes that made the pieces.</summary>
    private const double RoundingUlps = 16;

    private Entry[] entries;
    private Entry[] replacement = new Entry[16];
    private int replaced;

    /// <param name="ceiling">Nothing is kept above it, or where it is not defined. Null keeps everything.</param>
    public Envelope(Curve? ceiling = null)
    {
        var pieces = ceiling?.Pieces ?? [Segment.Flat(-1e300, 1e300, 1e300)];
        entries = new Entry[(2 * pieces.Length) + 16];
        foreach (var piece in pieces)
        {
            entries[Count++] = new(piece, isCeiling: true);
        }
    }

    public int Count { get; private set; }

    /// <summary>Whether adding these pieces, which are in order, would change anything.</summary>
    public bool IsUndercutBy(Segment[] chain, int length) => FirstUndercut(chain, length).Link < length;

    public void Add(Curve curve) => Add(curve.Pieces, curve.Pieces.Length);

    /// <summary>Adds the first so many pieces of a chain; they are in order and do not overlap.</summary>
    public void Add(Segment[] chain, int length)
    {
        var (first, link) = FirstUndercut(chain, length);
        int next = first;
        var latest = (Link: -1, End: 0.0);
        replaced = 0;
        for (; link < length && next < Count; next++)
        {
            var held = entries[next];
            double keptFrom = held.Piece.X0;
            for (; link < length && chain[link].X0 < held.Piece.X1; link++)
            {
                if (Undercuts(chain[link], held.Piece, out double from, out double to))
                {
                    Keep(held, keptFrom, from);
                    if (latest == (link, from))
                    {
                        // The same link goes on winning: lengthen its piece.
                        from = replacement[--replaced].Piece.X0;
                    }

                    Keep(new(chain[link], isCeiling: false), from, to);
                    (latest, keptFrom) = ((link, to), to);
                }

                if (chain[link].X1 > held.Piece.X1)
                {
                    break;
                }
            }

            Keep(held, keptFrom, held.Piece.X1);
        }

        Splice(first, next);
    }

    /// <summary>The minimum, rounded down.</summary>
    public Curve ToCurve()
    {
        int count = 0;
        for (int i = 0; i < Count; i++)
        {
            count += entries[i].IsCeiling ? 0 : 1;
        }

        var pieces = new Segment[count];
        for (int i = Count - 1; count > 0; i--)
        {
            if (!entries[i].IsCeiling)
            {
                pieces[--count] = entries[i].Piece.Lowered(RoundingUlps);
            }
        }

        return new(pieces);
    }

    /// <summary>Whether the candidate is lower anywhere that both are defined, and if so where.</summary>
    private static bool Undercuts(in Segment candidate, in Segment held, out double from, out double to)
    {
        from = candidate.X0 > held.X0 ? candidate.X0 : held.X0;
        to = candidate.X1 < held.X1 ? candidate.X1 : held.X1;
        double lowest = candidate.Y0 < candidate.Y1 ? candidate.Y0 : candidate.Y1;
        if (from >= to || lowest >= (held.Y0 > held.Y1 ? held.Y0 : held.Y1))
        {
            return false;
        }

        double heldFirst = held.At(from), heldLast = held.At(to);
        double gainFirst = heldFirst - candidate.At(from), gainLast = heldLast - candidate.At(to);
        if (gainFirst <= Tie * Math.Abs(heldFirst) && gainLast <= Tie * Math.Abs(heldLast))
        {
            return false;
        }

        if (gainFirst < 0 || gainLast < 0)
        {
            double crossing = new Segment(from, gainFirst, to, gainLast).Reaches(0);
            (from, to) = gainFirst < 0 ? (crossing, to) : (from, crossing);
        }

        return from < to;
    }

    private (int Entry, int Link) FirstUndercut(Segment[] chain, int length)
    {
        int entry = 0;
        for (int high = length == 0 ? 0 : Count; entry < high;)
        {
            int middle = (entry + high) / 2;
            (entry, high) = entries[middle].Piece.X1 <= chain[0].X0 ? (middle + 1, high) : (entry, middle);
        }

        for (int link = 0; link < length && entry < Count;)
        {
            if (Undercuts(chain[link], entries[entry].Piece, out _, out _))
            {
                return (entry, link);
            }

            (entry, link) = chain[link].X1 > entries[entry].Piece.X1 ? (entry + 1, link) : (entry, link + 1);
        }

        return (entry, length);
    }

    private void Keep(in Entry entry, double from, double to)
    {
        if (from < to)
        {
            if (replaced == replacement.Length)
            {
                Array.Resize(ref replacement, 2 * replaced);
            }

            var piece = entry.Piece;
            piece = entry.IsCeiling ? new(from, piece.At(from), to, piece.At(to)) : piece.Clip(from, to);
            replacement[replaced++] = new(piece, entry.IsCeiling);
        }
    }

    private void Splice(int first, int next)
    {
        int growth = replaced - (next - first);
        if (Count + growth > entries.Length)
        {
            Array.Resize(ref entries, 2 * (Count + growth));
        }

        if (growth != 0)
        {
            Array.Copy(entries, next, entries, next + growth, Count - next);
        }

        Array.Copy(replacement, 0, entries, first, replaced);
        Count += growth;
    }

    private readonly struct Entry(Segment piece, bool isCeiling)
    {
        public readonly Segment Piece = piece;
        public readonly bool IsCeiling = isCeiling;
    }
}
