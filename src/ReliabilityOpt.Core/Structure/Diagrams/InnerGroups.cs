using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Structure;

/// <summary>The chances and the importance of the groups inside a <see cref="Formula"/>, for one design.</summary>
/// <remarks>All share one table of nodes, in which each node's chances are worked out once.</remarks>
internal sealed class InnerGroups
{
    /// <summary>The steps that importance may take before <see cref="IsSpent"/>: some seconds.</summary>
    private const long MostSteps = 15_000_000;

    /// <summary>A difference below this share of its terms has lost digits, and gets a diagram of its own.</summary>
    private const double LeastShare = 1e-6;

    private readonly Circuit circuit;
    private readonly Dictionary<int, int> nodeOfBlock = [];
    private readonly Probability[] byLevel;
    private readonly Func<Bdd> newTable;
    private readonly long roomyNodes;
    private Table table;
    private long steps;

    /// <param name="blocks">By node of the circuit.</param>
    public InnerGroups(
        Circuit circuit, Block[] blocks, int[] order, Func<Block, Probability> chanceOf, string module,
        SolveContext context)
    {
        (this.circuit, byLevel) = (circuit, Array.ConvertAll(order, variable => chanceOf(blocks[variable])));
        Array.ForEach(blocks, block => nodeOfBlock[block.Index] = nodeOfBlock.Count);
        newTable = () => new(order, module, context);
        roomyNodes = context.MemoryCapBytes / DecisionDiagram.BytesPerNode / 8;
        table = NewTable();
    }

    /// <summary>
    /// Whether <see cref="SensitivityTo"/>, which rebuilds all above a group, has had its share of work.
    /// </summary>
    public bool IsSpent => steps > MostSteps;

    public BlockState StateOf(Block group) => BlockState.Of(ChanceOf(table.Functions[nodeOfBlock[group.Index]]));

    /// <summary>How the formula depends on a group that is made to work or to fail, whatever its children do.</summary>
    public Sensitivity SensitivityTo(Block group) => NodeTable.WithStackFor(circuit.Variables, () =>
    {
        long before = table.Bdd.Steps;
        if (table.Bdd.Count > table.FirstCount + roomyNodes || before > table.FirstSteps + (4 * roomyNodes))
        {
            (table, before) = (NewTable(), 0);
        }

        int better = TopWith(group, DecisionDiagram.Works), worse = TopWith(group, DecisionDiagram.Fails);
        var (ifWorks, ifFails) = (ChanceOf(better).Fails, ChanceOf(worse).Fails);
        double birnbaum = ifFails - ifWorks >= LeastShare * ifFails
            ? ifFails - ifWorks
            : ChanceOf(table.Bdd.IfThenElse(worse, DecisionDiagram.Fails, better)).Works;
        steps += table.Bdd.Steps - before;
        return new Sensitivity(ifWorks, Math.Log(birnbaum));
    });

    private Table NewTable() => NodeTable.WithStackFor(circuit.Variables, () =>
    {
        var bdd = newTable();
        int[] functions = bdd.VariablesOf(circuit);
        for (int gate = circuit.Variables; gate < circuit.Top; gate++)
        {
            functions[gate] = bdd.Apply(circuit, gate, functions);
        }

        return new Table(bdd, functions, [Probability.Failed, Probability.Perfect], bdd.Count, bdd.Steps);
    });

    private int TopWith(Block group, int constant)
    {
        var (written, node) = (table.Functions, nodeOfBlock[group.Index]);
        int[] functions = [.. written];
        functions[node] = constant;
        for (int gate = node + 1; gate < circuit.Count; gate++, steps++)
        {
            if (gate == circuit.Top || circuit.InputsOf(gate).Any(input => functions[input] != written[input]))
            {
                functions[gate] = table.Bdd.Apply(circuit, gate, functions);
            }
        }

        return functions[circuit.Top];
    }

    private Probability ChanceOf(int function)
    {
        var chances = table.Chances;
        while (chances.Count <= function)
        {
            var (level, up, down) = table.Bdd[chances.Count];
            chances.Add(DecisionDiagram.Mix(byLevel[level], chances[up], chances[down]));
        }

        return DecisionDiagram.Normalised(chances[function]);
    }

    /// <param name="Functions">By node of the circuit, but for the top.</param>
    /// <param name="Chances">By node of the diagram, as far as they were needed.</param>
    /// <param name="FirstCount">
    /// The nodes that those functions took, as <paramref name="FirstSteps"/> the steps.
    /// </param>
    private sealed record Table(Bdd Bdd, int[] Functions, List<Probability> Chances, int FirstCount, long FirstSteps);
}
