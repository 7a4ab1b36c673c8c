namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>
/// Puts the nodes of a network in layers, from its first terminal to its last: Sugiyama's first step.
/// </summary>
/// <remarks>
/// Nodes equally far from the first terminal share a layer if the links among them form one path. Those links are
/// drawn upright, as the cross-tie of a bridge is. Every other link leads from one layer to a later one.
/// </remarks>
internal sealed class NetworkLayers
{
    private readonly NetworkElement[] elements;
    private readonly ILookup<int, int> linksAt;
    private readonly int first;
    private readonly int last;
    private readonly int[] distances;

    /// <summary>By node: its place in <see cref="Stacks"/>.</summary>
    private readonly int[] stackOf;
    private readonly int[] layers;

    public NetworkLayers(NetworkGate network)
    {
        (elements, first, last) = (network.Elements, network.Terminals[0], network.Terminals[^1]);
        linksAt = Enumerable.Range(0, elements.Length).Where(link => !elements[link].IsNode)
            .SelectMany(link => new[] { (Node: elements[link].From, link), (Node: elements[link].To, link) })
            .ToLookup(end => end.Node, end => end.link);
        (distances, stackOf) = (new int[network.Nodes.Length], new int[network.Nodes.Length]);
        MeasureDistances();
        FindStacks();
        layers = LongestPaths();
    }

    /// <summary>Nodes that stand one above the other, with the upright links between them. Most are one node.</summary>
    public List<(int[] Nodes, int[] Links)> Stacks { get; } = [];

    public int LayerOf(int node) => layers[stackOf[node]];

    private int Beyond(int link, int node) => elements[link].From + elements[link].To - node;

    /// <summary>
    /// What is reached only through the last terminal, or not at all, counts from its own first node.
    /// </summary>
    private void MeasureDistances()
    {
        distances[last] = int.MaxValue;
        foreach (int start in Enumerable.Range(0, distances.Length).Prepend(first).Where(node => distances[node] == 0))
        {
            distances[start] = start == first ? 1 : 2;
            for (var waiting = new Queue<int>([start]); waiting.Count > 0;)
            {
                int node = waiting.Dequeue();
                var neighbours = linksAt[node].Select(link => Beyond(link, node));
                foreach (int next in neighbours.Where(next => distances[next] == 0))
                {
                    distances[next] = distances[node] + 1;
                    waiting.Enqueue(next);
                }
            }
        }
    }

    private void FindStacks()
    {
        IEnumerable<int> Level(int node) =>
            linksAt[node].Where(link => distances[Beyond(link, node)] == distances[node]);
        (List<int> Nodes, List<int> Links) Walk(int start)
        {
            var (nodes, links, seen) = (new List<int> { start }, new List<int>(), new HashSet<int> { start });
            for (int at = 0; at < nodes.Count; at++)
            {
                int node = nodes[at];
                var onward = Level(node).Where(link => seen.Add(Beyond(link, node))).ToList();
                links.AddRange(onward);
                nodes.AddRange(onward.Select(link => Beyond(link, node)));
            }

            return (nodes, links);
        }

        Array.Fill(stackOf, -1);
        foreach (int start in Enumerable.Range(0, stackOf.Length).Where(node => stackOf[node] < 0))
        {
            // The last node that a walk meets is an end, if the nodes form a path.
            var (nodes, links) = Walk(Walk(start).Nodes[^1]);
            bool isPath = nodes.Sum(node => Level(node).Count()) == 2 * links.Count
                && nodes.TrueForAll(node => Level(node).Count() <= 2)
                && !links.Exists(link => elements[link] is { IsWire: true, IsOneWay: true });
            foreach (int[] stack in isPath ? [[.. nodes]] : nodes.Select(node => new[] { node }))
            {
                Array.ForEach(stack, node => stackOf[node] = Stacks.Count);
                Stacks.Add((stack, isPath ? [.. links] : []));
            }
        }
    }

    /// <summary>The stacks that a link joins, in the way that it should be drawn if that makes no cycle.</summary>
    private (int From, int To) Directed(NetworkElement link)
    {
        bool touchesEnd = link.From == first || link.From == last || link.To == first || link.To == last;
        bool keeps = (link.IsOneWay && !touchesEnd)
            || (distances[link.From], link.From).CompareTo((distances[link.To], link.To)) < 0;
        return keeps ? (stackOf[link.From], stackOf[link.To]) : (stackOf[link.To], stackOf[link.From]);
    }

    /// <summary>Takes the stacks in the order of the links. In a cycle, the one nearest the start goes first.</summary>
    private int[] LongestPaths()
    {
        var arcs = elements.Select(Directed).Where(arc => arc.From != arc.To).ToList();
        var before = arcs.ToLookup(arc => arc.To, arc => arc.From);
        var after = arcs.ToLookup(arc => arc.From, arc => arc.To);
        int[] waitsFor = [.. Enumerable.Range(0, Stacks.Count).Select(stack => before[stack].Count())];
        var open = Enumerable.Range(0, Stacks.Count).OrderBy(stack => distances[Stacks[stack].Nodes[0]]).ToList();
        var found = new int[Stacks.Count];
        open.Remove(stackOf[last]);
        while (open.Count > 0)
        {
            int place = Math.Max(0, open.FindIndex(stack => waitsFor[stack] == 0)), next = open[place];
            open.RemoveAt(place);
            int earliest = before[next].Concat(after[next]).Select(stack => found[stack]).DefaultIfEmpty().Max();
            found[next] = next == stackOf[first] ? 1 : Math.Max(earliest, 1) + 1;
            after[next].ToList().ForEach(stack => waitsFor[stack]--);
        }

        found[stackOf[last]] = found.Max() + 1;
        return Array.ConvertAll(found, layer => layer - 1);
    }
}
