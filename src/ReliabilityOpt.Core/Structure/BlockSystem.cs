using ReliabilityOpt.Core.Components;

namespace ReliabilityOpt.Core.Structure;

/// <summary>A tree of blocks under an implied series root. In a list of stages, the root has only leaves.</summary>
internal sealed class BlockSystem(Block[] blocks)
{
    /// <summary>The root, then every block, parents before their children.</summary>
    public IReadOnlyList<Block> Blocks => blocks;

    /// <summary>The blocks that are not leaves, in the same order.</summary>
    public IReadOnlyList<Block> Groups { get; } = Array.FindAll(blocks, block => !block.IsLeaf);

    public Block[] Leaves { get; } = Array.FindAll(blocks, block => block.IsLeaf);

    public Block Root => blocks[0];

    public bool IsTree => Groups.Count > 1;

    public bool HasCurves { get; } = Array.Exists(blocks, block => block.HasCurve);

    public Module Decomposition => field ??= Module.Of(this);

    private ILookup<string, Block> ByName =>
        field ??= blocks.Skip(1).ToLookup(block => block.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>The block's name, after as many of its parents' as it takes to be unique: Train A/Pump.</summary>
    public string LabelOf(Block block) =>
        block.Depth > 1 && ByName[block.Name].Count() > 1 ? $"{LabelOf(block.Parent!)}/{block.Name}" : block.Name;

    /// <summary>The same blocks, with the same indexes, but with other parts.</summary>
    public BlockSystem WithParts(Func<Block, IEnumerable<Part>> partsOf)
    {
        var builder = new Block.Builder();
        List<Block> copies = [builder.Root];
        foreach (var block in blocks.Skip(1))
        {
            copies.Add(builder.AddCopy(copies[block.Parent!.Index], block, block.IsLeaf ? [.. partsOf(block)] : []));
        }

        return builder.Build();
    }
}
