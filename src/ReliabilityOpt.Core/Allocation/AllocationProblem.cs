using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Something that takes an amount between bounds within its curve's range. Only Max may be infinite.</summary>
internal readonly record struct AllocationItem(string Name, BenefitCurve Curve, double Min, double Max)
{
    public bool IsFixed => Min == Max;

    public bool IsConcave => IsFixed || Curve.IsConcave(Min, Max);

    /// <summary>The width of its range or, if it has no Max, of the part where its curve bends most.</summary>
    public double Span => double.IsFinite(Max) ? Max - Min : Curve.Span;

    /// <summary>The item's own curve if that is concave, or else its hull; null if no hull is known.</summary>
    public BenefitCurve? ConcaveCurve() => IsConcave ? Curve : Curve.Hull(Min, Max);

    /// <summary>Whether the amount is inside the bounds, on a curve that is not a chain of straight pieces.</summary>
    public bool IsFreeAt(double amount) => amount > Min && amount < Max && Curve is not MeasuredCurve;
}

/// <summary>Items among which a total is to be shared for the greatest sum of benefits.</summary>
/// <param name="AllowUnused">Whether the amounts may add up to less than the total.</param>
/// <param name="Tolerance">The gap to prove where a curve is not concave.</param>
internal sealed record AllocationProblem(
    AllocationItem[] Items, bool AllowUnused = false, double Tolerance = Proof.CurveTolerance)
{
    /// <summary>The gap to prove where an answer is to be as good as exact.</summary>
    public double FineTolerance => Math.Min(Tolerance, Proof.ExactTolerance);
}
