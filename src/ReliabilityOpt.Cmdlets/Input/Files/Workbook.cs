using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads one sheet of an Excel workbook: the stored values, not their rounded display.</summary>
internal static class Workbook
{
    private static readonly byte[] ZipStart = [0x50, 0x4B, 3, 4];
    private static readonly byte[] CompoundStart = [0xD0, 0xCF, 0x11, 0xE0];

    public static bool Is(byte[] bytes) => bytes.Take(4).SequenceEqual(ZipStart) || bytes.Take(4).SequenceEqual(CompoundStart);

    /// <summary>To the 15 digits that Excel shows and saves as CSV, so that =3*1.15 is 3.45 and fits a budget of 3.45.</summary>
    public static double AsShown(double value) => double.Parse(value.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public static RawTable Read(byte[] bytes, string? worksheet, SolveContext context)
    {
        if (bytes[0] == CompoundStart[0])
        {
            // The reader gives the error cells of .xls files as blanks, and we have no other way to see them.
            throw ProblemException.InvalidInput($"The file is an old .xls workbook, or is protected by a password. Save it as a plain .xlsx or as CSV.");
        }

        try
        {
            using var archive = new ZipArchive(new MemoryStream(bytes), ZipArchiveMode.Read);
            WorkbookPackage.CheckSize(archive, context);
            TextEncodings.RegisterCodePages();
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            int sheet = Choose(reader, worksheet, context);
            reader.Reset();
            for (int skipped = 0; skipped < sheet; skipped++)
            {
                reader.NextResult();
            }

            return HeaderRow.Split(Rows(reader, WorkbookPackage.BrokenCells(archive, reader.Name, context), context), "Row", isText: false, context);
        }
        catch (Exception error) when (error is not (ProblemException or OperationCanceledException or System.Management.Automation.RuntimeException))
        {
            // A damaged file makes the reader throw exceptions of many types.
            throw ProblemException.InvalidInput(
                $"The file is not an Excel workbook that can be read: it is damaged or of another kind. Save it again as .xlsx or CSV. ({error.Message})");
        }
    }

    private static int Choose(IExcelDataReader reader, string? wanted, SolveContext context)
    {
        var sheets = new List<(string Name, int Rank)>();
        do
        {
            int[] known = wanted is null && reader.ResultsCount > 1 && reader.VisibleState is null or "visible"
                ? [.. Rows(reader, [], new(cancellation: context.Cancellation)).Take(HeaderRow.RowsSearched).Select(HeaderRow.KnownHeadings)]
                : [];
            sheets.Add((reader.Name, known.Length == 0 ? 0 : known.Max() < 2 ? 1 : 2));
        }
        while (reader.NextResult());

        if (wanted is not null)
        {
            int named = sheets.FindIndex(sheet => sheet.Name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase));
            return named >= 0 ? named
                : int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= sheets.Count ? number - 1
                : throw ProblemException.InvalidInput($"-Worksheet: the workbook has no sheet '{wanted}'. Its sheets are {Prose.Names([.. sheets.Select(sheet => sheet.Name)], 40)}.");
        }

        int best = sheets.Max(sheet => sheet.Rank);
        string[] tables = [.. sheets.Where(sheet => sheet.Rank == best).Select(sheet => sheet.Name)];
        if (tables.Length > 1 && best > 0)
        {
            context.Warn($"The workbook has tables on the sheets {Prose.Names(tables)}. The first is read; choose another with -Worksheet.");
        }

        return sheets.FindIndex(sheet => sheet.Rank == best);
    }

    private static IEnumerable<RawRow> Rows(IExcelDataReader reader, Dictionary<(int Row, int Column), string> broken, SolveContext context)
    {
        bool warnOfHidden = true;
        TableLimits.CheckWidth(reader.FieldCount);
        var merges = (reader.MergeCells ?? []).Where(range => range.ToRow > range.FromRow && range.FromColumn < reader.FieldCount).ToLookup(range => range.FromRow);
        var carried = new (object? Value, int LastRow)[reader.FieldCount];
        var cells = new object?[reader.FieldCount];
        for (int index = 0; reader.Read(); index++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            TableLimits.Check(index - HeaderRow.RowsSearched, 0);
            int width = 0;
            bool isFilled = false;
            for (int column = 0; column < cells.Length; column++)
            {
                object? own = broken.Count > 0 && broken.TryGetValue((index, column), out string? error) ? error : Value(reader, column);
                isFilled |= !Cell.IsBlank(own);

                // A cell merged downwards belongs to each of its rows, as a stage's name does to its options.
                cells[column] = own ?? (index <= carried[column].LastRow ? carried[column].Value : null);
                width = cells[column] is null ? width : column + 1;
            }

            foreach (var range in merges[index])
            {
                carried[range.FromColumn] = (cells[range.FromColumn], range.ToRow);
            }

            if (isFilled)
            {
                if (warnOfHidden && reader.RowHeight == 0)
                {
                    warnOfHidden = false;
                    context.Warn($"Row {index + 1} is hidden or filtered out. Hidden rows are read like any other; delete those that do not belong.");
                }

                yield return new([.. cells.Take(width)], index + 1);
            }
        }
    }

    private static object? Value(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        double number => FormattedCell.Of(AsShown(number), reader.GetNumberFormatString(column)),
        var value => value,
    };
}
