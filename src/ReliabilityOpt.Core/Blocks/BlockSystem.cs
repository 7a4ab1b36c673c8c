namespace ReliabilityOpt.Core.Blocks;

/// <summary>A tree of blocks under an implied series root. A list of stages is the tree whose root has only leaves.</summary>
internal sealed class BlockSystem(Block[] blocks)
{
    /// <summary>The root, then every block, parents before their children.</summary>
    public IReadOnlyList<Block> Blocks => blocks;

    public Block Root => blocks[0];

    public bool IsTree => blocks.Length > Root.Children.Count + 1 || Root.Children.Any(block => !block.IsLeaf);

    public IEnumerable<Block> Leaves => blocks.Where(block => block.IsLeaf);
}
