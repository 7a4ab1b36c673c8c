using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Redundancy.Choices;
using ReliabilityOpt.Core.Redundancy.Pricing;
using ReliabilityOpt.Core.Redundancy.Search;

namespace ReliabilityOpt.Core.Redundancy.Frontier;

/// <summary>Every design within the limits that no other beats on both cost and hazard, cheapest first (Kettelle's method).</summary>
/// <remarks>It is the search's merge with a price on cost alone, and a distance that reaches the budget.</remarks>
internal sealed class UndominatedDesigns
{
    private readonly Catalog catalog;
    private readonly Shortlist shortlist;
    private readonly Trail trail;
    private readonly int[] links;

    /// <exception cref="SearchStoppedException">Time or memory ran out.</exception>
    public UndominatedDesigns(Catalog catalog, Effort effort)
    {
        this.catalog = catalog;
        var aim = Aim.Cheapest();
        double[] prices = aim.BarePrices(catalog);
        var shopper = new Shopper(catalog, prices, effort);
        var dual = new Dual(catalog, aim, prices, [.. Enumerable.Range(0, catalog.Kinds.Count).Select(kind => shopper.Best(kind))], effort);
        double distance = dual.DistanceTo(new Incumbent(catalog, aim)) * (1 + 1e-9);
        effort.Status = () => $"Listing the choices of each stage";
        shortlist = new Shortlist(dual, distance, effort);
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

            list.DropDominated();
            merger.Trail.Sweep(list);
        }

        int[] kept = shortlist.Room.Any(room => room.IsNegative) ? [] : Undominated(list);
        trail = merger.Trail;
        links = Array.ConvertAll(kept, state => list.States[state].Link);
        Costs = Array.ConvertAll(kept, state => list.Usage[state * catalog.Resources].ToDouble());
        Hazards = Array.ConvertAll(kept, state => shortlist.FixedHazard + list.States[state].Hazard);
    }

    /// <summary>In steps of the cost's scale, above an amount that all designs share.</summary>
    public double[] Costs { get; }

    public double[] Hazards { get; }

    public Design Design(int index) => shortlist.Select(trail.Follow(links[index])).ToDesign(catalog);

    private int[] Undominated(StateList list)
    {
        int[] order = [.. Enumerable.Range(0, list.Count)];
        if (catalog.Resources > 1)
        {
            Array.Sort(Array.ConvertAll(order, state => (list.Usage[state * catalog.Resources], list.States[state].Hazard, state)), order);
        }

        var kept = new List<int>();
        double lowest = double.PositiveInfinity;
        foreach (int state in order)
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
