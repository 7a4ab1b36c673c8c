using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>An event of a fault tree, and so a row of its block table. A basic event has no inputs.</summary>
internal sealed class FaultEvent
{
    public static readonly FaultEvent Always = new(), Never = new();

    /// <summary>The element that names it; null for a formula inside another.</summary>
    public PsaElement? Definition { get; init; }

    /// <summary>What follows the definition's name, where one definition makes several events.</summary>
    public string Suffix { get; init; } = "";

    public IReadOnlyList<FaultEvent> Inputs { get; init; } = [];

    /// <summary>How many of the inputs must occur for this event to occur.</summary>
    public int Least { get; init; } = 1;

    /// <summary>A basic event's probability or life, if the files give one.</summary>
    public PsaValue? Chance { get; init; }

    /// <summary>Why it can't be a block. That matters only if no house event switches it off.</summary>
    public ProblemException? Refusal { get; init; }

    public bool IsConstant => this == Always || this == Never;
}
