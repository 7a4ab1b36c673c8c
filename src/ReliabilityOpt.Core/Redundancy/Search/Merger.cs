using ReliabilityOpt.Core.Redundancy.Choices;

namespace ReliabilityOpt.Core.Redundancy.Search;

/// <summary>Extends lists of states by a bundle at a time, and owns the memory for it.</summary>
internal sealed class Merger(int resources, Effort effort)
{
    private StateList merged = new(resources);
    private StateList spare = new(resources);

    public Trail Trail { get; set; } = new();

    /// <summary>The longest that four lists, the arrays they outgrew, a tree and the trail can be within the memory cap.</summary>
    public int MostStates { get; } = (int)Math.Min(1 << 24, effort.Context.MemoryCapBytes / (16 * StateList.BytesPerState(resources)));

    /// <summary>Gives every state each of the bundle's choices. Returns false, with the list unchanged, if that makes more than <paramref name="width"/>.</summary>
    public bool Extend(ref StateList list, Shortlist shortlist, int bundle, Sieve sieve, int width)
    {
        // The dearest choices leave the fewest states, so they are the ones to be copied again and again.
        merged.Clear();
        for (int choice = shortlist.Bundles[bundle].Choices.Length - 1; choice >= 0; choice--)
        {
            spare.Merge(merged, list, shortlist.Bundles[bundle], choice, sieve);
            (merged, spare) = (spare, merged);
            effort.Spend(4 + (list.Count / 4) + merged.Count);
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
                states[i].Link = Trail.Add(states[i].Link, bundle, states[i].Choice);
            }
        }

        effort.Require(Trail.Bytes);
        return true;
    }
}
