using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Design;

/// <param name="Limits">By resource, cost first.</param>
/// <param name="Tolerance">The gap that may be left.</param>
internal sealed record DiagramGoal(FixedPointAmount[] Limits, double MostHazard, double Tolerance = 0);

/// <param name="Selection">By variable, its choice; null if none was found.</param>
/// <param name="Bound">On the hazard, or on the cost in steps. Infinite if nothing beats the selection.</param>
internal sealed record DiagramOutcome(int[]? Selection, double Bound, StopReason? Stop);

/// <summary>Chooses a design for each variable of a decision diagram, within limits, by branch and bound.</summary>
/// <remarks>
/// The hazards of a diagram's variables don't add, so the knapsack can't take them. Each branch gets a
/// <see cref="JensenBound"/>, loses the choices that its reduced costs rule out, and is split in one variable's range
/// of q. The work can grow exponentially with the number of variables.
/// </remarks>
internal sealed class DiagramSearch
{
    /// <summary>After so many branches that can only tie, ties are left to a search for the least cost.</summary>
    private const int MostTiedBranches = 500;
    private const long StepsForTies = 20_000_000;

    /// <summary>The most moves of the reference in a branch, and how often its relaxation is made a design.</summary>
    private const int RootRounds = 20, Rounds = 5, BranchesPerPolish = 50;

    private readonly DiagramChoices choices;
    private readonly WorkLimit work;
    private readonly JensenBound bound;
    private readonly HullRelaxation relaxation;
    private readonly BranchFilter filter;
    private readonly ExchangeHeuristic heuristic;
    private readonly Incumbent<FixedPointAmount> incumbent;
    private readonly bool minimisesCost;
    private readonly DiagramGoal goal;
    private readonly FixedPointAmount[] limits;
    private readonly double[] capacity;
    private int[]? best;
    private long branches;
    private int tiedBranches;

    private DiagramSearch(DiagramChoices choices, DiagramGoal goal, bool minimisesCost, WorkLimit work)
    {
        (this.choices, this.goal, this.minimisesCost, this.work) = (choices, goal, minimisesCost, work);
        (limits, capacity) = ([.. goal.Limits], Array.ConvertAll(goal.Limits, Loosely));
        (bound, filter, heuristic) = (new(choices), new(choices, capacity, work), new(choices, work));
        (relaxation, incumbent) = (new(choices, bound), new(!minimisesCost, limits[0] + FixedPointAmount.Of(1)));
    }

    /// <summary>The most hazard of a design that is still of interest.</summary>
    private double Cutoff => minimisesCost
        ? goal.MostHazard
        : Math.Min(goal.MostHazard, Math.Max(incumbent.TyingLoss * Share, Losses.Least));

    /// <summary>The share of the best value so far that a design must get below.</summary>
    private double Share => 1 - (0.999 * goal.Tolerance);

    /// <summary>The least value of the designs that were passed over for the tolerance.</summary>
    private double Tolerated =>
        goal.Tolerance == 0 || best is null ? double.PositiveInfinity
        : minimisesCost ? incumbent.Amount.ToDouble() * Share
        : Cutoff;

    /// <summary>The most reliable selection with at most that hazard; the cheapest of equals.</summary>
    /// <param name="start">A selection to improve on, which need not fit.</param>
    public static DiagramOutcome MostReliable(DiagramChoices choices, DiagramGoal goal, int[]? start, WorkLimit work)
    {
        var search = new DiagramSearch(choices, goal, minimisesCost: false, work);
        var outcome = search.Run(start);
        if (outcome is not { Stop: null, Selection: { } found } || search.tiedBranches <= MostTiedBranches)
        {
            return outcome;
        }

        var cheaper = new DiagramSearch(choices, new(goal.Limits, search.Cutoff), minimisesCost: true, work);
        return outcome with { Selection = work.Within(StepsForTies, () => cheaper.Run(found)).Selection ?? found };
    }

    /// <summary>The cheapest selection with at most that hazard; the most reliable of equals.</summary>
    public static DiagramOutcome Cheapest(DiagramChoices choices, DiagramGoal goal, WorkLimit work)
    {
        var outcome = new DiagramSearch(choices, goal, minimisesCost: true, work).Run(null);
        if (outcome is not { Stop: null, Selection: { } found })
        {
            return outcome;
        }

        var sameCost = goal with { Limits = [choices.UsageOf(found, 0), .. goal.Limits.Skip(1)] };
        return outcome with { Selection = MostReliable(choices, sameCost, found, work).Selection ?? found };
    }

    /// <summary>Sums of doubles may be rounded, so only <see cref="Offer"/> is exact.</summary>
    private static double Loosely(FixedPointAmount limit) => limit.ToDouble() * (1 + 1e-13);

    /// <summary>Dives to the end of a branch, then takes up the waiting branch with the lowest bound.</summary>
    private DiagramOutcome Run(int[]? start)
    {
        double[] weights = Array.ConvertAll(capacity, most => most < 1e37 ? 1 / Math.Max(1, most) : 0);
        double[] reference = [.. start?.Select(choice => choices.LogFails[choice]) ?? new double[choices.Variables]];
        int[] all = [.. Enumerable.Range(0, choices.Designs.Length)];
        var root = new DiagramBranch(all, [.. choices.First], reference, weights);
        var (dive, waiting) = (new Stack<DiagramBranch>([root]), new PriorityQueue<DiagramBranch, (double, long)>());
        long mostWaiting = work.Context.MemoryCapBytes / 4 / root.Bytes;
        try
        {
            if (start is not null)
            {
                Offer(start);
                Polish([.. start], weights);
            }

            while (dive.Count > 0)
            {
                var halves = Explore(dive.Peek());
                dive.Pop();
                if (halves is var (likelier, other))
                {
                    if (waiting.Count < mostWaiting)
                    {
                        waiting.Enqueue(other, (other.Bound, branches));
                    }
                    else
                    {
                        dive.Push(other);
                    }

                    dive.Push(likelier);
                }
                else if (dive.Count == 0 && waiting.Count > 0)
                {
                    dive.Push(waiting.Dequeue());
                }
            }

            return new(best, Tolerated, null);
        }
        catch (SearchStoppedException stop)
        {
            double lowest = dive.Concat(waiting.Count > 0 ? [waiting.Dequeue()] : []).Min(branch => branch.Bound);
            return new(best, Math.Min(Tolerated, lowest), stop.Reason);
        }
    }

    /// <summary>The two halves of the branch, the likelier first; null if it holds nothing better.</summary>
    private (DiagramBranch, DiagramBranch)? Explore(DiagramBranch branch)
    {
        bool isRoot = branches++ == 0, isLast = false;
        for (int round = 0; !isLast; round++)
        {
            work.Spend(50 + (6L * branch.First[^1]) + (20L * choices.Variables));
            if ((round == 0 && !filter.KeepWhatCanWin(branch, Cutoff)) || !filter.KeepWhatFits(branch))
            {
                return null;
            }

            double logFails = bound.Of(branch, capacity), cutoff = -Probability.FromHazard(Cutoff).Assurance;
            if (logFails > cutoff)
            {
                return null;
            }

            // The multiplier tells how much less money could still buy the cutoff.
            double saving = (cutoff - logFails) / (branch.Multiplier * branch.Weights[0]);
            double least = minimisesCost ? capacity[0] - saving : Probability.FromAssurance(-logFails).Hazard;
            branch.Bound = least > branch.Bound ? least : branch.Bound;

            // More rounds can't raise the bound past a relaxed design that beats the cutoff.
            isLast = isRoot ? round == RootRounds : round == Rounds || (round > 0 && bound.AtReference < cutoff - 0.01);
            relaxation.Step(branch, 1.5 + (0.5 * Math.Min(round, 4)), capacity, filter.Slack);
            bool polishes = isLast && (branches < 4 || branches % BranchesPerPolish == 0);
            int[]? rounded = polishes ? relaxation.RoundedDown(branch) : null;
            if (!branch.Keep(bound.ReducedCosts, cutoff - logFails))
            {
                return null;
            }

            if (rounded is not null)
            {
                Polish(rounded, branch.Weights);
            }

            isLast |= branch.First[^1] == choices.Variables;
        }

        return IsSettled(branch) ? null : branch.Split(choices.LogFails, bound.Criticality);
    }

    /// <summary>Whether the branch's most reliable choices, or its cheapest, show that it has nothing better.</summary>
    private bool IsSettled(DiagramBranch branch)
    {
        int[] mostReliable = branch.MostReliable();
        double hazard = choices.HazardOf(mostReliable);
        Offer(mostReliable, hazard);
        if (hazard > Cutoff || branch.First[^1] == choices.Variables)
        {
            return true;
        }

        // Jensen's bound says little until some design works.
        for (int resource = 0; resource < limits.Length && double.IsInfinity(incumbent.Loss); resource++)
        {
            int[]? working = filter.CheapestWorking(branch, resource);
            hazard = working is null ? double.PositiveInfinity : hazard;
            Offer(working ?? mostReliable);
        }

        bool canOnlyTie = !minimisesCost && best is not null && !Losses.IsBelow(hazard, incumbent.LowestLoss);
        return hazard > Cutoff
            || (canOnlyTie && (!(filter.LeastCost(branch) < incumbent.Amount) || ++tiedBranches > MostTiedBranches));
    }

    /// <summary>Each design that reaches a target lowers the budget, and so gives another start.</summary>
    private void Polish(int[] selection, double[] weights)
    {
        while (heuristic.Improve(selection, capacity, weights) && Offer(selection) && minimisesCost)
        {
            work.Spend(1);
        }
    }

    private bool Offer(int[] selection, double? known = null)
    {
        for (int resource = 0; resource < limits.Length; resource++)
        {
            if (choices.UsageOf(selection, resource) > limits[resource])
            {
                return false;
            }
        }

        var (hazard, cost) = (known ?? choices.HazardOf(selection), choices.UsageOf(selection, 0));
        if (hazard > Cutoff || !incumbent.Admit(Math.Max(hazard, Losses.Least), cost))
        {
            return false;
        }

        best = [.. selection];
        if (minimisesCost)
        {
            limits[0] = cost - FixedPointAmount.Of(1);
            capacity[0] = Math.Min(Loosely(limits[0]), Math.Floor(Loosely(cost) * Share));
        }

        return true;
    }
}
