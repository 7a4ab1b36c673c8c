using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>Finds the nearest goal that has an answer. Every figure belongs to a design, and so works.</summary>
internal sealed class InfeasibilityAnalysis(DesignSearch search, Goal goal)
{
    /// <summary>The work allowed for each figure, about a second's.</summary>
    private const long StepsPerFigure = 100_000_000;

    public bool IsUnproved { get; private set; }

    /// <summary>Names the weakest stage where no cap is to blame; in a tree, if it has most of the hazard.</summary>
    /// <param name="best">The most reliable design within the goal's caps.</param>
    public static TargetOutOfReach OutOfReach(Goal goal, Evaluation? best)
    {
        if (best is not { Hazard: > Losses.Least, Design: var design } || goal.Caps is not [null])
        {
            return new(goal, best?.Reliability ?? Probability.Failed);
        }

        var weakest = design.System.Leaves
            .Where(leaf => !leaf.HasBackup && (!design.System.IsTree || 2 * best.HazardOf(leaf) > best.Hazard))
            .OrderByDescending(best.HazardOf).ThenBy(leaf => leaf.Name, StringComparer.Ordinal).FirstOrDefault();
        return new(goal, best.Reliability) { Weakest = weakest is null ? null : (weakest, design[weakest]) };
    }

    /// <summary>The cheapest design within the caps, however unreliable. A curve counts at its least cost.</summary>
    public Evaluation? Cheapest() => LeastOf(0, goal.Caps);

    public ProblemException Explain()
    {
        if (goal.Target is null || (search.AsTree ? Least(0, goal.Caps, false) : Cheapest()?.Cost) is null)
        {
            var reaching = goal.Target?.Fails > 0 && search.IsDiscrete ? OfLimits(reachesTarget: true) : null;
            return new(ErrorKind.Infeasible, reaching?.Raised.Count > 0 ? reaching : OfLimits(reachesTarget: false));
        }

        // With cost curves and no budget, designs only approach their best, so the figure stays a little short.
        decimal? budget = goal.Budget ?? (search.Problem.System.HasCurves ? Amounts.Largest : null);
        var fact = OutOfReach(goal, Limited(() => search.Run(goal with { Budget = budget, Target = null })));
        fact = budget == goal.Budget ? fact : fact with { Best = Probability.FromHazard(fact.Best.Hazard * 1.001) };
        var dearer = goal.Budget is null ? null : Limited(() => search.Run(goal with { Budget = null }));
        return new(ErrorKind.Infeasible, fact with { BudgetNeeded = dearer?.Cost, IsUnproved = IsUnproved });
    }

    private LimitsTooTight OfLimits(bool reachesTarget)
    {
        // No design works at the least cost of a curve, so a budget is no advice there.
        var caps = goal.Caps;
        var capped = Enumerable.Range(0, caps.Length).Where(resource => caps[resource] is not null).ToList();
        var raised = (from resource in capped
                      where resource > 0 || !search.Problem.System.HasCurves
                      let least = Least(resource, caps, reachesTarget)
                      where least > caps[resource]
                      select (resource, least.Value)).ToList();
        bool allAreNeeded = raised.Count == 0;

        // If no one cap is to blame, they are settled from the last to the budget, each as low as the later ones allow.
        var eased = new decimal?[caps.Length];
        foreach (int resource in allAreNeeded ? Enumerable.Reverse(capped) : [])
        {
            decimal? least = Least(resource, eased, reachesTarget);
            eased[resource] = least < caps[resource] ? caps[resource] : least;
            if (eased[resource] > caps[resource])
            {
                raised.Insert(0, (resource, eased[resource]!.Value));
            }
        }

        return new(goal, raised, allAreNeeded) { ReachesTarget = reachesTarget, IsUnproved = IsUnproved };
    }

    private decimal? Least(int resource, decimal?[] caps, bool reachesTarget) =>
        LeastOf(resource, [.. caps.Select((cap, i) => i == resource ? null : cap)], reachesTarget)?.AmountOf(resource);

    private Evaluation? LeastOf(int resource, decimal?[] caps, bool reachesTarget = false) => Limited(() =>
    {
        var knapsack = search.Stages.Knapsack(caps, reachesTarget ? Offering.Working : Offering.Any, search.Work);
        var objective = new Objective(resource + 1, reachesTarget ? goal.HazardCap : double.PositiveInfinity);
        var state = new SolveState(knapsack.Sets, objective, search.Work).Prove();
        return new(state.Selection is { } selection ? new(knapsack.DesignOf(selection)) : null, 0, state.Stop);
    });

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
