using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Redundancy.Choices;
using ReliabilityOpt.Core.Redundancy.Pricing;
using ReliabilityOpt.Core.Redundancy.Search;

namespace ReliabilityOpt.Core.Redundancy.Frontier;

/// <summary>Every design within a budget, and no other limit, that no other beats on both cost and hazard, cheapest first (Kettelle's method).</summary>
/// <remarks>It is the search's merge with a price on cost alone, and a distance that reaches the budget.</remarks>
internal sealed class UndominatedDesigns
{
    private readonly Shortlist shortlist;
    private readonly Trail trail;
    private readonly int[] links;

    /// <param name="atBudget">The prices of the most reliable design.</param>
    /// <exception cref="SearchStoppedException">Time or memory ran out.</exception>
    public UndominatedDesigns(Dual atBudget, Effort effort)
    {
        var catalog = atBudget.Catalog;
        var aim = Aim.Cheapest();
        double[] prices = aim.BarePrices(catalog);
        var shopper = new Shopper(catalog, prices, effort);
        var dual = new Dual(catalog, aim, prices, [.. Enumerable.Range(0, catalog.Kinds.Count).Select(kind => shopper.Best(kind))], effort);
        double distance = dual.DistanceTo(new Incumbent(catalog, aim)) * (1 + 1e-9);
        effort.Status = () => $"Listing the choices of each stage";
        shortlist = new Shortlist(dual, distance, effort, Reach(atBudget, dual));
        var merger = new Merger(catalog.Resources, effort);
        var sieve = new Sieve(shortlist) { Distance = distance };
        var list = new StateList(catalog.Resources);
        list.Restart();
        for (int bundle = 0; bundle < shortlist.Bundles.Length; bundle++)
        {
            effort.Status = () => $"Merging stage {bundle + 1:N0} of {shortlist.Bundles.Length:N0}: {list.Count:N0} designs";
            if (!merger.Extend(ref list, shortlist, bundle, sieve, merger.MostStates))
            {
                throw new SearchStoppedException(isOutOfTime: false);
            }

            merger.Trail.Sweep(list);
        }

        int[] kept = shortlist.Room.Any(room => room.IsNegative) ? [] : Undominated(list);
        trail = merger.Trail;
        links = Array.ConvertAll(kept, state => list.States[state].Link);
        Costs = Array.ConvertAll(kept, state => list.Usage[state].ToDouble());
        Hazards = Array.ConvertAll(kept, state => shortlist.FixedHazard + list.States[state].Hazard);
    }

    /// <summary>In steps of the cost's scale, above an amount that all designs share.</summary>
    public double[] Costs { get; }

    public double[] Hazards { get; }

    public Design Design(int index) => shortlist.Select(trail.Follow(links[index])).ToDesign();

    /// <summary>By kind, the most that an undominated design spends on a stage above its cheapest choice, priced. Null if the budget has no price.</summary>
    /// <remarks>
    /// At the price λ of any budget, the stages' own choices leave less unspent than one stage's longest stride s, so the best design
    /// has reduced costs below λs. A choice that costs d more than the one made at the largest budget saves at most that one's hazard h,
    /// and λ is lowest at that budget. So d is at most s + h/λ.
    /// </remarks>
    private static double[]? Reach(Dual atBudget, Dual cheapest)
    {
        if (atBudget.Overshooting is not { } overshooting)
        {
            return null;
        }

        double Extra(Choice choice, int kind) => (atBudget.Catalog.Usage(choice, 0) - atBudget.Catalog.Usage(cheapest.Usual[kind], 0)).ToDouble();
        double stride = overshooting.Select(Extra).Max();
        return [.. atBudget.Usual.Select((choice, kind) =>
            cheapest.Aim.Weight * (1 + 1e-9) * (Extra(choice, kind) + stride + (choice.Hazard * atBudget.Prices[0] / atBudget.Prices[1])))];
    }

    private int[] Undominated(StateList list)
    {
        var kept = new List<int>();
        double lowest = double.PositiveInfinity;
        for (int state = 0; state < list.Count; state++)
        {
            double hazard = shortlist.FixedHazard + list.States[state].Hazard;
            if (hazard * (1 + Aim.SameHazard) < lowest && lowest > Aim.LeastHazard)
            {
                kept.Add(state);
                lowest = hazard;
            }
        }

        return [.. kept];
    }
}
