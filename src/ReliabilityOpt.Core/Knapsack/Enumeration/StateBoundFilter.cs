using System.Runtime.CompilerServices;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>Tells whether a state can still become a design that fits and lies within a distance of the bound.</summary>
/// <remarks>The distance is at least the state's reduced cost, plus a charge for each priced unit by which it misses a mark.</remarks>
internal sealed class StateBoundFilter(CoreProblem core)
{
    private readonly FixedPointAmount[] room = core.Room;
    private readonly double[] multipliers = core.Multipliers;
    private readonly double lossRoom = core.LossRoom;
    private readonly FixedPointAmount[] marks = new FixedPointAmount[core.Room.Length];
    private double lossMark;
    private double overCharge;
    private double underCharge;

    public double Distance { get; set; }

    /// <summary>Room for one state's amounts.</summary>
    public FixedPointAmount[] Scratch { get; } = new FixedPointAmount[core.Room.Length];

    /// <summary>Sets the marks where that much more from the other bundles would just use up the room.</summary>
    public void Mark(double otherLoss, FixedPointAmount[] otherUsage, double overCharge, double underCharge)
    {
        (lossMark, this.overCharge, this.underCharge) = (lossRoom - otherLoss, overCharge, underCharge);
        for (int resource = 0; resource < marks.Length; resource++)
        {
            marks[resource] = room[resource] - otherUsage[resource];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Passes(in State state, FixedPointAmount[] usage)
    {
        for (int resource = 0; resource < usage.Length; resource++)
        {
            if (usage[resource] > room[resource])
            {
                return false;
            }
        }

        return state.Loss <= lossRoom && state.Reduced + Charge(state.Loss, usage, 0, overCharge, underCharge) <= Distance;
    }

    public double Bound(StateList list, int state) =>
        list.States[state].Reduced + Charge(list.States[state].Loss, list.Usage, state * marks.Length, overCharge, underCharge);

    /// <summary>How far the state is from the marks, priced.</summary>
    public double Miss(StateList list, int state) => Charge(list.States[state].Loss, list.Usage, state * marks.Length, 1, 1);

    /// <summary>Whether the state passes no mark.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsUnderMarks(StateList list, int state)
    {
        for (int resource = 0; resource < marks.Length; resource++)
        {
            if (list.Usage[(state * marks.Length) + resource] > marks[resource])
            {
                return false;
            }
        }

        return list.States[state].Loss <= lossMark;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Charge(double loss, FixedPointAmount[] usage, int first, double over, double under)
    {
        // Each miss is split into its size and its sign without a branch, which would be taken at random.
        double signed = multipliers[0] == 0 ? 0 : multipliers[0] * (loss - lossMark);
        double size = Math.Abs(signed);
        var (above, below) = (size + signed, size - signed);
        for (int resource = 0; resource < marks.Length; resource++)
        {
            signed = multipliers[resource + 1] * (usage[first + resource] - marks[resource]).ToDouble();
            size = Math.Abs(signed);
            (above, below) = (above + (size + signed), below + (size - signed));
        }

        return 0.5 * ((over * above) + (under * below));
    }
}
