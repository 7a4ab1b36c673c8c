using System.Runtime.CompilerServices;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>A selection for some of the sets.</summary>
internal struct State
{
    public double Loss;
    public double Reduced;

    /// <summary>Its place in the <see cref="BackPointers"/>.</summary>
    public int Link;

    /// <summary>What it chose in the latest set.</summary>
    public int Choice;
}

/// <summary>States sorted by their amounts, last resource first.</summary>
/// <remarks>None has more of the first resource than another, no less loss and the same other amounts.</remarks>
internal sealed class StateList(int resources)
{
    private readonly FixedPointAmount[] next = new FixedPointAmount[resources];
    private State[] states = new State[16];
    private FixedPointAmount[] usage = new FixedPointAmount[16 * resources];

    public int Count { get; private set; }

    public State[] States => states;

    /// <summary>A row of resources for each state.</summary>
    public FixedPointAmount[] Usage => usage;

    /// <summary>Leaves only the state that has decided nothing.</summary>
    public void Restart()
    {
        (Count, states[0]) = (1, default);
        Array.Clear(usage, 0, resources);
    }

    public void Clear() => Count = 0;

    public void Swap(StateList other)
    {
        (states, other.states) = (other.states, states);
        (usage, other.usage) = (other.usage, usage);
        (Count, other.Count) = (other.Count, Count);
    }

    /// <summary>Becomes the earlier states, and those of the source that pass the filter after a choice.</summary>
    public void Merge(StateList earlier, StateList source, AggregatedSet set, int choice, StateBoundFilter filter)
    {
        Count = 0;
        var (loss, reduced, shift) = (set.Loss[choice], set.Reduced[choice], choice * resources);
        double mostReduced = filter.Distance - reduced;
        int taken = 0;
        for (int i = 0; i < source.Count; i++)
        {
            if (source.states[i].Reduced > mostReduced)
            {
                continue;
            }

            var state = source.states[i];
            (state.Loss, state.Reduced, state.Choice) = (state.Loss + loss, state.Reduced + reduced, choice);
            for (int resource = 0; resource < next.Length; resource++)
            {
                next[resource] = source.usage[(i * resources) + resource] + set.Usage[shift + resource];
            }

            if (filter.Passes(state, next))
            {
                for (; taken < earlier.Count && earlier.Precedes(taken, state.Loss, next); taken++)
                {
                    Append(earlier.states[taken], earlier.usage, taken * resources);
                }

                Append(state, next, 0);
            }
        }

        for (; taken < earlier.Count; taken++)
        {
            Append(earlier.states[taken], earlier.usage, taken * resources);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Precedes(int state, double loss, FixedPointAmount[] other)
    {
        for (int resource = other.Length - 1; resource >= 0; resource--)
        {
            var own = usage[(state * resources) + resource];
            if (own != other[resource])
            {
                return own < other[resource];
            }
        }

        return states[state].Loss < loss;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(in State state, FixedPointAmount[] amounts, int first)
    {
        int row = Count * resources;
        if (Count > 0)
        {
            int resource = 1;
            while (resource < resources && usage[row - resources + resource] == amounts[first + resource])
            {
                resource++;
            }

            if (resource == resources && state.Loss >= states[Count - 1].Loss)
            {
                return;
            }
        }

        if (Count == states.Length)
        {
            Array.Resize(ref states, 2 * Count);
            Array.Resize(ref usage, 2 * row);
        }

        states[Count++] = state;
        for (int resource = 0; resource < resources; resource++)
        {
            usage[row + resource] = amounts[first + resource];
        }
    }
}
