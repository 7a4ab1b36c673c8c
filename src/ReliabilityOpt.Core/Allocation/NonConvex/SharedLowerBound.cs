using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>One lower curve for the least loss at every total, which gives a long profile its answers.</summary>
/// <remarks>It is drawn, and drawn finer, only once the totals that it did not prove have cost about as much.</remarks>
internal sealed class SharedLowerBound(ItemShapes source, SolveContext context)
{
    /// <summary>For each shape, a search for one total costs about as much as drawing this many pieces.</summary>
    private const int PiecesPerMiss = 8;

    private const int LeastMisses = 8, Refinement = 8;

    private ShapeTree? curves;
    private double error = 1e-4, leastLoss = double.PositiveInfinity;
    private double largestTotal = double.NegativeInfinity, covered = double.NegativeInfinity;
    private long missesLeft = LeastMisses;

    /// <summary>Gives a search the curve's bound and allocation, where it reaches that total.</summary>
    public void Inform(SeparableSearch search, double total)
    {
        if (total <= covered && curves!.Read(total) is var (amounts, loss))
        {
            search.Raise(loss - curves.Noise);
            search.Consider(amounts);
        }
    }

    /// <summary>Notes a total that needed its own search, and the size of its loss.</summary>
    public void NoteMiss(double total, double loss)
    {
        (largestTotal, leastLoss) = (Math.Max(largestTotal, total), Math.Min(leastLoss, loss));
        if (--missesLeft != 0)
        {
            return;
        }

        error /= largestTotal <= covered ? Refinement : 1;
        double most = largestTotal + Math.Abs(largestTotal);
        var next = new ShapeTree(source.UpTo(most), context) { Tree = { Status = $"Bounding all totals" } };
        try
        {
            if (double.IsFinite(next.Scale))
            {
                next.Draw(Math.Max(error * Math.Max(leastLoss, 1e-3 * next.Scale), 1e-12 * next.Scale));
                (curves, covered) = (next, most);
                missesLeft = LeastMisses + (next.Tree.Pieces / (PiecesPerMiss * next.Tree.Root.Leaves));
            }
        }
        catch (SearchStoppedException)
        {
            // The last curve stays in use. With no misses left to count down, no other is tried.
        }
    }
}
