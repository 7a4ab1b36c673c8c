using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>What a block diagram shows of a block, or of several that are left out.</summary>
/// <param name="Detail">How it is built, such as "2 of 3 needed".</param>
/// <param name="Reliability">Null for blocks that are left out and have no one reliability.</param>
internal sealed record Card(string Name, string Detail, Probability? Reliability)
{
    /// <summary>Null for blocks that are left out.</summary>
    public Block? Block { get; init; }

    /// <summary>A leaf's units, or a train's copies.</summary>
    public int Units { get; init; }

    public int Required { get; init; }

    /// <summary>Set for one of the weakest blocks, and for a card that hides one.</summary>
    public string? Warning { get; init; }

    /// <summary>Whether it stands for blocks that are not drawn, or for no units at all.</summary>
    public bool IsOutline { get; init; }

    public bool IsWire { get; init; }

    /// <summary>A shared block has a card under each parent, all with one number.</summary>
    public int? SharedNumber { get; init; }

    /// <summary>None unless the group is drawn open. A network has all its children, in their order.</summary>
    public IReadOnlyList<Card> Children { get; init; } = [];
}
