using ReliabilityOpt.Core.Components;

namespace ReliabilityOpt.Core.Structure;

/// <summary>What is fitted in every leaf of a system.</summary>
/// <param name="fittings">By block index: several for mixed parts, and null or none for an empty leaf.</param>
internal sealed class SystemDesign(BlockSystem system, Fitting[]?[] fittings)
{
    public BlockSystem System => system;

    public IReadOnlyList<Fitting> this[Block block] => fittings[block.Index] ?? [];

    public static SystemDesign Of(BlockSystem system, Func<Block, IEnumerable<Fitting>> fittingsOf) =>
        new(system, [.. system.Blocks.Select(block => block.IsLeaf ? fittingsOf(block).ToArray() : null)]);

    /// <summary>The same design, with one fitting in each of the leaves for which one is given.</summary>
    public SystemDesign With(Func<Block, Fitting?> replacementIn) =>
        Of(system, leaf => replacementIn(leaf) is { } fitting ? [fitting] : this[leaf]);
}
