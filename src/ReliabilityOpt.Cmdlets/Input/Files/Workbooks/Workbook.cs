using System.Globalization;
using System.Management.Automation;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Makes a table of one sheet of a workbook: the stored values, not their rounded display.</summary>
internal static class Workbook
{
    private const int MostRowsNamed = 5;

    public static bool Is(byte[] bytes) => XlsxPackage.Is(bytes) || CompoundFile.Is(bytes);

    public static RawTable Read(byte[] bytes, FileOptions options, SolveContext context)
    {
        var sheet = ReadSheet(bytes, options, context);
        int skipped = 0;
        bool IsKept(RawRow row)
        {
            bool isKept = !options.SkipHiddenRows || row.Number == options.HeaderRow
                || !sheet.HiddenRows.Contains(row.Number);
            skipped += isKept ? 0 : 1;
            return isKept;
        }

        var table = FileTable.OfSheet(sheet.Rows().Where(IsKept), sheet.Merges, options, context);
        if (skipped > 0)
        {
            context.Verbose($"Hidden or filtered rows left out: {skipped:N0}.");
        }

        if (RowsAmong(table, sheet.HiddenRows) is { } hidden)
        {
            const string Advice = "Hidden rows are read like any other; add -SkipHiddenRows to leave them out.";
            context.Warn($"{hidden} hidden or filtered out. {Advice}");
        }

        if (RowsAmong(table, sheet.StruckRows) is { } struck)
        {
            const string Advice = "Struck-out text is read like any other; delete what does not belong.";
            context.Warn($"{struck} struck out, in whole or in part. {Advice}");
        }

        return table;
    }

    /// <summary>The error for a file that is sound, but that we can't read.</summary>
    /// <param name="what">Worded to follow "The file is".</param>
    public static ProblemException Unreadable(string what) =>
        ProblemException.InvalidInput($"The file is {what}. Save it as a plain .xlsx or as CSV.");

    private static Sheet ReadSheet(byte[] bytes, FileOptions options, SolveContext context)
    {
        try
        {
            using var package = XlsxPackage.Is(bytes) ? new XlsxPackage(bytes, context) : null;
            IWorkbook book = package is null ? new XlsWorkbook(bytes, context) : new XlsxWorkbook(package);
            if (book.Sheets.Count == 0)
            {
                throw new InvalidDataException("It lists no sheets.");
            }

            int index = options.Worksheet is { } name ? Named(book, name) : FirstWithTable(book, options, context);
            var sheet = new Sheet(1, int.MaxValue, context.Cancellation);
            book.Read(index, sheet);
            return sheet;
        }
        catch (Exception error) when (
            error is not (ProblemException or OperationCanceledException or RuntimeException or OutOfMemoryException))
        {
            // The zip and XML readers throw exceptions of many types at a damaged file.
            const string Finding =
                "The file is not an Excel workbook that can be read: it is damaged or of another kind.";
            throw ProblemException.InvalidInput($"{Finding} Save it again as .xlsx or CSV. ({error.Message})");
        }
    }

    private static int Named(IWorkbook book, string wanted)
    {
        List<string> names = [.. book.Sheets.Select(sheet => sheet.Name)];
        int index = names.FindIndex(name => name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase));
        if (index < 0 && int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out int number))
        {
            index = number - 1;
        }

        return index >= 0 && index < names.Count ? index : throw ProblemException.InvalidInput(
            $"-Worksheet: the workbook has no sheet '{wanted}'. Its sheets are {Prose.Names(names, 40)}.");
    }

    /// <summary>The first visible sheet with a header of known columns, or failing that with anything on it.</summary>
    private static int FirstWithTable(IWorkbook book, FileOptions options, SolveContext context)
    {
        const int Empty = 0, Filled = 1, WithHeader = 2;
        int Rank(int index)
        {
            int firstRow = options.HeaderRow ?? 1;
            var top = new Sheet(firstRow, HeaderFinder.RowsSearched, context.Cancellation);
            book.Read(index, top);
            List<RawRow> rows = [.. top.Rows().Where(row => row.Number >= firstRow).Take(HeaderFinder.RowsSearched)];
            bool hasHeader = new HeaderFinder(options, top.Merges).MostKnown(rows) > 1;
            return hasHeader ? WithHeader : rows.Count > 0 ? Filled : Empty;
        }

        bool hasChoice = book.Sheets.Count > 1;
        int[] ranks = [.. book.Sheets.Select((sheet, at) => hasChoice && sheet.IsVisible ? Rank(at) : Empty)];
        int best = ranks.Max();
        string[] tables = [.. book.Sheets.Where((_, at) => ranks[at] == best).Select(sheet => sheet.Name)];
        if (tables.Length > 1 && best > Empty)
        {
            const string Advice = "The first is read; choose another with -Worksheet.";
            context.Warn($"The workbook has tables on the sheets {Prose.Names(tables)}. {Advice}");
        }

        return Array.IndexOf(ranks, best);
    }

    /// <summary>Such as "Rows 3 ('Valve'), 5 ('Fan') are"; null if the table has none of those rows.</summary>
    private static string? RowsAmong(RawTable table, HashSet<int> numbers)
    {
        var rows = table.Rows.FindAll(row => numbers.Contains(row.Number));
        if (rows.Count == 0)
        {
            return null;
        }

        int[] nameColumns = [.. table.Headers
            .Select((header, index) => (Rank: header.Names(Columns.Name, out _), Index: index))
            .Where(match => match.Rank >= 0).OrderBy(match => match.Rank).Select(match => match.Index)];
        string Label(RawRow row)
        {
            var names = nameColumns.Select(index => row[index]).Concat(row.Cells.OfType<string>()).Concat(row.Cells);
            object? name = names.FirstOrDefault(cell => !Cell.IsBlank(cell));
            return FormattableString.Invariant($"{row.Number} ({Cell.Quote(name)})");
        }

        string named = string.Join(", ", rows.Take(MostRowsNamed).Select(Label));
        return rows.Count == 1 ? $"Row {named} is"
            : rows.Count <= MostRowsNamed ? $"Rows {named} are"
            : FormattableString.Invariant($"Rows {named} and {rows.Count - MostRowsNamed:N0} more are");
    }
}
