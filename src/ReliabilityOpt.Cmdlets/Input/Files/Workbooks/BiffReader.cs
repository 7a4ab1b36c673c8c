namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The types of record that are read, named as in MS-XLS.</summary>
internal enum BiffRecord
{
    Formula = 0x06,
    EndOfFile = 0x0A,
    Date1904 = 0x22,
    FilePass = 0x2F,
    Font = 0x31,
    Continue = 0x3C,
    Uncalced = 0x5E,
    BoundSheet = 0x85,
    MulRk = 0xBD,
    RString = 0xD6,
    Xf = 0xE0,
    MergeCells = 0xE5,
    SharedStrings = 0xFC,
    LabelSst = 0xFD,
    RecalcId = 0x1C1,
    Number = 0x203,
    Label = 0x204,
    BoolErr = 0x205,
    String = 0x207,
    Row = 0x208,
    Rk = 0x27E,
    Format = 0x41E,
    BeginningOfFile = 0x809,
}

/// <summary>Reads the records of an .xls workbook stream, each with the Continue records that follow it.</summary>
/// <param name="limit">Where the records that may be read end.</param>
internal sealed class BiffReader(byte[] stream, int start, int limit, CancellationToken cancellation)
{
    private const int HeaderBytes = 4;

    private int at = start;
    private int end = start;

    /// <summary>The bytes left before the record ends or is continued.</summary>
    public int Remaining => end - at;

    public bool HasMore => at < end || IsContinued;

    private bool IsContinued =>
        end + HeaderBytes <= limit && BitConverter.ToUInt16(stream, end) == (int)BiffRecord.Continue;

    /// <summary>Moves to the next record. The stream must not end before its last record says so.</summary>
    public BiffRecord Next()
    {
        cancellation.ThrowIfCancellationRequested();
        int header = end;
        if (header < 0 || header > limit - HeaderBytes)
        {
            throw CutShort();
        }

        at = header + HeaderBytes;
        end = at + BitConverter.ToUInt16(stream, header + 2);
        return end <= limit ? (BiffRecord)BitConverter.ToUInt16(stream, header) : throw CutShort();
    }

    public byte Byte()
    {
        while (at == end)
        {
            _ = IsContinued ? Next() : throw CutShort();
        }

        return stream[at++];
    }

    public int UInt16() => Byte() | (Byte() << 8);

    public int Int32() => UInt16() | (UInt16() << 16);

    public long Int64() => (uint)Int32() | ((long)Int32() << 32);

    public void Skip(int count)
    {
        for (; count > 0; count--)
        {
            Byte();
        }
    }

    /// <summary>Text that follows its length and a byte of flags.</summary>
    public string Text(int length) => length == 0 && !HasMore ? "" : Characters(length, Byte());

    /// <param name="flags">The lowest bit says whether a character takes two bytes. Each Continue says it anew.</param>
    public string Characters(int length, int flags)
    {
        var text = new char[length];
        for (int place = 0; place < length; place++)
        {
            flags = at == end ? Byte() : flags;
            text[place] = (char)((flags & 1) == 0 ? Byte() : UInt16());
        }

        return new(text);
    }

    private static InvalidDataException CutShort() => new("A record is cut short.");
}
