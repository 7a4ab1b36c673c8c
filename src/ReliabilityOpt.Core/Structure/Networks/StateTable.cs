using System.Runtime.CompilerServices;

namespace ReliabilityOpt.Core.Structure;

/// <summary>Numbers the distinct runs of words that it is given. A dictionary would hold an array for each.</summary>
internal sealed class StateTable
{
    private int[] starts = new int[64];

    /// <summary>Open addressing: the high half of a run's hash, then its number from 1.</summary>
    private ulong[] cells = new ulong[128];
    private ulong[] words = new ulong[256];

    public int Count { get; private set; }

    /// <summary>The runs, end to end.</summary>
    public ulong[] Words => words;

    public int StartOf(int number) => starts[number];

    public void Clear()
    {
        cells = Count * 16 < cells.Length ? new ulong[Math.Max(128, cells.Length / 2)] : cells;
        Array.Clear(cells, Count = 0, cells.Length);
    }

    [MethodImpl(Jit.AtOnce)]
    public int NumberOf(ulong[] run, int length)
    {
        ulong hash = 0;
        for (int word = 0; word < length; word++)
        {
            hash = (hash ^ run[word] ^ (hash >> 32)) * 0x9E3779B97F4A7C15;
        }

        hash = (hash ^ (hash >> 29)) * 0x9E3779B97F4A7C15 >> 32;
        int cell = (int)hash & (cells.Length - 1);
        for (; cells[cell] != 0; cell = (cell + 1) & (cells.Length - 1))
        {
            if (cells[cell] >> 32 == hash && (int)cells[cell] - 1 is var known && Holds(known, run, length))
            {
                return known;
            }
        }

        int start = starts[Count++];
        if (Count == starts.Length || start + length > words.Length)
        {
            Array.Resize(ref starts, Math.Max(starts.Length, 2 * Count));
            Array.Resize(ref words, Math.Max(words.Length, 2 * (start + length)));
        }

        for (int word = 0; word < length; word++)
        {
            words[start + word] = run[word];
        }

        (starts[Count], cells[cell]) = (start + length, (hash << 32) | (uint)Count);
        if (2 * Count > cells.Length)
        {
            Grow();
        }

        return Count - 1;
    }

    [MethodImpl(Jit.AtOnce)]
    private bool Holds(int number, ulong[] run, int length)
    {
        int start = starts[number], word = starts[number + 1] - start == length ? 0 : length + 1;
        while (word < length && words[start + word] == run[word])
        {
            word++;
        }

        return word == length;
    }

    [MethodImpl(Jit.AtOnce)]
    private void Grow()
    {
        var old = cells;
        cells = new ulong[2 * old.Length];
        foreach (ulong entry in old)
        {
            int cell = (int)(entry >> 32) & (cells.Length - 1);
            while (entry != 0 && cells[cell] != 0)
            {
                cell = (cell + 1) & (cells.Length - 1);
            }

            cells[cell] |= entry;
        }
    }
}
