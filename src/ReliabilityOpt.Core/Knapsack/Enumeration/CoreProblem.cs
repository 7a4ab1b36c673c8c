using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>What is left to decide among the selections within a distance of the bound, and the room for it.</summary>
/// <remarks>Reduced costs add up to at most the distance, so none exceeds it. That fixes nearly every set.</remarks>
internal sealed class CoreProblem
{
    /// <summary>How many of the nearest choices each is compared with, to see whether it is dominated.</summary>
    private const int MostRivals = 200;

    /// <param name="reach">By set, a shorter distance that no one copy need pass.</param>
    public CoreProblem(LagrangianDual dual, double distance, WorkLimit work, double[]? reach = null)
    {
        (Dual, Distance) = (dual, distance);
        distance = dual.Widened(distance);
        var sets = dual.Sets;
        int[] constraints = dual.Objective.Constraints(sets);
        var groups = new List<AggregatedSet>();
        var loss = dual.Loss;
        FixedPointAmount[] usage = [.. dual.Usage];
        long bytes = 0;
        for (int set = 0; set < dual.BaseChoices.Length; set++)
        {
            double own = reach is null ? distance : Math.Min(distance, reach[set]);
            var choices = dual.Nearest[set] > distance ? [] : ChoicesWithin(set, own, work);
            if (choices.Length < 2)
            {
                continue;
            }

            int ungrouped = sets.Copies(set);
            loss.Add(-(ungrouped * choices[0].Loss));
            foreach (var group in Grouped(set, choices, distance, constraints))
            {
                groups.Add(group);
                ungrouped -= group.Copies;
                loss.Add(group.LeastLoss);
                for (int resource = 0; resource < usage.Length; resource++)
                {
                    usage[resource] -= group.Usage[resource];
                }

                work.Require(bytes += 300 + ((group.Choices.Length + 4) * 16L * (usage.Length + 2)));
            }

            loss.Add(ungrouped * choices[0].Loss);
        }

        Sets = [.. groups.OrderBy(group => group.ChangeRate)];
        (FixedLoss, FixedAmount) = (loss.Value, usage[dual.Objective.Resource]);
        LossRoom = LagrangianDual.RoomBelow(dual.Objective.LossCap, loss);
        Room = [.. usage.Select((total, resource) => sets.Capacity[resource] - total)];
        Multipliers = new double[usage.Length + 1];
        foreach (int dimension in constraints)
        {
            Multipliers[dimension] = dimension > 0 && IgnoreIfAmple(dimension - 1) ? 0 : dual.Multipliers[dimension];
        }
    }

    public LagrangianDual Dual { get; }

    public double Distance { get; }

    /// <summary>From the lowest <see cref="AggregatedSet.ChangeRate"/> up.</summary>
    public AggregatedSet[] Sets { get; }

    /// <summary>The loss that every selection has, to which the sets' add.</summary>
    public double FixedLoss { get; }

    /// <summary>Likewise, of <see cref="Objective.Resource"/>.</summary>
    public FixedPointAmount FixedAmount { get; }

    public double LossRoom { get; }

    public FixedPointAmount[] Room { get; }

    /// <summary>By dimension: the multiplier of slack in each constraint.</summary>
    public double[] Multipliers { get; }

    /// <param name="changes">Places among the <see cref="Sets"/>, and among their choices.</param>
    public Selection Select(IEnumerable<(int Set, int Choice)> changes) => new(Dual.Sets, Dual.BaseChoices, [.. changes
        .Select(each => new Change(Sets[each.Set].Set, Sets[each.Set].Choices[each.Choice], Sets[each.Set].Copies))]);

    private bool IgnoreIfAmple(int resource)
    {
        var most = Sets.Aggregate(default(FixedPointAmount), (sum, set) => sum + set.MostUsage[resource]);
        bool isAmple = resource != Dual.Objective.Resource && !(most > Room[resource]);
        for (int i = 0; isAmple && i < Sets.Length; i++)
        {
            Sets[i].Ignore(resource);
        }

        return isAmple;
    }

    /// <summary>The base choice, then the others by reduced cost.</summary>
    private Choice[] ChoicesWithin(int set, double distance, WorkLimit work)
    {
        var best = Dual.BaseChoices[set];
        var found = new List<(double Reduced, Choice Choice)>();
        Dual.Subproblem.Within(set, best, distance, choice =>
        {
            found.Add((Dual.Subproblem.Reduced(choice, best), choice));
            work.Require(64L * found.Count);
        });
        found.Sort(static (left, right) => (left.Reduced, left.Choice.Row, left.Choice.Units)
            .CompareTo((right.Reduced, right.Choice.Row, right.Choice.Units)));
        var kept = new List<Choice>(found.Count) { best };
        foreach (var (_, choice) in found)
        {
            int rivals = Math.Min(kept.Count, MostRivals);
            work.Spend(rivals);
            bool isDominated = Dominates(kept[kept.Count - 1], choice);
            for (int rival = 0; rival < rivals && !isDominated; rival++)
            {
                isDominated = Dominates(kept[rival], choice);
            }

            if (!isDominated)
            {
                kept.Add(choice);
            }
        }

        return [.. kept];
    }

    private bool Dominates(Choice rival, Choice choice)
    {
        bool dominates = rival.Loss <= choice.Loss;
        for (int resource = 0; dominates && resource < Dual.Sets.Resources; resource++)
        {
            dominates = !(Dual.Sets.Usage(rival, resource) > Dual.Sets.Usage(choice, resource));
        }

        return dominates;
    }

    /// <summary>Splits n copies with k choices into about k·ln n groups, which can share them out in any way.</summary>
    /// <remarks>Some choice always has at least n/k copies. Those are a group, and so on for the rest.</remarks>
    private IEnumerable<AggregatedSet> Grouped(int set, Choice[] choices, double distance, int[] constraints)
    {
        for (int left = Dual.Sets.Copies(set), copies; left > 0; left -= copies)
        {
            copies = ((left - 1) / choices.Length) + 1;
            int count = choices.Length;
            while (count > 1 && copies * Dual.Subproblem.Reduced(choices[count - 1], choices[0]) > distance)
            {
                count--;
            }

            if (count > 1)
            {
                var affordable = count == choices.Length ? choices : [.. choices.Take(count)];
                yield return new(Dual, constraints, set, copies, affordable);
            }
        }
    }
}
