using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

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
/// <see cref="JensenBound"/>, loses the choices that its reduced costs rule out, and is split in one variable's range of
/// q. The search is depth first, and its work can grow exponentially with the number of variables.
/// </remarks>
internal sealed class DiagramSearch
{
    /// <summary>After so many branches that can only tie, cheaper ties are left to a search for the least cost.</summary>
    private const int MostTiedBranches = 500;
    private const long StepsForTies = 20_000_000;

    private readonly DiagramChoices choices;
    private readonly WorkLimit work;
    private readonly JensenBound bound;
    private readonly HullRelaxation relaxed;
    private readonly ExchangeHeuristic heuristic;
    private readonly Incumbent<FixedPointAmount> incumbent;
    private readonly bool minimisesCost;
    private readonly DiagramGoal goal;
    private readonly FixedPointAmount[] limits;
    private readonly double[] capacity;
    private readonly double[] slack;
    private readonly double[] excess;
    private int[]? best;
    private long branches;
    private int tiedBranches;

    private DiagramSearch(DiagramChoices choices, DiagramGoal goal, bool minimisesCost, WorkLimit work)
    {
        (this.choices, this.goal, limits, this.minimisesCost) = (choices, goal, [.. goal.Limits], minimisesCost);
        (this.work, bound, heuristic) = (work, new(choices), new(choices, work));
        (relaxed, incumbent) = (new(choices, bound), new(!minimisesCost, limits[0] + FixedPointAmount.Of(1)));
        (capacity, slack, excess) = (Array.ConvertAll(limits, Loosely), new double[limits.Length], new double[choices.Designs.Length]);
    }

    public static long Total;

    /// <summary>The most hazard of a design that is still of interest.</summary>
    private double Cutoff => minimisesCost
        ? goal.MostHazard
        : Math.Min(Knobs.Cut > 0 ? Knobs.Cut : goal.MostHazard, Math.Max(incumbent.TyingLoss * Share, Losses.Least));

    /// <summary>Of the best value so far, the share that a design must get below. It keeps some tolerance in hand.</summary>
    private double Share => 1 - (0.999 * goal.Tolerance);

    /// <summary>The least value of the designs that were passed over for the tolerance.</summary>
    private double Tolerated =>
        goal.Tolerance == 0 || best is null ? double.PositiveInfinity : minimisesCost ? Math.Min(capacity[0] + 1, incumbent.Amount.ToDouble()) * (1 - 1e-12) : Cutoff;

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

    private DiagramOutcome Run(int[]? start)
    {
        double[] weights = [.. limits.Select((limit, i) => limit.High < FixedPointAmount.Unlimited.High / 2 ? 1 / Math.Max(1, capacity[i]) : 0)];
        double[] reference = start is null ? new double[choices.Variables] : Array.ConvertAll(start, choice => choices.LogFails[choice]);
        var waiting = new PriorityQueue<DiagramBranch, (double, long)>();
        long mostWaiting = work.Context.MemoryCapBytes / 8 / (200 + (4L * excess.Length) + (12L * choices.Variables));
        var dive = new Stack<DiagramBranch>([new([.. Enumerable.Range(0, excess.Length)], [.. choices.First], reference, weights)]);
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
                foreach (var half in halves)
                {
                    if (half == halves[0] && waiting.Count < mostWaiting && Knobs.Pseudo == 0)
                    {
                        waiting.Enqueue(half, (Knobs.Agg > 0 ? bound.AtReference : half.Bound, branches));
                    }
                    else
                    {
                        dive.Push(half);
                    }
                }

                if (dive.Count == 0 && waiting.Count > 0)
                {
                    dive.Push(waiting.Dequeue());
                }
            }

            return new(best, Tolerated, null);
        }
        catch (SearchStoppedException stop)
        {
            return new(best, Math.Min(Tolerated, dive.Concat(waiting.Count > 0 ? [waiting.Dequeue()] : []).Min(branch => branch.Bound)), stop.Reason);
        }
    }

    /// <summary>The two halves of the branch, the likelier last, or none if it is settled.</summary>
    private DiagramBranch[] Explore(DiagramBranch branch)
    {
        Total++;
        int rounds = branches++ == 0 ? 25 : (int)Knobs.Iter;
        for (int round = 0; round < rounds; round++)
        {
            work.Spend(50 + (6L * branch.First[^1]) + (20L * choices.Variables));
            if ((round < Knobs.Probe && !KeepWhatCanWin(branch)) || !KeepWhatFits(branch))
            {
                return [];
            }

            double logFails = bound.Of(branch, capacity), cutoff = -Probability.FromHazard(Cutoff).Assurance;
            if (logFails > cutoff)
            {
                return [];
            }

            branch.Bound = Math.Max(branch.Bound, minimisesCost
                ? capacity[0] - ((cutoff - logFails) / (branch.Multiplier * branch.Weights[0]))
                : Probability.FromAssurance(-logFails).Hazard);

            // More rounds can't raise the bound past a relaxed design that beats the cutoff.
            bool isLast = round == rounds - 1 || (Knobs.Extra > 0 && round > 0 && branches > 1 && bound.AtReference < cutoff - Knobs.Extra);
            relaxed.Step(branch, Knobs.Damp + (Knobs.Grow * Math.Min(round, 6)), capacity, slack);
            int[]? rounded = isLast && (branches < 4 || branches % (int)Knobs.Every == 0) ? relaxed.RoundedDown(branch) : null;
            if (!branch.Keep(bound.ReducedCosts, cutoff - logFails))
            {
                return [];
            }

            if (rounded is not null)
            {
                Polish(rounded, branch.Weights);
            }

            if (isLast || branch.First[^1] == choices.Variables)
            {
                break;
            }
        }

        return IsSettled(branch) ? [] : Split(branch);
    }

    /// <summary>Drops the choices that pass the cutoff even beside the others' most reliable.</summary>
    private bool KeepWhatCanWin(DiagramBranch branch)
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

        return branch.Keep(excess, (Probability.FromHazard(Cutoff).Fails * (1 + 1e-13)) - fails);
    }

    /// <summary>Drops the choices that pass a limit even beside the others' cheapest, and sets the slack.</summary>
    private bool KeepWhatFits(DiagramBranch branch)
    {
        var (open, first, usage) = (branch.Open, branch.First, choices.Usage);
        for (int resource = 0; resource < slack.Length; resource++)
        {
            var (left, widest) = (capacity[resource], 0.0);
            for (int variable = 0; variable < choices.Variables; variable++)
            {
                double least = double.PositiveInfinity;
                for (int place = first[variable]; place < first[variable + 1]; place++)
                {
                    double own = excess[place] = usage[(open[place] * slack.Length) + resource];
                    least = own < least ? own : least;
                }

                for (int place = first[variable]; place < first[variable + 1]; place++)
                {
                    widest = (excess[place] -= least) > widest ? excess[place] : widest;
                }

                left -= least;
            }

            slack[resource] = Math.Max(1, left);
            if (widest > left && !branch.Keep(excess, left))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether the branch's most reliable choices, or its cheapest, show that it holds nothing better.</summary>
    private bool IsSettled(DiagramBranch branch)
    {
        int[] mostReliable = branch.MostReliable();
        double hazard = choices.HazardOf(mostReliable);
        if (hazard > Cutoff)
        {
            return true;
        }

        Offer(mostReliable, hazard);
        if (branch.First[^1] == choices.Variables)
        {
            return true;
        }

        hazard = double.IsInfinity(incumbent.Loss) && !MayWork(branch) ? double.PositiveInfinity : hazard;
        bool canOnlyTie = !minimisesCost && best is not null && !Losses.IsBelow(hazard, incumbent.LowestLoss);
        return hazard > Cutoff || (canOnlyTie && (!(LeastCost(branch) < incumbent.Amount) || ++tiedBranches > MostTiedBranches));
    }

    private IEnumerable<int> OpenChoices(DiagramBranch branch, int variable) =>
        new ArraySegment<int>(branch.Open, branch.First[variable], branch.Count(variable));

    private FixedPointAmount LeastCost(DiagramBranch branch) => Enumerable.Range(0, choices.Variables)
        .Select(variable => OpenChoices(branch, variable).Min(choice => choices.Designs[choice].Usage[0]))
        .Aggregate((sum, cost) => sum + cost);

    /// <summary>Whether, for each limit alone, the cheapest set of variables that makes a path fits. Offers those.</summary>
    private bool MayWork(DiagramBranch branch) => Enumerable.Range(0, slack.Length).All(resource =>
    {
        double UsageOf(int choice) => choices.Usage[(choice * slack.Length) + resource];
        var sorted = Enumerable.Range(0, choices.Variables).Select(each => OpenChoices(branch, each).OrderBy(UsageOf)).ToList();
        int[] selection = [.. sorted.Select(own => own.First())];
        int[] working = [.. sorted.Select(own => own.Where(each => choices.Chances[each].Works > 0).DefaultIfEmpty(-1).First())];
        work.Spend((10L * choices.Diagram.Nodes.Length) + (20L * branch.First[^1]));
        int[]? path = choices.Diagram.CheapestPathSet([.. working.Select((choice, variable) => choice < 0
            ? (PathCost?)null
            : new((decimal)Math.Min(2, (UsageOf(choice) - UsageOf(selection[variable])) / slack[resource]), false))]);
        Array.ForEach(path ?? [], variable => selection[variable] = working[variable]);
        Offer(selection);
        return path is not null && selection.Sum(UsageOf) <= capacity[resource];
    });

    private DiagramBranch[] Split(DiagramBranch branch)
    {
        var (chosen, cut, highest) = (-1, 0, double.NegativeInfinity);
        double LogFails(int place) => choices.LogFails[branch.Open[place]];
        for (int variable = 0; variable < choices.Variables; variable++)
        {
            int first = branch.First[variable], last = branch.First[variable + 1] - 1, place = first + 1;
            if (first == last)
            {
                continue;
            }

            double reference = branch.Reference[variable], criticality = bound.Criticality[variable];
            while (place < last && LogFails(place) < reference + 1e-9)
            {
                place++;
            }

            double range = Math.Min(LogFails(last) - LogFails(first), 20), up = Math.Max(0, LogFails(last) - reference), down = Math.Max(0, reference - LogFails(first));
            double nearUp = Math.Max(0, LogFails(place) - reference), nearDown = Math.Max(0, reference - LogFails(place - 1));
            double spread = choices.Chances[branch.Open[last]].Fails - choices.Chances[branch.Open[first]].Fails;
            double score = Knobs.Rule switch
            {
                0 => (criticality + 1e-9) * Math.Pow(range, Knobs.Pow),
                1 => (criticality + 1e-9) * (0.01 + (nearUp * nearDown)),
                2 => (criticality + 1e-9) * Math.Pow(0.01 + (up * down), Knobs.Pow),
                3 => (Math.Min(criticality, spread) * Knobs.Pow) + (criticality * nearUp * nearDown) + (1e-3 * criticality),
                4 => (criticality + 1e-9) * (0.01 + Math.Pow((nearUp + 0.2) * (nearDown + 0.2), Knobs.Pow) * range),
                6 => (criticality + 1e-9) * Math.Pow(Math.Min(nearUp + nearDown, 6) + 0.01, Knobs.Pow) * (0.3 + Math.Sqrt(nearUp * nearDown)),
                7 => Math.Pow(criticality + 1e-9, Knobs.Pow) * (nearUp + nearDown + 0.01),
                _ => (criticality + 1e-9) * Math.Pow(nearUp + nearDown + 0.01, Knobs.Pow),
            };
            (chosen, cut, highest) = score > highest ? (variable, range > 0 ? place : (first + last + 1) / 2, score) : (chosen, cut, highest);
        }

        var better = branch.Without(chosen, cut, branch.First[chosen + 1]);
        var worse = branch.Without(chosen, branch.First[chosen], cut);
        return 2 * branch.Reference[chosen] < LogFails(cut - 1) + LogFails(cut) ? [worse, better] : [better, worse];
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
