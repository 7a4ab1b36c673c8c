using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Design;

/// <summary>Generates the mixes of two or more parts in one leaf, by branch and bound over their unit counts.</summary>
/// <remarks>
/// A leaf that fails with chance Q still fails with at least Q·Πq after more units are added, and no part lowers ln Q
/// more cheaply than the one with the least weighted usage for its −ln q. Owned units count as free.
/// </remarks>
internal sealed class MixEnumerator : IChoiceGenerator
{
    private readonly PartItems[] items;
    private readonly Part[] parts;
    private readonly int quantity;
    private readonly Offering offering;
    private readonly int required;
    private readonly int fullUnits;
    private readonly double leastFails;

    /// <summary>By depth: Πq over the owned units of the parts from that depth on.</summary>
    private readonly double[] ownedFail;
    private readonly int[] order;

    /// <summary>By depth: the chance that exactly so many units work, the last entry for at least so many.</summary>
    private readonly double[][] chances;
    private double[][] usage = [];
    private PricingProblem pricing = null!;
    private double bestRate;

    /// <param name="family">Parts that mix.</param>
    public MixEnumerator(PartItems[] family, int quantity, Offering offering)
    {
        (items, parts) = (family, Array.ConvertAll(family, each => each.Part));
        (this.quantity, this.offering, required) = (quantity, offering, parts[0].Required);
        (fullUnits, leastFails) = (parts.Max(part => part.LeastUnits), parts.Min(part => part.Unit.Fails));
        (order, ownedFail) = (new int[parts.Length], new double[parts.Length]);
        chances = Table(required + 1);
        chances[0][0] = 1;
    }

    public void Generate(PricingProblem problem)
    {
        (pricing, usage) = (problem, usage.Length > 0 ? usage : Table(problem.Resources));
        var rates = new double[parts.Length];
        for (int part = 0; part < parts.Length; part++)
        {
            var unit = parts[part].Unit;
            double weightedUsage = pricing.WeightedUsage(items[part].Last);
            order[part] = part;
            rates[part] = unit.Works == 0 ? double.NegativeInfinity : -weightedUsage / unit.Assurance;
        }

        // The worst buys come first, since few of their counts pass the bound.
        Array.Sort(rates, order);
        bestRate = -rates[rates.Length - 1];
        double product = 1;
        for (int depth = parts.Length - 1; depth >= 0; depth--)
        {
            var part = parts[order[depth]];
            ownedFail[depth] = product *= Math.Pow(part.Unit.Fails, part.Tiers is [.., var last] ? last.UpTo : 0);
        }

        Descend(0, new Mix(0, 0, 0, parts.Max(part => part.MaxUnits ?? int.MaxValue), 0));
    }

    private double[][] Table(int width) => [.. Enumerable.Range(0, parts.Length + 1).Select(_ => new double[width])];

    private void Descend(int depth, Mix mix)
    {
        int index = order[depth], own = 0;
        var (part, chance, used) = (parts[index], chances[depth + 1], usage[depth + 1]);
        Array.Copy(chances[depth], chance, chance.Length);
        Array.Copy(usage[depth], used, used.Length);
        for (double fails = Fails(chance); pricing.Admits(LowerBound(mix, fails, ownedFail[depth]));)
        {
            pricing.Work.Spend(8 + required);
            if (depth + 1 < parts.Length)
            {
                Descend(depth + 1, mix);
            }

            int item = items[index].ItemOf(++own);
            mix = new Mix(
                mix.Units + 1,
                mix.Parts + (own == 1 ? 1 : 0),
                Math.Max(mix.Least, part.LeastUnits),
                Math.Min(mix.Most, part.MaxUnits ?? int.MaxValue),
                mix.WeightedUsage + pricing.WeightedUsage(item));
            bool gains = offering == Offering.Working && part.Unit.Works > 0
                && (fails >= 1 || quantity * fails / (1 - fails) > pricing.NegligibleLoss);
            if ((mix.Units > fullUnits && !gains) || mix.Units > mix.Most || !pricing.AddUnit(item, used))
            {
                break;
            }

            ActiveRedundancy.AddUnit(chance, part.Unit);
            fails = Fails(chance);
            if (mix.Parts > 1 && mix.Units >= mix.Least && (offering != Offering.Perfect || IsPerfect()))
            {
                double hazard = offering == Offering.Working ? new Probability(chance[required], fails).Hazard : 0;
                pricing.Offer(quantity * hazard, mix.WeightedUsage, used);
            }
        }

        items[index].Clear(pricing);
    }

    private bool IsPerfect() => required <= items.Where(each => each.Part.Unit.Fails == 0)
        .Sum(each => pricing.Units.Take(each.Last + 1).Skip(each.First).Sum());

    private double Fails(double[] chance)
    {
        double fails = 0;
        for (int working = 0; working < required; working++)
        {
            fails += chance[working];
        }

        return fails;
    }

    /// <summary>The least of λx + rate·ln(Q/x) over the failure chances x within reach, as −ln(1 − x) ≥ x.</summary>
    private double LowerBound(Mix mix, double fails, double freeFail)
    {
        double multiplier = pricing.LossMultiplier * quantity;
        if (offering != Offering.Working || fails == 0 || multiplier == 0)
        {
            return mix.WeightedUsage;
        }

        double leastInReach = fails * Math.Pow(leastFails, mix.Most - mix.Units);
        fails = Math.Max(fails * freeFail, leastInReach);
        double reached = Math.Min(fails, Math.Max(bestRate / multiplier, leastInReach));
        double toReach = reached < fails && reached > 0 ? bestRate * Math.Log(fails / reached) : 0;
        return mix.WeightedUsage + (multiplier * reached) + toReach;
    }

    /// <summary>A mix so far: its units and parts, and the range of units that those parts allow.</summary>
    private readonly record struct Mix(int Units, int Parts, int Least, int Most, double WeightedUsage);
}
