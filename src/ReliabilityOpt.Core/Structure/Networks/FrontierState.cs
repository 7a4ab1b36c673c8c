using System.Runtime.CompilerServices;

namespace ReliabilityOpt.Core.Structure;

/// <summary>What the children decided so far mean for the rest of a network.</summary>
/// <remarks>
/// Only the frontier matters: the nodes that have children both decided and undecided. Each holds a slot, and a set of
/// them is a mask of slots. A slot's row is the unreached nodes that it reaches, itself among them; it is empty if the
/// node is reached or has failed. One more row holds the reached nodes. Rows lie side by side in words, so that one
/// operation serves several. After them comes a word for each terminal that is not yet reached: the nodes that reach
/// it, one of which must be reached.
/// </remarks>
internal sealed class FrontierState
{
    public const int MostSlots = 63;

    private readonly int slots;
    private readonly int rowWords;
    private readonly ulong[] words;

    /// <summary>A whole row, and the lowest bit of each row of a word.</summary>
    private readonly ulong all, ones;

    /// <summary>By row: where it lies.</summary>
    private readonly (int Word, int Shift)[] places;

    /// <param name="slots">How many the widest frontier needs.</param>
    public FrontierState(int slots, int terminals)
    {
        int rowsPerWord = 64 / slots;
        places = [.. Enumerable.Range(0, slots + 1).Select(row => (row / rowsPerWord, row % rowsPerWord * slots))];
        (this.slots, all, Length) = (slots, (1UL << slots) - 1, rowWords = places[slots].Word + 1);
        ones = Enumerable.Range(0, rowsPerWord).Aggregate(0UL, (bits, row) => bits | (1UL << (row * slots)));
        words = new ulong[rowWords + terminals];
    }

    public ulong[] Words => words;

    /// <summary>The words that are in use.</summary>
    public int Length { get; private set; }

    public bool HasAllReached => Length == rowWords;

    public bool ReachesAny => Row(slots) != 0;

    [MethodImpl(Jit.AtOnce)]
    public void Load(ulong[] source, int start, int end)
    {
        Length = end - start;
        for (int word = 0; word < end - start; word++)
        {
            words[word] = source[start + word];
        }
    }

    [MethodImpl(Jit.AtOnce)]
    public void Enter(int slot, bool isSource, bool isTerminal)
    {
        Add(isSource ? slots : slot, 1UL << slot);
        if (isTerminal && !isSource)
        {
            words[Length++] = 1UL << slot;
        }
    }

    /// <summary>Before any of its links is decided.</summary>
    public void FailNode(int slot) => words[places[slot].Word] &= ~(all << places[slot].Shift);

    [MethodImpl(Jit.AtOnce)]
    public void AddArc(int from, int to)
    {
        ulong gained = Row(to);
        if (gained != 0 && (Row(slots) >> from & 1) != 0)
        {
            for (int word = 0; word < rowWords; word++)
            {
                words[word] &= ~(gained * ones);
            }

            Add(slots, gained);
            for (int need = Length - 1; need >= rowWords; need--)
            {
                words[need] = (words[need] & gained) == 0 ? words[need] : words[--Length];
            }
        }
        else if (gained != 0)
        {
            for (int word = 0; word < rowWords; word++)
            {
                words[word] |= (words[word] >> from & ones) * gained;
            }

            for (int need = rowWords; need < Length; need++)
            {
                for (int slot = (words[need] >> to & 1) == 0 ? slots : 0; slot < slots; slot++)
                {
                    words[need] |= (Row(slot) >> from & 1) << slot;
                }
            }
        }
    }

    /// <summary>For <see cref="Narrow"/>: what the remaining links can use of each word of rows.</summary>
    /// <param name="heads">The nodes into which an undecided link leads.</param>
    /// <param name="tails">The nodes out of which one leads.</param>
    public ulong[] MasksFor(ulong heads, ulong tails)
    {
        var masks = new ulong[rowWords];
        for (int row = 0; row <= slots; row++)
        {
            ulong onward = row == slots || (heads >> row & 1) != 0 ? tails : 0;
            masks[places[row].Word] |= (onward | ((heads | tails) & (1UL << row))) << places[row].Shift;
        }

        return masks;
    }

    /// <summary>Forgets what no remaining link can use. Returns false if a terminal can never be reached.</summary>
    [MethodImpl(Jit.AtOnce)]
    public bool Narrow(ulong[] masks, ulong heads)
    {
        for (int word = 0; word < Length; word++)
        {
            words[word] &= word < masks.Length ? masks[word] : heads;
        }

        // Terminals are sorted, and those that another implies are dropped, so that equal states are written alike.
        if (Length > rowWords + 1)
        {
            Array.Sort(words, rowWords, Length - rowWords);
            int kept = rowWords;
            for (int need = rowWords; need < Length; need++)
            {
                int other = rowWords;
                while (other < kept && (words[other] & ~words[need]) != 0)
                {
                    other++;
                }

                words[kept] = words[need];
                kept += other == kept ? 1 : 0;
            }

            Length = kept;
        }

        return HasAllReached || words[rowWords] != 0;
    }

    private ulong Row(int row) => (words[places[row].Word] >> places[row].Shift) & all;

    private void Add(int row, ulong nodes) => words[places[row].Word] |= nodes << places[row].Shift;
}
