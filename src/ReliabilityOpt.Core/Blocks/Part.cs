using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Blocks;

/// <summary>How the units of a leaf back each other up.</summary>
internal enum UnitStructure
{
    Parallel,
    KOutOfN,
    Standby,
}

/// <summary>One way of building a leaf: a catalogue part, or a part whose reliability is bought along a curve.</summary>
internal sealed record Part
{
    /// <summary>The caller's handle on the part, such as its row in a table. No answer depends on it.</summary>
    public int Tag { get; init; }

    public string? Option { get; init; }

    public UnitStructure Structure { get; init; }

    /// <summary>How many units must work.</summary>
    public int Required { get; init; } = 1;

    /// <summary>One catalogue unit. In standby its failure rate is taken as constant.</summary>
    public Probability Unit { get; init; }

    /// <summary>The price of one catalogue unit, not negative.</summary>
    public decimal Cost { get; init; }

    /// <summary>Takes the place of <see cref="Unit"/> and <see cref="Cost"/> when set.</summary>
    public CostCurve? Curve { get; init; }

    /// <summary>What one unit uses of each of the goal's limits, in their order; none is negative.</summary>
    public IReadOnlyList<decimal> Usage { get; init; } = [];

    /// <summary>As stated; 0 lets a leaf under a parallel block stay empty.</summary>
    public int MinUnits { get; init; }

    public int? MaxUnits { get; init; }

    /// <summary>One standby switch-over.</summary>
    public Probability Switch { get; init; } = Probability.Perfect;

    /// <summary>The beta factor of active units.</summary>
    public double CommonCause { get; init; }

    /// <summary>The fewest units of a leaf that is fitted at all.</summary>
    public int LeastUnits => Math.Max(MinUnits, Required);
}
