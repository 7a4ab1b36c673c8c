using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Hierarchy.Global;

/// <summary>A block system as a tree of curves: bounds its hazard against money, and reads designs back from the bound.</summary>
internal sealed class BlockCurves
{
    private readonly LeafNode[] leaves;

    public BlockCurves(BlockSystem system, SolveContext context)
    {
        System = system;
        leaves = new LeafNode[system.Blocks.Count];

        // A parallel block with one child backs up nothing.
        var isBranch = new bool[system.Blocks.Count];
        foreach (var block in system.Blocks.Skip(1))
        {
            isBranch[block.Index] = isBranch[block.Parent!.Index] || block.Parent is { Kind: BlockKind.Parallel, Children.Count: > 1 };
        }

        // Each block is a list of terms, so that a group inside one of its own kind adds no level.
        var terms = new List<CurveNode>[system.Blocks.Count];
        foreach (var block in system.Blocks.Reverse())
        {
            var measure = block.Kind == BlockKind.Parallel ? Measure.LogFailure : Measure.Hazard;
            terms[block.Index] = block.IsLeaf ? [leaves[block.Index] = new(block, new(Measure.Hazard, isBranch[block.Index]))]
                : block.Children is [var only] ? terms[only.Index]
                : [.. block.Children.SelectMany(child => In(measure, terms[child.Index], isBranch[block.Index]))];
            if (block.Quantity > 1)
            {
                var copy = Join(In(Measure.Hazard, terms[block.Index], isBranch[block.Index]));
                terms[block.Index] = [new CopiesNode(copy, block.Quantity, new(Measure.Hazard, isBranch[block.Index]))];
            }
        }

        Tree = new(Join(In(Measure.Hazard, terms[0], isUnderParallel: false)), context);
        var parts = system.Leaves.SelectMany(leaf => leaf.Parts).ToList();
        Grain = parts.Any(part => part.Curve is not null)
            ? null
            : new decimal(1, 0, 0, false, (byte)parts.Max(part => (decimal.GetBits(Amounts.Trim(part.Cost))[3] >> 16) & 0xFF));
    }

    public BlockSystem System { get; }

    public CurveTree Tree { get; }

    /// <summary>Every total cost is a multiple of this; null if any part has a cost curve.</summary>
    public decimal? Grain { get; }

    public LeafNode NodeOf(Block leaf) => leaves[leaf.Index];

    /// <summary>More than rounding can have moved a curve sideways at this cost.</summary>
    public double Drift(double cost) => Math.Max(1e-200, 32 * (Tree.Root.Height + 4) * Segment.Ulp * cost);

    /// <summary>Allows every node any hazard, and any cost up to this.</summary>
    public void Open(double budget)
    {
        Tree.Root.Ceiling = Curve.Flat(0, budget, Accuracy.AnyHazard);
        foreach (var node in Tree.Nodes)
        {
            Array.ForEach(node.Children, child => child.Ceiling = node is CopiesNode copies
                ? Curve.Flat(0, node.Ceiling!.End / copies.Copies, Accuracy.AnyHazard)
                : node.Ceiling);
        }
    }

    /// <summary>Sets the accuracy of the next round, each node's from what the last round showed of the hazard around it.</summary>
    /// <param name="hazard">The least hazard of the system that needs to be resolved.</param>
    public void Tune(double step, double hazard)
    {
        AccuracyOf(Tree.Root).Set(step, hazard, 1, Tree.Root.Leaves);
        foreach (var node in Tree.Nodes)
        {
            var accuracy = AccuracyOf(node);
            node.Tolerance = accuracy.Tolerance;
            double floor = accuracy.Floor, weight = accuracy.Weight;
            if (!node.Lower.IsEmpty && !node.Ceiling!.IsEmpty)
            {
                double least = accuracy.HazardOf(node.Lower.Lowest(node.Lower.Start, Math.Max(node.Lower.Start, node.Ceiling.End)).Y);
                floor = Math.Max(floor, accuracy.IsUnderParallel ? Math.Min(1, least) : least);
                if (!accuracy.IsUnderParallel)
                {
                    double most = Math.Clamp(node.Ceiling.Pieces[0].Y0, 1, Accuracy.DeadHazard - 50);
                    weight = most * Math.Exp(1 - most);
                }
            }

            foreach (var child in node.Children)
            {
                double share = node is CopiesNode copies ? 1.0 / copies.Copies
                    : accuracy.Measure == Measure.Hazard ? (double)child.Leaves / node.Leaves
                    : 1;
                bool isBranch = AccuracyOf(child).IsUnderParallel;
                AccuracyOf(child).Set(step, (isBranch ? Math.Min(floor, 1) * (accuracy.IsUnderParallel ? 1 : weight) : floor) * share, weight, Tree.Root.Leaves);
            }
        }
    }

    /// <summary>The design that the curves find best for a total. Its cost may be over by the <see cref="Drift"/>.</summary>
    public Evaluation Trace(double total)
    {
        Tree.Allocate(total);
        return Build(leaf => leaf.Amount);
    }

    /// <summary>The best fitting of each leaf for its money, with no more spent in a branch that can't work than the rules force.</summary>
    public Evaluation Build(Func<LeafNode, double> money)
    {
        var evaluation = new Evaluation(Designs.Of(System, leaf => NodeOf(leaf).Best(money(NodeOf(leaf)))));
        bool[] isDead = DeadBlocks(evaluation);
        return !System.Leaves.Any(leaf => isDead[leaf.Index] && Designs.FittingOf(evaluation.Design, leaf) != NodeOf(leaf).Cheapest)
            ? evaluation
            : new(Designs.Of(System, leaf => isDead[leaf.Index] ? NodeOf(leaf).Cheapest : Designs.FittingOf(evaluation.Design, leaf)));
    }

    /// <summary>By block index: whether the block, or one above it, can't work.</summary>
    public static bool[] DeadBlocks(Evaluation evaluation)
    {
        var blocks = evaluation.Design.System.Blocks;
        var isDead = new bool[blocks.Count];
        foreach (var block in blocks)
        {
            isDead[block.Index] = double.IsInfinity(evaluation.HazardOf(block)) || (block.Parent is { } parent && isDead[parent.Index]);
        }

        return isDead;
    }

    private static Accuracy AccuracyOf(CurveNode node) => ((IBlockNode)node).Accuracy;

    private static List<CurveNode> In(Measure measure, List<CurveNode> terms, bool isUnderParallel) =>
        AccuracyOf(terms[0]).Measure == measure
            ? terms
            : [new ConvertNode(Join(terms), new(measure, isUnderParallel || measure == Measure.LogFailure))];

    private static CurveNode Join(List<CurveNode> terms) => SumNode.Balanced(
        terms, (first, second) => new PairNode(first, second, new(AccuracyOf(first).Measure, AccuracyOf(first).IsUnderParallel)));
}
