using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Tests.Knapsack;

/// <summary>Poses a problem that has nothing to do with redundancy: the stock of two spares, within a budget.</summary>
public class ChoiceSetTests
{
    [Fact]
    public void A_convex_and_a_listed_set_agree_with_brute_force() => Assert.All(Enumerable.Range(0, 200), seed =>
    {
        // Seals come singly. Bearings come in kits, at costs that are not convex.
        var random = new Random(seed);
        double sealDemand = 0.2 + (4 * random.NextDouble()), bearingDemand = 0.2 + (4 * random.NextDouble());
        decimal sealCost = random.Next(5, 60) / 10m, budget = random.Next(300) / 10m;
        (int Stock, decimal Cost)[] kits = [(0, 0), (1, 3), (4, 7.5m), (5, 14)];

        // The usage has a row for each item and a column for each resource, of which there is one.
        decimal[] costs = [sealCost, 0, .. kits.Select(kit => kit.Cost)];
        var usage = new FixedPointAmount[costs.Length];
        var scale = FixedPointScale.Measure(costs.Length, item => costs[item], resource: 0, usage);
        var sets = new ChoiceSets([scale.Floor(budget)], sets: 2, items: costs.Length, copies: 2);

        // Counts start at 1, so having none is an item of its own.
        sets.AddItem(tag: 0, new(1, stock => Backorders(sealDemand, stock)), (1, int.MaxValue), usage, 0, multiple: 1);
        sets.AddItem(tag: 1, new(Backorders(sealDemand, 0)), (1, 1), usage, first: 1, multiple: 1);
        sets.EndSet(copies: 1);
        for (int kit = 0; kit < kits.Length; kit++)
        {
            sets.AddItem(kit, new(Backorders(bearingDemand, kits[kit].Stock)), (1, 1), usage, 2 + kit, multiple: 1);
        }

        sets.EndSet(copies: 1);

        var state = new SolveState(sets, Objective.LeastLoss, new WorkLimit(new SolveContext())).Prove();
        var chosen = Array.ConvertAll(state.Selection.ByCopy(), state.Selection.Sets.ItemOf);
        var (seals, bearings) = (chosen[0].Tag == 0 ? chosen[0].Units : 0, kits[chosen[1].Tag]);

        double least = (from stock in Enumerable.Range(0, 70)
                        from kit in kits
                        where (stock * sealCost) + kit.Cost <= budget
                        select Backorders(sealDemand, stock) + Backorders(bearingDemand, kit.Stock)).Min();
        Assert.Null(state.Stop);
        Assert.InRange((seals * sealCost) + bearings.Cost, 0, budget);
        Close.Equal(least, Backorders(sealDemand, seals) + Backorders(bearingDemand, bearings.Stock), 1e-9);
    });

    /// <summary>The mean of the demand beyond the stock, where demand is Poisson.</summary>
    private static double Backorders(double mean, int stock)
    {
        double sum = 0, chance = Math.Exp(-mean);
        for (int demand = 0; demand < stock + 100; chance *= mean / ++demand)
        {
            sum += Math.Max(0, demand - stock) * chance;
        }

        return sum;
    }
}
