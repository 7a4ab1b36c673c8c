using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Components;

/// <summary>Another model, averaged over the doubt about the one true rate that all the part's units share.</summary>
/// <remarks>
/// Copies of the leaf in series share that rate too, so their mean chance is not the product of their means. The model
/// gives the chance whose power is that mean, and so copies multiply as usual.
/// </remarks>
/// <param name="Unit">One unit at the mean rate. It can work, and it can fail.</param>
/// <param name="Copies">Of the leaf, all in series.</param>
/// <param name="IsRepaired">Whether a unit's chance is its availability, and not its reliability.</param>
internal sealed record UncertainRate(
    FailureModel Known, Probability Unit, RateDistribution Doubt, double Copies, bool IsRepaired)
    : FailureModel(Known.Required)
{
    /// <summary>Far out in the tail a unit is held at these, where its chances neither underflow nor change.</summary>
    private const double MostHazard = 700, MostStandbyHazard = 1e100, LeastLoad = 1e-100, MostLoad = 1e50;

    private const int SparesTried = 30;

    private readonly Hazards computed = new();

    /// <summary>
    /// In plain parallel, R is log-concave in ln n and the rate's logarithm together, and by Prékopa's theorem so is
    /// its mean in ln n, and thus in n. Other means need not be, so the searches try each count.
    /// </summary>
    public override int ConvexFrom => Known is ActiveRedundancy { Required: 1 } ? 0 : int.MaxValue;

    public override bool HasWaitingUnits => Known.HasWaitingUnits;

    public override bool AlwaysGains => Known.AlwaysGains;

    public override ulong Signature => Known.Signature + (13 * Bits(Doubt.Variance)) + (17 * Bits(Copies));

    /// <summary>Where to stop trying counts, since under a long tail of rates one more unit always helps.</summary>
    public int MostUnitsTried => ConvexFrom == 0
        ? Limits.UnitsPerBlock
        : (int)Math.Min(Limits.UnitsPerBlock, SparesTried + (2 * Required / Math.Max(Unit.Works, 0.01)));

    /// <summary>One unit, if the true rate is that many times the mean.</summary>
    public Probability UnitAt(double factor) => IsRepaired
        ? RepairModel.UnitAt(Math.Clamp(factor * RepairModel.LoadOf(Unit), LeastLoad, MostLoad))
        : Probability.FromHazard(Math.Min(factor * Unit.Hazard, MostHazard));

    /// <summary>The same for one copy of the leaf.</summary>
    public Probability OneCopy(double factor, int units) => Known is IStandby standby && units >= Required
        ? standby.At(new(Math.Min(factor * Unit.Hazard, MostStandbyHazard)), 1, units)
        : Known.Of(UnitAt(factor), units);

    /// <summary>The same for the leaf with all its copies.</summary>
    public Probability AllCopies(double factor, int units) =>
        Copies == 1 ? OneCopy(factor, units) : Probability.FromHazard(Copies * OneCopy(factor, units).Hazard);

    public override double HazardFloor(Probability unit, int units) => Known.HazardFloor(Unit, units) == 0
        ? 0
        : MeanHazard(factor => Probability.FromHazard(Copies * Known.HazardFloor(UnitAt(factor), units)));

    protected override Probability OfEnough(Probability unit, int units) =>
        Probability.FromHazard(computed.Of(units, () => MeanHazard(factor => AllCopies(factor, units))));

    private double MeanHazard(Func<double, Probability> ofAllCopies) => Doubt.MeanChance(ofAllCopies).Hazard / Copies;

    /// <summary>Each count is integrated once. What has been is no part of a model's value.</summary>
    private sealed class Hazards
    {
        private readonly Dictionary<int, double> byCount = [];

        public double Of(int units, Func<double> compute)
        {
            lock (byCount)
            {
                return byCount.TryGetValue(units, out double known) ? known : byCount[units] = compute();
            }
        }

        public override bool Equals(object? obj) => obj is Hazards;

        public override int GetHashCode() => 0;
    }
}
