using System.Runtime.CompilerServices;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>Tells whether a state can still become a selection that fits and lies within a distance.</summary>
/// <remarks>
/// A state's <i>targets</i> are the totals at which the sets not yet merged would just fill the room. Its distance is
/// at least its reduced cost, plus a charge for each weighted unit by which it is over or under a target.
/// </remarks>
internal sealed class StateBoundFilter
{
    private readonly AggregatedSet[] sets;
    private readonly FixedPointAmount[] room;
    private readonly double[] multipliers;
    private readonly double lossRoom;
    private readonly double[] baseLossFrom;
    private readonly double[] mostLossBefore;
    private readonly FixedPointAmount[] baseUsageFrom;
    private readonly FixedPointAmount[] mostUsageBefore;
    private readonly FixedPointAmount[] targets;
    private double lossTarget;
    private double overCharge;
    private double underCharge;

    public StateBoundFilter(CoreProblem core)
    {
        (sets, room, multipliers, lossRoom) = (core.Sets, core.Room, core.Multipliers, core.LossRoom);
        int resources = room.Length, cells = (sets.Length + 1) * resources;
        (baseLossFrom, mostLossBefore) = (new double[sets.Length + 1], new double[sets.Length + 1]);
        (baseUsageFrom, mostUsageBefore) = (new FixedPointAmount[cells], new FixedPointAmount[cells]);
        targets = new FixedPointAmount[resources];
        for (int front = 0, back = sets.Length - 1; back >= 0; front++, back--)
        {
            baseLossFrom[back] = baseLossFrom[back + 1] + sets[back].Loss[0];
            mostLossBefore[front + 1] = mostLossBefore[front] + sets[front].MostLoss;
            for (int resource = 0; resource < resources; resource++)
            {
                var (before, from) = ((front * resources) + resource, (back * resources) + resource);
                baseUsageFrom[from] = baseUsageFrom[from + resources] + sets[back].Usage[resource];
                mostUsageBefore[before + resources] = mostUsageBefore[before] + sets[front].MostUsage[resource];
            }
        }
    }

    public double Distance { get; set; }

    /// <summary>Of the base choices from that set on.</summary>
    public double BaseLoss(int set) => baseLossFrom[set];

    /// <inheritdoc cref="BaseLoss"/>
    public FixedPointAmount BaseUsage(int set, int resource) => baseUsageFrom[(set * room.Length) + resource];

    /// <summary>The sets from this one on charge at least its rate for a change. Slack costs a rate of 1.</summary>
    public void ExpectSetsFrom(int set)
    {
        overCharge = set < sets.Length ? sets[set].ChangeRate : 1;
        underCharge = Math.Min(overCharge, 1);
        SetTargets(baseLossFrom, baseUsageFrom, set);
    }

    /// <summary>The sets before this one can fill only so much room.</summary>
    public void ExpectSetsBefore(int set)
    {
        (overCharge, underCharge) = (0, 1);
        SetTargets(mostLossBefore, mostUsageBefore, set);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Passes(in State state, FixedPointAmount[] usage)
    {
        // Each miss is split into its size and its sign without a branch, which would be taken at random.
        double signed = multipliers[0] == 0 ? 0 : multipliers[0] * (state.Loss - lossTarget);
        var (over, under) = (Math.Abs(signed) + signed, Math.Abs(signed) - signed);
        for (int resource = 0; resource < usage.Length; resource++)
        {
            if (usage[resource] > room[resource])
            {
                return false;
            }

            signed = multipliers[resource + 1] * (usage[resource] - targets[resource]).ToDouble();
            (over, under) = (over + (Math.Abs(signed) + signed), under + (Math.Abs(signed) - signed));
        }

        double charge = 0.5 * ((overCharge * over) + (underCharge * under));
        return state.Loss <= lossRoom && state.Reduced + charge <= Distance;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsWithinTargets(StateList list, int state)
    {
        for (int resource = 0; resource < targets.Length; resource++)
        {
            if (list.Usage[(state * targets.Length) + resource] > targets[resource])
            {
                return false;
            }
        }

        return list.States[state].Loss <= lossTarget;
    }

    private void SetTargets(double[] otherLoss, FixedPointAmount[] otherUsage, int set)
    {
        lossTarget = lossRoom - otherLoss[set];
        for (int resource = 0; resource < targets.Length; resource++)
        {
            targets[resource] = room[resource] - otherUsage[(set * targets.Length) + resource];
        }
    }
}
