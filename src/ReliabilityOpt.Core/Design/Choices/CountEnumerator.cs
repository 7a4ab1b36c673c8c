using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Knapsack;

namespace ReliabilityOpt.Core.Design;

/// <summary>Generates the counts of a part over which its hazard may be neither convex nor falling.</summary>
/// <param name="item">The part's place among the set's items.</param>
/// <param name="most">The last count to try.</param>
internal sealed class CountEnumerator(int item, Part part, int quantity, int most) : IChoiceGenerator
{
    /// <summary>By count, from 1: the loss, and the least that any larger count can have.</summary>
    private readonly List<(double Loss, double Floor)> known = [];

    public void Generate(PricingProblem pricing)
    {
        var usage = new double[pricing.Resources];
        var (each, lowest) = (pricing.WeightedUsage(item), double.PositiveInfinity);
        for (int units = 1; units <= most && pricing.AddUnit(item, usage); units++)
        {
            pricing.Work.Spend(units > known.Count ? 20 + units : 2);
            if (units > known.Count)
            {
                bool isAllowed = units >= part.LeastUnits;
                double hazard = isAllowed ? new Fitting(part, units).Reliability.Hazard : double.PositiveInfinity;
                double beyond = units < part.Required ? 0 : part.Model.HazardFloor(part.Unit, units);
                known.Add((quantity * hazard, quantity * beyond));
            }

            var (loss, floor) = known[units - 1];
            if (loss < lowest)
            {
                pricing.Offer(lowest = loss, units * each, usage);
            }

            if (lowest <= Math.Max(floor, pricing.NegligibleLoss)
                || !pricing.Admits((pricing.LossMultiplier * floor) + ((units + 1) * each)))
            {
                break;
            }
        }

        pricing.Units[item] = 0;
    }
}
