using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Structure;

/// <summary>A node of a <see cref="BlockSystem"/>: a group of blocks, or a leaf of units.</summary>
internal sealed class Block
{
    private readonly List<Block>? children;
    private readonly Block[]? parents;

    private Block(int index, Block? parent, Block[]? parents, string name, Gate? gate, int quantity, Train? train)
    {
        (Index, Parent, this.parents, Name) = (index, parent, parents, name);
        (Gate, Quantity, Train) = (gate, quantity, train);
        children = gate is null ? null : [];
        Copies = (double)quantity * (train?.Least ?? 1) * (parent?.Copies ?? 1);
        Depth = parent?.Depth + 1 ?? 0;
        for (int place = 0; place < (parents?.Length ?? Math.Min(Depth, 1)); place++)
        {
            var above = parents?[place] ?? parent!;
            HasBackup |= above.HasBackup || above.Gate != Gate.Series;
            LongestChain = Math.Max(LongestChain, above.LongestChain + 1);
            above.children!.Add(this);
        }
    }

    /// <summary>The place in <see cref="BlockSystem.Blocks"/>, always after its parents'.</summary>
    public int Index { get; }

    /// <summary>Null for the root. A shared block is paid for under this, the first of its parents.</summary>
    public Block? Parent { get; }

    /// <summary>Several for a shared block, which is a child of each.</summary>
    public IReadOnlyList<Block> Parents => parents ?? (Parent is null ? [] : [Parent]);

    public bool IsShared => parents is not null;

    public string Name { get; }

    /// <summary>Null for a leaf.</summary>
    public Gate? Gate { get; }

    /// <summary>The block stands for this many copies in series, all built alike.</summary>
    public int Quantity { get; }

    /// <summary>Set if each of those is itself several copies of the group, which back each other up.</summary>
    public Train? Train { get; }

    public bool HasCopies => Quantity > 1 || Train is not null;

    /// <summary>How many copies of the block the whole system holds, with each train at its fewest.</summary>
    public double Copies { get; }

    /// <summary>A leaf's alternatives; empty for a group.</summary>
    public IReadOnlyList<Part> Parts { get; private init; } = [];

    public bool HasCurve { get; private set; }

    public bool HasOwned { get; private set; }

    public IReadOnlyList<Block> Children => children ?? (IReadOnlyList<Block>)[];

    /// <summary>0 for the root, 1 for the stages or top blocks.</summary>
    public int Depth { get; }

    /// <summary>Whether any block above is not a series block.</summary>
    public bool HasBackup { get; }

    public bool IsLeaf => Gate is null;

    /// <summary>Whether this leaf may get no units.</summary>
    public bool MayBeEmpty => HasBackup && Parts.Any(part => part.MinUnits == 0);

    private int LongestChain { get; }

    /// <summary>Builds a system from the top down.</summary>
    /// <param name="top">The gate over the top blocks, if they are not in series.</param>
    public sealed class Builder(Gate? top = null)
    {
        private readonly List<Block> blocks = [new(0, null, null, "System", top ?? Gate.Series, 1, null)];

        public Block Root => blocks[0];

        /// <param name="others">The further parents of a shared block.</param>
        public Block AddGroup(
            Block parent,
            string name,
            Gate gate,
            int quantity = 1,
            Train? train = null,
            IEnumerable<Block>? others = null)
        {
            var group = new Block(blocks.Count, parent, ParentsOf(parent, others), name, gate, quantity, train);

            // A chain of 500 groups may still end in a leaf.
            if (group.LongestChain > Limits.Levels)
            {
                string fault = $"'{name}' lies more than {Limits.Levels} levels deep, which is the limit.";
                throw ProblemException.LimitExceeded($"{fault} Merge blocks that have only one child.");
            }

            blocks.Add(group);
            return group;
        }

        /// <inheritdoc cref="AddGroup"/>
        public Block AddLeaf(
            Block parent, string name, IReadOnlyList<Part> parts, int quantity = 1, IEnumerable<Block>? others = null)
        {
            var parents = ParentsOf(parent, others);
            var leaf = new Block(blocks.Count, parent, parents, name, null, quantity, null) { Parts = parts };
            for (int part = 0; part < parts.Count; part++)
            {
                leaf.HasCurve |= parts[part].Curve is not null;
                leaf.HasOwned |= parts[part].Owned > 0;
            }

            blocks.Add(leaf);
            return leaf;
        }

        /// <summary>Adds a block of another system, without its children.</summary>
        public Block AddCopy(
            Block parent, Block original, IReadOnlyList<Part> parts, IEnumerable<Block>? others = null) =>
            original.Gate is { } gate
                ? AddGroup(parent, original.Name, gate, original.Quantity, original.Train, others)
                : AddLeaf(parent, original.Name, parts, original.Quantity, others);

        /// <param name="context">For the decision diagrams of shared blocks, which are built when first used.</param>
        /// <exception cref="ProblemException">A block is shared across the copies of a group.</exception>
        public BlockSystem Build(SolveContext? context = null) => Build(system => new(system, context ?? new()));

        public BlockSystem Build(Func<BlockSystem, ModularForm> formOf) => new([.. blocks], formOf);

        private static Block[]? ParentsOf(Block parent, IEnumerable<Block>? others) =>
            others?.Any() == true ? [parent, .. others] : null;
    }
}
