using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Spares;

/// <summary>What a search came to. With no stock and no reason to stop, none meets the goal at a finite loss.</summary>
/// <param name="Bound">No stock has a lower loss or, with a target, a lower cost.</param>
internal sealed record StockOutcome(StockEvaluation? Stock, double Bound, StopReason? Stop);

/// <summary>Puts one goal after another to the knapsack of a problem's items.</summary>
internal sealed class StockSearch
{
    private readonly FixedPointAmount[] usage;
    private readonly FixedPointScale[] scales;

    /// <summary>Like items are one kind, which is one choice set with a copy for each.</summary>
    private readonly List<ItemChoices> kinds = [];

    private readonly List<int> copies = [];

    /// <summary>By item: its kind, and its place among the copies of all kinds.</summary>
    private readonly int[] kindOf, copyOf;

    /// <param name="resources">Cost, and the limits after it.</param>
    public StockSearch(SpareProblem problem, int resources, WorkLimit work)
    {
        (Problem, Work, kindOf, copyOf) = (problem, work, new int[problem.Items.Count], new int[problem.Items.Count]);
        var known = new Dictionary<SpareItem, int>(kindOf.Length, new SpareItem.Likeness());
        var firsts = new List<SpareItem>();
        for (int index = 0; index < kindOf.Length; index++)
        {
            var item = problem.Items[index];
            if (!known.TryGetValue(item, out kindOf[index]))
            {
                known[item] = kindOf[index] = kinds.Count;
                kinds.Add(new(problem, item, work));
                firsts.Add(item);
                copies.Add(0);
            }

            copyOf[index] = copies[kindOf[index]]++;
        }

        usage = new FixedPointAmount[kinds.Count * resources];
        scales = [.. Enumerable.Range(0, resources).Select(resource =>
            FixedPointScale.Measure(kinds.Count, kind => firsts[kind].AmountOf(resource), resource, usage))];
    }

    public SpareProblem Problem { get; }

    public WorkLimit Work { get; }

    public FixedPointScale CostScale => scales[0];

    /// <summary>The loss that no stock of the item at that place gets below.</summary>
    public double LossFloor(int item) => kinds[kindOf[item]].LossFloor;

    /// <summary>The best stock for the goal. It has passed <see cref="StockCheck"/>.</summary>
    public StockOutcome Run(StockGoal goal)
    {
        var objective = goal.TargetLoss is null ? Objective.LeastLoss : Objective.Cheapest(goal.LossCap);
        (int[][] Stock, double Loss)? found = null;
        var (bound, stop) = (0.0, (StopReason?)null);
        try
        {
            // The multipliers show at little cost which lists are too short, so those are extended before any proof.
            for (bool isOpen = true; isOpen;)
            {
                var state = new SolveState(Sets(goal), objective, Work);
                if (state.Selection is { } first)
                {
                    if (ExtendOpenEnded([first]))
                    {
                        continue;
                    }

                    found = (StockOf(first), first.Loss().Value);
                }

                var best = state.Prove().Economize().Selection;
                stop = state.Stop;
                bound = objective.IsForLoss ? state.Bound : CostScale.AtLeast(state.Bound);
                isOpen = best is not null && ExtendOpenEnded([best]);
                if (best is not null && !isOpen)
                {
                    found = (StockOf(best), best.Loss().Value);
                    bound = state.IsProved ? double.PositiveInfinity : bound;
                }
            }
        }
        catch (SearchStoppedException stopped)
        {
            stop = stopped.Reason;
        }

        if (found is not var (stock, loss))
        {
            return new(null, bound, stop);
        }

        var evaluation = StockEvaluation.Of(Problem, stock, Work.Context.Cancellation);
        return new(StockCheck.Verify(evaluation, goal, loss), bound, stop);
    }

    /// <exception cref="SearchStoppedException">Time or memory ran out.</exception>
    public ChoiceSets Sets(StockGoal goal)
    {
        FixedPointAmount[] capacity = [.. goal.Caps.Select((cap, resource) => scales[resource].Floor(cap))];
        var sets = new ChoiceSets(capacity, kinds.Count, kinds.Sum(kind => kind.Rows), kindOf.Length);
        Work.Status = () => $"Weighing the spares against each other";
        for (int kind = 0; kind < kinds.Count; kind++)
        {
            kinds[kind].AddTo(sets, usage, kind * scales.Length, copies[kind]);
        }

        return sets;
    }

    /// <summary>Extends the lists whose open-ended choice is selected, and returns whether there were any.</summary>
    public bool ExtendOpenEnded(IEnumerable<Selection> selections)
    {
        var open = new HashSet<ItemChoices>();
        foreach (int[] totals in Problem.Items[0].HasDepot ? selections.Select(Totals) : [])
        {
            open.UnionWith(kindOf.Where((kind, item) => kinds[kind].IsOpenEnded(totals[item])).Select(at => kinds[at]));
        }

        foreach (var kind in kinds.Where(open.Contains))
        {
            kind.Extend();
        }

        return open.Count > 0;
    }

    /// <summary>By item, its stock over all points.</summary>
    public int[] Totals(Selection selection)
    {
        var choices = selection.ByCopy();
        var (totals, firstCopy) = (new int[kindOf.Length], new int[kinds.Count]);
        for (int kind = 1; kind < firstCopy.Length; kind++)
        {
            firstCopy[kind] = firstCopy[kind - 1] + copies[kind - 1];
        }

        for (int item = 0; item < totals.Length; item++)
        {
            var (tag, count) = selection.Sets.ItemOf(choices[firstCopy[kindOf[item]] + copyOf[item]]);
            totals[item] = tag * count;
        }

        return totals;
    }

    /// <summary>By point, the best split of that total of the item at that place.</summary>
    public int[] SplitOf(int item, int total) => kinds[kindOf[item]].SplitOf(total);

    private int[][] StockOf(Selection selection) => [.. Totals(selection).Select((total, at) => SplitOf(at, total))];
}
