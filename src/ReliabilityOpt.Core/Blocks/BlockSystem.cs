namespace ReliabilityOpt.Core.Blocks;

/// <summary>A tree of blocks under an implied series root. A list of stages is the tree whose root has only leaves.</summary>
internal sealed class BlockSystem(Block[] blocks)
{
    /// <summary>The root, then every block, parents before their children.</summary>
    public IReadOnlyList<Block> Blocks => blocks;

    public Block Root => blocks[0];

    public bool IsTree => blocks.Length > Root.Children.Count + 1 || Root.Children.Any(block => !block.IsLeaf);

    public IEnumerable<Block> Leaves => blocks.Where(block => block.IsLeaf);

    private HashSet<string> RepeatedNames => field ??=
        new(blocks.Skip(1).GroupBy(block => block.Name, StringComparer.OrdinalIgnoreCase).Where(alike => alike.Count() > 1).Select(alike => alike.Key), StringComparer.OrdinalIgnoreCase);

    /// <summary>The block's name, after as many of its parents' as it takes to reach one that does not repeat: Train A/Pump.</summary>
    public string LabelOf(Block block) => block.Depth > 1 && RepeatedNames.Contains(block.Name) ? $"{LabelOf(block.Parent!)}/{block.Name}" : block.Name;
}
