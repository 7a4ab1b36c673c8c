using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Blocks;

/// <summary>So many units of one part in a leaf.</summary>
/// <param name="CurveCost">The price paid for one unit, where the part has a cost curve.</param>
internal readonly record struct Fitting(Part Part, int Units, double CurveCost = 0)
{
    public Probability Unit => Part.Curve?.At(CurveCost) ?? Part.Unit;

    /// <summary>The exact price of one unit. A curve's price counts as it is printed.</summary>
    public decimal UnitCost => Part.Curve is null ? Part.Cost : Amounts.ToDecimal(CurveCost);
}

/// <summary>What is fitted in every leaf of a system.</summary>
/// <param name="fittings">By block index: several for mixed parts, and null or none for a group or an empty leaf.</param>
internal sealed class Design(BlockSystem system, Fitting[]?[] fittings)
{
    public BlockSystem System => system;

    public IReadOnlyList<Fitting> this[Block block] => fittings[block.Index] ?? [];
}
