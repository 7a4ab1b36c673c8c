using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Makes a table of a file's rows, none of them empty: the header, and the filled columns below it.</summary>
internal static class FileTable
{
    public static RawTable OfText(IEnumerable<RawRow> lines, FileOptions options, SolveContext context)
    {
        var store = new RowStore();
        var rows = Gather(lines.Select(line => store.Keep(line.Cells, line.Number)), "Line", options);
        store.Close();
        string?[] headings = TakeHeader(rows, new(options, []), "Line", context);
        if (SplitFields(headings.Length, rows) is { } split)
        {
            if (!options.KeepsSplitRows)
            {
                throw split;
            }

            const string Outcome = "Until that is mended, the cells of such rows may be in the wrong columns.";
            context.Warn($"{split.Message}{Environment.NewLine}{Outcome}");
        }

        return KeepFilledColumns(headings, rows) with { RowWord = "Line" };
    }

    public static RawTable OfSheet(
        IEnumerable<RawRow> filled, IReadOnlyList<CellRange> merges, FileOptions options, SolveContext context)
    {
        var rows = Gather(filled.Where(row => row.Number >= (options.HeaderRow ?? 0)), "Row", options);
        string?[] headings = TakeHeader(rows, new(options, merges), "Row", context);
        if (rows.Count > 0 && HeaderFinder.Numbers(rows[0]) == 0)
        {
            // A heading merged down into a row of units is no unit.
            var below = rows[0];
            foreach (var merge in merges.Where(merge => merge.FirstRow < below.Number && merge.LastRow >= below.Number))
            {
                string? heading = headings.ElementAtOrDefault(merge.FirstColumn);
                if (heading is not null && Cell.Text(below[merge.FirstColumn]) == heading)
                {
                    below.Replace(merge.FirstColumn, null);
                }
            }
        }

        return KeepFilledColumns(headings, rows) with { HasNumberFormats = true };
    }

    private static List<RawRow> Gather(IEnumerable<RawRow> source, string rowWord, FileOptions options)
    {
        var rows = new List<RawRow>();
        long cells = 0;
        foreach (var row in source)
        {
            rows.Add(row);
            TableLimits.Check(rows.Count - HeaderFinder.RowsSearched, cells += row.StoredCells);
        }

        if (options.HeaderRow is { } stated && (rows.Count == 0 || rows[0].Number != stated))
        {
            string advice = rows.Count == 0 ? "So is all that follows it."
                : FormattableString.Invariant($"The next that is filled is {rows[0].Number}.");
            string place = FormattableString.Invariant($"{rowWord.ToLowerInvariant()} {stated}");
            throw ProblemException.InvalidInput($"-HeaderRow: {place} is empty. {advice}");
        }

        return rows.Count > 0 ? rows : throw ProblemException.InvalidInput($"The file has no rows.");
    }

    /// <summary>Removes the header, and all above it, from the rows.</summary>
    private static string?[] TakeHeader(List<RawRow> rows, HeaderFinder finder, string rowWord, SolveContext context)
    {
        var (headings, first, last) = finder.Find([.. rows.Take(HeaderFinder.RowsSearched)]);
        string header = FormattableString.Invariant($"the header in {rowWord.ToLowerInvariant()} {rows[first].Number}");
        foreach (var row in rows.Take(first).Where(row => HeaderFinder.Numbers(row) > 1).Take(1))
        {
            context.Warn($"{rowWord} {row.Number} holds numbers but is skipped, since it is above {header}.");
        }

        if (last > first)
        {
            context.Verbose($"Two rows make {header}: {Prose.Names([.. headings.OfType<string>()])}.");
        }

        rows.RemoveRange(0, last + 1);
        return headings;
    }

    /// <summary>A row with more fields than the header has a field that was split in two.</summary>
    /// <remarks>Blank extra fields are harmless only if all rows have them: '1,200,' by '900,' is a split.</remarks>
    private static ProblemException? SplitFields(int width, List<RawRow> rows)
    {
        if (!rows.Exists(row => row.Width > width))
        {
            return null;
        }

        const string Advice = "Put quotes around a value that holds the delimiter, such as \"1,200\".";
        string expected = FormattableString.Invariant($"the header has {width}");
        int narrowest = Math.Max(width, rows.Min(row => row.Width));
        bool mayShift = rows.Exists(row => row.Width <= narrowest && Cell.IsBlank(row[width - 1]));
        var faults = new Faults();
        foreach (var row in rows.Where(row => row.Width > width))
        {
            bool isShifted = mayShift && row.Width > narrowest && !Cell.IsBlank(row[width - 1]);
            if (isShifted || Enumerable.Range(width, row.Width - width).Any(index => !Cell.IsBlank(row[index])))
            {
                faults.Add(row.Number, null, ErrorKind.InvalidInput, () => FormattableString.Invariant(
                    $"Line {row.Number} ({Cell.Quote(row[0])}) has {row.Width} fields, but {expected}. {Advice}"));
            }
        }

        return faults.Take();
    }

    private static RawTable KeepFilledColumns(string?[] headings, List<RawRow> rows)
    {
        int width = Math.Max(headings.Length, rows.Count == 0 ? 0 : rows.Max(row => row.Width));
        Array.Resize(ref headings, width);
        bool[] isFilled = Array.ConvertAll(headings, heading => heading is not null);
        if (Array.IndexOf(isFilled, false) >= 0)
        {
            rows.ForEach(row => row.MarkFilled(isFilled));
        }

        int[] kept = [.. Enumerable.Range(0, width).Where(index => isFilled[index])];
        TableLimits.Check(rows.Count, (long)rows.Count * kept.Length);
        for (int at = 0; kept.Length < width && at < rows.Count; at++)
        {
            rows[at] = rows[at].WithColumns(kept);
        }

        Header HeaderOf(int index) => new(headings[index] ?? FormattableString.Invariant($"H{index + 1}"));
        return new([.. kept.Select(HeaderOf)], rows) { IsFromFile = true };
    }
}
