using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Finds the header among a file's rows, below any titles and notes, and makes a table of the rest.</summary>
internal static class HeaderRow
{
    public const int RowsSearched = 100;

    private const int CellsSearched = 200;

    /// <summary>How many different known columns a row names. One such name among numbers is just a part called 'A'.</summary>
    public static int KnownHeadings(RawRow row)
    {
        var texts = row.Cells.OfType<string>().Select(Cell.Text).OfType<string>().Take(CellsSearched);
        int known = texts.Where(text => !char.IsDigit(text[0])).Select(text => Columns.Find(new(Uncommented(text)))).OfType<Column>().Distinct().Count();
        return known == 1 && Numbers(row) > 0 ? 0 : known;
    }

    /// <param name="rows">None of them empty.</param>
    /// <param name="isText">Whether a row with more fields than the header must be a field split in two.</param>
    public static RawTable Split(IEnumerable<RawRow> rows, string rowWord, bool isText, SolveContext context)
    {
        var all = new List<RawRow>();
        long cells = 0;
        foreach (var row in rows)
        {
            all.Add(row);
            TableLimits.Check(all.Count - RowsSearched, cells += row.Cells.Length);
        }

        if (all.Count == 0)
        {
            throw ProblemException.InvalidInput($"The file has no rows.");
        }

        int at = Find([.. all.Take(RowsSearched)]);
        var header = all[at];
        if (all.Take(at).FirstOrDefault(row => Numbers(row) > 1) is { Cells: not null } likeData)
        {
            context.Warn($"{rowWord} {likeData.Number} holds numbers but is skipped, since it is above the header in {rowWord.ToLowerInvariant()} {header.Number}.");
        }

        all.RemoveRange(0, at + 1);
        TableLimits.Check(all.Count, 0);
        if (isText)
        {
            RefuseSplitFields(header, all);
        }

        return KeepFilledColumns(header, all) with { RowWord = rowWord, IsFromFile = true };
    }

    private static int Find(List<RawRow> rows)
    {
        int[] known = [.. rows.Select(KnownHeadings)];
        int best = known.Max();
        int widest = rows.Max(row => row.FilledCells);
        int found = best > 1 ? Array.FindIndex(known, count => count > 1 && count * 2 > best) : -1;
        found = found >= 0 ? found : rows.FindIndex(row => row.FilledCells * 2 > widest && Numbers(row) == 0);
        return Math.Max(found, 0);
    }

    private static int Numbers(RawRow row) => row.Cells.Take(CellsSearched).Count(cell => cell is FormattedCell || Cell.IsNumber(cell));

    private static string Uncommented(string heading) =>
        heading.StartsWith('#') && Columns.Find(new(heading[1..])) is not null ? heading[1..].Trim() : heading;

    /// <summary>
    /// Blank fields beyond the header are harmless only if every row has them: '1,200,' beside '900,' is still a split.
    /// </summary>
    private static void RefuseSplitFields(RawRow header, List<RawRow> rows)
    {
        int width = header.Cells.Length;
        int narrowest = Math.Max(width, rows.Count == 0 ? 0 : rows.Min(row => row.Cells.Length));
        bool mayShift = rows.Exists(row => row.Cells.Length <= narrowest && Cell.IsBlank(row[width - 1]));
        var faults = new Faults();
        foreach (var row in rows.Where(row => row.Cells.Length > width))
        {
            if (!row.Cells.Skip(width).All(Cell.IsBlank) || (mayShift && row.Cells.Length > narrowest && !Cell.IsBlank(row[width - 1])))
            {
                faults.Add(row.Number, null, ErrorKind.InvalidInput, () => FormattableString.Invariant(
                    $"Line {row.Number} ({Cell.Quote(row[0])}) has {row.Cells.Length} fields, but the header has {width}. Put quotes around a value that holds the delimiter, such as \"1,200\"."));
            }
        }

        faults.ThrowIfAny();
    }

    private static RawTable KeepFilledColumns(RawRow header, List<RawRow> rows)
    {
        int width = Math.Max(header.Cells.Length, rows.Count == 0 ? 0 : rows.Max(row => row.Cells.Length));
        int[] kept = [.. Enumerable.Range(0, width).Where(index => !Cell.IsBlank(header[index]) || rows.Exists(row => !Cell.IsBlank(row[index])))];
        Header[] headers = [.. kept.Select(index => new Header(Uncommented(Cell.Text(header[index]) ?? FormattableString.Invariant($"H{index + 1}"))))];
        List<object?[]> cells = [.. rows.Select(row => kept.Length == width ? row.Cells : [.. kept.Select(index => row[index])])];
        for (int index = 0; index < headers.Length; index++)
        {
            FormattedCell.Resolve(cells, index, headers[index]);
        }

        return new(headers, [.. rows.Select((row, at) => new RawRow(cells[at], row.Number))]);
    }
}
