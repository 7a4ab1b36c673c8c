using ReliabilityOpt.Core.Components;

namespace ReliabilityOpt.Core.Structure;

/// <summary>Blocks under an implied root. In a list of stages, the root is a series of leaves.</summary>
internal sealed class BlockSystem
{
    private readonly Block[] blocks;

    /// <param name="formOf">Is called only if some blocks are shared.</param>
    public BlockSystem(Block[] blocks, Func<BlockSystem, ModularForm> formOf)
    {
        (this.blocks, Leaves) = (blocks, Array.FindAll(blocks, block => block.IsLeaf));
        Groups = Array.FindAll(blocks, block => !block.IsLeaf);
        HasCurves = Array.Exists(blocks, block => block.HasCurve);
        Form = IsTree && Array.Exists(blocks, block => block.IsShared) ? formOf(this) : null;
    }

    /// <summary>The root, then every block, parents before their children.</summary>
    public IReadOnlyList<Block> Blocks => blocks;

    /// <summary>The blocks that are not leaves, in the same order.</summary>
    public IReadOnlyList<Block> Groups { get; }

    public Block[] Leaves { get; }

    public Block Root => blocks[0];

    public bool IsTree => Groups.Count > 1 || Root.Gate != Gate.Series;

    public bool HasCurves { get; }

    /// <summary>Null unless some blocks are shared.</summary>
    public ModularForm? Form { get; }

    /// <summary>The same system with no shared block, which is what the solvers take.</summary>
    public BlockSystem Modular => field ??= Form?.TreeOf(this) ?? this;

    /// <summary>Of a system with no shared block.</summary>
    public Module Decomposition => field ??= Module.Of(this);

    private ILookup<string, Block> ByName =>
        field ??= blocks.Skip(1).ToLookup(block => block.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>The block in <see cref="Modular"/>; for a group that is no module, the formula that holds it.</summary>
    public Block InModular(Block block) => Form is null ? block : Modular.Blocks[Form.Places[block.Index]];

    /// <summary>The block's name, after as many of its parents' as it takes to be unique: Train A/Pump.</summary>
    public string LabelOf(Block block) =>
        block.Depth > 1 && ByName[block.Name].Count() > 1 ? $"{LabelOf(block.Parent!)}/{block.Name}" : block.Name;

    /// <summary>The same blocks, with the same indexes, but with other parts.</summary>
    public BlockSystem WithParts(Func<Block, IEnumerable<Part>> partsOf)
    {
        var builder = new Block.Builder(Root.Gate);
        List<Block> copies = [builder.Root];
        foreach (var block in blocks.Skip(1))
        {
            var others = block.IsShared ? block.Parents.Skip(1).Select(parent => copies[parent.Index]) : null;
            Part[] parts = block.IsLeaf ? [.. partsOf(block)] : [];
            copies.Add(builder.AddCopy(copies[block.Parent!.Index], block, parts, others));
        }

        return builder.Build(_ => Form!);
    }
}
