using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The nodes and links that some blocks name, before it is known whether they make a network.</summary>
internal sealed class LinkGraph
{
    private static readonly string[][] DefaultTerminals = [["In", "Out"], ["Start", "End"], ["Source", "Sink"]];

    private readonly Dictionary<string, int> places = new(StringComparer.OrdinalIgnoreCase);

    public List<string> Nodes { get; } = [];

    public List<NetworkElement> Elements { get; } = [];

    /// <summary>The first of the usual pairs of terminals that it has.</summary>
    public string[]? UsualTerminals => Array.Find(DefaultTerminals, pair => pair.All(places.ContainsKey));

    /// <summary>Whether some links close a loop, whichever way they lead.</summary>
    public bool HasLoop
    {
        get
        {
            int[] joinedTo = [.. Enumerable.Range(0, Nodes.Count)];
            int Root(int node)
            {
                while (joinedTo[node] != node)
                {
                    node = joinedTo[node] = joinedTo[joinedTo[node]];
                }

                return node;
            }

            foreach (var link in Elements.Where(element => !element.IsNode))
            {
                if (Root(link.From) == Root(link.To))
                {
                    return true;
                }

                joinedTo[Root(link.From)] = Root(link.To);
            }

            return false;
        }
    }

    public int? PlaceOf(string node) => places.TryGetValue(node, out int place) ? place : null;

    /// <summary>Adds a link, or a node if both names are the same.</summary>
    public void Add(string from, string to, bool isOneWay, bool isWire) =>
        Elements.Add(new(Added(from), Added(to), isOneWay, isWire));

    private int Added(string node)
    {
        if (PlaceOf(node) is null)
        {
            places[node] = Nodes.Count;
            Nodes.Add(node);
        }

        return places[node];
    }
}
