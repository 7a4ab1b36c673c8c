namespace ReliabilityOpt.Core.Blocks;

internal enum BlockKind
{
    Series,
    Parallel,
    Leaf,
}

/// <summary>A node of a <see cref="BlockSystem"/>: a group of blocks, or a leaf of units.</summary>
internal sealed class Block
{
    private readonly List<Block>? children;

    private Block(int index, Block? parent, string name, BlockKind kind, int quantity, IReadOnlyList<Part> parts)
    {
        (Index, Parent, Name, Kind, Quantity, Parts) = (index, parent, name, kind, quantity, parts);
        children = kind == BlockKind.Leaf ? null : [];
        if (parent is not null)
        {
            Depth = parent.Depth + 1;
            IsUnderParallel = parent.IsUnderParallel || parent.Kind == BlockKind.Parallel;
            parent.children!.Add(this);
        }
    }

    /// <summary>The place in <see cref="BlockSystem.Blocks"/>, always after the parent's.</summary>
    public int Index { get; }

    /// <summary>Null for the root.</summary>
    public Block? Parent { get; }

    public string Name { get; }

    public BlockKind Kind { get; }

    /// <summary>The block stands for this many copies in series, all built alike.</summary>
    public int Quantity { get; }

    /// <summary>A leaf's alternatives; empty for a group.</summary>
    public IReadOnlyList<Part> Parts { get; }

    public IReadOnlyList<Block> Children => children ?? (IReadOnlyList<Block>)[];

    /// <summary>0 for the root, 1 for the stages or top blocks.</summary>
    public int Depth { get; }

    /// <summary>Whether any block above is parallel.</summary>
    public bool IsUnderParallel { get; }

    public bool IsLeaf => Kind == BlockKind.Leaf;

    /// <summary>Whether this leaf may get no units.</summary>
    public bool MayBeEmpty => IsUnderParallel && Parts.Any(part => part.MinUnits == 0);

    /// <summary>Builds a system from the top down.</summary>
    public sealed class Builder
    {
        private readonly List<Block> blocks = [new(0, null, "System", BlockKind.Series, 1, [])];

        public Block Root => blocks[0];

        public Block AddGroup(Block parent, string name, BlockKind kind, int quantity = 1) => Add(parent, name, kind, quantity, []);

        public Block AddLeaf(Block parent, string name, IReadOnlyList<Part> parts, int quantity = 1) =>
            Add(parent, name, BlockKind.Leaf, quantity, parts);

        public BlockSystem Build() => new([.. blocks]);

        private Block Add(Block parent, string name, BlockKind kind, int quantity, IReadOnlyList<Part> parts)
        {
            // A chain of 500 groups may still end in a leaf.
            if (kind != BlockKind.Leaf && parent.Depth >= Limits.Levels)
            {
                throw ProblemException.LimitExceeded(
                    $"'{name}' lies more than {Limits.Levels} levels deep, which is the limit. Merge blocks that have only one child.");
            }

            var block = new Block(blocks.Count, parent, name, kind, quantity, parts);
            blocks.Add(block);
            return block;
        }
    }
}
