using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>A checked design, and what was proved about it.</summary>
/// <param name="ShadowPrice">The ln R that one more unit of budget gains, where the method has a multiplier.</param>
internal sealed record DesignSolution(Evaluation Evaluation, Proof Proof, double? ShadowPrice)
{
    /// <summary>By block index: the system's ln R gained per unit of money added in that block. Trees only.</summary>
    public IReadOnlyList<double?>? MarginalValues { get; init; }
}
