using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>Every selection within one capacity that no other beats on both usage and loss, cheapest first.</summary>
/// <remarks>Kettelle's method: the search's merge, with no multiplier on the loss.</remarks>
internal sealed class EfficientSelections
{
    private readonly CoreProblem core;
    private readonly BackPointers backPointers;
    private readonly int[] links;

    /// <param name="atBudget">The multipliers of the selection with the least loss.</param>
    /// <exception cref="SearchStoppedException">Time or memory ran out.</exception>
    public EfficientSelections(LagrangianDual atBudget, WorkLimit work)
    {
        var sets = atBudget.Sets;
        var objective = Objective.Cheapest();
        double[] multipliers = [0, objective.Weight, .. new double[sets.Resources - 1]];
        var subproblem = new LagrangianSubproblem(sets, multipliers, work);
        Choice[] cheapest = [.. Enumerable.Range(0, sets.Count).Select(subproblem.Best)];
        var dual = new LagrangianDual(sets, objective, multipliers, cheapest, work);
        double distance = dual.DistanceTo(new IncumbentSelection(sets, objective)) * (1 + 1e-9);
        work.Status = () => $"Listing the choices";
        core = new CoreProblem(dual, distance, work, Reach(atBudget, dual));
        var merger = new StateMerger(sets.Resources, work);
        var filter = new StateBoundFilter(core) { Distance = distance };
        var list = merger.Near;
        merger.Restart();
        for (int set = 0; set < core.Sets.Length; set++)
        {
            work.Status = () => $"Merging list {set + 1:N0} of {core.Sets.Length:N0}: {list.Count:N0} designs";
            if (!merger.Extend(list, core, set, filter, merger.MostStates))
            {
                throw new SearchStoppedException(StopReason.Memory);
            }
        }

        int[] kept = core.Room.Any(room => room.IsNegative) ? [] : Undominated(list);
        backPointers = merger.BackPointers;
        links = Array.ConvertAll(kept, state => list.States[state].Link);
        Amounts = Array.ConvertAll(kept, state => list.Usage[state].ToDouble());
        TotalLosses = Array.ConvertAll(kept, state => core.FixedLoss + list.States[state].Loss);
    }

    /// <summary>In steps of the cost's scale, above an amount that all selections share.</summary>
    public double[] Amounts { get; }

    public double[] TotalLosses { get; }

    public Selection this[int index] => core.Select(backPointers.Follow(links[index]));

    /// <summary>By set, the most that an undominated selection adds to its cheapest choice, weighted.</summary>
    /// <remarks>
    /// At the multiplier λ of any budget, the best choices leave less unspent than one set's longest step s, so the
    /// best selection has reduced costs below λs. A choice that costs d more than the one made at the largest budget
    /// saves at most that one's loss h, and λ is lowest at that budget. So d is at most s + h/λ, unless λ is 0.
    /// </remarks>
    private static double[]? Reach(LagrangianDual atBudget, LagrangianDual cheapest)
    {
        if (atBudget.Overshooting is not { } overshooting)
        {
            return null;
        }

        double Extra(Choice choice, int set) =>
            (atBudget.Sets.Usage(choice, 0) - atBudget.Sets.Usage(cheapest.BaseChoices[set], 0)).ToDouble();
        double step = overshooting.Select(Extra).Max();
        double usagePerLoss = atBudget.Multipliers[0] / atBudget.Multipliers[1];
        return [.. atBudget.BaseChoices.Select((choice, set) =>
            cheapest.Objective.Weight * (1 + 1e-9) * (Extra(choice, set) + step + (choice.Loss * usagePerLoss)))];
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
