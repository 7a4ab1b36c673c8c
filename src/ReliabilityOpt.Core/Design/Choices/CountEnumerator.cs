using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Knapsack;

namespace ReliabilityOpt.Core.Design;

/// <summary>Generates the counts of a part that has tiers, or whose hazard may be neither convex nor falling.</summary>
/// <param name="most">The last count to try.</param>
internal sealed class CountEnumerator(PartItems items, int quantity, int most) : IChoiceGenerator
{
    /// <summary>By count, from 1: the loss, and the least that any larger count can have.</summary>
    private readonly List<(double Loss, double Floor)> known = [];

    public void Generate(PricingProblem pricing)
    {
        var usage = new double[pricing.Resources];
        var (next, lowest) = (pricing.WeightedUsage(items.ItemOf(1)), double.PositiveInfinity);
        for (int units = 1; units <= most && pricing.AddUnit(items.ItemOf(units), usage); units++)
        {
            pricing.Work.Spend(units > known.Count ? 20 + Math.Min(units, 100) : 2);
            if (units > known.Count)
            {
                known.Add(Evaluate(items.Part, units));
            }

            var (loss, floor) = known[units - 1];
            if (loss < lowest)
            {
                pricing.Offer(lowest = loss, next, usage);
            }

            next += pricing.WeightedUsage(items.ItemOf(units + 1));
            if (lowest <= Math.Max(floor * FailureModel.AtFloor, pricing.NegligibleLoss)
                || !pricing.Admits((pricing.LossMultiplier * floor) + next))
            {
                break;
            }
        }

        items.Clear(pricing);
    }

    private (double Loss, double Floor) Evaluate(Part part, int units)
    {
        if (units < part.LeastUnits)
        {
            return (double.PositiveInfinity, 0);
        }

        // A convex hazard that has stopped falling will fall no further.
        double loss = quantity * new Fitting(part, units).Reliability.Hazard;
        bool isFlat = units > Math.Max(part.Model.ConvexFrom, 1) && double.IsFinite(loss) && loss >= known[^1].Loss;
        return (loss, isFlat ? loss : quantity * part.Model.HazardFloor(part.Unit, units));
    }
}
