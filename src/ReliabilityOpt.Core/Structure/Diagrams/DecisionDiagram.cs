using System.Runtime.CompilerServices;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Structure;

/// <summary>A node of a <see cref="DecisionDiagram"/>: where to go on if its variable works, and if it fails.</summary>
/// <param name="Level">The place of its variable in the diagram's order.</param>
internal readonly record struct DiagramNode(int Level, int IfWorks, int IfFails);

/// <summary>A monotone function of independent variables, as an ordered binary decision diagram.</summary>
/// <remarks>Both chances are sums of products over its paths, so each is right however small it is.</remarks>
/// <param name="nodes">The two terminals, whose level is past the last, then every node after those below it.</param>
/// <param name="order">By level, the variable that is tested there.</param>
internal sealed class DecisionDiagram(DiagramNode[] nodes, int root, int[] order)
{
    /// <summary>The terminal nodes.</summary>
    public const int Fails = 0, Works = 1;

    /// <summary>What a node takes, from building to the gradient. It sets how many the memory cap allows.</summary>
    public const int BytesPerNode = 64;

    public DiagramNode[] Nodes => nodes;

    public int Root => root;

    public int[] Order => order;

    /// <summary>The start of the nodes of a diagram with so many levels.</summary>
    public static List<DiagramNode> Terminals(int levels) => [new(levels, Fails, Fails), new(levels, Works, Works)];

    /// <summary>The function that works while so many of its variables do.</summary>
    public static DecisionDiagram AtLeast(int required, int variables)
    {
        // By how many more must work: the node for the variables from this level on.
        var (nodes, needing) = (Terminals(variables), new int[required + 1]);
        needing[0] = Works;
        for (int level = variables - 1; level >= 0; level--)
        {
            for (int more = Math.Min(required, variables - level); more >= Math.Max(1, required - level); more--)
            {
                nodes.Add(new(level, needing[more - 1], needing[more]));
                needing[more] = nodes.Count - 1;
            }
        }

        return new([.. nodes], needing[required], [.. Enumerable.Range(0, variables)]);
    }

    /// <summary>The chances of a node, from those of its variable and of the two nodes below it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Probability Mix(Probability own, Probability up, Probability down) =>
        new((own.Works * up.Works) + (own.Fails * down.Works), (own.Works * up.Fails) + (own.Fails * down.Fails));

    /// <summary>Takes the larger chance from the smaller, so that rounding can't lift it above 1.</summary>
    public static Probability Normalised(Probability sums) =>
        sums.Fails < 0.5 ? Probability.FromUnreliability(sums.Fails) : new(sums.Works, 1 - sums.Works);

    public Probability Evaluate(Probability[] variables) => ByNode(variables)[root];

    /// <summary>The chances of the function that starts at each node.</summary>
    public Probability[] ByNode(Probability[] variables)
    {
        var (byLevel, chances) = (Array.ConvertAll(order, each => variables[each]), new Probability[nodes.Length]);
        (chances[Fails], chances[Works]) = (Probability.Failed, Probability.Perfect);
        for (int node = 2; node < nodes.Length; node++)
        {
            var (level, up, down) = nodes[node];
            chances[node] = Mix(byLevel[level], chances[up], chances[down]);
        }

        chances[root] = Normalised(chances[root]);
        return chances;
    }

    /// <summary>The cheapest set of variables that is enough for the function to work; null if none is.</summary>
    /// <param name="costs">By variable; null for one that can't work.</param>
    public int[]? CheapestPathSet(PathCost?[] costs)
    {
        var least = new PathCost?[nodes.Length];
        PathCost? Taking(DiagramNode node) => least[node.IfWorks] + costs[order[node.Level]];
        bool Takes(DiagramNode node) => Taking(node)?.IsAtMost(least[node.IfFails]) == true;
        least[Works] = default(PathCost);
        for (int node = 2; node < nodes.Length; node++)
        {
            least[node] = Takes(nodes[node]) ? Taking(nodes[node]) : least[nodes[node].IfFails];
        }

        var path = new List<int>();
        for (int node = root; node > Works; node = Takes(nodes[node]) ? nodes[node].IfWorks : nodes[node].IfFails)
        {
            path.AddRange(Takes(nodes[node]) ? [order[nodes[node].Level]] : []);
        }

        return least[root] is null ? null : [.. path];
    }
}
