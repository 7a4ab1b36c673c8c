using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>A system's modular tree, sorted by content, then name, so that no answer depends on row order.</summary>
/// <remarks><see cref="StageKinds"/> does the same for a long list of stages, in linear time and in place.</remarks>
internal sealed class CanonicalOrder
{
    private readonly BlockSystem original;
    private readonly Block[] sortedOf;

    public CanonicalOrder(BlockSystem system)
    {
        (original, system) = (system, system.Modular);
        var keys = new (int Leaves, long Content)[system.Blocks.Count];
        IEnumerable<Block> Children(Block block) => block.Gate?.IsSymmetric == true
            ? block.Children.OrderBy(child => keys[child.Index]).ThenBy(child => child.Name, StringComparer.Ordinal)
            : block.Children;
        foreach (var block in system.Blocks.Reverse())
        {
            var contents = Parts(block).Select(KeyOf).Concat(Children(block).Select(each => keys[each.Index].Content));
            int leaves = Math.Max(1, block.Children.Sum(child => keys[child.Index].Leaves));
            long kind = block.Gate == Gate.Series ? 0 : block.IsLeaf ? 2 : 1;
            keys[block.Index] = (leaves, Mix([kind, block.Quantity, .. contents]));
        }

        var builder = new Block.Builder(system.Root.Gate);
        sortedOf = new Block[system.Blocks.Count];
        sortedOf[0] = builder.Root;
        for (var waiting = new Queue<Block>([system.Root]); waiting.Count > 0;)
        {
            var parent = waiting.Dequeue();
            foreach (var child in Children(parent))
            {
                sortedOf[child.Index] = builder.AddCopy(sortedOf[parent.Index], child, [.. Parts(child)]);
                waiting.Enqueue(child);
            }
        }

        Sorted = builder.Build();
    }

    public BlockSystem Sorted { get; }

    /// <summary>A design of <see cref="Sorted"/> as one of the original system.</summary>
    public SystemDesign Restore(SystemDesign design) =>
        SystemDesign.Of(original, leaf => design[SortedOf(leaf)], train => design.CountOf(SortedOf(train)));

    private static IEnumerable<Part> Parts(Block leaf) =>
        leaf.Parts.OrderBy(KeyOf).ThenBy(part => part.Option, StringComparer.Ordinal);

    private static long KeyOf(Part part)
    {
        double[] numbers = part.Curve is { } curve
            ? [(int)curve.Model, curve.Alpha, curve.Beta, curve.MinCost, curve.MaxCost]
            : [part.Unit.Works, part.Unit.Fails, Amounts.ToDouble(part.Cost)];
        long arrangement = part.Model.HasWaitingUnits ? 2 : part.Required > 1 ? 1 : 0;
        var bits = numbers.Concat([0, .. part.Usage.Select(Amounts.ToDouble)]).Select(BitConverter.DoubleToInt64Bits);
        long signature = (long)(part.Model.Signature + Fingerprint.OfTiers(part));
        return Mix([arrangement, part.Required, part.MinUnits, part.MaxUnits ?? -1, .. bits, signature]);
    }

    private Block SortedOf(Block block) => sortedOf[original.InModular(block).Index];

    /// <remarks>The framework's hashes differ from one process to the next.</remarks>
    private static long Mix(long[] values) => values.Aggregate(
        0L, (hash, value) => unchecked((hash ^ (hash >>> 29) ^ value ^ (value >>> 32)) * 6364136223846793005) + 1);
}
