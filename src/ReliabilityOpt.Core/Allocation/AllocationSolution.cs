using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

internal enum Position
{
    AtMin,
    Interior,
    AtMax,
}

/// <summary>Checked amounts, and what was proved of them. All figures are benefits, so costs are negative.</summary>
/// <param name="Used">The total asked for, less what was left unused.</param>
/// <param name="ShadowPrice">What the next unit adds or, if none fits, the last; null if all items are fixed.</param>
internal sealed record AllocationSolution(
    AllocationItem[] Items, double[] Amounts, double Used, double Benefit, double? ShadowPrice, Proof Proof)
{
    public double BenefitOf(int item) => Items[item].Curve.Value(Amounts[item]);

    public Position PositionOf(int item) =>
        Amounts[item] <= Items[item].Min ? Position.AtMin
        : Amounts[item] >= Items[item].Max ? Position.AtMax
        : Position.Interior;

    /// <summary>What the item's next unit adds or, at its Max, what its last one added.</summary>
    public double MarginalValueOf(int item) => PositionOf(item) == Position.AtMax
        ? Items[item].Curve.SlopeBelow(Amounts[item])
        : Items[item].Curve.Slope(Amounts[item]);
}
