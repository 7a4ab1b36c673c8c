using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>A system as a tree of curves: bounds its hazard against money, and reads designs back from the bound.</summary>
internal sealed class BlockCurves
{
    /// <summary>Keeps a design that is on a ceiling under it, whatever the rounding.</summary>
    public const double Headroom = 1e-10;

    private readonly Dictionary<Module, BlockNode> nodes = [];
    private readonly TerminalNode[] terminals;

    public BlockCurves(DesignProblem problem, CheapestDesign cheapest, SolveContext context)
    {
        (System, Cheapest) = (problem.System, cheapest);
        static bool IsDrawn(Module module) => module.Gate is AdditiveGate || module.Copies > 1;
        var modules = System.Decomposition.TopDown(IsDrawn);
        var branches = new HashSet<Module>();
        foreach (var module in modules.Where(module => module.Gate == Gate.Parallel || branches.Contains(module)))
        {
            branches.UnionWith(module.Children);
        }

        foreach (var module in Enumerable.Reverse(modules))
        {
            var measure = module.Gate == Gate.Parallel ? Measure.LogFailure : Measure.Hazard;
            bool isUnderParallel = branches.Contains(module) || measure == Measure.LogFailure;
            var accuracy = new Accuracy(measure, isUnderParallel);
            var children = IsDrawn(module) ? Array.ConvertAll(module.Children, child => In(measure, child, isUnderParallel)) : [];
            nodes[module] = children.Length == 2 ? new PairNode(children[0], children[1], accuracy)
                : children.Length == 1 ? new CopiesNode(children[0], module.Copies, accuracy)
                : module.Leaf is { } leaf && LeafNode.Suits(leaf, problem.AllowMixing) ? new LeafNode(leaf, cheapest, accuracy)
                : new ListedNode(module, problem.AllowMixing, accuracy, context);
        }

        terminals = [.. modules.Select(module => nodes[module]).OfType<TerminalNode>()];
        Tree = new(In(Measure.Hazard, System.Decomposition, isUnderParallel: false), context);
        var places = System.Leaves.SelectMany(leaf => leaf.Parts).Select(part => decimal.GetBits(Amounts.Trim(part.Cost))[3] >> 16);
        Grain = System.HasCurves ? null : new decimal(1, 0, 0, false, (byte)places.Max());
    }

    public BlockSystem System { get; }

    public CheapestDesign Cheapest { get; }

    public CurveTree Tree { get; }

    /// <summary>Every total cost is a multiple of this; null if any part has a cost curve.</summary>
    public decimal? Grain { get; }

    /// <summary>The blocks that can't work, or lie under a block that can't.</summary>
    public static HashSet<Block> DeadBlocks(Evaluation evaluation)
    {
        var dead = new HashSet<Block>();
        dead.UnionWith(evaluation.Design.System.Blocks.Where(
            block => double.IsInfinity(evaluation.HazardOf(block)) || (block.Parent is { } parent && dead.Contains(parent))));
        return dead;
    }

    /// <summary>More than rounding can have moved a curve sideways at this cost.</summary>
    public double Drift(double cost) => Math.Max(1e-200, 32 * (Tree.Root.Height + 4) * Segment.Ulp * cost);

    /// <summary>Allows every node any hazard, and any cost up to this.</summary>
    public void Open(double budget)
    {
        Tree.Root.Ceiling = Curve.Flat(0, budget, Accuracy.AnyHazard);
        foreach (var node in Tree.Nodes)
        {
            var ceiling = node is CopiesNode copies ? Curve.Flat(0, node.Ceiling!.End / copies.Copies, Accuracy.AnyHazard) : node.Ceiling;
            Array.ForEach(node.Children, child => child.Ceiling = ceiling);
        }
    }

    /// <summary>Sets each node's accuracy for the next round, from what the last round showed of the hazard around it.</summary>
    /// <param name="hazard">The least hazard of the system that needs to be resolved.</param>
    public void Tune(double step, double hazard)
    {
        ((BlockNode)Tree.Root).Accuracy.Set(step, hazard, 1, Tree.Root.Leaves);
        foreach (BlockNode node in Tree.Nodes)
        {
            var accuracy = node.Accuracy;
            var (floor, weight) = (accuracy.Floor, accuracy.Weight);
            if (!node.Lower.IsEmpty && !node.Ceiling!.IsEmpty)
            {
                var lowest = node.Lower.Lowest(node.Lower.Start, Math.Max(node.Lower.Start, node.Ceiling.End));
                double least = accuracy.HazardOf(lowest.Y), most = Math.Clamp(node.Ceiling.Pieces[0].Y0, 1, Accuracy.DeadHazard - 50);
                floor = Math.Max(floor, accuracy.IsUnderParallel ? Math.Min(1, least) : least);
                weight = accuracy.IsUnderParallel ? weight : most * Math.Exp(1 - most);
            }

            foreach (BlockNode child in node.Children)
            {
                double share = node is CopiesNode copies ? 1.0 / copies.Copies
                    : accuracy.Measure == Measure.Hazard ? (double)child.Leaves / node.Leaves
                    : 1;
                double around = child.Accuracy.IsUnderParallel ? Math.Min(floor, 1) * (accuracy.IsUnderParallel ? 1 : weight) : floor;
                child.Accuracy.Set(step, around * share, weight, Tree.Root.Leaves);
            }
        }
    }

    /// <summary>The design that the curves find best for a total. Its cost may be over by the <see cref="Drift"/>.</summary>
    public Evaluation Trace(double total)
    {
        Tree.Allocate(total);
        return Build(node => node.Amount);
    }

    /// <summary>The best design of each terminal node for its money. A branch that can't work gets only what it must.</summary>
    public Evaluation Build(Func<CurveNode, double> money)
    {
        var fittings = new Fitting[]?[System.Blocks.Count];
        Array.ForEach(terminals, node => node.Fit(money(node), fittings));
        var evaluation = new Evaluation(new(System, fittings));
        var (design, dead) = (evaluation.Design, DeadBlocks(evaluation));
        return dead.All(block => !block.IsLeaf || design[block].SequenceEqual(Cheapest.AllowedFittings(block)))
            ? evaluation
            : new(SystemDesign.Of(System, leaf => dead.Contains(leaf) ? Cheapest.AllowedFittings(leaf) : design[leaf]));
    }

    /// <summary>The present ceilings, for the modules of a system of the same shape.</summary>
    public ModuleCeilings CeilingsFor(BlockSystem alike, double[] weights)
    {
        var ceilings = new Dictionary<Module, (double MostSize, Func<double, double>)>();
        foreach (var (own, module) in System.Decomposition.TopDown().Zip(alike.Decomposition.TopDown(), (own, module) => (own, module)))
        {
            if (nodes.TryGetValue(own, out var node))
            {
                var ceiling = node.Ceiling!;
                ceilings[module] = (ceiling.IsEmpty ? -1 : ceiling.End * (1 + Headroom), size => HeightOf(ceiling, size));
            }

            Array.ForEach(module.Children, child => ceilings[child] = (ceilings[module].MostSize, _ => double.PositiveInfinity));
        }

        return new(weights, module => ceilings[module]);
    }

    /// <remarks>A ceiling never rises, so a little less money is on the safe side.</remarks>
    private static double HeightOf(Curve ceiling, double money)
    {
        int piece = ceiling.FirstReaching(money *= 1 - Headroom);
        double height = piece < ceiling.Pieces.Length ? ceiling.Pieces[piece].At(money) : -double.MaxValue;
        return height > Math.Sqrt(Accuracy.AnyHazard) ? double.PositiveInfinity : height + (Headroom * Math.Abs(height));
    }

    private BlockNode In(Measure measure, Module module, bool isUnderParallel) =>
        nodes[module].Accuracy.Measure == measure ? nodes[module] : new ConvertNode(nodes[module], new(measure, isUnderParallel));
}
