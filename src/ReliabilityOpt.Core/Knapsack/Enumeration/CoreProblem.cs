using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>What is left to decide among the designs within a distance of the bound, and the room left for it.</summary>
/// <remarks>Reduced costs add up to at most that distance, so none exceeds it alone. That fixes nearly every stage.</remarks>
internal sealed class CoreProblem
{
    /// <summary>How many of the nearest choices each is compared with, to see whether it is dominated.</summary>
    private const int MostRivals = 200;

    private readonly LagrangianDual dual;

    /// <param name="reach">By set, a shorter distance that no one stage need pass.</param>
    public CoreProblem(LagrangianDual dual, double distance, WorkLimit work, double[]? reach = null)
    {
        this.dual = dual;
        var sets = dual.Sets;
        int[] constraints = dual.Objective.Constraints(sets);
        var bundles = new List<AggregatedSet>();
        var loss = dual.Loss;
        FixedPointAmount[] usage = [.. dual.Usage];
        long bytes = 0;
        for (int set = 0; set < dual.LagrangianSolution.Length; set++)
        {
            if (dual.Nearest[set] > distance || ChoicesWithin(set, Math.Min(distance, reach?[set] ?? distance), work) is not { Length: > 1 } choices)
            {
                continue;
            }

            int unbundled = sets.Copies(set);
            loss.Add(-(unbundled * choices[0].Loss));
            foreach (var bundle in Bundled(set, choices, distance, constraints))
            {
                bundles.Add(bundle);
                unbundled -= bundle.Copies;
                loss.Add(bundle.LeastLoss);
                for (int resource = 0; resource < usage.Length; resource++)
                {
                    usage[resource] -= bundle.Usage[resource];
                }

                work.Require(bytes += 300 + ((bundle.Choices.Length + 4) * 16L * (usage.Length + 2)));
            }

            loss.Add(unbundled * choices[0].Loss);
        }

        Bundles = [.. bundles.OrderBy(bundle => bundle.Reluctance)];
        (FixedLoss, FixedAmount) = (loss.Value, usage[dual.Objective.Resource]);
        LossRoom = LagrangianDual.RoomBelow(dual.Objective.LossCap, loss);
        Room = [.. usage.Select((total, resource) => sets.Capacity[resource] - total)];
        Multipliers = new double[usage.Length + 1];
        foreach (int dimension in constraints)
        {
            Multipliers[dimension] = dimension > 0 && IgnoreIfAmple(dimension - 1) ? 0 : dual.Multipliers[dimension];
        }
    }

    /// <summary>The most willing to change first.</summary>
    public AggregatedSet[] Bundles { get; }

    /// <summary>The loss that every design has, to which the bundles' add.</summary>
    public double FixedLoss { get; }

    /// <summary>Likewise, of <see cref="Objective.Resource"/>.</summary>
    public FixedPointAmount FixedAmount { get; }

    public double LossRoom { get; }

    public FixedPointAmount[] Room { get; }

    /// <summary>By dimension: the price of slack in each constraint.</summary>
    public double[] Multipliers { get; }

    public Selection Select(IEnumerable<(int AggregatedSet, int Choice)> changes) =>
        new(dual.Sets, dual.LagrangianSolution, [.. changes.Select(change => new Change(Bundles[change.AggregatedSet].Set, Bundles[change.AggregatedSet].Choices[change.Choice], Bundles[change.AggregatedSet].Copies))]);

    private bool IgnoreIfAmple(int resource)
    {
        bool isAmple = resource != dual.Objective.Resource && !(Bundles.Aggregate(default(FixedPointAmount), (sum, bundle) => sum + bundle.MostUsage[resource]) > Room[resource]);
        for (int i = 0; isAmple && i < Bundles.Length; i++)
        {
            Bundles[i].Ignore(resource);
        }

        return isAmple;
    }

    /// <summary>The usual choice, then the others by reduced cost.</summary>
    private Choice[] ChoicesWithin(int set, double distance, WorkLimit work)
    {
        var usual = dual.LagrangianSolution[set];
        var found = new List<(double Reduced, Choice Choice)>();
        dual.Subproblem.Within(set, usual, distance, choice =>
        {
            found.Add((dual.Subproblem.Reduced(choice, usual), choice));
            work.Require(64L * found.Count);
        });
        found.Sort(static (left, right) => (left.Reduced, left.Choice.Row, left.Choice.Units).CompareTo((right.Reduced, right.Choice.Row, right.Choice.Units)));
        var kept = new List<Choice>(found.Count) { usual };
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
        for (int resource = 0; dominates && resource < dual.Sets.Resources; resource++)
        {
            dominates = !(dual.Sets.Usage(rival, resource) > dual.Sets.Usage(choice, resource));
        }

        return dominates;
    }

    /// <summary>Splits n identical stages with k choices into about k·ln n bundles that can still share the choices out in any way.</summary>
    /// <remarks>However they are shared out, some choice has at least n/k stages. Those are a bundle, and the same holds for the rest.</remarks>
    private IEnumerable<AggregatedSet> Bundled(int set, Choice[] choices, double distance, int[] constraints)
    {
        for (int left = dual.Sets.Copies(set), copies; left > 0; left -= copies)
        {
            copies = ((left - 1) / choices.Length) + 1;
            int count = choices.Length;
            while (count > 1 && copies * dual.Subproblem.Reduced(choices[count - 1], choices[0]) > distance)
            {
                count--;
            }

            if (count > 1)
            {
                yield return new AggregatedSet(dual, constraints, set, copies, count == choices.Length ? choices : [.. choices.Take(count)]);
            }
        }
    }
}
