using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Components;

/// <summary>Units that share repair crews, and are active or in standby behind a perfect switch.</summary>
/// <remarks>
/// The number of good units is a birth–death chain, whose weights are products and so keep their digits. Another unit
/// only raises its birth rates, so it always helps.
/// </remarks>
/// <param name="Dormancy">A waiting unit's failure rate as a share of a running unit's. Null if all units run.</param>
internal sealed record BirthDeathRepair(int Required, int Crews, double? Dormancy = null) : RepairModel(Required)
{
    public override int ConvexFrom =>
        Crews != EnoughCrews ? Required + Crews - 2 : Dormancy is null ? 0 : int.MaxValue;

    public override bool HasWaitingUnits => Dormancy is not null;

    public override bool AlwaysGains => true;

    public override ulong Signature => (5 * Bits(Dormancy ?? -1)) + (ulong)Crews;

    /// <remarks>Under so light a load, each unit at least halves the hazard.</remarks>
    public override int ConvexFromFor(Probability unit) =>
        Crews == EnoughCrews && LoadOf(unit) * (Required + (2 * Dormancy)) <= 1 ? 0 : ConvexFrom;

    public override SteadyState Solve(double load, int units)
    {
        if (load == 0)
        {
            return SteadyState.OfWeights(up: 1, down: 0, flowDown: 0);
        }

        // The weights are those of 0, 1, 2 … good units. They rise to one peak, and then fall.
        double weight = 1, up = 0, down = 1, flowDown = 0, dormancy = Dormancy ?? 1;
        for (int good = 1; good <= units && down > 0; good++)
        {
            double repairs = Math.Min(units - good + 1, Crews);
            double failures = load * (good <= Required ? good : Required + (dormancy * (good - Required)));
            flowDown = good == Required ? weight * repairs : flowDown;
            if (weight * repairs > failures * LargestWeight)
            {
                double scale = failures / (weight * repairs);
                (weight, up, down, flowDown) = (1, up * scale, down * scale, flowDown * scale);
            }
            else
            {
                weight *= repairs / failures;
            }

            (up, down) = good < Required ? (up, down + weight) : (up + weight, down);
            if (weight <= up * Negligible)
            {
                break;
            }
        }

        return SteadyState.OfWeights(down > 0 ? up : 1, down, flowDown);
    }
}
