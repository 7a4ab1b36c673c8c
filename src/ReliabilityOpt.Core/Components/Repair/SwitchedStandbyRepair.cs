using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Components;

/// <summary>Repaired units in standby, where a failed switch-over leaves a position empty until a repair.</summary>
/// <remarks>
/// A state is the numbers of running and of waiting units. The states with one number waiting make a level, and a
/// level is left upwards only from the state in which every position runs. So the levels are solved one by one from
/// the top, each by the subtraction-free elimination of Grassmann, Taksar and Heyman, in time linear in the states.
/// Nothing is assumed of how the result changes with the count.
/// </remarks>
/// <param name="Dormancy">A waiting unit's failure rate as a share of a running unit's.</param>
/// <param name="Switch">One switch-over.</param>
internal sealed record SwitchedStandbyRepair(int Required, int Crews, double Dormancy, Probability Switch)
    : RepairModel(Required)
{
    public override bool HasWaitingUnits => true;

    public override ulong Signature => (5 * Bits(Dormancy)) + (7 * Bits(Switch.Fails)) + (ulong)Crews;

    public override SteadyState Solve(double load, int units) => Solve(load, units, out _);

    public override double HazardFloor(Probability unit, int units)
    {
        double load = LoadOf(unit);
        if ((Dormancy == 0 || Crews < units) && Solve(load, units, out bool isSettled) is var state && isSettled)
        {
            return state.Availability.Hazard;
        }

        // At best, only failed switch-overs empty a position, and every crew works to fill it again.
        double crews = Math.Min(Crews, Limits.UnitsPerBlock + 1), weight = 1, oddsDown = 0;
        for (int running = Required; running > 0 && weight > oddsDown * Negligible; running--)
        {
            oddsDown += weight *= running * load * Switch.Fails / crews;
        }

        return LogMath.Log1p(oddsDown);
    }

    /// <param name="isSettled">
    /// Whether more units change nothing: the last cold spares are never reached, or no crew is ever idle.
    /// </param>
    private SteadyState Solve(double load, int units, out bool isSettled)
    {
        // By the number running: the flow in from the level above, and the rate at which this level is left downwards.
        double[] inflow = new double[Required + 1], exit = new double[Required];
        double up = 0, down = 0, flowDown = 0, withIdleCrews = 0, weight = 1;
        for (int waiting = units - Required; ; waiting--)
        {
            double emptying = waiting > 0 ? load * Switch.Fails : load;
            double switching = waiting > 0 ? load * Switch.Works : 0;
            double dormant = waiting * Dormancy * load;
            double Repairs(int running) => Math.Min(units - running - waiting, Crews);

            // Each state with an empty position is eliminated in turn, into the one with one more running.
            exit[0] = dormant;
            for (int running = 1; running < Required; running++)
            {
                double leaving = exit[running - 1] + Repairs(running - 1);
                exit[running] = (running * switching) + dormant + (running * emptying * exit[running - 1] / leaving);
                inflow[running] += inflow[running - 1] * Repairs(running - 1) / leaving;
            }

            (up, flowDown) = (up + weight, flowDown + (weight * Required * emptying));
            double outflow = 0;
            for (int running = Required; running >= 0; running--)
            {
                if (running < Required)
                {
                    double entering = inflow[running] + (weight * (running + 1) * emptying);
                    down += weight = entering / (exit[running] + Repairs(running));
                }

                outflow += inflow[running] = weight * ((running * switching) + dormant);
                if (weight > LargestWeight)
                {
                    (up, down, flowDown, outflow) = (up / weight, down / weight, flowDown / weight, outflow / weight);
                    withIdleCrews /= weight;
                    for (int each = 0; each <= Required; each++)
                    {
                        inflow[each] /= weight;
                    }

                    weight = 1;
                }
            }

            double repairsBelow = Math.Min(units - Required - waiting + 1, Crews);
            bool isFalling = (Required * load) + dormant < repairsBelow;
            bool leavesSpares = waiting > 0 && (outflow == 0 || (isFalling && outflow <= down * Negligible));
            withIdleCrews = units - Required - waiting < Crews ? up + down : withIdleCrews;
            if (waiting == 0 || leavesSpares)
            {
                isSettled = (leavesSpares && Dormancy == 0) || withIdleCrews < Math.Min(up, down) * Negligible;
                return SteadyState.OfWeights(up, down, flowDown);
            }

            // What flows down a level flows back up, by the repairs that end while every position runs.
            weight = outflow / repairsBelow;
        }
    }
}
