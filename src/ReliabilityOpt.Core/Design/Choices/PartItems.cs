using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Knapsack;

namespace ReliabilityOpt.Core.Design;

/// <summary>A part, and the items of its choice set from which a generator takes its units.</summary>
/// <param name="First">The place of the first such item. There is one for each tier, and one for later units.</param>
internal readonly record struct PartItems(Part Part, int First)
{
    /// <summary>The item of the units beyond every tier.</summary>
    public int Last => First + Part.Tiers.Length;

    /// <param name="unit">From 1.</param>
    public int ItemOf(int unit)
    {
        int tier = 0;
        while (tier < Part.Tiers.Length && unit > Part.Tiers[tier].UpTo)
        {
            tier++;
        }

        return First + tier;
    }

    /// <summary>Takes all the part's units out of the choice in hand.</summary>
    public void Clear(PricingProblem pricing) => Array.Clear(pricing.Units, First, Part.Tiers.Length + 1);
}
