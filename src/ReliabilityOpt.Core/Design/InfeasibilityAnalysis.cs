using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>Finds the nearest goal that has an answer. Every figure that it gives belongs to a design, and so works.</summary>
internal sealed class InfeasibilityAnalysis(DesignSearch search, Goal goal)
{
    /// <summary>The work allowed for each figure, about a second's.</summary>
    private const long StepsPerFigure = 100_000_000;

    public bool IsUnproved { get; private set; }

    /// <param name="best">The most reliable design within the goal's caps.</param>
    public static ProblemException OutOfReach(Goal goal, Evaluation? best, decimal? budgetNeeded = null, bool isUnproved = false)
    {
        var weakest = goal.Caps is [null] && best?.Hazard > Losses.Least
            ? best.Design.System.Leaves.Where(leaf => !leaf.HasBackup && best.Design[leaf].Count > 0)
                .OrderByDescending(best.HazardOf).ThenBy(leaf => leaf.Name, StringComparer.Ordinal).FirstOrDefault()
            : null;
        bool isWeakest = weakest is not null && (!best!.Design.System.IsTree || best.HazardOf(weakest) * weakest.Parent!.Copies > best.Hazard / 2);
        return new(ErrorKind.Infeasible, new TargetOutOfReach(goal, best?.Reliability ?? Probability.Failed)
        {
            BudgetNeeded = budgetNeeded,
            Weakest = isWeakest ? (weakest!, best!.Design[weakest!]) : null,
            IsUnproved = isUnproved,
        });
    }

    /// <summary>The cheapest design within the caps, be it ever so unreliable. A part on a curve is at its least cost.</summary>
    public Evaluation? Cheapest() => LeastOf(0, goal.Caps);

    public ProblemException Explain()
    {
        var withoutBudget = new InfeasibilityAnalysis(search, goal with { Budget = null });
        if (goal.Target is null || (search.AsTree ? withoutBudget.Cheapest() : Cheapest()) is null)
        {
            return OfLimits();
        }

        var best = Best(goal with { Target = null });
        return OutOfReach(goal, best, goal.Budget is null ? null : Best(goal with { Budget = null })?.Cost, IsUnproved);
    }

    private ProblemException OfLimits()
    {
        // No design works at the least cost of a curve, so a budget is no advice there.
        var caps = goal.Caps;
        var capped = Enumerable.Range(0, caps.Length).Where(resource => caps[resource] is not null).ToList();
        var raised = (from resource in capped
                      where resource > 0 || !search.Problem.System.HasCurves
                      let least = Least(resource, caps)
                      where least > caps[resource]
                      select (resource, least.Value)).ToList();
        bool allAreNeeded = raised.Count == 0;

        // If no one cap is to blame, they are settled from the last to the budget, each as low as those after it allow.
        var eased = new decimal?[caps.Length];
        foreach (int resource in allAreNeeded ? Enumerable.Reverse(capped) : [])
        {
            eased[resource] = Least(resource, eased) is { } least ? Math.Max(caps[resource]!.Value, least) : null;
            raised.InsertRange(0, eased[resource] > caps[resource] ? [(resource, eased[resource]!.Value)] : []);
        }

        return new(ErrorKind.Infeasible, new LimitsTooTight(goal, raised, allAreNeeded) { IsUnproved = IsUnproved });
    }

    private decimal? Least(int resource, decimal?[] caps) =>
        LeastOf(resource, [.. caps.Select((cap, other) => other == resource ? null : cap)])?.AmountOf(resource);

    private Evaluation? LeastOf(int resource, decimal?[] caps) => Limited(() =>
    {
        var knapsack = search.Stages.Knapsack(caps, Offering.Any, search.Work);
        var state = new SolveState(knapsack.Sets, new Objective(resource + 1), search.Work).Prove();
        return new(state.Selection is { } selection ? new(knapsack.DesignOf(selection)) : null, 0, state.Stop);
    });

    /// <remarks>With cost curves and no budget, designs only approach their best.</remarks>
    private Evaluation? Best(Goal other) =>
        Limited(() => search.Run(other is { Budget: null, Target: null } && search.Problem.System.HasCurves ? other with { Budget = Amounts.Largest } : other));

    private Evaluation? Limited(Func<SearchOutcome> run)
    {
        try
        {
            var outcome = search.Work.Within(StepsPerFigure, run);
            IsUnproved |= outcome.Stop is not null;
            return outcome.Best;
        }
        catch (SearchStoppedException)
        {
            IsUnproved = true;
            return null;
        }
    }
}
