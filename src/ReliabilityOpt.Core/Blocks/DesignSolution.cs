namespace ReliabilityOpt.Core.Blocks;

/// <summary>A checked design, and what was proved about it.</summary>
/// <param name="ShadowPrice">The ln R that one more unit of budget gains, where the method has a price.</param>
internal sealed record DesignSolution(Evaluation Evaluation, Proof Proof, double? ShadowPrice)
{
    /// <summary>By block index: the system's ln R gained per unit of money added in that block. Trees only.</summary>
    public IReadOnlyList<double?>? MarginalValues { get; init; }
}

/// <summary>A design that no other beats on both cost and reliability.</summary>
/// <param name="Supported">Whether it lies on the concave hull of ln R against cost, where a multiplier reaches it.</param>
/// <param name="ShadowPrice">The slope of that hull just above this cost, if the hull goes on.</param>
/// <param name="Design">The parts and unit counts, as text.</param>
internal sealed record FrontierPoint(decimal Cost, Numerics.Probability Reliability, bool Supported, double? ShadowPrice, string Design, Proof Proof);
