using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Hierarchy.Global;

/// <summary>A design's hazard as a function of the prices on its cost curves, with Newton's step at a constant total.</summary>
/// <remarks>
/// Each block sums up its subtree as a parabola of loss against money. Two parabolas that share money make a third, so the
/// step takes one pass up the tree and one down, and no matrix.
/// </remarks>
internal sealed class PriceModel
{
    private readonly IReadOnlyList<Block> blocks;

    /// <summary>By block index, for one copy.</summary>
    private readonly double[] hazards;

    /// <summary>By block index, in the measure of the parent: the block itself, and its elder siblings together.</summary>
    private readonly Parabola?[] own;
    private readonly Parabola?[] elders;

    public PriceModel(BlockCurves curves, Evaluation start)
    {
        blocks = curves.System.Blocks;
        hazards = [.. blocks.Select(block => start.HazardOf(block) / block.Quantity)];
        (own, elders) = (new Parabola?[blocks.Count], new Parabola?[blocks.Count]);
        bool[] isDead = BlockCurves.DeadBlocks(start);
        double[] copies = Designs.Copies(curves.System);
        Variables = [.. from leaf in curves.System.Leaves
                        let fitting = Designs.FittingOf(start.Design, leaf).GetValueOrDefault()
                        where !isDead[leaf.Index] && fitting.Part.Curve is not null
                        select new Variable(leaf, curves.NodeOf(leaf).ModelOf(fitting.Part), fitting.Units, fitting.Units * copies[leaf.Index])];
    }

    public Variable[] Variables { get; }

    public double Hazard(double[] prices)
    {
        for (int i = 0; i < prices.Length; i++)
        {
            hazards[Variables[i].Leaf.Index] = Variables[i].Part.Hazard(Variables[i].Units, prices[i]);
        }

        for (int index = blocks.Count - 1; index >= 0; index--)
        {
            var (block, sum) = (blocks[index], default(CompensatedSum));
            for (int child = 0; child < block.Children.Count; child++)
            {
                double hazard = WithCopies(block.Children[child]);
                sum.Add(block.Kind == BlockKind.Series ? hazard : Accuracy.Flip(hazard));
            }

            hazards[index] = block.IsLeaf ? hazards[index] : block.Kind == BlockKind.Series ? sum.Value : Accuracy.Flip(sum.Value);
        }

        return hazards[0];
    }

    /// <summary>The change of each price, and the slope of the hazard against the total. <see cref="Hazard"/> was last given these prices.</summary>
    public (double[] Moves, double Slope) NewtonStep(double[] prices)
    {
        var local = Variables.Select((variable, i) => variable.At(prices[i])).ToArray();
        bool[] isFree = [.. Variables.Select((variable, i) => variable.IsInside(prices[i]))];
        if (!isFree.Contains(true))
        {
            Array.Fill(isFree, true);
        }

        var (moves, slopes) = Solve(local, isFree);
        bool isReleased = false;
        for (int i = 0; i < prices.Length; i++)
        {
            // A price leaves its limit if money earns more, or less, there than elsewhere.
            double elsewhere = slopes[Variables[i].Leaf.Index];
            if (!isFree[i] && (prices[i] < Variables[i].Part.TopPrice ? local[i]?.Slope < elsewhere : local[i]?.Slope > elsewhere))
            {
                isFree[i] = isReleased = true;
            }
        }

        (moves, slopes) = isReleased ? Solve(local, isFree) : (moves, slopes);
        return ([.. Variables.Select(variable => moves[variable.Leaf.Index] / variable.Units).Select(move => double.IsNaN(move) ? 0 : move)], slopes[0]);
    }

    private double WithCopies(Block block) => block.Quantity * hazards[block.Index];

    /// <summary>By block index, for one copy: the change in its money, and the slope of its hazard that matches the system's.</summary>
    private (double[] Moves, double[] Slopes) Solve(Parabola?[] local, bool[] isFree)
    {
        var whole = new Parabola?[blocks.Count];
        for (int i = 0; i < local.Length; i++)
        {
            whole[Variables[i].Leaf.Index] = isFree[i] ? local[i] : null;
        }

        foreach (var block in blocks.Reverse().Where(block => !block.IsLeaf))
        {
            Parabola? sum = null;
            foreach (var child in block.Children)
            {
                var copies = whole[child.Index] is { } copy ? copy with { Curvature = copy.Curvature / child.Quantity } : (Parabola?)null;
                own[child.Index] = block.Kind == BlockKind.Series ? copies : copies?.InParallel(WithCopies(child));
                elders[child.Index] = sum;
                sum = sum is { } first && own[child.Index] is { } second ? first.Sharing(second) : sum ?? own[child.Index];
            }

            whole[block.Index] = block.Kind == BlockKind.Series ? sum : sum?.InSeries(hazards[block.Index]);
        }

        double[] moves = new double[blocks.Count], slopes = new double[blocks.Count];
        slopes[0] = whole[0]?.Slope ?? 0;
        foreach (var block in blocks)
        {
            double left = moves[block.Index];
            foreach (var child in block.Children.Reverse())
            {
                double move = own[child.Index] is not { } parabola || whole[block.Index] is null ? 0
                    : elders[child.Index] is { } others ? parabola.ShareOf(left, others)
                    : left;
                left -= move;
                moves[child.Index] = move / child.Quantity;
                slopes[child.Index] = block.Kind == BlockKind.Series
                    ? slopes[block.Index]
                    : slopes[block.Index] / LogMath.Expm1(hazards[block.Index]) * LogMath.Expm1(WithCopies(child));
            }
        }

        return (moves, slopes);
    }

    /// <summary>The price of the units of a working leaf.</summary>
    /// <param name="Bought">The units in all copies of the leaf.</param>
    public sealed record Variable(Block Leaf, PartModel Part, int Units, double Bought)
    {
        public double Beta => Part.Part.Curve!.Beta;

        public double Clamp(double price) => Math.Clamp(price, Part.WorkingPrice, Part.TopPrice);

        public bool IsInside(double price) => price > Part.WorkingPrice && price < Part.TopPrice;

        public Parabola? At(double price)
        {
            double nudge = Math.Max(1e-7 * (price - Beta), 1e-13 * price);
            double slope = Part.WithSlope(Units, price).Slope;
            return Parabola.Of(slope / Units, (Part.WithSlope(Units, price + nudge).Slope - slope) / nudge / Units / Units);
        }
    }
}
