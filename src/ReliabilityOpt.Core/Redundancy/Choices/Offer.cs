using ReliabilityOpt.Core.Blocks;

namespace ReliabilityOpt.Core.Redundancy.Choices;

/// <summary>A part in a stage, with a copy of all that a search reads of a plain one.</summary>
/// <remarks>Parts lie in memory in the rows' order. Visiting them in any other would miss the cache on a large table.</remarks>
internal readonly struct Offer(Part part, int quantity)
{
    public Part Part { get; } = part;

    /// <summary>The unit's unreliability where qⁿ is all there is to compute, otherwise 0.</summary>
    public double PlainFails { get; } = part is { Required: 1, CommonCause: 0, Structure: not UnitStructure.Standby, Unit.Fails: <= 0.5 } ? part.Unit.Fails : 0;

    /// <summary>The stage's.</summary>
    public int Quantity { get; } = quantity;

    public int LeastUnits { get; } = part.LeastUnits;

    public int MostUnits { get; } = part.MaxUnits ?? int.MaxValue;

    /// <summary>Whether one unit alone is allowed, and escapes a common cause.</summary>
    public bool HasLoneUnit { get; } = part.CommonCause > 0 && part.LeastUnits == 1;
}
