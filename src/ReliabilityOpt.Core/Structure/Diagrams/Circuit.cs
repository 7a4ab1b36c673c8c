namespace ReliabilityOpt.Core.Structure;

/// <summary>Gates over variables, any of which may be an input of several gates.</summary>
/// <remarks>Nodes are numbered: the variables, then each gate after its inputs. The last is the top.</remarks>
internal sealed class Circuit(int variables, IReadOnlyList<(Gate Gate, int[] Inputs)> gates)
{
    public int Variables => variables;

    public int Count => variables + gates.Count;

    public int Top => Count - 1;

    public long Edges => gates.Sum(gate => (long)gate.Inputs.Length);

    /// <summary>The circuit from a gate down to the modules below it.</summary>
    /// <returns>With it, the block that each node but the top stands for.</returns>
    public static (Circuit Circuit, Block[] Blocks) Of(
        Gate top, IReadOnlyList<Block> inputs, Func<Block, bool> isModule)
    {
        var (modules, groups, nodes) = (new List<Block>(), new List<Block>(), new Dictionary<Block, int>());
        void Visit(IReadOnlyList<Block> children)
        {
            foreach (var block in children.Where(child => !nodes.ContainsKey(child)))
            {
                nodes[block] = 0;
                Visit(isModule(block) ? [] : block.Children);
                (isModule(block) ? modules : groups).Add(block);
            }
        }

        Visit(inputs);
        Block[] blocks = [.. modules, .. groups];
        for (int node = 0; node < blocks.Length; node++)
        {
            nodes[blocks[node]] = node;
        }

        int[] NodesOf(IReadOnlyList<Block> children) => [.. children.Select(child => nodes[child])];
        var gates = groups.ConvertAll(group => (group.Gate!, NodesOf(group.Children)));
        return (new(modules.Count, [.. gates, (top, NodesOf(inputs))]), blocks);
    }

    public Gate GateOf(int node) => gates[node - variables].Gate;

    /// <summary>None for a variable.</summary>
    public int[] InputsOf(int node) => node < variables ? [] : gates[node - variables].Inputs;
}
