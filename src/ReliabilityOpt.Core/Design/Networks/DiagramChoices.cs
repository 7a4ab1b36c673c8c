using System.Runtime.CompilerServices;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>A decision diagram whose variables each choose one design from a list, laid out for fast passes.</summary>
/// <remarks>Choices are numbered through all lists. Each list runs from the most reliable on.</remarks>
internal sealed class DiagramChoices
{
    private readonly DiagramNode[] nodes;
    private readonly double[] fails;
    private readonly double[] reach;
    private readonly WorkLimit work;

    public DiagramChoices(DecisionDiagram diagram, ModuleDesign[][] lists, WorkLimit work)
    {
        (Diagram, Designs, this.work) = (diagram, [.. lists.SelectMany(list => list)], work);
        (Variables, Resources, First) = (lists.Length, Designs[0].Usage.Length, new int[lists.Length + 1]);
        for (int variable = 0; variable < Variables; variable++)
        {
            First[variable + 1] = First[variable] + lists[variable].Length;
        }

        Chances = Array.ConvertAll(Designs, design => design.State.Reliability);
        LogFails = Array.ConvertAll(Chances, chance => Math.Max(-chance.Assurance, Math.Log(Losses.Least)));
        LogWorks = Array.ConvertAll(Chances, chance => -chance.Hazard);
        Usage = [.. Designs.SelectMany(design => design.Usage, (_, amount) => amount.ToDouble())];

        // These nodes hold their variable in place of its level.
        nodes = [.. diagram.Nodes.Select(node => node with { Level = diagram.Order.ElementAtOrDefault(node.Level) })];
        (fails, reach) = (new double[nodes.Length], new double[nodes.Length]);
        (IfFails, IfWorks) = (new double[Variables], new double[Variables]);
        fails[DecisionDiagram.Fails] = 1;
    }

    public DecisionDiagram Diagram { get; }

    public int Variables { get; }

    public int Resources { get; }

    /// <summary>By variable, its first choice; then the number of choices.</summary>
    public int[] First { get; }

    public ModuleDesign[] Designs { get; }

    public Probability[] Chances { get; }

    /// <summary>ln q, with q no less than <see cref="Losses.Least"/>.</summary>
    public double[] LogFails { get; }

    public double[] LogWorks { get; }

    /// <summary>A row of resources for each choice, in steps.</summary>
    public double[] Usage { get; }

    /// <summary>By variable, after the pass down: the failed paths that take it as failed, over its q.</summary>
    public double[] IfFails { get; }

    /// <summary>Likewise those that take it as working, over 1 − q. Birnbaum's measure is the difference.</summary>
    public double[] IfWorks { get; }

    public Probability[] ChancesOf(int[] selection) => Array.ConvertAll(selection, choice => Chances[choice]);

    public FixedPointAmount UsageOf(int[] selection, int resource)
    {
        var sum = default(FixedPointAmount);
        foreach (int choice in selection)
        {
            sum += Designs[choice].Usage[resource];
        }

        return sum;
    }

    public double HazardOf(int[] selection)
    {
        var variables = ChancesOf(selection);
        double chance = Fails(variables);
        return chance < 0.5 ? Probability.FromUnreliability(chance).Hazard : Diagram.Evaluate(variables).Hazard;
    }

    [MethodImpl(Jit.AtOnce)]
    public double Fails(Probability[] variables)
    {
        work.Spend(10 + (nodes.Length / 4));
        for (int node = 2; node < nodes.Length; node++)
        {
            var (variable, up, down) = nodes[node];
            fails[node] = (variables[variable].Works * fails[up]) + (variables[variable].Fails * fails[down]);
        }

        return fails[Diagram.Root];
    }

    /// <summary>The pass down, for the variables that <see cref="Fails"/> was last given.</summary>
    [MethodImpl(Jit.AtOnce)]
    public void Differentiate(Probability[] variables)
    {
        work.Spend(10 + (nodes.Length / 3));
        Array.Clear(reach, 0, reach.Length);
        Array.Clear(IfFails, 0, Variables);
        Array.Clear(IfWorks, 0, Variables);
        reach[Diagram.Root] = 1;
        for (int node = nodes.Length - 1; node > DecisionDiagram.Works; node--)
        {
            var (variable, up, down) = nodes[node];
            double chance = reach[node];
            reach[up] += chance * variables[variable].Works;
            reach[down] += chance * variables[variable].Fails;
            IfWorks[variable] += chance * fails[up];
            IfFails[variable] += chance * fails[down];
        }
    }
}
