using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Structure;

/// <summary>Given each leaf's chance of working, finds every group's, and the gradient.</summary>
/// <remarks>A block's state counts all its own copies, within one copy of its parent.</remarks>
internal sealed class StructureFunction(BlockSystem system)
{
    private readonly BlockState[] states = new BlockState[system.Blocks.Count];

    public BlockState this[Block block] => states[block.Index];

    /// <summary>With the leaves of a design set.</summary>
    public static StructureFunction Of(SystemDesign design)
    {
        var structure = new StructureFunction(design.System);
        foreach (var leaf in design.System.Leaves)
        {
            structure.Set(leaf, Fitting.ReliabilityOf(design[leaf]));
        }

        return structure;
    }

    /// <param name="copy">One copy of the leaf.</param>
    public void Set(Block leaf, Probability copy) => states[leaf.Index] = BlockState.Of(copy).Repeated(leaf.Quantity);

    /// <summary>Brings the groups up to date with the leaves, and returns the system's state.</summary>
    public BlockState Evaluate()
    {
        for (int index = system.Groups.Count - 1; index >= 0; index--)
        {
            var group = system.Groups[index];
            var copy = group.Gate is AdditiveGate gate ? Sum(gate, group) : group.Gate!.Evaluate(ChildrenOf(group));
            states[group.Index] = copy.Repeated(group.Quantity);
        }

        return states[0];
    }

    /// <summary>By block index: how one copy of the block's parent depends on the block.</summary>
    public Sensitivity[] Sensitivities()
    {
        var sensitivities = new Sensitivity[states.Length];
        foreach (var group in system.Groups)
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
