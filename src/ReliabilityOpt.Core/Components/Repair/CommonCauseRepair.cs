using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Components;

/// <summary>Repaired units under the beta-factor model: a share β of a unit's rate takes all down at once.</summary>
/// <remarks>That event is a block in series with the units, and takes one unit's time to repair.</remarks>
/// <param name="Alone">The units, with the rest of their failures.</param>
internal sealed record CommonCauseRepair(RepairModel Alone, double Beta) : RepairModel(Alone.Required)
{
    /// <summary>A lone unit has no common cause.</summary>
    public override int ConvexFrom => Math.Max(2, Alone.ConvexFrom);

    public override bool HasWaitingUnits => Alone.HasWaitingUnits;

    public override bool AlwaysGains => Beta < 1 && Alone.AlwaysGains;

    public override ulong Signature => Bits(Beta) + (11 * Alone.Signature);

    public override SteadyState Solve(double load, int units)
    {
        var common = UnitAt(Beta * load);
        return units == 1 ? Alone.Solve(load, units)
            : Alone.Solve((1 - Beta) * load, units).And(new(common, Frequency: common.Fails));
    }

    public override int ConvexFromFor(Probability unit) =>
        Math.Max(2, Alone.ConvexFromFor(UnitAt((1 - Beta) * LoadOf(unit))));

    public override double HazardFloor(Probability unit, int units) =>
        UnitAt(Beta * LoadOf(unit)).Hazard + Alone.HazardFloor(UnitAt((1 - Beta) * LoadOf(unit)), units);
}
