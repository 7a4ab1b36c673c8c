using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Something that takes an amount between two bounds, which lie within its curve's range. Only Max may be infinite.</summary>
internal readonly record struct AllocationItem(string Name, BenefitCurve Curve, double Min, double Max)
{
    public bool IsFixed => Min == Max;

    public bool IsConcave => IsFixed || Curve.IsConcave(Min, Max);

    /// <summary>Whether the amount is inside the bounds, on a curve that is not a chain of straight pieces.</summary>
    public bool IsFreeAt(double amount) => amount > Min && amount < Max && Curve is not MeasuredCurve;
}

/// <summary>How messages speak of a problem.</summary>
/// <param name="Total">What is shared out, such as "load".</param>
/// <param name="SurplusAdvice">A space and a sentence on what to do with more than the items can take, or nothing.</param>
/// <param name="ShortageAdvice">Likewise for less than they need.</param>
internal sealed record Wording(string Total = "total", string SurplusAdvice = "", string ShortageAdvice = "");

/// <summary>Items among which a total is to be shared for the greatest sum of benefits.</summary>
internal sealed record AllocationProblem(AllocationItem[] Items)
{
    /// <summary>Whether the amounts may add up to less than the total.</summary>
    public bool AllowUnused { get; init; }

    /// <summary>The gap to prove where a curve is not concave.</summary>
    public double Tolerance { get; init; } = Proof.CurveTolerance;

    public Wording Wording { get; init; } = new();
}
