using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Components;

internal enum CostModel
{
    /// <summary>r = exp(α/(β − C)).</summary>
    Inverse,

    /// <summary>r = 1 − exp(−α(C/β − 1)).</summary>
    Exponential,
}

/// <summary>The reliability r that a cost C buys for one unit: none up to β, then rising towards 1. α, β > 0.</summary>
internal sealed record CostCurve(CostModel Model, double Alpha, double Beta)
{
    public Probability MinReliability { get; init; } = Probability.Failed;

    public Probability MaxReliability { get; init; } = Probability.Perfect;

    /// <summary>The cost of the least reliability allowed; β where there is no minimum.</summary>
    public double MinCost => CostOf(MinReliability);

    /// <summary>The cost of the most reliability allowed; infinite where there is no maximum.</summary>
    public double MaxCost => CostOf(MaxReliability);

    /// <summary>The money above β that brings a unit to a middling reliability.</summary>
    public double CostScale => Model == CostModel.Inverse ? Alpha : Beta / Alpha;

    public Probability At(double cost) =>
        cost <= Beta ? Probability.Failed
        : Model == CostModel.Inverse ? Probability.FromHazard(Alpha / (cost - Beta))
        : Probability.FromAssurance(Alpha * (cost - Beta) / Beta);

    public double CostOf(Probability unit) =>
        unit.Fails == 0 ? double.PositiveInfinity
        : Model == CostModel.Inverse ? Beta + (Alpha / unit.Hazard)
        : Beta + (Beta * unit.Assurance / Alpha);

    /// <summary>The curve on which every reliability costs that much more.</summary>
    public CostCurve Shifted(double extra) =>
        this with { Beta = Beta + extra, Alpha = Model == CostModel.Inverse ? Alpha : Alpha * (1 + (extra / Beta)) };

    /// <summary>dr/dC.</summary>
    public double Slope(double cost) =>
        cost <= Beta ? 0
        : Model == CostModel.Inverse ? At(cost).Works * Alpha / (cost - Beta) / (cost - Beta)
        : At(cost).Fails * Alpha / Beta;
}
