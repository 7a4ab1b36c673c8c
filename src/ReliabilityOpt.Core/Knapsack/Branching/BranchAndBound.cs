using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>Searches a core problem by branch and bound on its linear relaxation: best first, with dives.</summary>
/// <remarks>
/// Each node has multipliers of its own, which pays where many constraints bind. It branches first on the total number
/// of units: where sets are nearly alike, most of the gap is the fraction of a unit that the relaxation takes. Only a
/// bound computed afresh, less its rounding error, cuts anything off, and every selection is checked exactly.
/// </remarks>
internal sealed class BranchAndBound
{
    /// <summary>A share or a count this close to a whole number is not branched on.</summary>
    private const double Whole = 1e-7;

    private readonly CoreProblem core;
    private readonly LagrangianDual dual;
    private readonly IncumbentSelection incumbent;
    private readonly WorkLimit work;
    private readonly (int Set, int Choice)[] choices;

    /// <summary>What each choice adds to its set's base choice, scaled so that no entry is larger than 1.</summary>
    /// <remarks>The rows are the constraints, then the number of units, then its negative.</remarks>
    private readonly double[][] usage;
    private readonly double[] cost;

    /// <summary>What an entry of 1 stands for: in the weighted objective, the loss (if capped) and the units.</summary>
    private readonly double costScale, lossScale, unitScale;

    private readonly DualSimplex simplex;
    private readonly PriorityQueue<Node, (double Bound, long Order)> open = new();
    private readonly Stack<Node> diving = new();
    private long openBytes, enqueued;

    public BranchAndBound(CoreProblem core, IncumbentSelection incumbent, WorkLimit work)
    {
        (this.core, dual, this.incumbent, this.work) = (core, core.Dual, incumbent, work);
        choices = [.. core.Sets.SelectMany((set, index) => set.Choices.Select((_, choice) => (index, choice)))];
        int[] constraints = dual.Objective.Constraints(dual.Sets), columns = [.. Enumerable.Range(0, choices.Length)];
        var rows = Array.ConvertAll(constraints, dimension => Scaled((set, choice) => set.Added(choice, dimension)));
        var objective = Scaled((set, choice) => set.Added(choice, dual.Objective.Dimension));
        (double[] units, unitScale) = Scaled((set, choice) =>
            (double)set.Copies * (dual.Sets.UnitsOf(set.Choices[choice]) - dual.Sets.UnitsOf(set.Choices[0])));
        (cost, costScale) = (objective.Entries, dual.Objective.Weight * objective.Scale);
        lossScale = constraints is [0, ..] ? rows[0].Scale : double.PositiveInfinity;
        usage = [.. columns.Select(double[] (i) => [.. rows.Select(row => row.Entries[i]), units[i], -units[i]])];

        var (room, multipliers) = (new double[rows.Length + 2], new double[rows.Length + 2]);
        room[^1] = room[^2] = core.Sets.Length;
        for (int row = 0; row < rows.Length; row++)
        {
            room[row] = dual.Slack(constraints[row]) / rows[row].Scale;
            multipliers[row] = dual.Multipliers[constraints[row]] * (rows[row].Scale / costScale);
        }

        double[] lower = new double[room.Length], upper = Array.ConvertAll(room, _ => double.PositiveInfinity);
        simplex = new(Array.ConvertAll(choices, choice => choice.Set), cost, usage, lower, upper);
        if (Relax(new(columns, room, multipliers, simplex.FirstBasis())) is { } root)
        {
            diving.Push(root);
        }
    }

    /// <summary>Whether the core problem has nothing more to give.</summary>
    public bool IsDone => Covered >= core.Distance;

    /// <summary>The distance within which no better selection has been missed.</summary>
    public double Covered => diving.Concat(open.Count > 0 ? [open.Peek()] : [])
        .Select(node => dual.WeightedSlack + (node.Bound * costScale)).Append(core.Distance).Min();

    /// <summary>Goes on for about so many steps.</summary>
    public void Run(long steps)
    {
        for (long end = work.Steps + steps; work.Steps < end && diving.Count + open.Count > 0;)
        {
            openBytes -= diving.Count > 0 ? 0 : open.Peek().Bytes;
            var node = diving.Count > 0 ? diving.Pop() : open.Dequeue();
            var (first, second) = node.Bound > Cutoff(node.Multipliers[0]) ? (null, null) : Branch(node);
            (first, second) = second?.Bound < first?.Bound ? (second, first) : (first, second);
            foreach (var branch in new[] { second, first }.OfType<Node>())
            {
                diving.Push(branch);
            }

            // Once the queue has used up its memory, the search goes on depth first.
            bool endsDive = first is null && second is null;
            while (endsDive && diving.Count > 0 && openBytes < work.Context.MemoryCapBytes / 4)
            {
                openBytes += diving.Peek().Bytes;
                open.Enqueue(diving.Peek(), (diving.Pop().Bound, -enqueued++));
            }
        }
    }

    private (double[] Entries, double Scale) Scaled(Func<AggregatedSet, int, double> entryOf)
    {
        double[] entries = Array.ConvertAll(choices, column => entryOf(core.Sets[column.Set], column.Choice));
        double scale = entries.Append(0).Max(Math.Abs) is > 0 and var largest ? largest : 1;
        return (Array.ConvertAll(entries, entry => entry / scale), scale);
    }

    /// <summary>The bound above which a node holds nothing better. No selection costs more than 1 a set.</summary>
    private double Cutoff(double firstMultiplier) =>
        Math.Min(dual.Allowance(incumbent, firstMultiplier * (costScale / lossScale)) / costScale, core.Sets.Length);

    /// <summary>Solves a node's relaxation and drops the columns that it rules out. Null if that ends it.</summary>
    private Node? Relax(Node node)
    {
        node = node with { Multipliers = [.. node.Multipliers], Basis = [.. node.Basis] };
        double bound = simplex.Solve(node.Columns, node.Room, node.Multipliers, node.Basis, Cutoff(0));
        work.Spend(50 + (simplex.Operations / 6));

        // The bound's terms add up to no more than this size, and each takes a rounding for every row.
        double sets = core.Sets.Length;
        double size = sets + node.Room.Select((room, row) => node.Multipliers[row] * (sets + Math.Abs(room))).Sum();
        bound -= 4e-16 * (node.Room.Length + 4) * size;
        bool isLeaf = simplex.Keys.Count == node.Columns.Length;
        bool mayFit = isLeaf || Array.TrueForAll(simplex.Residual, room => room > -Whole);
        if (mayFit && !(bound > Cutoff(0)) && (isLeaf || simplex.Keys.Sum(key => cost[key]) <= Cutoff(0)))
        {
            work.Spend((long)dual.Sets.Count * node.Room.Length);
            incumbent.Offer(core.Select(simplex.Keys.Select(key => choices[key]).Where(key => key.Choice > 0)));
        }

        double gap = Cutoff(node.Multipliers[0]) - bound;
        return isLeaf || gap < 0 ? null : node with
        {
            Columns = Array.FindAll(node.Columns, column => !(simplex.ReducedCost(column) > gap)),
            Bound = double.IsNaN(bound) ? double.NegativeInfinity : bound,
        };
    }

    private (Node?, Node?) Branch(Node node)
    {
        // The slack of the last row tells how many units the relaxation takes.
        double slack = Array.Find(node.Basis, variable => variable.Column == ~(node.Room.Length - 1)).Value;
        double units = (slack - node.Room[^1]) * unitScale, fewer = Math.Floor(units);
        double[] atMost = [.. node.Room], atLeast = [.. node.Room];
        (atMost[^2], atLeast[^1]) = (fewer / unitScale, -(fewer + 1) / unitScale);
        if (units - fewer is > Whole and < 1 - Whole && atMost[^2] < node.Room[^2] && atLeast[^1] < node.Room[^1])
        {
            return (Relax(node with { Room = atMost }), Relax(node with { Room = atLeast }));
        }

        var fractional = node.Basis.Where(each => each is { Key: >= 0, Sign: 1, Value: > Whole and < 1 - Whole });
        foreach (var (column, key, _, _) in fractional.OrderByDescending(each => Fractionality(node, each)))
        {
            // Each of the set's columns goes with the one of the two that it is nearer to.
            bool IsNearer(int other) => Separation(node, other, column) < Separation(node, other, key);
            if (Split(node, choices[key].Set, IsNearer) is { } branches)
            {
                return branches;
            }
        }

        // The relaxation is whole, but other columns may tie with it.
        int second = node.Columns.Skip(1).Where((column, i) => choices[column].Set == choices[node.Columns[i]].Set)
            .FirstOrDefault();
        return second == 0 ? (Relax(node), null) : Split(node, choices[second].Set, column => column < second)!.Value;
    }

    private double Fractionality(Node node, BasicVariable variable) =>
        Separation(node, variable.Column, variable.Key) * Math.Min(variable.Value, 1 - variable.Value);

    /// <summary>The Euclidean distance between two columns, with the rows weighted by their multipliers.</summary>
    private double Separation(Node node, int column, int other)
    {
        double sum = 0;
        for (int row = 0; row < node.Room.Length; row++)
        {
            double difference = node.Multipliers[row] * (usage[column][row] - usage[other][row]);
            sum += difference * difference;
        }

        return Math.Sqrt(sum);
    }

    /// <summary>One node keeps a set's columns that pass a test, one the others. Null if either has none.</summary>
    private (Node?, Node?)? Split(Node node, int set, Func<int, bool> passes)
    {
        int[] first = Array.FindAll(node.Columns, column => choices[column].Set != set || passes(column));
        int[] second = Array.FindAll(node.Columns, column => choices[column].Set != set || !passes(column));
        return first.Length == node.Columns.Length || second.Length == node.Columns.Length ? null
            : (Relax(node with { Columns = first }), Relax(node with { Columns = second }));
    }

    /// <summary>The columns and the room that are left at a node, and the solution of its relaxation.</summary>
    private sealed record Node(int[] Columns, double[] Room, double[] Multipliers, BasicVariable[] Basis)
    {
        public double Bound { get; init; }

        public long Bytes => 200 + (4L * Columns.Length) + (32L * Basis.Length);
    }
}
