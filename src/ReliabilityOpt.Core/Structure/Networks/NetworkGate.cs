using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Structure;

/// <summary>What a child of a network is: a link between two nodes, or a node if both ends are the same.</summary>
/// <param name="From">A place in <see cref="NetworkGate.Nodes"/>.</param>
/// <param name="IsWire">Whether it never fails, so that the diagram leaves it out.</param>
internal readonly record struct NetworkElement(int From, int To, bool IsOneWay = false, bool IsWire = false)
{
    public bool IsNode => From == To;
}

/// <summary>Works while all its terminals do, and can be reached from the first.</summary>
/// <param name="elements">By child.</param>
/// <param name="group">The name to give if the diagram is too large.</param>
internal sealed class NetworkGate(
    string[] nodes, NetworkElement[] elements, int[] terminals, string group, SolveContext context) : DiagramGate
{
    public override string Name => "Network";

    /// <summary>Their names.</summary>
    public string[] Nodes => nodes;

    public NetworkElement[] Elements => elements;

    public int[] Terminals => terminals;

    /// <summary>By node: whether it can be reached from that one while everything works.</summary>
    /// <param name="isBackwards">Whether to go against the links, and so find the nodes that reach it.</param>
    public bool[] ReachedFrom(int start, bool isBackwards = false)
    {
        var arcs = elements.SelectMany(link => link.IsOneWay ? [(link.From, link.To)] : Both(link))
            .ToLookup(arc => isBackwards ? arc.To : arc.From, arc => isBackwards ? arc.From : arc.To);
        var reached = new bool[nodes.Length];
        for (var waiting = new Stack<int>([start]); waiting.Count > 0;)
        {
            if (waiting.Pop() is var node && !reached[node])
            {
                reached[node] = true;
                arcs[node].ToList().ForEach(waiting.Push);
            }
        }

        return reached;

        static (int From, int To)[] Both(NetworkElement link) => [(link.From, link.To), (link.To, link.From)];
    }

    protected override DecisionDiagram Build() => new FrontierMethod(this, group, context).Build();
}
