using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads the links, nodes and terminals of networks, and tells whether the top blocks make one.</summary>
internal sealed class NetworkReader(Table table, BlockOptions options, List<OutlineNode> nodes)
{
    /// <summary>Outside a network these are notes, unless the links form a loop.</summary>
    public static readonly Column[] Known = [Columns.From, Columns.To, Columns.OneWay, Columns.Node, Columns.Terminals];

    private readonly bool hasLinks =
        Binding.Matches(table.Raw, Columns.From).Count == 1 && Binding.Matches(table.Raw, Columns.To).Count == 1;
    private readonly HashSet<OutlineNode?> read = [];
    private bool usedParameter;

    private ILookup<OutlineNode?, OutlineNode> Children => field ??= nodes
        .SelectMany(node => node.Parents.DefaultIfEmpty(), (node, parent) => (node, parent))
        .ToLookup(pair => (OutlineNode?)pair.parent, pair => pair.node);

    private int NetworkRows => field = field > 0 ? field : nodes.Count(node => Is(node, StructureWord.Network));

    /// <summary>The network that the top blocks make; null if they are in series.</summary>
    public NetworkGate? ReadTop()
    {
        var top = hasLinks || options.Terminals is not null ? Children[null].ToList() : [];
        if (options.Terminals is not null && NetworkRows == 0)
        {
            table.Require(Columns.From);
            table.Require(Columns.To);
        }

        // On a block that is a network, Terminals are its own.
        var stating = top.Where(node => !Is(node, StructureWord.Network)).SelectMany(node => node.Rows);
        bool areLinks = top.Exists(node => CellOf(node, Columns.From) is not null);
        bool isStated = (areLinks && stating.Any(row => row.Has(Columns.Terminals)))
            || (options.Terminals is not null && (NetworkRows == 0 || (areLinks && stating.Any())));
        if (isStated)
        {
            return Read(null, "System", Stated([.. stating], Columns.Terminals), isOnlyOne: true);
        }

        // A chain of links is a series, which every method can solve.
        return areLinks && top.Count == nodes.Count && Sketch(top) is { HasLoop: true, UsualTerminals: { } usual } graph
            && graph.Elements.Count == top.Count && GateOf(graph, usual, "System").OffEveryPath().Length == 0
                ? Read(null, "System", null, isOnlyOne: true)
                : null;
    }

    /// <summary>Null if the table has a fault.</summary>
    public NetworkGate? Read(OutlineNode group) =>
        Read(group, group.Name, Stated(group.Rows, Columns.Terminals), isOnlyOne: NetworkRows == 1 && !usedParameter);

    /// <summary>Warns of links that were read as a series, after all groups are read.</summary>
    public void Report(Func<OutlineNode, bool> isSeries)
    {
        foreach (var siblings in hasLinks ? Children.Where(each => !read.Contains(each.Key)) : [])
        {
            if ((siblings.Key is null || isSeries(siblings.Key)) && Doubt(Sketch(siblings)) is { } doubt)
            {
                string fix = siblings.Key is null
                    ? "If they are a network, name the nodes that must be joined, as in -Terminals In,Out."
                    : $"If they are a network, give '{siblings.Key.Name}' the Structure Network, and its Terminals.";
                table.Warn($"The links in From and To {doubt}, but are read as a series: all must work. {fix}");
            }
        }

        if (options.Terminals is not null && !usedParameter)
        {
            table.Warn($"-Terminals changes nothing here, since each network has Terminals of its own.");
        }
    }

    private static bool Is(OutlineNode node, StructureWord word) =>
        CellOf(node, Columns.Structure) is { } text && RedundancyNotation.Parse(text)?.Mode == word;

    /// <summary>Unchecked, since the column may prove to be a note.</summary>
    private static string? CellOf(OutlineNode node, Column column) =>
        node.Rows.Select(row => Cell.Value(row.Raw(column))).FirstOrDefault(text => text is not null);

    /// <summary>The value that any of the rows give, which must be the same in all that do.</summary>
    private static string? Stated(List<TableRow> rows, Column column)
    {
        string? first = null;
        foreach (var row in rows.Where(row => row.Has(column)))
        {
            if (row.Text(column) is { } text && !text.Equals(first ??= text, StringComparison.OrdinalIgnoreCase))
            {
                row.Fault(column, $"differs from the {Cell.Quote(first)} of an earlier row. Give one value for all.");
            }
        }

        return first;
    }

    /// <summary>The graph of those blocks that are links or nodes, with no complaint about the others.</summary>
    private static LinkGraph Sketch(IEnumerable<OutlineNode> blocks)
    {
        var graph = new LinkGraph();
        foreach (var block in blocks)
        {
            string? from = CellOf(block, Columns.From), to = CellOf(block, Columns.To);
            (from, to) = (from ?? to) is null && CellOf(block, Columns.Node) is { } node ? (node, node) : (from, to);
            if (from is not null && to is not null)
            {
                graph.Add(from, to, Cell.YesOrNo(CellOf(block, Columns.OneWay) ?? "") == true, isWire: false);
            }
        }

        return graph;
    }

    /// <summary>Why these links may not be meant as a series. A misspelt node can break the only loop.</summary>
    private string? Doubt(LinkGraph graph) =>
        graph.HasLoop ? "form a loop"
        : graph.UsualTerminals is [var first, var last] usual && GateOf(graph, usual, "").OffEveryPath().Length > 0
            ? $"are not one chain from {first} to {last}"
            : null;

    private NetworkGate GateOf(LinkGraph graph, string[] terminals, string name)
    {
        int[] places = Array.ConvertAll(terminals, node => graph.PlaceOf(node)!.Value);
        return new([.. graph.Nodes], [.. graph.Elements], places, name, table.Context);
    }

    /// <param name="isOnlyOne">Whether -Terminals can be meant for no other network, and so replaces the cell.</param>
    private NetworkGate? Read(OutlineNode? group, string name, string? cell, bool isOnlyOne)
    {
        read.Add(group);
        var graph = new LinkGraph();
        Children[group].ToList().ForEach(child => Add(graph, child));
        if (graph.Elements.Count < Children[group].Count())
        {
            return null;
        }

        bool usesParameter = options.Terminals is not null && (cell is null || isOnlyOne);
        usedParameter |= usesParameter;
        string subject = group is null ? "the network" : $"the network '{name}'";
        var written = usesParameter ? options.Terminals : cell is null ? null : [cell];
        var gate = GateOf(graph, TerminalsOf(graph, written, subject), name);
        string[] cutOff = [.. gate.Terminals.Where(node => !gate.Reached[node]).Select(node => gate.Nodes[node])];
        if (cutOff.Length > 0)
        {
            string fault = $"no path leads from '{gate.Nodes[gate.Terminals[0]]}' to {Prose.Names(cutOff)}";
            throw ProblemException.InvalidInput(
                $"In {subject}, {fault}, so it can never work. Check the names in From and To, and any OneWay.");
        }

        bool hasDirections = table.Raw.Headers.Any(header => header is { Key: "direction", Use: HeaderUse.AsWritten });
        if (hasDirections && !table.Has(Columns.OneWay))
        {
            table.Warn($"The Direction column is not read, so links work both ways. Write yes in a OneWay column.");
        }

        WarnOfIdleParts(gate, [.. Children[group]], subject);
        return gate;
    }

    private void Add(LinkGraph graph, OutlineNode child)
    {
        var row = child.Rows[0];
        string? from = Stated(child.Rows, Columns.From), to = Stated(child.Rows, Columns.To);
        string? node = Stated(child.Rows, Columns.Node), way = Stated(child.Rows, Columns.OneWay);
        bool? isOneWay = way is null ? false : Cell.YesOrNo(way);
        if ((from ?? to) is null ? node is null : from is null || to is null)
        {
            row.Fault($"it lies in a network, so it needs From and To if it is a link, or Node if it is a node.");
        }
        else if (from?.Equals(to, StringComparison.OrdinalIgnoreCase) == true)
        {
            row.Fault(Columns.To, $"is the same as From. If this block is that node, name it in Node instead.");
        }
        else if (isOneWay is null)
        {
            row.Fault(Columns.OneWay, $"is not known. Write yes if the link leads only from From to To.");
        }
        else
        {
            graph.Add(from ?? node!, to ?? node!, isOneWay.Value, Is(child, StructureWord.Link));
            if (from is not null && node is not null)
            {
                table.Warn($"A row that has From and To is a link, so its Node is not read.");
            }
        }
    }

    private static string[] TerminalsOf(LinkGraph graph, IReadOnlyList<string>? written, string subject)
    {
        string[] Split(string list) =>
            graph.PlaceOf(list.Trim()) is not null ? [list.Trim()]
            : Outline.NamesIn(list.Contains(Outline.Separator) ? list : list.Replace(',', Outline.Separator));

        var listed = written?.SelectMany(Split) ?? graph.UsualTerminals ?? [];
        string[] names = [.. listed.Distinct(StringComparer.OrdinalIgnoreCase)];
        string[] unknown = Array.FindAll(names, node => graph.PlaceOf(node) is null);
        string fault = unknown.Length > 0 ? $"has no node {Prose.Names(unknown)}"
            : written is null ? "has no nodes called In and Out, Start and End, or Source and Sink"
            : "needs two or more terminals";
        const string Fix = "Name the nodes that must be joined in -Terminals, or in its Terminals cell as A;B.";
        return unknown.Length == 0 && names.Length > 1 ? names : throw ProblemException.InvalidInput(
            $"T{subject[1..]} {fault}. {Fix} Its nodes are {Prose.Names(graph.Nodes, 20)}.");
    }

    /// <summary>A misspelt node leaves a link that leads nowhere.</summary>
    private void WarnOfIdleParts(NetworkGate gate, OutlineNode[] children, string subject)
    {
        if (gate.OffEveryPath() is [_, ..] idle)
        {
            var ends = gate.Elements.Where(element => !element.IsNode).SelectMany(link => new[] { link.From, link.To });
            var links = ends.ToLookup(node => node);
            string[] lone = [.. gate.Nodes.Where((_, at) => links[at].Count() < 2 && !gate.Terminals.Contains(at))];
            string names = Prose.Names([.. idle.Select(child => children[child].Name)]);
            string once = lone.Length == 0 ? "" : $" No more than one link names {Prose.Names(lone)}.";
            const string Fix = "Check the names of the nodes, and the terminals.";
            table.Warn($"In {subject}, no path between the terminals needs {names}.{once} {Fix}");
        }
    }
}
