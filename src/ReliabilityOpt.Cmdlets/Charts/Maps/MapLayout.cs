using ReliabilityOpt.Core.Maps;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>A variable, a step, or (with neither) a place where a link passes through a layer.</summary>
internal sealed class MapNode(double breadth)
{
    public string? Variable { get; init; }

    public MapStep? Step { get; init; }

    /// <summary>The room that it takes across its layer.</summary>
    public double Breadth => breadth;

    /// <summary>Even for variables, odd for steps.</summary>
    public int Layer { get; set; }

    /// <summary>Its centre across the layer, from 0.</summary>
    public double Across { get; set; }

    public List<MapNode> Neighbours { get; } = [];
}

/// <summary>Places a map in layers by Sugiyama's method: no link crosses a node, and few cross each other.</summary>
internal sealed class MapLayout
{
    private const double LinkBreadth = 16;
    private const int Sweeps = 12;

    public MapLayout(IReadOnlyList<MapStep> steps, double variableBreadth, double stepBreadth)
    {
        var variables = steps.SelectMany(step => step.Variables).Distinct()
            .ToDictionary(name => name, name => new MapNode(variableBreadth) { Variable = name });
        MapNode[] boxes = [.. steps.Select(step => new MapNode(stepBreadth) { Step = step })];
        AssignLayers(boxes, variables);
        Nodes = [.. variables.Values, .. boxes];
        Links = [.. boxes.SelectMany(box =>
            box.Step!.Inputs.Select(input => Route(variables[input], box))
                .Append(Route(box, variables[box.Step.Output])))];

        List<MapNode>[] layers =
            [.. Nodes.GroupBy(node => node.Layer).OrderBy(layer => layer.Key).Select(layer => layer.ToList())];
        Array.ForEach(layers, layer => Pack(layer, _ => 0));
        for (int sweep = 0; sweep <= Sweeps; sweep++)
        {
            int side = sweep == Sweeps ? 0 : sweep % 2 == 0 ? -1 : 1;
            foreach (var layer in side > 0 ? Enumerable.Reverse(layers) : layers)
            {
                Pack(layer, node => node.Neighbours.Where(other => side == 0 || other.Layer == node.Layer + side)
                    .Average(other => (double?)other.Across) ?? node.Across);
            }
        }

        double start = Nodes.Min(node => node.Across - (node.Breadth / 2));
        Nodes.ForEach(node => node.Across -= start);
    }

    public List<MapNode> Nodes { get; }

    /// <summary>Each from an input to its step, or from a step to its output, through every layer between.</summary>
    public List<List<MapNode>> Links { get; }

    public int LastLayer => Nodes.Max(node => node.Layer);

    public double Breadth => Nodes.Max(node => node.Across + (node.Breadth / 2));

    /// <summary>Each step goes below its inputs, unless in a cycle. Data go just above their first use.</summary>
    private static void AssignLayers(MapNode[] boxes, Dictionary<string, MapNode> variables)
    {
        var pending = boxes.ToList();
        var placed = new HashSet<string>();
        bool Awaits(MapNode box, MapNode other) =>
            box.Step!.Inputs.Contains(other.Step!.Output) && !placed.Contains(other.Step.Output);

        while (pending.Count > 0)
        {
            var box = pending.Find(next => !pending.Exists(other => Awaits(next, other))) ?? pending[0];
            pending.Remove(box);
            box.Layer = box.Step!.Inputs.Max(input => variables[input].Layer) + 1;
            placed.UnionWith(box.Step.Inputs);
            if (placed.Add(box.Step.Output))
            {
                variables[box.Step.Output].Layer = box.Layer + 1;
            }
        }

        foreach (string data in variables.Keys.Except(boxes.Select(box => box.Step!.Output)))
        {
            variables[data].Layer = boxes.Where(box => box.Step!.Inputs.Contains(data)).Min(box => box.Layer) - 1;
        }
    }

    /// <summary>Puts a layer's nodes as near to their wished places as their breadths allow, in that order.</summary>
    private static void Pack(List<MapNode> layer, Func<MapNode, double> wish)
    {
        var wishes = layer.Select(node => (Node: node, At: wish(node)))
            .OrderBy(entry => entry.At).ThenBy(entry => entry.Node.Across).ToList();
        var runs = new Stack<(int Count, double Start)>();
        double taken = 0;
        foreach (var (node, at) in wishes)
        {
            node.Across = (taken += node.Breadth) - (node.Breadth / 2);
            var run = (Count: 1, Start: at - node.Across);
            while (runs.Count > 0 && runs.Peek().Start > run.Start)
            {
                var before = runs.Pop();
                int count = before.Count + run.Count;
                run = (count, ((before.Count * before.Start) + (run.Count * run.Start)) / count);
            }

            runs.Push(run);
        }

        var starts = runs.Reverse().SelectMany(run => Enumerable.Repeat(run.Start, run.Count));
        foreach (var (node, start) in wishes.Zip(starts, (entry, start) => (entry.Node, start)))
        {
            node.Across += start;
        }
    }

    private List<MapNode> Route(MapNode from, MapNode to)
    {
        int direction = Math.Sign(to.Layer - from.Layer);
        MapNode[] bends = [.. Enumerable.Range(1, Math.Abs(to.Layer - from.Layer) - 1)
            .Select(step => new MapNode(LinkBreadth) { Layer = from.Layer + (direction * step) })];
        Nodes.AddRange(bends);
        List<MapNode> route = [from, .. bends, to];
        for (int place = 1; place < route.Count; place++)
        {
            route[place - 1].Neighbours.Add(route[place]);
            route[place].Neighbours.Add(route[place - 1]);
        }

        return route;
    }
}
