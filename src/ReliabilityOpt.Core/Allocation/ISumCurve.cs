using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <param name="IsBreak">Whether an item meets a bound here, or starts or ends a jump.</param>
/// <param name="Amounts">Each item's, if they were asked for.</param>
internal sealed record SumCurvePoint(double? Price, double Total, double Benefit, Proof Proof, bool IsBreak, IReadOnlyList<double>? Amounts);

/// <summary>How much a list of items takes at each price.</summary>
internal interface ISumCurve
{
    ThetaScale? SharedTheta { get; }

    /// <param name="shownSign">−1 where users see the prices as costs.</param>
    IReadOnlyList<SumCurvePoint> AtPrices(IReadOnlyList<double> list, int shownSign);

    /// <summary>The totals of a <see cref="TotalRange"/> and any known breaks among them, in rising order.</summary>
    IReadOnlyList<SumCurvePoint> Between(double? from, double? to, int count, double? typical = null);
}
