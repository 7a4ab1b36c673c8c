using ReliabilityOpt.Core.Redundancy.Choices;
using ReliabilityOpt.Core.Redundancy.Pricing;

namespace ReliabilityOpt.Core.Redundancy.Search;

/// <summary>What is left to decide among the designs within a distance of the bound, and the room left for it.</summary>
/// <remarks>Reduced costs add up to at most that distance, so none exceeds it alone. That fixes nearly every stage.</remarks>
internal sealed class Shortlist
{
    /// <summary>How many of the nearest choices each is compared with, to see whether it is dominated.</summary>
    private const int MostRivals = 200;

    private readonly Dual dual;

    /// <param name="reach">By kind, a shorter distance that no one stage need pass.</param>
    public Shortlist(Dual dual, double distance, Effort effort, double[]? reach = null)
    {
        this.dual = dual;
        var catalog = dual.Catalog;
        int[] constraints = dual.Aim.Constraints(catalog);
        var bundles = new List<Bundle>();
        var hazard = dual.Hazard;
        Ticks[] usage = [.. dual.Usage];
        long bytes = 0;
        for (int kind = 0; kind < dual.Usual.Length; kind++)
        {
            if (dual.Nearest[kind] > distance || ChoicesWithin(kind, Math.Min(distance, reach?[kind] ?? distance), effort) is not { Length: > 1 } choices)
            {
                continue;
            }

            int unbundled = catalog.Kinds.Copies(kind);
            hazard.Add(-(unbundled * choices[0].Hazard));
            foreach (var bundle in Bundled(kind, choices, distance, constraints))
            {
                bundles.Add(bundle);
                unbundled -= bundle.Copies;
                hazard.Add(bundle.LeastHazard);
                for (int resource = 0; resource < usage.Length; resource++)
                {
                    usage[resource] -= bundle.Usage[resource];
                }

                effort.Require(bytes += 300 + ((bundle.Choices.Length + 4) * 16L * (usage.Length + 2)));
            }

            hazard.Add(unbundled * choices[0].Hazard);
        }

        Bundles = [.. bundles.OrderBy(bundle => bundle.Reluctance)];
        (FixedHazard, FixedAmount) = (hazard.Value, usage[dual.Aim.Resource]);
        HazardRoom = Dual.RoomBelow(dual.Aim.HazardCap, hazard);
        Room = [.. usage.Select((total, resource) => catalog.Capacity[resource] - total)];
        Prices = new double[usage.Length + 1];
        foreach (int dimension in constraints)
        {
            Prices[dimension] = dimension > 0 && IgnoreIfAmple(dimension - 1) ? 0 : dual.Prices[dimension];
        }
    }

    /// <summary>The most willing to change first.</summary>
    public Bundle[] Bundles { get; }

    /// <summary>The hazard that every design has, to which the bundles' add.</summary>
    public double FixedHazard { get; }

    /// <summary>Likewise, of <see cref="Aim.Resource"/>.</summary>
    public Ticks FixedAmount { get; }

    public double HazardRoom { get; }

    public Ticks[] Room { get; }

    /// <summary>By dimension: the price of slack in each constraint.</summary>
    public double[] Prices { get; }

    public Selection Select(IEnumerable<(int Bundle, int Choice)> changes) =>
        new(dual.Catalog, dual.Usual, [.. changes.Select(change => new Change(Bundles[change.Bundle].Kind, Bundles[change.Bundle].Choices[change.Choice], Bundles[change.Bundle].Copies))]);

    private bool IgnoreIfAmple(int resource)
    {
        bool isAmple = resource != dual.Aim.Resource && !(Bundles.Aggregate(default(Ticks), (sum, bundle) => sum + bundle.MostUsage[resource]) > Room[resource]);
        for (int i = 0; isAmple && i < Bundles.Length; i++)
        {
            Bundles[i].Ignore(resource);
        }

        return isAmple;
    }

    /// <summary>The usual choice, then the others by reduced cost.</summary>
    private Choice[] ChoicesWithin(int kind, double distance, Effort effort)
    {
        var usual = dual.Usual[kind];
        var found = new List<(double Reduced, Choice Choice)>();
        dual.Shopper.Within(kind, usual, distance, choice =>
        {
            found.Add((dual.Shopper.Reduced(choice, usual), choice));
            effort.Require(64L * found.Count);
        });
        found.Sort(static (left, right) => (left.Reduced, left.Choice.Row, left.Choice.Units).CompareTo((right.Reduced, right.Choice.Row, right.Choice.Units)));
        var kept = new List<Choice>(found.Count) { usual };
        foreach (var (_, choice) in found)
        {
            int rivals = Math.Min(kept.Count, MostRivals);
            effort.Spend(rivals);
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
        bool dominates = rival.Hazard <= choice.Hazard;
        for (int resource = 0; dominates && resource < dual.Catalog.Resources; resource++)
        {
            dominates = !(dual.Catalog.Usage(rival, resource) > dual.Catalog.Usage(choice, resource));
        }

        return dominates;
    }

    /// <summary>Splits n identical stages with k choices into about k·ln n bundles that can still share the choices out in any way.</summary>
    /// <remarks>However they are shared out, some choice has at least n/k stages. Those are a bundle, and the same holds for the rest.</remarks>
    private IEnumerable<Bundle> Bundled(int kind, Choice[] choices, double distance, int[] constraints)
    {
        for (int left = dual.Catalog.Kinds.Copies(kind), copies; left > 0; left -= copies)
        {
            copies = ((left - 1) / choices.Length) + 1;
            int count = choices.Length;
            while (count > 1 && copies * dual.Shopper.Reduced(choices[count - 1], choices[0]) > distance)
            {
                count--;
            }

            if (count > 1)
            {
                yield return new Bundle(dual, constraints, kind, copies, count == choices.Length ? choices : [.. choices.Take(count)]);
            }
        }
    }
}
