using System.Runtime.CompilerServices;
using ReliabilityOpt.Core.Redundancy.Choices;

namespace ReliabilityOpt.Core.Redundancy.Search;

/// <summary>Tells whether a state can still become a design that fits and lies within a distance of the bound.</summary>
/// <remarks>The distance is at least the state's reduced cost, plus a charge for each priced unit by which it misses a mark.</remarks>
internal sealed class Sieve(Shortlist shortlist)
{
    private readonly Ticks[] room = shortlist.Room;
    private readonly double[] prices = shortlist.Prices;
    private readonly double hazardRoom = shortlist.HazardRoom;
    private readonly Ticks[] marks = new Ticks[shortlist.Room.Length];
    private double hazardMark;
    private double overCharge;
    private double underCharge;

    public double Distance { get; set; }

    /// <summary>Room for one state's amounts.</summary>
    public Ticks[] Scratch { get; } = new Ticks[shortlist.Room.Length];

    /// <summary>Sets the marks where that much more from the other bundles would just use up the room.</summary>
    public void Mark(double otherHazard, Ticks[] otherUsage, double overCharge, double underCharge)
    {
        (hazardMark, this.overCharge, this.underCharge) = (hazardRoom - otherHazard, overCharge, underCharge);
        for (int resource = 0; resource < marks.Length; resource++)
        {
            marks[resource] = room[resource] - otherUsage[resource];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Passes(in State state, Ticks[] usage)
    {
        for (int resource = 0; resource < usage.Length; resource++)
        {
            if (usage[resource] > room[resource])
            {
                return false;
            }
        }

        return state.Hazard <= hazardRoom && state.Reduced + Charge(state.Hazard, usage, 0, overCharge, underCharge) <= Distance;
    }

    public double Bound(StateList list, int state) =>
        list.States[state].Reduced + Charge(list.States[state].Hazard, list.Usage, state * marks.Length, overCharge, underCharge);

    /// <summary>How far the state is from the marks, priced.</summary>
    public double Miss(StateList list, int state) => Charge(list.States[state].Hazard, list.Usage, state * marks.Length, 1, 1);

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

        return list.States[state].Hazard <= hazardMark;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Charge(double hazard, Ticks[] usage, int first, double over, double under)
    {
        // Each miss is split into its size and its sign without a branch, which would be taken at random.
        double signed = prices[0] == 0 ? 0 : prices[0] * (hazard - hazardMark);
        double size = Math.Abs(signed);
        var (above, below) = (size + signed, size - signed);
        for (int resource = 0; resource < marks.Length; resource++)
        {
            signed = prices[resource + 1] * (usage[first + resource] - marks[resource]).ToDouble();
            size = Math.Abs(signed);
            (above, below) = (above + (size + signed), below + (size - signed));
        }

        return 0.5 * ((over * above) + (under * below));
    }
}
