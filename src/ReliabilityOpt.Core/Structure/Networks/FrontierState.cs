namespace ReliabilityOpt.Core.Structure;

/// <summary>What the children decided so far mean for the rest of a network.</summary>
/// <remarks>
/// Only the frontier matters: the nodes that have children both decided and undecided. Each holds a slot, and a set of
/// them is a mask of slots.
/// </remarks>
/// <param name="slots">How many the widest frontier needs.</param>
internal sealed class FrontierState(int slots, int terminals)
{
    public const int MostSlots = 63;

    /// <summary>By slot: the unreached nodes that it reaches, itself among them. 0 if it is reached or has failed.</summary>
    private readonly ulong[] onward = new ulong[slots];

    /// <summary>For each terminal that is not yet reached, the nodes that reach it. One of each must be reached.</summary>
    private readonly ulong[] needs = new ulong[terminals];
    private int needCount;
    private ulong reached;

    /// <summary>The most words that <see cref="Pack"/> writes.</summary>
    public int MostWords => (((slots + terminals + 2) * slots) >> 6) + 2;

    public bool HasNeeds => needCount > 0;

    public bool ReachesAny => reached != 0;

    public void Enter(int slot, bool isSource, bool isTerminal)
    {
        (isSource ? ref reached : ref onward[slot]) |= 1UL << slot;
        if (isTerminal && !isSource)
        {
            needs[needCount++] = 1UL << slot;
        }
    }

    /// <summary>Before any of its links is decided.</summary>
    public void FailNode(int slot) => onward[slot] = 0;

    public void AddArc(int from, int to)
    {
        ulong gained = onward[to];
        if ((reached >> from & 1) != 0)
        {
            reached |= gained;
            for (int slot = 0; slot < onward.Length; slot++)
            {
                onward[slot] &= ~gained;
            }

            for (int need = needCount - 1; need >= 0; need--)
            {
                needs[need] = (needs[need] & gained) == 0 ? needs[need] : needs[--needCount];
            }
        }
        else if (onward[from] != 0 && gained != 0)
        {
            ulong before = 0;
            for (int slot = 0; slot < onward.Length; slot++)
            {
                ulong leads = onward[slot] >> from & 1;
                onward[slot] |= gained & (0 - leads);
                before |= leads << slot;
            }

            for (int need = 0; need < needCount; need++)
            {
                needs[need] |= before & (0 - (needs[need] >> to & 1));
            }
        }
    }

    /// <summary>Forgets what no remaining link can use. Returns false if a terminal can then never be reached.</summary>
    /// <param name="heads">The nodes into which an undecided link leads.</param>
    /// <param name="tails">The nodes out of which one leads.</param>
    public bool Narrow(ulong heads, ulong tails)
    {
        reached &= tails;
        for (int slot = 0; slot < onward.Length; slot++)
        {
            onward[slot] &= (tails & (0 - (heads >> slot & 1))) | ((heads | tails) & (1UL << slot));
        }

        // Sorted, and without those that another implies, so that equal states are written alike.
        int kept = 0;
        for (int need = 0; need < needCount; need++)
        {
            needs[need] &= heads;
        }

        Array.Sort(needs, 0, needCount);
        for (int need = 0; need < needCount; need++)
        {
            int other = 0;
            while (other < kept && (needs[other] & ~needs[need]) != 0)
            {
                other++;
            }

            needs[kept] = needs[need];
            kept += other == kept ? 1 : 0;
        }

        needCount = kept;
        return kept == 0 || needs[0] != 0;
    }

    /// <summary>Writes the masks end to end, with an empty one after the needs. Returns the number of words.</summary>
    public int Pack(ulong[] words)
    {
        var (word, count, bit) = (reached, 0, slots);
        for (int mask = 0; mask <= slots + needCount; mask++, bit += slots)
        {
            ulong value = mask < slots ? onward[mask] : mask < slots + needCount ? needs[mask - slots] : 0;
            word |= value << bit;
            if (bit + slots >= 64)
            {
                words[count++] = word;
                word = value >> (64 - bit);
                bit -= 64;
            }
        }

        words[count] = word;
        return count + 1;
    }

    public void Unpack(ulong[] words, int first)
    {
        ulong all = (1UL << slots) - 1;
        (reached, needCount) = (words[first] & all, 0);
        for (int mask = 0, bit = slots; ; mask++, bit += slots)
        {
            int word = first + (bit >> 6), offset = bit & 63;
            ulong value = ((words[word] >> offset) | (offset + slots > 64 ? words[word + 1] << (64 - offset) : 0)) & all;
            if (mask >= slots && value == 0)
            {
                return;
            }

            (mask < slots ? ref onward[mask] : ref needs[needCount++]) = value;
        }
    }
}
