using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Hierarchy.Global;

/// <summary>A copy of a system with siblings and parts sorted by content, then name, so that no answer depends on row order.</summary>
internal sealed class CanonicalOrder
{
    private readonly BlockSystem original;
    private readonly Block[] sortedOf;

    public CanonicalOrder(BlockSystem system)
    {
        original = system;
        var keys = new (int Leaves, long Content)[system.Blocks.Count];
        IEnumerable<Block> Children(Block block) =>
            block.Children.OrderBy(child => keys[child.Index]).ThenBy(child => child.Name, StringComparer.Ordinal);

        foreach (var block in system.Blocks.Reverse())
        {
            var contents = block.IsLeaf ? Parts(block).Select(KeyOf) : Children(block).Select(child => keys[child.Index].Content);
            keys[block.Index] = (Math.Max(1, block.Children.Sum(child => keys[child.Index].Leaves)), Mix([(long)block.Kind, block.Quantity, .. contents]));
        }

        var builder = new Block.Builder();
        sortedOf = new Block[system.Blocks.Count];
        sortedOf[0] = builder.Root;
        for (var waiting = new Queue<Block>([system.Root]); waiting.Count > 0;)
        {
            var parent = waiting.Dequeue();
            foreach (var child in Children(parent))
            {
                sortedOf[child.Index] = child.IsLeaf
                    ? builder.AddLeaf(sortedOf[parent.Index], child.Name, [.. Parts(child)], child.Quantity)
                    : builder.AddGroup(sortedOf[parent.Index], child.Name, child.Kind, child.Quantity);
                waiting.Enqueue(child);
            }
        }

        Sorted = builder.Build();
    }

    public BlockSystem Sorted { get; }

    /// <summary>A design of <see cref="Sorted"/> as one of the original system.</summary>
    public Design Restore(Design design) => Designs.Of(original, leaf => Designs.FittingOf(design, sortedOf[leaf.Index]));

    private static IEnumerable<Part> Parts(Block leaf) => leaf.Parts.OrderBy(KeyOf).ThenBy(part => part.Option, StringComparer.Ordinal);

    private static long KeyOf(Part part)
    {
        double[] numbers = part.Curve is { } curve
            ? [(int)curve.Model, curve.Alpha, curve.Beta, curve.MinCost, curve.MaxCost]
            : [part.Unit.Works, part.Unit.Fails, Amounts.ToDouble(part.Cost)];
        return Mix([(long)part.Structure, part.Required, part.MinUnits, part.MaxUnits ?? -1,
            .. numbers.Concat([part.Switch.Fails, part.CommonCause]).Select(BitConverter.DoubleToInt64Bits)]);
    }

    /// <remarks>The framework's hashes differ from one process to the next.</remarks>
    private static long Mix(long[] values) =>
        values.Aggregate(0L, (hash, value) => unchecked((hash ^ (hash >>> 29) ^ value ^ (value >>> 32)) * 6364136223846793005) + 1);
}
