using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>A system as a tree of curves, which bound its hazard against money and point to designs.</summary>
internal sealed class BlockCurves
{
    /// <summary>Keeps a design that is on a ceiling under it, whatever the rounding.</summary>
    public const double Headroom = 2 * Losses.Tie;

    private readonly Dictionary<Module, BlockNode> nodes = [];
    private readonly TerminalNode[] terminals;
    private readonly BlockSystem system;

    public BlockCurves(DesignProblem problem, CheapestDesign cheapest, SolveContext context)
    {
        (system, Cheapest) = (problem.System, cheapest);
        static bool IsDrawn(Module module) => module.Gate is AdditiveGate || module.Copies > 1;
        var modules = system.Decomposition.TopDown(IsDrawn);
        var branches = new HashSet<Module>();
        foreach (var module in modules.Where(module => module.Gate == Gate.Parallel || branches.Contains(module)))
        {
            branches.UnionWith(module.Children);
        }

        var best = BestStates(system);
        foreach (var module in Enumerable.Reverse(modules))
        {
            bool isParallel = module.Gate == Gate.Parallel;
            var accuracy = new Accuracy(isParallel, isParallel || branches.Contains(module));
            BlockNode Child(int index) => InMeasure(module.Children[index], new(isParallel, accuracy.IsUnderParallel));
            nodes[module] = module.Gate is AdditiveGate ? new PairNode(Child(0), Child(1), accuracy)
                : module.Copies > 1 ? new CopiesNode(Child(0), module.Copies, accuracy)
                : module.Leaf is { } leaf && LeafNode.Suits(leaf, problem.AllowMixing)
                    ? new LeafNode(leaf, cheapest, accuracy)
                    : new ListedNode(module, problem.AllowMixing, accuracy, context);
            nodes[module].LeastHazard = Math.Min(best[module].Hazard, Accuracy.DeadHazard);
        }

        terminals = [.. modules.Select(module => nodes[module]).OfType<TerminalNode>()];
        Tree = new(InMeasure(system.Decomposition, new(isLogFailure: false, isUnderParallel: false)), context);
        var costs = system.Leaves.SelectMany(leaf => leaf.Parts)
            .SelectMany(part => part.Tiers.Select(tier => tier.Cost).Append(part.Cost)).Select(Amounts.Trim);
        Grain = system.HasCurves ? null : new(1, 0, 0, false, (byte)costs.Max(cost => decimal.GetBits(cost)[3] >> 16));
    }

    public CheapestDesign Cheapest { get; }

    public CurveTree Tree { get; }

    /// <summary>Every total cost is a multiple of this; null if any part has a cost curve.</summary>
    public decimal? Grain { get; }

    private BlockNode Root => (BlockNode)Tree.Root;

    /// <summary>The blocks that can't work, or lie under a block that can't.</summary>
    public static HashSet<Block> DeadBlocks(Evaluation evaluation)
    {
        var dead = new HashSet<Block>();
        dead.UnionWith(evaluation.Design.System.Blocks.Where(block =>
            double.IsInfinity(evaluation.HazardOf(block)) || (block.Parent is { } parent && dead.Contains(parent))));
        return dead;
    }

    /// <summary>More than rounding can have moved a curve sideways at this cost.</summary>
    public double Drift(double cost) => Math.Max(1e-200, 32 * (Root.Height + 4) * Segment.Ulp * cost);

    /// <summary>Ten times the share of a hazard that money can remove, and so 1 unless near the least.</summary>
    public double RemovableShare(double hazard) =>
        Root.LeastHazard > 0 ? Math.Clamp(10 * (1 - (Root.LeastHazard / hazard)), Losses.Tie, 1) : 1;

    /// <summary>Allows every node any hazard, and any cost up to this.</summary>
    public void Open(double budget)
    {
        Root.Ceiling = Curve.Flat(0, budget, Accuracy.AnyHazard);
        foreach (var node in Tree.Nodes)
        {
            var ceiling = Curve.Flat(0, node.Ceiling!.End / ((node as CopiesNode)?.Copies ?? 1), Accuracy.AnyHazard);
            Array.ForEach(node.Children, child => child.Ceiling = ceiling);
        }
    }

    /// <summary>Sets each node's accuracy for the next round, from the hazards around it in the last.</summary>
    /// <param name="hazard">The least hazard of the system that needs to be resolved.</param>
    /// <param name="removable">Its <see cref="RemovableShare"/>, where cost must be resolved too.</param>
    public void Tune(double step, double hazard, double removable)
    {
        void Set(BlockNode node, double floor, double weight) =>
            node.Accuracy.Set(step, floor, weight, (1 - removable) * node.LeastHazard, Root.Leaves);

        Set(Root, hazard * removable, 1);
        foreach (BlockNode node in Tree.Nodes)
        {
            var accuracy = node.Accuracy;
            var (floor, weight) = (accuracy.Floor, accuracy.Weight);
            if (!node.Lower.IsEmpty && !node.Ceiling!.IsEmpty)
            {
                var lowest = node.Lower.Lowest(node.Lower.Start, Math.Max(node.Lower.Start, node.Ceiling.End));
                double least = accuracy.HazardOf(lowest.Y) - accuracy.Baseline;
                double most = Math.Clamp(node.Ceiling.Pieces[0].Y0, 1, Accuracy.DeadHazard - 50);
                floor = Math.Max(floor, accuracy.IsUnderParallel ? Math.Min(1, least) : least);
                weight = accuracy.IsUnderParallel ? weight : most * Math.Exp(1 - most);
            }

            double branchFloor = Math.Min(floor, 1) * (accuracy.IsUnderParallel ? 1 : weight);
            foreach (BlockNode child in node.Children)
            {
                double share = node is CopiesNode copies ? 1.0 / copies.Copies
                    : accuracy.IsLogFailure ? 1
                    : (double)child.Leaves / node.Leaves;
                Set(child, (child.Accuracy.IsUnderParallel ? branchFloor : floor) * share, weight);
            }
        }
    }

    /// <summary>The design that the curves find best for a total, which it may pass by the drift.</summary>
    public Evaluation Trace(double total)
    {
        Tree.Allocate(total);
        return Build(node => node.Amount);
    }

    /// <summary>The best design of each terminal node for its money. A dead branch gets only what it must.</summary>
    public Evaluation Build(Func<CurveNode, double> money)
    {
        var fittings = new Fitting[]?[system.Blocks.Count];
        Array.ForEach(terminals, node => node.Fit(money(node), fittings));
        var evaluation = new Evaluation(new(system, fittings));
        var (design, dead) = (evaluation.Design, DeadBlocks(evaluation));
        return dead.All(block => !block.IsLeaf || design[block].SequenceEqual(Cheapest.AllowedFittings(block)))
            ? evaluation
            : new(SystemDesign.Of(
                system,
                leaf => dead.Contains(leaf) ? Cheapest.AllowedFittings(leaf) : design[leaf],
                train => dead.Contains(train) ? train.Train!.Least : design.CountOf(train)));
    }

    /// <summary>The present ceilings, for the modules of a system of the same shape.</summary>
    public ModuleCeilings CeilingsFor(BlockSystem alike, double[] weights)
    {
        var ceilings = new Dictionary<Module, (double MostSize, Func<double, double>)>();
        var pairs = system.Decomposition.TopDown().Zip(alike.Decomposition.TopDown(), (own, module) => (own, module));
        foreach (var (own, module) in pairs)
        {
            if (nodes.TryGetValue(own, out var node) && node.Ceiling is { } curve)
            {
                ceilings[module] = (curve.IsEmpty ? -1 : curve.End * (1 + Headroom), size => HeightOf(curve, size));
            }

            double mostSize = ceilings[module].MostSize;
            Array.ForEach(module.Children, child => ceilings[child] = (mostSize, _ => double.PositiveInfinity));
        }

        return new(weights, module => ceilings[module]);
    }

    /// <remarks>A ceiling never rises, so a little less money is on the safe side.</remarks>
    private static double HeightOf(Curve ceiling, double money)
    {
        int piece = ceiling.FirstReaching(money *= 1 - Headroom);
        double top = piece < ceiling.Pieces.Length ? ceiling.Pieces[piece].At(money) : -double.MaxValue;
        return top > Math.Sqrt(Accuracy.AnyHazard) ? double.PositiveInfinity : top + (Headroom * Math.Abs(top));
    }

    /// <summary>The state of every module when money is no object.</summary>
    private static Dictionary<Module, BlockState> BestStates(BlockSystem system)
    {
        var best = ProblemValidation.BestReachable(system, part => part.BestUnit).Design;
        var states = new Dictionary<Module, BlockState>();
        foreach (var module in Enumerable.Reverse(system.Decomposition.TopDown()))
        {
            var children = Array.ConvertAll(module.Children, child => states[child]);
            states[module] = module.Leaf is { } leaf
                ? BlockState.Of(Fitting.ReliabilityOf(best[leaf]))
                : module.Evaluate(children, module.Train?.Train!.Most ?? 1);
        }

        return states;
    }

    private BlockNode InMeasure(Module module, Accuracy accuracy) =>
        nodes[module].Accuracy.IsLogFailure == accuracy.IsLogFailure
            ? nodes[module]
            : new ConvertNode(nodes[module], accuracy) { LeastHazard = nodes[module].LeastHazard };
}
