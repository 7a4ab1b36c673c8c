using ReliabilityOpt.Core.Search;
using Group = ReliabilityOpt.Core.Curves.ConvexRuns.Group;

namespace ReliabilityOpt.Core.Curves;

/// <summary>The best way for two curves to share each total: (f ⊕ g)(z) = min over x of f(x) + g(z − x).</summary>
/// <remarks>
/// Any curves will do. Two convex runs merge in linear time, by taking their pieces by rising slope, and the answer is
/// the lower envelope over all pairs of runs. Pairs are searched by branch and bound: a group of them is skipped when
/// the merge of its two hulls undercuts nothing found so far. The cost is near linear when few splits come close to
/// the best, and quadratic at worst. Values are rounded down; amounts may be off by an ulp of the total.
/// </remarks>
internal sealed class CurveMerge
{
    /// <summary>Up to this many pairs, trying each is cheaper than bounding them together.</summary>
    private const int FewPairs = 8;

    private const int StepsBetweenChecks = 20_000;

    private readonly ConvexRuns first, second;
    private readonly Envelope envelope;
    private readonly Segment[] chain;
    private readonly SolveContext context;
    private readonly double from, to, mostSteps;
    private long steps, nextCheck = StepsBetweenChecks;

    private CurveMerge(Curve first, Curve second, Curve? ceiling, SolveContext context, double mostSteps)
    {
        (this.first, this.second, this.context, this.mostSteps) = (new(first), new(second), context, mostSteps);
        (from, to) = (ceiling?.Start ?? double.NegativeInfinity, ceiling?.End ?? double.PositiveInfinity);
        envelope = new(ceiling);
        chain = new Segment[first.Pieces.Length + this.first.All.Runs + second.Pieces.Length + this.second.All.Runs];
    }

    /// <summary>The merge, wherever it lies under <paramref name="ceiling"/> (everywhere, if that is null).</summary>
    /// <remarks>Merges run in parallel, so each counts its own steps and shares no <see cref="WorkLimit"/>.</remarks>
    /// <exception cref="SearchStoppedException">Time, memory or the steps have run out.</exception>
    public static Curve Of(
        Curve first, Curve second, Curve? ceiling, SolveContext context, double mostSteps = double.PositiveInfinity)
    {
        if (first.IsEmpty || second.IsEmpty || ceiling is { IsEmpty: true })
        {
            return Curve.Empty;
        }

        var merge = new CurveMerge(first, second, ceiling, context, mostSteps);
        if ((long)merge.first.All.Runs * merge.second.All.Runs > FewPairs)
        {
            merge.AddPairsOnHull();
        }

        merge.Search(merge.first.All, merge.second.All);
        return merge.envelope.ToCurve();
    }

    /// <summary>The amounts behind the merge's value at a total. They add up to it within a few ulps.</summary>
    public static (double First, double Second) Split(Curve first, Curve second, double total)
    {
        total = Math.Clamp(total, first.Start + second.Start, first.End + second.End);
        var best = (First: first.Start, Second: second.Start, Loss: double.PositiveInfinity);
        var others = second.Pieces;
        foreach (var piece in first.Pieces)
        {
            double slack = 8 * Segment.Ulp * (Math.Abs(total) + Math.Abs(piece.X0));
            double least = total - piece.X1 - slack, most = total - piece.X0 + slack;
            for (int i = second.FirstReaching(least); i < others.Length && others[i].X0 <= most; i++)
            {
                // Along two straight pieces the best split gives as much as it can to the one that falls faster.
                var other = others[i];
                double own = Math.Clamp(total - (piece.Slope < other.Slope ? other.X0 : other.X1), piece.X0, piece.X1);
                double rest = Math.Clamp(total - own, other.X0, other.X1);
                double loss = piece.At(own) + other.At(rest);
                best = loss < best.Loss ? (own, rest, loss) : best;
            }
        }

        return (best.First, best.Second);
    }

    /// <summary>Starts the envelope with the pairs that a multiplier would choose, which are near the best.</summary>
    private void AddPairsOnHull()
    {
        var (left, right) = (first.Vertices, second.Vertices);
        var added = (-1, -1);
        for (int i = first.All.First, j = second.All.First; i <= first.All.Last;)
        {
            if (added != (left[i].Run, right[j].Run))
            {
                added = (left[i].Run, right[j].Run);
                Search(first.Run(left[i].Run), second.Run(right[j].Run));
            }

            bool stepLeft = j == second.All.Last || (i < first.All.Last && left[i].Slope <= right[j].Slope);
            (i, j) = stepLeft ? (i + 1, j) : (i, j + 1);
        }
    }

    private void Search(Group left, Group right)
    {
        if (steps > nextCheck)
        {
            nextCheck = steps <= mostSteps
                ? steps + StepsBetweenChecks
                : throw new SearchStoppedException(StopReason.Work);
            context.Checkpoint(envelope.Count * Curve.WorkingBytesPerPiece);
        }

        long pairs = (long)left.Runs * right.Runs;
        if (pairs == 1)
        {
            envelope.Add(chain, Chain(left, right));
        }
        else if (pairs <= FewPairs || envelope.IsUndercutBy(chain, Chain(left, right)))
        {
            bool halveLeft = left.Runs >= right.Runs;
            Search(halveLeft ? left.Left! : left, halveLeft ? right : right.Left!);
            Search(halveLeft ? left.Right! : left, halveLeft ? right : right.Right!);
        }
    }

    /// <summary>Writes the merge of two convex chains, less the stretches where a neighbouring run is lower.</summary>
    private int Chain(Group left, Group right)
    {
        var (a, b) = (first.Vertices, second.Vertices);
        int i = left.First, j = right.First, length = 0;
        double x = a[i].X + b[j].X, y = a[i].Y + b[j].Y;
        while ((i < left.Last || j < right.Last) && x < to)
        {
            bool stepLeft = j == right.Last || (i < left.Last && a[i].Slope <= b[j].Slope);
            if (stepLeft ? j == right.Last && right.IsLastDominated : i == left.Last && left.IsLastDominated)
            {
                break;
            }

            bool isBeaten =
                stepLeft ? j == right.First && right.IsFirstDominated : i == left.First && left.IsFirstDominated;
            (i, j) = stepLeft ? (i + 1, j) : (i, j + 1);
            double nextX = a[i].X + b[j].X, nextY = a[i].Y + b[j].Y;
            if (!isBeaten && nextX > x && nextX > from)
            {
                chain[length++] = new(x, y, nextX, nextY);
            }

            (x, y) = (nextX, nextY);
        }

        steps += length + 8 + (envelope.Count >> 6);
        return length;
    }
}
