using System.Runtime.CompilerServices;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>Rules out choices of a branch by setting all other variables to their best or their cheapest.</summary>
/// <param name="capacity">By resource. The search may lower it.</param>
internal sealed class BranchFilter(DiagramChoices choices, double[] capacity, WorkLimit work)
{
    private readonly double[] excess = new double[choices.Designs.Length];

    /// <summary>By resource: the capacity beyond the cheapest choices, and at least one step.</summary>
    public double[] Slack { get; } = new double[capacity.Length];

    /// <summary>Drops the choices that pass the cutoff even beside the others' most reliable.</summary>
    [MethodImpl(Jit.AtOnce)]
    public bool KeepWhatCanWin(DiagramBranch branch, double cutoff)
    {
        var chances = choices.ChancesOf(branch.MostReliable());
        double fails = choices.Fails(chances);
        choices.Differentiate(chances);
        for (int variable = 0; variable < chances.Length; variable++)
        {
            double birnbaum = choices.IfFails[variable] - (choices.IfWorks[variable] * (1 + 1e-13));
            for (int place = branch.First[variable]; place < branch.First[variable + 1]; place++)
            {
                excess[place] = birnbaum * (choices.Chances[branch.Open[place]].Fails - chances[variable].Fails);
            }
        }

        return branch.Keep(excess, (Probability.FromHazard(cutoff).Fails * (1 + 1e-13)) - fails);
    }

    /// <summary>Drops the choices that pass a limit even beside the others' cheapest, and sets the slack.</summary>
    [MethodImpl(Jit.AtOnce)]
    public bool KeepWhatFits(DiagramBranch branch)
    {
        var (open, first, usage) = (branch.Open, branch.First, choices.Usage);
        for (int resource = 0; resource < Slack.Length; resource++)
        {
            var (left, widest) = (capacity[resource], 0.0);
            for (int variable = 0; variable < choices.Variables; variable++)
            {
                double least = double.PositiveInfinity;
                for (int place = first[variable]; place < first[variable + 1]; place++)
                {
                    double own = excess[place] = usage[(open[place] * Slack.Length) + resource];
                    least = own < least ? own : least;
                }

                for (int place = first[variable]; place < first[variable + 1]; place++)
                {
                    widest = (excess[place] -= least) > widest ? excess[place] : widest;
                }

                left -= least;
            }

            Slack[resource] = Math.Max(1, left);
            if (widest > left && !branch.Keep(excess, left))
            {
                return false;
            }
        }

        return true;
    }

    public FixedPointAmount LeastCost(DiagramBranch branch) => Enumerable.Range(0, choices.Variables)
        .Select(variable => branch.ChoicesOf(variable).Min(choice => choices.Designs[choice].Usage[0]))
        .Aggregate((sum, cost) => sum + cost);

    /// <summary>The selection that works with the least of one resource; null if even that does not fit.</summary>
    public int[]? CheapestWorking(DiagramBranch branch, int resource)
    {
        double UsageOf(int choice) => choices.Usage[(choice * Slack.Length) + resource];
        var (selection, working) = (new int[choices.Variables], new int[choices.Variables]);
        var costs = new PathCost?[choices.Variables];
        for (int variable = 0; variable < costs.Length; variable++)
        {
            int[] sorted = [.. branch.ChoicesOf(variable).OrderBy(UsageOf)];
            int place = Array.FindIndex(sorted, choice => choices.Chances[choice].Works > 0);
            (selection[variable], working[variable]) = (sorted[0], sorted[Math.Max(place, 0)]);
            double extra = Math.Min(UsageOf(working[variable]) - UsageOf(sorted[0]), 1e24);
            costs[variable] = place < 0 ? null : new((decimal)extra, false);
        }

        work.Spend((10L * choices.Diagram.Nodes.Length) + (20L * branch.First[^1]));
        int[]? path = choices.Diagram.CheapestPathSet(costs);
        Array.ForEach(path ?? [], variable => selection[variable] = working[variable]);
        return path is not null && selection.Sum(UsageOf) <= capacity[resource] ? selection : null;
    }
}
