using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>Extends lists of states by a bundle at a time, and owns the memory for it.</summary>
internal sealed class StateMerger(int resources, WorkLimit work)
{
    private StateList merged = new(resources);
    private StateList spare = new(resources);

    public BackPointers BackPointers { get; set; } = new();

    /// <summary>The longest that four lists, the arrays they outgrew, a tree and the trail can be within the memory cap.</summary>
    public int MostStates { get; } = (int)Math.Min(1 << 24, work.Context.MemoryCapBytes / (16 * StateList.BytesPerState(resources)));

    /// <summary>Gives every state each of the bundle's choices. Returns false, with the list unchanged, if that makes more than <paramref name="width"/>.</summary>
    public bool Extend(ref StateList list, CoreProblem core, int bundle, StateBoundFilter filter, int width)
    {
        // The dearest choices leave the fewest states, so they are the ones to be copied again and again.
        merged.Clear();
        for (int choice = core.Bundles[bundle].Choices.Length - 1; choice >= 0; choice--)
        {
            spare.Merge(merged, list, core.Bundles[bundle], choice, filter);
            (merged, spare) = (spare, merged);
            work.Spend(4 + (list.Count / 4) + merged.Count);
            if (merged.Count > width)
            {
                return false;
            }
        }

        (list, merged) = (merged, list);
        var states = list.States;
        for (int i = 0; i < list.Count; i++)
        {
            if (states[i].Choice != 0)
            {
                states[i].Link = BackPointers.Add(states[i].Link, bundle, states[i].Choice);
            }
        }

        work.Require(BackPointers.Bytes);
        return true;
    }
}
