using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Structure;

/// <summary>Builds reduced ordered binary decision diagrams by if-then-else (Brace, Rudell and Bryant).</summary>
/// <remarks>A function is the number of its node. The terminals are those of <see cref="DecisionDiagram"/>.</remarks>
/// <param name="order">By level, the variable that is tested there.</param>
/// <param name="module">The name to give if the diagram is too large.</param>
internal sealed class Bdd(int[] order, string module, SolveContext context)
{
    private const int Fails = DecisionDiagram.Fails, Works = DecisionDiagram.Works;

    private readonly List<DiagramNode> nodes = DecisionDiagram.Terminals(order.Length);
    private readonly Dictionary<DiagramNode, int> unique = [];
    private readonly Dictionary<(int, int, int), int> computed = [];

    public int VariableAt(int level) => Node(new(level, Works, Fails));

    /// <summary>The function of a gate whose children are those functions.</summary>
    public int Apply(Gate gate, int[] children)
    {
        var diagram = gate.DiagramFor(children.Length);
        var functions = new int[diagram.Nodes.Length];
        functions[Works] = Works;
        for (int node = 2; node < functions.Length; node++)
        {
            var (level, up, down) = diagram.Nodes[node];
            functions[node] = IfThenElse(children[diagram.Order[level]], functions[up], functions[down]);
        }

        return functions[diagram.Root];
    }

    /// <summary>One function, with only the nodes that it reaches.</summary>
    public DecisionDiagram Extract(int function)
    {
        var places = new int[Math.Max(function, Works) + 1];
        places[function] = 1;
        for (int node = function; node > Works; node--)
        {
            places[nodes[node].IfWorks] |= places[node];
            places[nodes[node].IfFails] |= places[node];
        }

        var kept = DecisionDiagram.Terminals(order.Length);
        (places[Fails], places[Works]) = (Fails, Works);
        for (int node = 2; node <= function; node++)
        {
            if (places[node] > 0)
            {
                places[node] = kept.Count;
                kept.Add(new(nodes[node].Level, places[nodes[node].IfWorks], places[nodes[node].IfFails]));
            }
        }

        return new([.. kept], places[function], order);
    }

    private int IfThenElse(int test, int then, int otherwise)
    {
        if (test <= Works || then == otherwise || (then, otherwise) == (Works, Fails))
        {
            return test == Fails ? otherwise : test == Works || then == otherwise ? then : test;
        }

        if (!computed.TryGetValue((test, then, otherwise), out int result))
        {
            int level = Math.Min(nodes[test].Level, Math.Min(nodes[then].Level, nodes[otherwise].Level));
            int Up(int node) => nodes[node].Level == level ? nodes[node].IfWorks : node;
            int Down(int node) => nodes[node].Level == level ? nodes[node].IfFails : node;
            computed[(test, then, otherwise)] = result = Node(new(
                level, IfThenElse(Up(test), Up(then), Up(otherwise)), IfThenElse(Down(test), Down(then), Down(otherwise))));
            if (computed.Count % 4096 == 0)
            {
                context.Cancellation.ThrowIfCancellationRequested();
                DiagramTooLarge.Check(computed.Count, module, context);
            }
        }

        return result;
    }

    private int Node(DiagramNode node)
    {
        int known = node.IfWorks;
        if (node.IfWorks != node.IfFails && !unique.TryGetValue(node, out known))
        {
            unique[node] = known = nodes.Count;
            nodes.Add(node);
        }

        return known;
    }
}
