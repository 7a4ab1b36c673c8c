using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Allocation;

internal enum ApportionmentMethod
{
    Equal,
    Arinc,
    Agree,
    Feasibility,
    MinimumEffort,
    Mettas,
}

/// <summary>A member of a series system. A hazard is −ln R, of one copy.</summary>
internal sealed record Subsystem(string Name)
{
    public int Copies { get; init; } = 1;

    /// <summary>As it is now; infinite if it is sure to fail.</summary>
    public double Hazard { get; init; }

    /// <summary>At its greatest reliability.</summary>
    public double LeastHazard { get; init; }

    /// <summary>Its parts for Agree, and the product of its ratings for Feasibility.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>The chance that a failure of it fails the system.</summary>
    public double Importance { get; init; } = 1;

    /// <summary>1 − Feasibility: how steeply Mettas's effort rises. It is above 0.</summary>
    public double Difficulty { get; init; } = 1;
}

/// <param name="Target">Above 0 and below 1.</param>
internal sealed record ApportionmentProblem(Subsystem[] Subsystems, Probability Target, ApportionmentMethod Method)
{
    /// <summary>The system's hazard, given that of one copy of each subsystem.</summary>
    public double SystemHazard(IEnumerable<double> hazards) =>
        CompensatedSum.Of(hazards.Select((hazard, i) => Subsystems[i].Copies * Subsystems[i].Importance * hazard));
}

/// <param name="Hazards">The goal of one copy of each subsystem.</param>
/// <param name="Shares">Of the system's hazard, for all the copies together.</param>
/// <param name="Effort">What the method minimised; null for a rule, and beyond the range of a double.</param>
internal sealed record ApportionmentSolution(
    IReadOnlyList<double> Hazards, IReadOnlyList<double> Shares, Probability System, double? Effort, Proof Proof);
