using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Structure;

/// <summary>A part of a system that shares no leaf with the rest: a node of its decomposition tree.</summary>
/// <remarks>
/// A module is one copy of a leaf, copies of a module in series or as a train, or a gate over modules. Series and
/// parallel groups are merged with those of their own kind inside them, then paired off, so that the tree is shallow.
/// </remarks>
internal sealed class Module(Block? leaf, Gate? gate, int copies, params Module[] children)
{
    public Block? Leaf => leaf;

    public Gate? Gate => gate;

    /// <summary>Above 1 if the module is copies of its only child.</summary>
    public int Copies => copies;

    public Module[] Children => children;

    /// <summary>The group, if the module is a train of copies of its only child.</summary>
    public Block? Train { get; private init; }

    /// <summary>The module of the whole system.</summary>
    public static Module Of(BlockSystem system)
    {
        // By block index: modules that are yet to be joined by a gate.
        var open = new (Gate? Gate, List<Module> Terms)[system.Blocks.Count];
        static Module Joined((Gate? Gate, List<Module> Terms) block) => block.Gate is null or AdditiveGate
            ? block.Terms.Balanced((first, second) => new(null, block.Gate, 1, first, second))
            : new(null, block.Gate, 1, [.. block.Terms]);

        foreach (var block in system.Blocks.Reverse())
        {
            var inner = block.Children.Select(child => open[child.Index]).ToList();
            bool merges = block.Gate is AdditiveGate;
            var terms = inner.SelectMany(each => merges && each.Gate == block.Gate ? each.Terms : [Joined(each)]);
            var copy = block.IsLeaf ? (null, [new(block, null, 1)])
                : merges && inner.Count == 1 ? inner[0]
                : (block.Gate, [.. terms]);
            copy = block.Train is null ? copy : (null, [new(null, null, 1, Joined(copy)) { Train = block }]);
            open[block.Index] = block.Quantity == 1 ? copy : (null, [new(null, null, block.Quantity, Joined(copy))]);
        }

        return Joined(open[0]);
    }

    /// <param name="count">The copies of a train.</param>
    public BlockState Evaluate(BlockState[] states, int count) =>
        gate?.Evaluate(states) ?? Train?.Train!.Of(states[0], count) ?? states[0].Repeated(copies);

    public Block[] Leaves() => [.. TopDown().Select(module => module.Leaf).OfType<Block>()];

    /// <summary>This module and those under it, parents first.</summary>
    /// <param name="isOpened">Whether to go on below a module; by default always.</param>
    public List<Module> TopDown(Func<Module, bool>? isOpened = null)
    {
        List<Module> modules = [this];
        for (int next = 0; next < modules.Count; next++)
        {
            modules.AddRange(isOpened?.Invoke(modules[next]) == false ? [] : modules[next].Children);
        }

        return modules;
    }
}
