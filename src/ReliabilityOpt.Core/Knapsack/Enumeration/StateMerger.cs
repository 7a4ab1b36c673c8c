using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>Extends two lists of states by a set at a time, and owns the memory for it.</summary>
internal sealed class StateMerger(int resources, WorkLimit work)
{
    private readonly StateList merged = new(resources);
    private readonly StateList spare = new(resources);

    public StateList Near { get; } = new(resources);

    public StateList Far { get; } = new(resources);

    public BackPointers BackPointers { get; private set; } = new();

    /// <summary>Four such lists, the arrays they outgrew, a tree and the back pointers fit the memory cap.</summary>
    public int MostStates { get; } =
        (int)Math.Min(1 << 24, work.Context.MemoryCapBytes / (16 * (24 + (16 * resources))));

    /// <summary>Leaves in each list only the state that has decided nothing.</summary>
    public void Restart()
    {
        BackPointers = new();
        Near.Restart();
        Far.Restart();
    }

    /// <summary>Gives every state each of the set's choices. False if the width or the memory is passed.</summary>
    public bool Extend(StateList list, CoreProblem core, int set, StateBoundFilter filter, int width)
    {
        // The choices of highest reduced cost leave the fewest states, so they are the ones to copy again and again.
        merged.Clear();
        for (int choice = core.Sets[set].Choices.Length - 1; choice >= 0; choice--)
        {
            spare.Merge(merged, list, core.Sets[set], choice, filter);
            merged.Swap(spare);
            work.Spend(4 + (list.Count / 4) + merged.Count);
            if (merged.Count > width)
            {
                return false;
            }
        }

        list.Swap(merged);
        var states = list.States;
        for (int i = 0; i < list.Count; i++)
        {
            if (states[i].Choice != 0)
            {
                states[i].Link = BackPointers.Add(states[i].Link, set, states[i].Choice);
            }
        }

        BackPointers.Sweep(Near, Far);
        return BackPointers.Bytes <= work.Context.MemoryCapBytes / 8;
    }
}
