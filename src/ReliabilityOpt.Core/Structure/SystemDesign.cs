using ReliabilityOpt.Core.Components;

namespace ReliabilityOpt.Core.Structure;

/// <summary>What is fitted in every leaf of a system, and how many copies each train has.</summary>
/// <param name="fittings">
/// By block index: several for mixed parts, null or none for an empty leaf, and <see cref="Train.Fitted"/> for a train.
/// </param>
internal sealed class SystemDesign(BlockSystem system, Fitting[]?[] fittings)
{
    public BlockSystem System => system;

    /// <summary>None for a group.</summary>
    public IReadOnlyList<Fitting> this[Block block] => block.IsLeaf ? fittings[block.Index] ?? [] : [];

    /// <param name="countOf">The copies of each train; by default its fewest.</param>
    public static SystemDesign Of(
        BlockSystem system, Func<Block, IEnumerable<Fitting>> fittingsOf, Func<Block, int>? countOf = null)
    {
        var fittings = new Fitting[]?[system.Blocks.Count];
        Array.ForEach(system.Leaves, leaf => fittings[leaf.Index] = [.. fittingsOf(leaf)]);
        foreach (var group in countOf is null ? [] : system.Groups.Where(group => group.Train is not null))
        {
            fittings[group.Index] = Train.Fitted(countOf!(group));
        }

        return new(system, fittings);
    }

    /// <summary>The copies of a train, and 1 for any other block.</summary>
    public int CountOf(Block block) => block.Train is { } train ? fittings[block.Index]?[0].Units ?? train.Least : 1;

    /// <summary>How many copies of the block the whole system holds.</summary>
    public double CopiesOf(Block block) =>
        block.Parent is { } parent ? (double)block.Quantity * CountOf(block) * CopiesOf(parent) : 1;

    /// <summary>The same design, with one fitting in each of the leaves for which one is given.</summary>
    public SystemDesign With(Func<Block, Fitting?> replacementIn) =>
        Of(system, leaf => replacementIn(leaf) is { } fitting ? [fitting] : this[leaf], CountOf);

    /// <summary>The same design, as one of <see cref="BlockSystem.Modular"/>.</summary>
    public SystemDesign Modular()
    {
        var moved = new Fitting[]?[system.Modular.Blocks.Count];
        foreach (var block in system.Blocks.Where(block => block.IsLeaf || block.Train is not null))
        {
            moved[system.InModular(block).Index] = fittings[block.Index];
        }

        return new(system.Modular, moved);
    }
}
