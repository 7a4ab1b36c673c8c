namespace ReliabilityOpt.Core.Structure;

/// <summary>Orders a network's children so that few nodes at a time have links both decided and undecided.</summary>
/// <remarks>
/// A diagram grows about fourfold with each such node. Nodes are taken one by one, each with all its remaining links.
/// A few rules for the next node are tried from a few starts, and the narrowest order is kept.
/// </remarks>
internal sealed class LinkOrder
{
    private readonly NetworkElement[] elements;
    private readonly ILookup<int, int> links;
    private readonly ILookup<int, int> ownChildren;
    private readonly int nodes;

    private LinkOrder(NetworkGate network)
    {
        (elements, nodes) = (network.Elements, network.Nodes.Length);
        bool[] reached = network.Reached;
        var children = Enumerable.Range(0, elements.Length)
            .Where(child => reached[elements[child].From] && reached[elements[child].To])
            .ToLookup(child => elements[child].IsNode);
        ownChildren = children[true].ToLookup(child => elements[child].From);
        links = children[false]
            .SelectMany(child => new[] { (elements[child].From, child), (elements[child].To, child) })
            .ToLookup(end => end.Item1, end => end.child);
    }

    private enum Rule
    {
        Oldest,
        OldestOfFewestNew,
        NewestOfFewestNew,
    }

    /// <summary>The children that the first terminal can reach. A node's own come before its links.</summary>
    public static int[] Of(NetworkGate network)
    {
        var orders = new LinkOrder(network);
        int source = network.Terminals[0], far = orders.From(source, Rule.Oldest).LastNode;
        int[] starts = [source, far, orders.From(far, Rule.Oldest).LastNode];
        Rule[] rules = [Rule.Oldest, Rule.OldestOfFewestNew, Rule.NewestOfFewestNew];

        // While the first terminal is yet to come, no state can be told to have failed.
        return (from start in starts.Distinct()
                from rule in rules
                let order = orders.From(start, rule)
                orderby order.Size * (start == source ? 1 : 1.5)
                select order.Children).First();
    }

    private (int[] Children, double Size, int LastNode) From(int start, Rule rule)
    {
        var (children, open, size, last) = (new List<int>(), new List<int>(), 0.0, start);
        var (arrival, isDone, arrivals) = (new int[nodes], new bool[nodes], 0);
        int[] linksLeft = [.. Enumerable.Range(0, nodes).Select(node => links[node].Count())];
        int Beyond(int node, int link) => elements[link].From + elements[link].To - node;
        int NewNodes(int node) => links[node].Count(link => arrival[Beyond(node, link)] == 0);
        void Arrive(int node)
        {
            if (arrival[node] == 0)
            {
                (arrival[node], last) = (++arrivals, node);
                open.Add(node);
                children.AddRange(ownChildren[node]);
            }
        }

        for (Arrive(start); open.Count > 0;)
        {
            // An order that is this wide can't be used, so it is finished in the cheapest way.
            int node = rule == Rule.Oldest || open.Count > FrontierState.MostSlots ? open[0]
                : (rule == Rule.OldestOfFewestNew ? open : Enumerable.Reverse(open)).OrderBy(NewNodes).First();
            isDone[node] = true;
            var remaining = links[node].Where(link => !isDone[Beyond(node, link)]);
            foreach (int link in remaining.OrderBy(link => (uint)(arrival[Beyond(node, link)] - 1)).ToList())
            {
                int beyond = Beyond(node, link);
                Arrive(beyond);
                children.Add(link);
                size += Math.Pow(4, Math.Min(open.Count, 400));
                if (--linksLeft[beyond] == 0)
                {
                    open.Remove(beyond);
                }
            }

            open.Remove(node);
        }

        return ([.. children], size, last);
    }
}
