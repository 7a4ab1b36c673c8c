using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Structure;

/// <summary>A system with shared blocks as a tree of independent modules, found as by Dutuit and Rauzy.</summary>
/// <remarks>
/// Blocks that share others are replaced by one <see cref="Formula"/> over the modules below them. The form holds only
/// indexes, so systems that differ in their parts share it, and its diagrams.
/// </remarks>
internal sealed class ModularForm
{
    /// <summary>By block index: the dates of a depth-first walk.</summary>
    private readonly Dates[] dates;
    private readonly SolveContext context;

    /// <summary>The blocks of the tree. Written is the index of the block that it stands for, or −1.</summary>
    private readonly List<(int Parent, int Written, Gate? Gate, string Name)> nodes = [];

    /// <exception cref="ProblemException">A block is shared between a group's copies and something outside.</exception>
    public ModularForm(BlockSystem system, SolveContext context)
    {
        (dates, Places, this.context) = (new Dates[system.Blocks.Count], new int[system.Blocks.Count], context);
        int date = 0;
        void Visit(Block block)
        {
            ref var own = ref dates[block.Index];
            if (own.First == 0)
            {
                own.First = ++date;
                block.Children.ToList().ForEach(Visit);
                own.Left = ++date;
            }

            own.Last = ++date;
        }

        Visit(system.Root);
        foreach (var block in system.Blocks.Reverse())
        {
            ref var own = ref dates[block.Index];
            (own.Earliest, own.Latest) = block.IsLeaf ? (own.Left, own.First)
                : (block.Children.Min(child => Span(child).From), block.Children.Max(child => Span(child).To));
        }

        if (system.Groups.FirstOrDefault(group => group.HasCopies && !IsModule(group)) is { } copied)
        {
            throw new ProblemException(ErrorKind.NotSupported, new SharedAcrossCopies(copied, SharedOutside(copied)));
        }

        Add(system.Root, -1);
    }

    /// <summary>By block index: its index in the tree. That of an inner group is its formula's.</summary>
    public int[] Places { get; }

    /// <summary>Whether the block shares nothing below it with the rest, and so is a block of the tree.</summary>
    public bool IsModule(Block block) =>
        dates[block.Index] is var own && own.Earliest > own.First && own.Latest < own.Left;

    /// <summary>The tree, with the parts of a system of this form.</summary>
    public BlockSystem TreeOf(BlockSystem system)
    {
        var builder = new Block.Builder(nodes[0].Gate);
        List<Block> blocks = [builder.Root];
        foreach (var (parent, written, gate, name) in nodes.Skip(1))
        {
            var original = written < 0 ? null : system.Blocks[written];
            blocks.Add(original is { IsLeaf: true }
                ? builder.AddCopy(blocks[parent], original, original.Parts)
                : builder.AddGroup(blocks[parent], name, gate!, original?.Quantity ?? 1, original?.Train));
        }

        return builder.Build();
    }

    /// <summary>The dates of all visits to the block and to those below it.</summary>
    private (int From, int To) Span(Block block) => dates[block.Index] is var own
        ? (Math.Min(own.First, own.Earliest), Math.Max(own.Last, own.Latest))
        : default;

    private bool IsPrivate(Block block) => block.Parents.Count == 1 && IsModule(block);

    private Block SharedOutside(Block group)
    {
        var (own, below) = (dates[group.Index], group);
        while (below == group || (dates[below.Index].First > own.First && dates[below.Index].Last < own.Left))
        {
            below = below.Children.First(child => Span(child).From < own.First || Span(child).To > own.Left);
        }

        return below;
    }

    private void Add(Block module, int parent)
    {
        var formula = module.Gate is AdditiveGate || module.Children.All(IsPrivate) ? null
            : new Formula(module.Gate!, module.Children, IsModule, module.Name, context);
        nodes.Add((parent, module.Index, formula ?? module.Gate, module.Name));
        int place = Places[module.Index] = nodes.Count - 1;
        if (formula is null)
        {
            AddChildren(module, place);
        }
        else
        {
            AddVariables(formula, place);
        }
    }

    /// <summary>
    /// Under a series or parallel gate, each set of children that share blocks is a module of its own.
    /// </summary>
    private void AddChildren(Block group, int place)
    {
        group.Children.Where(IsPrivate).ToList().ForEach(child => Add(child, place));
        var (sets, end) = (new List<List<Block>>(), 0);
        foreach (var child in group.Children.Where(child => !IsPrivate(child)).OrderBy(child => Span(child).From))
        {
            sets.AddRange(Span(child).From > end ? [[]] : []);
            sets[^1].Add(child);
            end = Math.Max(end, Span(child).To);
        }

        foreach (var set in sets)
        {
            var formula = new Formula(group.Gate!, set, IsModule, group.Name, context);
            nodes.Add((place, -1, formula, group.Name));
            AddVariables(formula, nodes.Count - 1);
        }
    }

    private void AddVariables(Formula formula, int place)
    {
        void AddMerged(MergedVariable variable, int parent)
        {
            if (variable.Gate is null)
            {
                Add(formula.Blocks[variable.Original], parent);
                return;
            }

            int own = nodes.Count;
            nodes.Add((parent, -1, variable.Gate, nodes[parent].Name));
            variable.Members.ForEach(member => AddMerged(member, own));
        }

        foreach (var inner in formula.Blocks.Where(block => !IsModule(block)))
        {
            Places[inner.Index] = place;
        }

        Array.ForEach(formula.Variables, variable => AddMerged(variable, place));
    }

    /// <summary>When a block was first met, left and last met, and the first and last visits below it.</summary>
    private record struct Dates(int First, int Left, int Last, int Earliest, int Latest);
}
