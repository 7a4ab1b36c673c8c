using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>One lower curve for the best loss at every total, from which a long profile reads bounds and allocations.</summary>
/// <remarks>It is drawn, and drawn finer, only once the totals that it failed to prove have cost about as much as that will.</remarks>
internal sealed class Survey(ItemSet set, SolveContext context)
{
    private const int LeastMisses = 8;

    /// <summary>For each shape, a search for one total costs about as much as drawing this many pieces.</summary>
    private const int PiecesPerMiss = 8;
    private const double FirstError = 1e-4;
    private const double Refinement = 8;

    private CurveTree? tree;
    private CurveNode[] leaves = [];
    private double error = FirstError;
    private double leastLoss = double.PositiveInfinity;
    private double largestTotal = double.NegativeInfinity;
    private double covered;
    private double width;
    private double rounding;
    private int misses;
    private bool isAbandoned;

    /// <summary>Amounts by shape, and a loss that none undercuts; null where the survey does not reach.</summary>
    public (double[] Amounts, double Bound)? Read(double total)
    {
        if (tree is null || total > covered || tree.Root.Lower.Lowest(total - (4 * width), total + (4 * width)) is not { Y: < double.PositiveInfinity } lowest)
        {
            return null;
        }

        tree.Allocate(total);
        return ([.. leaves.Select(leaf => leaf.Amount)], lowest.Y - rounding);
    }

    /// <summary>Notes a total that needed its own search, and the size of its loss.</summary>
    public void NoteMiss(double total, double loss)
    {
        (largestTotal, leastLoss) = (Math.Max(largestTotal, total), Math.Min(leastLoss, loss));
        if (!isAbandoned && ++misses >= LeastMisses + (tree is null ? 0 : tree.Pieces / (PiecesPerMiss * leaves.Length)))
        {
            misses = 0;
            error /= tree is not null && largestTotal <= covered ? Refinement : 1;
            try
            {
                Draw();
            }
            catch (SearchStoppedException)
            {
                isAbandoned = true;
            }
        }
    }

    private void Draw()
    {
        double most = largestTotal + Math.Abs(largestTotal);
        var shapes = set.ShapesUpTo(most);
        double scale = shapes.Sum(shape => shape.Breaks.Max(amount => Math.Abs(shape.Loss(amount))));
        if (!double.IsFinite(scale))
        {
            isAbandoned = true;
            return;
        }

        double newWidth = SeparableSearch.WidthFor(shapes);
        CurveNode[] newLeaves = [.. shapes.Select(shape => new ItemNode(shape, newWidth))];
        var drawn = new CurveTree(newLeaves.Balanced((first, second) => new SumNode(first, second)), context) { Status = $"Surveying all totals" };
        foreach (var node in drawn.Nodes)
        {
            double share = Math.Max(error * Math.Max(leastLoss, 1e-3 * scale), 1e-12 * scale) * node.Leaves / shapes.Length;
            node.Tolerance = _ => share;
        }

        drawn.Bound();
        (tree, leaves, covered, width, rounding) = (drawn, newLeaves, most, newWidth, 64 * Segment.Ulp * scale);
    }
}
