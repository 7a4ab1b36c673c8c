using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Structure;

/// <summary>Given each leaf's chance of working, finds every group's, and the gradient.</summary>
/// <remarks>A block's state counts all its own copies, within one copy of its parent.</remarks>
/// <param name="countOf">The copies of each train; by default its fewest.</param>
internal sealed class StructureFunction(BlockSystem system, Func<Block, int>? countOf = null)
{
    private readonly BlockSystem tree = system.Modular;
    private readonly BlockState[] states = new BlockState[system.Modular.Blocks.Count];
    private readonly Dictionary<Block, int> counts = system.Groups.Where(group => group.Train is not null)
        .ToDictionary(system.InModular, group => countOf?.Invoke(group) ?? group.Train!.Least);

    /// <summary>By the block of a formula, made when first asked for.</summary>
    private Dictionary<Block, InnerGroups>? innerGroups;

    public BlockState this[Block block] => system.Form?.IsModule(block) == false
        ? GroupsWith(block).StateOf(block)
        : states[system.InModular(block).Index];

    /// <summary>With the leaves of a design set.</summary>
    public static StructureFunction Of(SystemDesign design)
    {
        var structure = new StructureFunction(design.System, design.CountOf);
        foreach (var leaf in design.System.Leaves)
        {
            structure.Set(leaf, Fitting.ReliabilityOf(design[leaf]));
        }

        return structure;
    }

    /// <param name="copy">One copy of the leaf.</param>
    public void Set(Block leaf, Probability copy) =>
        states[system.InModular(leaf).Index] = BlockState.Of(copy).Repeated(leaf.Quantity);

    /// <summary>Brings the groups up to date with the leaves, and returns the system's state.</summary>
    public BlockState Evaluate()
    {
        innerGroups = null;
        for (int index = tree.Groups.Count - 1; index >= 0; index--)
        {
            var group = tree.Groups[index];
            var copy = CopyOf(group);
            states[group.Index] = (group.Train?.Of(copy, counts[group]) ?? copy).Repeated(group.Quantity);
        }

        return states[0];
    }

    /// <summary>One copy of a group of the modular tree, as its gate gives it.</summary>
    public BlockState CopyOf(Block group) =>
        group.Gate is AdditiveGate gate ? Sum(gate, group) : group.Gate!.Evaluate(ChildrenOf(group));

    /// <summary>The groups of the formula that holds a group that is no module.</summary>
    public InnerGroups GroupsWith(Block inner)
    {
        var top = system.InModular(inner);
        return (innerGroups ??= []).TryGetValue(top, out var known)
            ? known
            : innerGroups[top] = ((Formula)top.Gate!).InnerGroupsAt(module => this[module].Reliability);
    }

    /// <summary>By index in the modular tree: how one copy of the block's parent depends on the block.</summary>
    public Sensitivity[] Sensitivities()
    {
        var sensitivities = new Sensitivity[states.Length];
        foreach (var group in tree.Groups)
        {
            var ofChildren = group.Gate!.Sensitivities(ChildrenOf(group));
            for (int child = 0; child < ofChildren.Length; child++)
            {
                sensitivities[group.Children[child].Index] = ofChildren[child];
            }
        }

        return sensitivities;
    }

    /// <summary>What the gate gives, without a copy of the children's states, which is slow for many stages.</summary>
    private BlockState Sum(AdditiveGate gate, Block group)
    {
        var (children, sum) = (group.Children, default(CompensatedSum));
        for (int child = 0, count = children.Count; child < count; child++)
        {
            sum.Add(gate.TermOf(states[children[child].Index]));
        }

        return gate.FromSum(sum.Value);
    }

    private BlockState[] ChildrenOf(Block group)
    {
        var children = new BlockState[group.Children.Count];
        for (int child = 0; child < children.Length; child++)
        {
            children[child] = states[group.Children[child].Index];
        }

        return children;
    }
}
