using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Blocks;

/// <summary>A cap on the total of something other than cost, such as weight.</summary>
internal sealed record ResourceLimit(string Name, decimal Amount);

/// <summary>With a target: the cheapest design that reaches it, within the budget if any. Otherwise the most reliable one.</summary>
internal sealed record Goal(decimal? Budget, Probability? Target = null)
{
    /// <summary>Rounding allowed on −ln R, so that two units of 0.9 do reach 0.99.</summary>
    private const double TargetSlack = 1e-12;

    public IReadOnlyList<ResourceLimit> Limits { get; init; } = [];

    /// <summary>The largest −ln R that counts as reaching the target.</summary>
    public double HazardAllowed => Target is { } target ? target.Hazard * (1 + TargetSlack) : double.PositiveInfinity;
}
