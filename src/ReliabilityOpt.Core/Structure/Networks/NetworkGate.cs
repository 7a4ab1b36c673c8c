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

    /// <summary>By node: whether it can be reached from the first terminal while everything works.</summary>
    public bool[] Reached => field ??= ReachedFrom([terminals[0]]);

    /// <summary>Children on no path from the first terminal to another. One-way links may hide some more.</summary>
    /// <remarks>
    /// With a hub joined to the terminals, a link lies on such a path if it shares a cycle with the hub. So a subtree
    /// of a depth-first search from the hub is idle if no link leads from it past its parent (Hopcroft and Tarjan).
    /// </remarks>
    public int[] OffEveryPath()
    {
        int hub = nodes.Length, dates = 1;
        var neighbours = elements.Concat(terminals.Select(terminal => new NetworkElement(hub, terminal)))
            .SelectMany(Both).ToLookup(arc => arc.From, arc => arc.To);
        var (date, lowest, parent, found) = (new int[hub + 1], new int[hub + 1], new int[hub + 1], new List<int>());
        date[hub] = 1;
        for (var waiting = new Stack<(int From, int To)>(terminals.Select(node => (hub, node))); waiting.Count > 0;)
        {
            if (waiting.Pop() is var (from, node) && date[node] == 0)
            {
                (date[node], lowest[node], parent[node]) = (++dates, dates, from);
                found.Add(node);
                neighbours[node].ToList().ForEach(next => waiting.Push((node, next)));
            }
        }

        foreach (int node in Enumerable.Reverse(found))
        {
            lowest[node] = Math.Min(lowest[node], neighbours[node].Min(next => date[next]));
            lowest[parent[node]] = Math.Min(lowest[parent[node]], lowest[node]);
        }

        var isUsed = new bool[hub + 1];
        foreach (int node in found)
        {
            isUsed[node] = parent[node] == hub || (isUsed[parent[node]] && lowest[node] < date[parent[node]]);
        }

        bool[] reached = Reached, reaches = ReachedFrom(terminals.Skip(1), isBackwards: true);
        bool IsOnPath(NetworkElement each) =>
            isUsed[each.From] && isUsed[each.To] && reached[each.From] && reaches[each.To];
        return [.. Enumerable.Range(0, elements.Length).Where(child => !IsOnPath(elements[child]))];
    }

    protected override DecisionDiagram Build() => new FrontierMethod(this, group, context).Build();

    private static (int From, int To)[] Both(NetworkElement link) => [(link.From, link.To), (link.To, link.From)];

    private bool[] ReachedFrom(IEnumerable<int> starts, bool isBackwards = false)
    {
        var arcs = elements.SelectMany(link => link.IsOneWay ? [(link.From, link.To)] : Both(link))
            .ToLookup(arc => isBackwards ? arc.To : arc.From, arc => isBackwards ? arc.From : arc.To);
        var reached = new bool[nodes.Length];
        for (var waiting = new Stack<int>(starts); waiting.Count > 0;)
        {
            if (waiting.Pop() is var node && !reached[node])
            {
                reached[node] = true;
                arcs[node].ToList().ForEach(waiting.Push);
            }
        }

        return reached;
    }
}
