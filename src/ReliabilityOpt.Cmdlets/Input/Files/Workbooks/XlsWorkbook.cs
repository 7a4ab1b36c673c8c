using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>An Excel 97-2003 workbook (BIFF8, MS-XLS): what its sheets share.</summary>
internal sealed class XlsWorkbook : IWorkbook
{
    private const int Biff8 = 0x600;
    private const string Protected = "protected by a password";
    private const string TooOld = "a workbook of Excel 95 or older";

    private readonly byte[] stream;
    private readonly CancellationToken cancellation;
    private readonly List<(string Name, bool IsVisible)> sheets = [];
    private readonly List<int> sheetStarts = [];
    private readonly int[] startsInOrder;

    public XlsWorkbook(byte[] bytes, SolveContext context)
    {
        var file = new CompoundFile(bytes);
        cancellation = context.Cancellation;
        stream = file.Stream("Workbook") ?? file.Stream("Book") ?? throw (file.Stream("EncryptionInfo") is null
            ? new InvalidDataException("It holds no workbook.")
            : (Exception)Workbook.Unreadable(Protected));

        var records = new BiffReader(stream, 0, stream.Length, cancellation);
        if (records.Next() != BiffRecord.BeginningOfFile || records.UInt16() != Biff8)
        {
            throw Workbook.Unreadable($"{TooOld}, or is damaged");
        }

        for (BiffRecord type; (type = records.Next()) != BiffRecord.EndOfFile;)
        {
            ReadShared(type, records);
        }

        startsInOrder = [.. sheetStarts.Append(stream.Length).Distinct().OrderBy(start => start)];
        if (startsInOrder.Length <= sheetStarts.Count || startsInOrder[^1] > stream.Length)
        {
            throw new InvalidDataException("Its sheets are not where it says.");
        }
    }

    public IReadOnlyList<(string Name, bool IsVisible)> Sheets => sheets;

    public CellStyles Styles { get; } = new();

    /// <summary>Each is a string or a <see cref="RichText"/>.</summary>
    public List<object> SharedStrings { get; } = [];

    /// <summary>Whether the file names no program that calculated it, as Excel and LibreOffice do.</summary>
    public bool AwaitsCalculation { get; private set; } = true;

    public void Read(int index, Sheet sheet)
    {
        int start = sheetStarts[index];
        int end = startsInOrder[Array.BinarySearch(startsInOrder, start) + 1];
        new XlsSheetReader(this, new(stream, start, end, cancellation), sheet).Read();
    }

    /// <summary>Reads the runs that follow a text: where each starts, and its font.</summary>
    public object WithRuns(string text, int count, BiffReader records)
    {
        if (count == 0)
        {
            return text;
        }

        var runs = new List<(string Text, CellFont? Font)>();
        (int start, CellFont? font) = (0, null);
        for (; count > 0; count--)
        {
            int end = Math.Clamp(records.UInt16(), start, text.Length);
            runs.Add((text[start..end], font));
            (start, font) = (end, Styles.Fonts.ElementAtOrDefault(FontIndex(records.UInt16())));
        }

        runs.Add((text[start..], font));
        return new RichText(runs);
    }

    /// <summary>The format has no font number 4.</summary>
    private static int FontIndex(int number) => number > 4 ? number - 1 : number;

    private static CellFont ReadFont(BiffReader records)
    {
        const int StrikeOut = 0x08, Superscript = 1;
        records.Skip(2);
        int flags = records.UInt16();
        records.Skip(4);
        return new((flags & StrikeOut) != 0, records.UInt16() == Superscript);
    }

    private void ReadShared(BiffRecord type, BiffReader records)
    {
        switch (type)
        {
            case BiffRecord.FilePass:
                throw Workbook.Unreadable(Protected);
            case BiffRecord.Date1904:
                Styles.Is1904 = records.UInt16() != 0;
                break;
            case BiffRecord.RecalcId:
                AwaitsCalculation = false;
                break;
            case BiffRecord.Font:
                Styles.Fonts.Add(ReadFont(records));
                break;
            case BiffRecord.Format:
                Styles.FormatCodes[records.UInt16()] = records.Text(records.UInt16());
                break;
            case BiffRecord.Xf:
                Styles.Add(font: FontIndex(records.UInt16()), format: records.UInt16());
                break;
            case BiffRecord.BoundSheet:
                ReadSheetEntry(records);
                break;
            case BiffRecord.SharedStrings:
                records.Skip(4);
                for (int count = records.Int32(); count > 0 && records.HasMore; count--)
                {
                    SharedStrings.Add(ReadSharedString(records));
                }

                break;
        }
    }

    private void ReadSheetEntry(BiffReader records)
    {
        const int HiddenBits = 3, Worksheet = 0;
        var (start, state, kind) = (records.Int32(), records.Byte(), records.Byte());
        if (kind == Worksheet)
        {
            sheetStarts.Add(start);
            sheets.Add((records.Text(records.Byte()), (state & HiddenBits) == 0));
        }
    }

    private object ReadSharedString(BiffReader records)
    {
        const int HasPhonetics = 0x04, HasRuns = 0x08;
        var (length, flags) = (records.UInt16(), records.Byte());
        int runs = (flags & HasRuns) == 0 ? 0 : records.UInt16();
        int phoneticBytes = (flags & HasPhonetics) == 0 ? 0 : records.Int32();
        object text = WithRuns(records.Characters(length, flags), runs, records);
        records.Skip(phoneticBytes);
        return text;
    }
}
