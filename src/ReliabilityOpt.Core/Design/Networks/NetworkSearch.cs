using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>Puts a goal to one <see cref="DiagramSearch"/> over a whole system of catalogue parts.</summary>
/// <remarks>
/// From the leaves up, modules are listed while that is quick. The gates above them make one decision diagram, whose
/// variables are those modules.
/// </remarks>
internal sealed class NetworkSearch(DesignProblem problem, CheapestDesign cheapest, WorkLimit work)
{
    private readonly BlockSystem system = problem.System;
    private readonly PartTable table = new(problem.System.Leaves, _ => 1, problem.Goal.Limits.Count + 1);

    /// <summary>A gate is listed if its children's designs make no more combinations than this.</summary>
    public (double OfDiagram, double OfPair) MostCombinations { get; init; } = (2000, 300_000);

    /// <summary>The diagrams that may have too many combinations of their children's designs to try them all.</summary>
    public static Module[] LargeDiagrams(DesignProblem problem)
    {
        double DesignsOf(Part part) => part.MostUnits - part.LeastUnits + 1.0;
        var designs = new Dictionary<Module, double>();
        bool hasDiagrams = problem.System.Groups.Any(group => group.Gate is DiagramGate);
        var modules = hasDiagrams ? problem.System.Decomposition.TopDown() : [];
        foreach (var module in Enumerable.Reverse(modules))
        {
            designs[module] = module.Leaf is not { } leaf ? module.Children.Aggregate(1.0, (all, c) => all * designs[c])
                : problem.AllowMixing ? leaf.Parts.Aggregate(1.0, (all, part) => all * (part.MostUnits + 1))
                : leaf.Parts.Sum(DesignsOf) + (leaf.MayBeEmpty ? 1 : 0);
        }

        return [.. modules.Where(module => module.Gate is DiagramGate && designs[module] > ModuleLister.MostTried)];
    }

    /// <param name="tolerance">The gap that may be left.</param>
    public SearchOutcome Run(Goal goal, double tolerance)
    {
        if (goal.Target is null)
        {
            return Within(goal, tolerance);
        }

        // Designs are listed up to a budget, which is doubled until it reaches the target.
        decimal most = goal.Budget ?? Amounts.Largest, ruledOut = 0;
        decimal budget = Math.Max(cheapest.LeastBudget, system.Leaves.Sum(leaf => leaf.Parts.Min(part => part.Cost)));
        for (int round = 0; ; round++, ruledOut = budget)
        {
            budget = Math.Min(most, Math.Min(Math.Max(budget, 1e-6m), most / 2) * 2);
            budget = round < 12 ? budget : most;
            var outcome = Within(goal with { Budget = budget }, tolerance);
            if (outcome.Best is not null || outcome.Stop is not null || budget >= most)
            {
                bool mayCostMore = outcome is { Best: null, Stop: not null };
                double bound = mayCostMore ? Math.Min(outcome.Bound, (double)budget) : outcome.Bound;
                return outcome with { Bound = Math.Max(bound, Amounts.ToDouble(ruledOut)) };
            }
        }
    }

    /// <summary>Null if some module has no design that fits.</summary>
    public DiagramChoices? Choices(Goal goal)
    {
        var capacity = table.Capacity(goal.Caps);
        work.Status = () => $"Listing the designs of each block";
        var modules = Enumerable.Reverse(system.Decomposition.TopDown(module => module.Gate is not null)).ToList();
        var (least, lists) = (new Dictionary<Module, FixedPointAmount[]>(), new Dictionary<Module, ModuleDesign[]>());
        var anyDesign = new ModuleLister(table, capacity, Offering.Any, problem.AllowMixing, work);
        foreach (var module in modules)
        {
            var cheap = module.Gate is null ? anyDesign.ListAll(module) : null;
            if (cheap is [])
            {
                return null;
            }

            least[module] = [.. capacity.Select((_, resource) => cheap?.Min(design => design.Usage[resource])
                ?? module.Children.Select(child => least[child][resource]).Aggregate((sum, own) => sum + own))];
        }

        foreach (var module in modules.Where(module => module.Gate is null || IsQuick(module, lists)))
        {
            // A module may use what the others leave at their cheapest.
            var (ofAll, own) = (least[system.Decomposition], least[module]);
            FixedPointAmount[] room = [.. capacity.Select((most, resource) => most - ofAll[resource] + own[resource])];
            var lister = new ModuleLister(table, room, Offering.Working, problem.AllowMixing, work);
            lists[module] = module.Gate is null ? lister.ListAll(module) : lister.List(module, lists);
            if (lists[module] is [])
            {
                return null;
            }
        }

        var listed = system.Decomposition.TopDown(module => !lists.ContainsKey(module)).FindAll(lists.ContainsKey);
        int[] order = [.. Enumerable.Range(0, listed.Count)];
        var (nodes, variables) = (DecisionDiagram.Terminals(listed.Count), order.ToDictionary(place => listed[place]));
        int root = AddNodes(system.Decomposition, DecisionDiagram.Works, DecisionDiagram.Fails, variables, nodes);
        return new(new([.. nodes], root, order), [.. listed.Select(module => lists[module])], work);
    }

    /// <summary>Adds the nodes of a module that leads on to those two, and returns its first.</summary>
    private int AddNodes(
        Module module, int ifWorks, int ifFails, Dictionary<Module, int> variables, List<DiagramNode> nodes)
    {
        if (variables.TryGetValue(module, out int variable))
        {
            nodes.Add(new(variable, ifWorks, ifFails));
            work.Require(nodes.Count * 16L);
            return nodes.Count - 1;
        }

        var diagram = module.Gate!.DiagramFor(module.Children.Length);
        var starts = new int[diagram.Nodes.Length];
        (starts[DecisionDiagram.Fails], starts[DecisionDiagram.Works]) = (ifFails, ifWorks);
        for (int node = 2; node < starts.Length; node++)
        {
            var (level, up, down) = diagram.Nodes[node];
            starts[node] = AddNodes(module.Children[diagram.Order[level]], starts[up], starts[down], variables, nodes);
        }

        return starts[diagram.Root];
    }

    private SearchOutcome Within(Goal goal, double tolerance)
    {
        try
        {
            if (Choices(goal) is not { } choices)
            {
                return SearchOutcome.Infeasible;
            }

            work.Status = () => $"Searching the designs of the network";
            double mostHazard = Math.Min(goal.HazardCap, double.MaxValue);
            var limits = new DiagramGoal(
                table.Capacity(goal.Caps), mostHazard, tolerance > Proof.ExactTolerance ? tolerance : 0);
            var (selection, bound, stop) = goal.Target is null
                ? DiagramSearch.MostReliable(choices, limits, null, work)
                : DiagramSearch.Cheapest(choices, limits, work);
            var fittings = new Fitting[]?[system.Blocks.Count];
            Array.ForEach(selection ?? [], choice => choices.Designs[choice].Fit(fittings));
            bound = goal.Target is null || double.IsInfinity(bound) ? bound : table.Scales[0].AtLeast(bound);
            return new(selection is null ? Fallback(goal, stop) : new(new(system, fittings)), bound, stop);
        }
        catch (SearchStoppedException stop)
        {
            return new(Fallback(goal, stop.Reason), 0, stop.Reason);
        }
    }

    private Evaluation? Fallback(Goal goal, StopReason? stop) =>
        stop is not null && cheapest.Within(cheapest.LeastBudget) is { } least && goal.IsMetBy(least) ? least : null;

    private bool IsQuick(Module module, Dictionary<Module, ModuleDesign[]> lists) =>
        Array.TrueForAll(module.Children, lists.ContainsKey)
        && module.Children.Aggregate(1.0, (all, child) => all * lists[child].Length)
            <= (module.Gate is AdditiveGate ? MostCombinations.OfPair : MostCombinations.OfDiagram);
}
