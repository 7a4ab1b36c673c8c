namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>A place in the drawing of a network: a node, a link's card, or a point that a long link passes.</summary>
internal sealed class Spot(int column, int? node = null, int? child = null)
{
    public int Column => column;

    public int? Node => node;

    /// <summary>The child of the network that is drawn here.</summary>
    public int? Child => child;

    public List<Spot> Left { get; } = [];

    public List<Spot> Right { get; } = [];

    /// <summary>Its rank in the column while crossings are reduced, and then the height of its wire.</summary>
    public double Y { get; set; }
}

/// <summary>
/// Lays a network out in columns, with nodes in the even ones and links between, and with few crossings.
/// </summary>
internal sealed class NetworkLayout
{
    private const int MostSpots = 20_000, OrderSweeps = 12, PlaceSweeps = 60;

    /// <summary>By column: from the top down, the spots that must stay together.</summary>
    private List<Spot[]>[] stacks;

    private NetworkLayout(NetworkGate network, NetworkLayers layers)
    {
        var elements = network.Elements;
        var childAt = Enumerable.Range(0, elements.Length).Where(child => elements[child].IsNode)
            .ToLookup(child => elements[child].From, child => (int?)child);
        Spot SpotOf(int node) => new(2 * layers.LayerOf(node), node, childAt[node].FirstOrDefault());
        Spot[] nodes = [.. Enumerable.Range(0, network.Nodes.Length).Select(SpotOf)];
        (First, Last) = (nodes[network.Terminals[0]], nodes[network.Terminals[^1]]);
        stacks = [.. Enumerable.Range(0, Last.Column + 1).Select(_ => new List<Spot[]>())];
        foreach (var (members, links) in layers.Stacks)
        {
            List<Spot> stack = [nodes[members[0]]];
            for (int i = 0; i < links.Length; i++)
            {
                Spot[] route = [nodes[members[i]], new(stack[0].Column, child: links[i]), nodes[members[i + 1]]];
                stack.AddRange(route.Skip(1));
                AddRoute(elements[links[i]], route);
            }

            stacks[stack[0].Column].Add([.. stack]);
        }

        for (int link = 0; link < elements.Length; link++)
        {
            var (from, to) = (nodes[elements[link].From], nodes[elements[link].To]);
            if (from.Column != to.Column)
            {
                AddRoute(elements[link], from.Column < to.Column ? Across(link, from, to) : Across(link, to, from));
            }
        }

        ReduceCrossings();
    }

    public Spot First { get; }

    public Spot Last { get; }

    /// <summary>For each link, the spots from its From to its To.</summary>
    public List<(NetworkElement Link, Spot[] Spots)> Routes { get; } = [];

    /// <summary>Each from the top down.</summary>
    public Spot[][] Columns => field ??= [.. stacks.Select(column => column.SelectMany(stack => stack).ToArray())];

    /// <summary>Null if it is too large to draw.</summary>
    public static NetworkLayout? Of(NetworkGate network)
    {
        if (network.Terminals[0] == network.Terminals[^1])
        {
            return null;
        }

        var layers = new NetworkLayers(network);
        long spots = network.Elements.Sum(link => 2L * Math.Abs(layers.LayerOf(link.From) - layers.LayerOf(link.To)));
        return spots > MostSpots ? null : new(network, layers);
    }

    /// <summary>
    /// Moves each spot to the mean height of its neighbours, as far as the others in its column allow.
    /// </summary>
    /// <param name="distanceOf">The least distance between the wires of a spot and of the next below it.</param>
    public void PlaceVertically(Func<Spot, Spot, double> distanceOf)
    {
        var offsets = Array.ConvertAll(Columns, column => new double[column.Length]);
        for (int index = 0; index < Columns.Length; index++)
        {
            var (column, offset) = (Columns[index], offsets[index]);
            for (int i = 1; i < column.Length; i++)
            {
                offset[i] = offset[i - 1] + distanceOf(column[i - 1], column[i]);
            }

            Pack(column, offset, _ => 0);
        }

        for (int sweep = 0; sweep < PlaceSweeps; sweep++)
        {
            for (int step = 1; step < Columns.Length - 1; step++)
            {
                int index = sweep % 2 == 0 ? step : Columns.Length - 1 - step;
                Pack(Columns[index], offsets[index], spot => MeanOf([.. spot.Left, .. spot.Right]) ?? spot.Y);
            }

            First.Y = Last.Y = MeanOf([.. First.Right, .. Last.Left]) ?? 0;
        }
    }

    private static double? MeanOf(List<Spot> spots) => spots.Count == 0 ? null : spots.Average(spot => spot.Y);

    /// <summary>The heights nearest to those wanted that keep the offsets: it pools adjacent violators.</summary>
    private static void Pack(Spot[] column, double[] offsets, Func<Spot, double> wanted)
    {
        var pools = new Stack<(double Sum, int Count)>();
        for (int i = 0; i < column.Length; i++)
        {
            var pool = (Sum: wanted(column[i]) - offsets[i], Count: 1);
            while (pools.Count > 0 && pools.Peek().Sum / pools.Peek().Count > pool.Sum / pool.Count)
            {
                pool = (pool.Sum + pools.Peek().Sum, pool.Count + pools.Pop().Count);
            }

            pools.Push(pool);
        }

        int next = column.Length;
        foreach (var (sum, count) in pools)
        {
            for (int end = next - count; next > end;)
            {
                column[--next].Y = (sum / count) + offsets[next];
            }
        }
    }

    private static void Rank(List<Spot[]> column)
    {
        int rank = 0;
        column.ForEach(stack => Array.ForEach(stack, spot => spot.Y = rank++));
    }

    private void AddRoute(NetworkElement link, Spot[] spots) =>
        Routes.Add((link, spots[0].Node == link.From ? spots : [.. Enumerable.Reverse(spots)]));

    /// <summary>A link's card stands in the odd column nearest its middle.</summary>
    private Spot[] Across(int link, Spot left, Spot right)
    {
        var (spots, middle) = (new List<Spot> { left }, ((left.Column + right.Column - 2) / 2) | 1);
        for (int column = left.Column + 1; column <= right.Column; column++)
        {
            var next = column == right.Column ? right : new(column, child: column == middle ? link : null);
            stacks[column].AddRange(next == right ? [] : [[next]]);
            spots[^1].Right.Add(next);
            next.Left.Add(spots[^1]);
            spots.Add(next);
        }

        return [.. spots];
    }

    /// <summary>
    /// The barycentre method: sweeps to and fro, sorting each column by its neighbours in the one before.
    /// </summary>
    private void ReduceCrossings()
    {
        Array.ForEach(stacks, Rank);
        var (best, fewest) = (stacks.ToArray(), long.MaxValue);
        for (int sweep = 0; sweep < OrderSweeps && fewest > 0; sweep++)
        {
            double Key(Spot spot) => MeanOf(sweep % 2 == 0 ? spot.Left : spot.Right) ?? spot.Y;
            for (int step = 1; step < stacks.Length; step++)
            {
                int index = sweep % 2 == 0 ? step : stacks.Length - 1 - step;
                var turned = stacks[index].Select(stack =>
                    Key(stack[0]) <= Key(stack[^1]) ? stack : [.. Enumerable.Reverse(stack)]);
                Rank(stacks[index] = [.. turned.OrderBy(stack => stack.Where((_, i) => i % 2 == 0).Average(Key))]);
            }

            if (stacks.Sum(Crossings) is var crossings && crossings < fewest)
            {
                (best, fewest) = ([.. stacks], crossings);
            }
        }

        stacks = best;
    }

    private static long Crossings(List<Spot[]> column)
    {
        var (ends, crossings) = (new List<double>(), 0L);
        foreach (var spot in column.SelectMany(stack => stack))
        {
            crossings += spot.Right.Sum(next => (long)ends.Count(end => end > next.Y));
            ends.AddRange(spot.Right.Select(next => next.Y));
        }

        return crossings;
    }
}
