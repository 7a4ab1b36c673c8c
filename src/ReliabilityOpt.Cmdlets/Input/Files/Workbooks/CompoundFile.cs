using System.Text;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The container of an .xls file (MS-CFB): streams stored as chains of sectors, as in a file system.</summary>
internal sealed class CompoundFile
{
    private const int HeaderBytes = 512, EntryBytes = 128, MiniSectorBytes = 64;

    /// <summary>Streams shorter than this lie in the mini sectors, which are themselves one stream.</summary>
    private const int MiniStreamCutoff = 4096;

    private readonly byte[] file;
    private readonly int sectorBytes;

    /// <summary>The file allocation table: the sector after each sector, or a negative number.</summary>
    private readonly byte[] allocation;
    private readonly byte[] directory;

    public CompoundFile(byte[] bytes)
    {
        file = bytes;
        sectorBytes = bytes.Length < HeaderBytes ? throw Damaged() : bytes[30] switch
        {
            9 => 512,
            12 => 4096,
            _ => throw Damaged(),
        };
        allocation = Join(AllocationSectors(), file, sectorBytes, sectorBytes);
        directory = ReadChain(Int(file, 48));
    }

    public static bool Is(byte[] bytes) => bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The top-level stream of that name, if there is one. Deeper ones are embedded documents.</summary>
    public byte[]? Stream(string name)
    {
        const int NameBytes = 64, Left = 68, Right = 72, Child = 76;
        var seen = new HashSet<int>();
        var waiting = new Stack<int>([Int(directory, Child)]);
        while (waiting.Count > 0)
        {
            int index = waiting.Pop();
            if (index <= 0 || index >= directory.Length / EntryBytes || !seen.Add(index))
            {
                continue;
            }

            int entry = index * EntryBytes;
            string entryName = Encoding.Unicode.GetString(directory, entry, NameBytes).Split('\0')[0];
            if (entryName.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return Content(entry);
            }

            waiting.Push(Int(directory, entry + Left));
            waiting.Push(Int(directory, entry + Right));
        }

        return null;
    }

    private static InvalidDataException Damaged() => new("Its sectors are not in order.");

    private static int Int(byte[] bytes, int at) =>
        at >= 0 && at <= bytes.Length - 4 ? BitConverter.ToInt32(bytes, at) : throw Damaged();

    private static List<int> Chain(int first, byte[] table)
    {
        var sectors = new List<int>();
        var seen = new HashSet<int>();
        for (int sector = first; sector >= 0; sector = Int(table, sector * 4))
        {
            sectors.Add(sector < table.Length / 4 && seen.Add(sector) ? sector : throw Damaged());
        }

        return sectors;
    }

    /// <param name="origin">Where sector 0 starts.</param>
    private static byte[] Join(List<int> sectors, byte[] source, int origin, int size)
    {
        long length = (long)sectors.Count * size;
        var joined = length <= source.Length + size ? new byte[length] : throw Damaged();
        for (int place = 0; place < sectors.Count; place++)
        {
            long start = origin + ((long)sectors[place] * size);
            if (start < origin || start >= source.Length)
            {
                throw Damaged();
            }

            // Some programs leave the last sector short.
            Array.Copy(source, start, joined, place * size, Math.Min(size, source.Length - start));
        }

        return joined;
    }

    /// <summary>The header lists the first of them, and a chain of further lists has the rest.</summary>
    private List<int> AllocationSectors()
    {
        const int FirstListed = 76;
        int count = Int(file, 44);
        if (count < 0 || count > file.Length / sectorBytes)
        {
            throw Damaged();
        }

        var sectors = new List<int>();
        var (list, at, end, next) = (file, FirstListed, HeaderBytes, Int(file, 68));
        for (; sectors.Count < count; at += 4)
        {
            if (at == end)
            {
                list = Join([next], file, sectorBytes, sectorBytes);
                (at, end, next) = (0, sectorBytes - 4, Int(list, sectorBytes - 4));
            }

            sectors.Add(Int(list, at));
        }

        return sectors;
    }

    private byte[] ReadChain(int first) => Join(Chain(first, allocation), file, sectorBytes, sectorBytes);

    /// <summary>With the padding of its last sector.</summary>
    private byte[] Content(int entry)
    {
        const int FirstSector = 116, Length = 120;
        int first = Int(directory, entry + FirstSector);
        if (Int(directory, entry + Length) >= MiniStreamCutoff)
        {
            return ReadChain(first);
        }

        byte[] miniAllocation = ReadChain(Int(file, 60));
        return Join(Chain(first, miniAllocation), ReadChain(Int(directory, FirstSector)), 0, MiniSectorBytes);
    }
}
