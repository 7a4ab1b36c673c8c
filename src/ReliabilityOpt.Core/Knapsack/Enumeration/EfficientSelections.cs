using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>Every design within a budget, and no other limit, that no other beats on both cost and loss, cheapest first (Kettelle's method).</summary>
/// <remarks>It is the search's merge with a price on cost alone, and a distance that reaches the budget.</remarks>
internal sealed class EfficientSelections
{
    private readonly CoreProblem core;
    private readonly BackPointers trail;
    private readonly int[] links;

    /// <param name="atBudget">The multipliers of the most reliable design.</param>
    /// <exception cref="SearchStoppedException">Time or memory ran out.</exception>
    public EfficientSelections(LagrangianDual atBudget, WorkLimit work)
    {
        var sets = atBudget.Sets;
        var objective = Objective.Cheapest();
        double[] multipliers = objective.BareMultipliers(sets);
        var subproblem = new LagrangianSubproblem(sets, multipliers, work);
        var dual = new LagrangianDual(sets, objective, multipliers, [.. Enumerable.Range(0, sets.Count).Select(set => subproblem.Best(set))], work);
        double distance = dual.DistanceTo(new IncumbentSelection(sets, objective)) * (1 + 1e-9);
        work.Status = () => $"Listing the choices of each stage";
        core = new CoreProblem(dual, distance, work, Reach(atBudget, dual));
        var merger = new StateMerger(sets.Resources, work);
        var filter = new StateBoundFilter(core) { Distance = distance };
        var list = new StateList(sets.Resources);
        list.Restart();
        for (int bundle = 0; bundle < core.Bundles.Length; bundle++)
        {
            work.Status = () => $"Merging stage {bundle + 1:N0} of {core.Bundles.Length:N0}: {list.Count:N0} designs";
            if (!merger.Extend(ref list, core, bundle, filter, merger.MostStates))
            {
                throw new SearchStoppedException(StopReason.Memory);
            }

            merger.BackPointers.Sweep(list);
        }

        int[] kept = core.Room.Any(room => room.IsNegative) ? [] : Undominated(list);
        trail = merger.BackPointers;
        links = Array.ConvertAll(kept, state => list.States[state].Link);
        Amounts = Array.ConvertAll(kept, state => list.Usage[state].ToDouble());
        TotalLosses = Array.ConvertAll(kept, state => core.FixedLoss + list.States[state].Loss);
    }

    /// <summary>In steps of the cost's scale, above an amount that all designs share.</summary>
    public double[] Amounts { get; }

    public double[] TotalLosses { get; }

    public Selection this[int index] => core.Select(trail.Follow(links[index]));

    /// <summary>By set, the most that an undominated design spends on a stage above its cheapest choice, priced. Null if the budget has no price.</summary>
    /// <remarks>
    /// At the price λ of any budget, the stages' own choices leave less unspent than one stage's longest stride s, so the best design
    /// has reduced costs below λs. A choice that costs d more than the one made at the largest budget saves at most that one's loss h,
    /// and λ is lowest at that budget. So d is at most s + h/λ.
    /// </remarks>
    private static double[]? Reach(LagrangianDual atBudget, LagrangianDual cheapest)
    {
        if (atBudget.Overshooting is not { } overshooting)
        {
            return null;
        }

        double Extra(Choice choice, int set) => (atBudget.Sets.Usage(choice, 0) - atBudget.Sets.Usage(cheapest.LagrangianSolution[set], 0)).ToDouble();
        double stride = overshooting.Select(Extra).Max();
        return [.. atBudget.LagrangianSolution.Select((choice, set) =>
            cheapest.Objective.Weight * (1 + 1e-9) * (Extra(choice, set) + stride + (choice.Loss * atBudget.Multipliers[0] / atBudget.Multipliers[1])))];
    }

    private int[] Undominated(StateList list)
    {
        var kept = new List<int>();
        double lowest = double.PositiveInfinity;
        for (int state = 0; state < list.Count; state++)
        {
            double loss = core.FixedLoss + list.States[state].Loss;
            if (Losses.IsBelow(loss, lowest))
            {
                kept.Add(state);
                lowest = loss;
            }
        }

        return [.. kept];
    }
}
