using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Search;

internal enum SolveStatus
{
    /// <summary>The gap is proved to be within the tolerance.</summary>
    Optimal,

    /// <summary>A valid answer that is not proved best.</summary>
    Feasible,

    /// <summary>A local optimum.</summary>
    Stationary,
}

/// <summary>What was proved about an answer.</summary>
/// <param name="Bound">The best that any answer could reach, in the unit of the objective that users see.</param>
/// <param name="Gap">The relative distance to the bound, measured on what is minimised.</param>
internal readonly record struct Proof(SolveStatus Status, double? Bound, double? Gap)
{
    /// <summary>The gap within which integer and convex problems count as solved.</summary>
    public const double ExactTolerance = 1e-9;

    /// <summary>The gap that searches over non-convex curves prove unless told otherwise.</summary>
    public const double CurveTolerance = 1e-4;

    /// <summary>A valid answer from a method that proves nothing.</summary>
    public static Proof None => new(SolveStatus.Feasible, null, null);

    public static Proof OfMinimum(double achieved, double lowerBound, double tolerance)
    {
        double bound = Math.Min(lowerBound, achieved);
        double gap = bound == achieved ? 0 : (achieved - bound) / Math.Max(Math.Abs(achieved), Math.Abs(bound));
        return new(gap <= tolerance ? SolveStatus.Optimal : SolveStatus.Feasible, bound, gap);
    }

    public static Proof OfMaximum(double achieved, double upperBound, double tolerance)
    {
        var negated = OfMinimum(-achieved, -upperBound, tolerance);
        return negated with { Bound = -negated.Bound };
    }

    /// <summary>For a most reliable design: the gap is on the hazard −ln R, and the bound is a reliability.</summary>
    public static Proof OfReliability(double hazard, double hazardLowerBound, double tolerance)
    {
        var proof = OfMinimum(hazard, Math.Max(hazardLowerBound, 0), tolerance);
        return proof with { Bound = Probability.FromHazard(proof.Bound!.Value).Works };
    }
}
