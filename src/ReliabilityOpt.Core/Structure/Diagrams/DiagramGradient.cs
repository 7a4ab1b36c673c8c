using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Structure;

/// <summary>How a diagram's chance of failing depends on each variable, from one pass up and one pass down.</summary>
internal sealed class DiagramGradient
{
    /// <summary>A difference below this share of its terms has lost too many digits, and is summed instead.</summary>
    private const double LeastShare = 1e-6;

    /// <summary>Past so many pairs of nodes the subtraction stands, right to 1e-16 of the diagram's chance.</summary>
    private const int MostPairs = 2_000_000, DeepestPair = 2000;

    private readonly DiagramNode[] nodes;
    private readonly Probability[] byLevel;
    private readonly Probability[] chances;
    private readonly Dictionary<(int, int), double> differences = [];

    private DiagramGradient(DecisionDiagram diagram, Probability[] variables) => (nodes, byLevel, chances) =
        (diagram.Nodes, Array.ConvertAll(diagram.Order, each => variables[each]), diagram.ByNode(variables));

    /// <summary>By variable.</summary>
    public static Sensitivity[] Of(DecisionDiagram diagram, Probability[] variables)
    {
        var gradient = new DiagramGradient(diagram, variables);
        var unused = new Sensitivity(gradient.chances[diagram.Root].Fails, double.NegativeInfinity);
        var (byLevel, byVariable) = (gradient.ByLevel(diagram.Root), Array.ConvertAll(variables, _ => unused));
        for (int level = 0; level < byLevel.Length; level++)
        {
            byVariable[diagram.Order[level]] = byLevel[level];
        }

        return byVariable;
    }

    private Sensitivity[] ByLevel(int root)
    {
        // The chance of failing given that a level works, in a segment tree, since an edge may skip many levels.
        int levels = byLevel.Length;
        double[] ifWorks = new double[2 * levels], reach = new double[nodes.Length];
        double[] birnbaum = new double[levels], terms = new double[levels];
        void Follow(int from, int node, double chance)
        {
            reach[node] += chance;
            for (int low = from + levels, high = nodes[node].Level + levels; low < high; low /= 2, high /= 2)
            {
                ifWorks[low % 2 == 1 ? low++ : 0] += chance * chances[node].Fails;
                ifWorks[high % 2 == 1 ? --high : 0] += chance * chances[node].Fails;
            }
        }

        Follow(0, root, 1);
        for (int node = nodes.Length - 1; node > DecisionDiagram.Works; node--)
        {
            var (level, up, down) = nodes[node];
            Follow(level + 1, up, reach[node] * byLevel[level].Works);
            Follow(level + 1, down, reach[node] * byLevel[level].Fails);
            ifWorks[levels + level] += reach[node] * chances[up].Fails;
            birnbaum[level] += reach[node] * Subtracted(up, down);
            terms[level] += reach[node] * LargerTerm(up, down);
        }

        bool[] cancels = [.. birnbaum.Select((value, level) => value < LeastShare * terms[level])];
        double[] summed = new double[levels];
        for (int node = 2; node < nodes.Length; node++)
        {
            var (level, up, down) = nodes[node];
            summed[level] += cancels[level] && reach[node] > 0 ? reach[node] * Difference(up, down, 0) : 0;
        }

        for (int segment = 2; segment < ifWorks.Length; segment++)
        {
            ifWorks[segment] += ifWorks[segment / 2];
        }

        return [.. birnbaum.Select((value, level) =>
            new Sensitivity(ifWorks[levels + level], Math.Log(cancels[level] ? summed[level] : value)))];
    }

    private double LargerTerm(int better, int worse) => Math.Min(chances[worse].Fails, chances[better].Works);

    private double Subtracted(int better, int worse) => Math.Max(0, chances[worse].Fails < chances[better].Works
        ? chances[worse].Fails - chances[better].Fails
        : chances[better].Works - chances[worse].Works);

    /// <summary>The chance that one node's function works while a worse one's fails.</summary>
    private double Difference(int better, int worse, int depth)
    {
        double difference = Subtracted(better, worse);
        if (better == worse || difference >= LeastShare * LargerTerm(better, worse)
            || differences.Count > MostPairs || depth > DeepestPair)
        {
            return difference;
        }

        if (!differences.TryGetValue((better, worse), out difference))
        {
            int level = Math.Min(nodes[better].Level, nodes[worse].Level);
            DiagramNode At(int node) => nodes[node].Level == level ? nodes[node] : new(level, node, node);
            differences[(better, worse)] = difference =
                (byLevel[level].Works * Difference(At(better).IfWorks, At(worse).IfWorks, depth + 1))
                + (byLevel[level].Fails * Difference(At(better).IfFails, At(worse).IfFails, depth + 1));
        }

        return difference;
    }
}
