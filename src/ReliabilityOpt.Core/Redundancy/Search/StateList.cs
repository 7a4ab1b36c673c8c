using System.Runtime.CompilerServices;
using ReliabilityOpt.Core.Redundancy.Choices;

namespace ReliabilityOpt.Core.Redundancy.Search;

/// <summary>A design for some of the bundles.</summary>
internal struct State
{
    public double Hazard;
    public double Reduced;

    /// <summary>Its place in the <see cref="Trail"/>.</summary>
    public int Link;

    /// <summary>What it chose in the latest bundle.</summary>
    public int Choice;
}

/// <summary>States sorted by their amounts, last resource first. None costs more than another for no less hazard and the same other amounts.</summary>
internal sealed class StateList(int resources)
{
    private State[] states = new State[16];
    private Ticks[] usage = new Ticks[16 * resources];

    public int Count { get; private set; }

    public State[] States => states;

    /// <summary>A row of resources for each state.</summary>
    public Ticks[] Usage => usage;

    public static long BytesPerState(int resources) => 24 + (16L * resources);

    /// <summary>Leaves only the state that has decided nothing.</summary>
    public void Restart()
    {
        (Count, states[0]) = (1, default);
        Array.Clear(usage, 0, resources);
    }

    public void Clear() => Count = 0;

    /// <summary>Becomes the union of <paramref name="earlier"/> and those states of <paramref name="source"/> that pass the sieve after one more choice.</summary>
    public void Merge(StateList earlier, StateList source, Bundle bundle, int choice, Sieve sieve)
    {
        Count = 0;
        Ticks[] next = sieve.Scratch;
        var (hazard, reduced, shift) = (bundle.Hazard[choice], bundle.Reduced[choice], choice * resources);
        double mostReduced = sieve.Distance - reduced;
        int taken = 0;
        for (int i = 0; i < source.Count; i++)
        {
            if (source.states[i].Reduced > mostReduced)
            {
                continue;
            }

            var state = source.states[i];
            (state.Hazard, state.Reduced, state.Choice) = (state.Hazard + hazard, state.Reduced + reduced, choice);
            for (int resource = 0; resource < next.Length; resource++)
            {
                next[resource] = source.usage[(i * resources) + resource] + bundle.Usage[shift + resource];
            }

            if (sieve.Passes(state, next))
            {
                for (; taken < earlier.Count && earlier.Precedes(taken, state.Hazard, next); taken++)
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

    /// <summary>Keeps the states that the test accepts, by their present index.</summary>
    public void Retain(Func<int, bool> keeps)
    {
        int count = Count;
        Count = 0;
        for (int i = 0; i < count; i++)
        {
            if (keeps(i))
            {
                Append(states[i], usage, i * resources);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Precedes(int state, double hazard, Ticks[] other)
    {
        for (int resource = other.Length - 1; resource >= 0; resource--)
        {
            var own = usage[(state * resources) + resource];
            if (own != other[resource])
            {
                return own < other[resource];
            }
        }

        return states[state].Hazard < hazard;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(in State state, Ticks[] amounts, int first)
    {
        int row = Count * resources;
        if (Count > 0)
        {
            int resource = 1;
            while (resource < resources && usage[row - resources + resource] == amounts[first + resource])
            {
                resource++;
            }

            if (resource == resources && state.Hazard >= states[Count - 1].Hazard)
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
