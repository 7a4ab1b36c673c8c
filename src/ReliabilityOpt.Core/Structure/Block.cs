using ReliabilityOpt.Core.Components;

namespace ReliabilityOpt.Core.Structure;

/// <summary>A node of a <see cref="BlockSystem"/>: a group of blocks, or a leaf of units.</summary>
internal sealed class Block
{
    private readonly List<Block>? children;

    private Block(int index, Block? parent, string name, Gate? gate, int quantity, IReadOnlyList<Part> parts)
    {
        (Index, Parent, Name, Gate, Quantity, Parts) = (index, parent, name, gate, quantity, parts);
        children = gate is null ? null : [];
        Copies = quantity * (parent?.Copies ?? 1);
        for (int part = 0; part < parts.Count; part++)
        {
            HasCurve |= parts[part].Curve is not null;
        }

        if (parent is not null)
        {
            Depth = parent.Depth + 1;
            HasBackup = parent.HasBackup || parent.Gate != Gate.Series;
            parent.children!.Add(this);
        }
    }

    /// <summary>The place in <see cref="BlockSystem.Blocks"/>, always after the parent's.</summary>
    public int Index { get; }

    /// <summary>Null for the root.</summary>
    public Block? Parent { get; }

    public string Name { get; }

    /// <summary>Null for a leaf.</summary>
    public Gate? Gate { get; }

    /// <summary>The block stands for this many copies in series, all built alike.</summary>
    public int Quantity { get; }

    /// <summary>How many copies of the block the whole system holds.</summary>
    public double Copies { get; }

    /// <summary>A leaf's alternatives; empty for a group.</summary>
    public IReadOnlyList<Part> Parts { get; }

    public bool HasCurve { get; }

    public IReadOnlyList<Block> Children => children ?? (IReadOnlyList<Block>)[];

    /// <summary>0 for the root, 1 for the stages or top blocks.</summary>
    public int Depth { get; }

    /// <summary>Whether any block above is not a series block.</summary>
    public bool HasBackup { get; }

    public bool IsLeaf => Gate is null;

    /// <summary>Whether this leaf may get no units.</summary>
    public bool MayBeEmpty => HasBackup && Parts.Any(part => part.MinUnits == 0);

    /// <summary>Builds a system from the top down.</summary>
    public sealed class Builder
    {
        private readonly List<Block> blocks = [new(0, null, "System", Gate.Series, 1, [])];

        public Block Root => blocks[0];

        public Block AddGroup(Block parent, string name, Gate gate, int quantity = 1) =>
            Add(parent, name, gate, quantity, []);

        public Block AddLeaf(Block parent, string name, IReadOnlyList<Part> parts, int quantity = 1) =>
            Add(parent, name, null, quantity, parts);

        /// <summary>Adds a block of another system, without its children.</summary>
        public Block AddCopy(Block parent, Block original, IReadOnlyList<Part> parts) =>
            Add(parent, original.Name, original.Gate, original.Quantity, parts);

        public BlockSystem Build() => new([.. blocks]);

        private Block Add(Block parent, string name, Gate? gate, int quantity, IReadOnlyList<Part> parts)
        {
            // A chain of 500 groups may still end in a leaf.
            if (gate is not null && parent.Depth >= Limits.Levels)
            {
                string fault = $"'{name}' lies more than {Limits.Levels} levels deep, which is the limit.";
                throw ProblemException.LimitExceeded($"{fault} Merge blocks that have only one child.");
            }

            blocks.Add(new(blocks.Count, parent, name, gate, quantity, parts));
            return blocks[blocks.Count - 1];
        }
    }
}
