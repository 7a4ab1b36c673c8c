using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Components;

/// <summary>A block in the long run: the shares of time that it is up and down, and how often it goes down.</summary>
/// <param name="Frequency">Failures of the block in one mean repair time.</param>
internal readonly record struct SteadyState(Probability Availability, double Frequency)
{
    /// <summary>From sums over a chain's states, whose weights need not add up to 1.</summary>
    public static SteadyState OfWeights(double up, double down, double flowDown) =>
        new(new(up / (up + down), down / (up + down)), flowDown / (up + down));

    /// <summary>In series with an independent block that has the same mean repair time.</summary>
    public SteadyState And(SteadyState other) => new(
        Availability.And(other.Availability),
        (Frequency * other.Availability.Works) + (other.Frequency * Availability.Works));
}

/// <summary>Units that are repaired, as a Markov chain. docs/methods/availability.md gives the chains.</summary>
/// <remarks>
/// The chance that a unit works is its availability on its own, μ/(λ + μ). Time is counted in mean repair times, so all
/// that a chain needs is the load λ/μ, which is that unit's odds of being down. A model holds no rate.
/// </remarks>
internal abstract record RepairModel(int Required) : FailureModel(Required)
{
    /// <summary>As a number of crews: one for every failed unit.</summary>
    public const int EnoughCrews = int.MaxValue;

    /// <summary>A chain's weights are scaled down when they pass this.</summary>
    protected const double LargestWeight = 1e100;

    /// <summary>States with less than this share of a sum are left out of it.</summary>
    protected const double Negligible = 1e-22;

    /// <summary>One unit on its own, at the load λ/μ.</summary>
    public static Probability UnitAt(double load) => new(1 / (1 + load), load / (1 + load));

    /// <summary>The load λ/μ of a unit with that availability.</summary>
    public static double LoadOf(Probability unit) => unit.Fails / unit.Works;

    /// <summary>For at least the required units.</summary>
    public abstract SteadyState Solve(double load, int units);

    protected sealed override Probability OfEnough(Probability unit, int units) =>
        Solve(LoadOf(unit), units).Availability;
}
