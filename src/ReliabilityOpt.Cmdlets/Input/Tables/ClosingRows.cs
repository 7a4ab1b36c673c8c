using System.Text.RegularExpressions;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>
/// Drops a Total row and footnotes from the end of a table, with a warning, and warns of totals elsewhere.
/// </summary>
internal static class ClosingRows
{
    /// <summary>Longer tables are not laid out by hand, and are not searched for subtotals.</summary>
    private const int MostRowsSearched = 20_000;

    private const int MostNamed = 10;

    private const string TotalWords = @"totals?|totale|totaal|sum|summe|somme|gesamt\w*|ergebnis|toplam";

    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private static readonly Regex Total = new(@"^(grand\s*)?totals?\s*:?\z", Options);

    /// <summary>These could also name a part, so they count in a row that is emptier than the one above.</summary>
    private static readonly Regex StartsTotal =
        new($@"^((system|sub)[\s-]*)?({TotalWords})(\s+\(?(cost|price|system|capacity)\)?)?\s*:?\z", Options);

    /// <summary>These count only in a closing row that rolls up the others, and get a warning elsewhere.</summary>
    private static readonly Regex LikeTotal =
        new($@"\b((sub|grand)totals?|zwischensumme|{TotalWords})\b|^[Σ∑]\z", Options);

    /// <summary>Likewise, such as 'Overall' or 'System MTBF (h)', but they may also be the top of a tree.</summary>
    private static readonly Regex Whole = new(
        @"^(overall(\s+\w+)?|(the|whole|entire|complete|full) (system|plant|unit|assembly|product)|system|all( parts)?)"
        + @"([\s-]+(mtbf|mttf|fit|(failure )?rate|reliability|level|result|roll-?up|overall))?\s*(\(.*\))?\s*:?\z",
        Options);

    /// <summary>
    /// Such as 'Cooling system'. A closing row of that name gets a warning if it rolls up the others.
    /// </summary>
    private static readonly Regex MayBeWhole = new(
        @"\b(system|plant|assembly|overall|combined|board|pcba?|spacecraft|satellite|vehicle|platform)\s*:?\z",
        Options);

    private static readonly Regex Footnote = new(
        @"^([#*]|(notes?|sources?|prepared|checked|approved|updated|rev|revision|version)\b)|:|^\S+(\s+\S+){3}",
        Options);

    private static readonly Regex MarkedNote = new(@"^(\*|(notes?|sources?)\s*:)", Options);

    public static void Remove(Table table)
    {
        RemoveLast(table);
        var rows = table.Raw.Rows;
        if (table.IsResult || rows.Count > MostRowsSearched)
        {
            return;
        }

        // The first row of an outline is the whole by design.
        bool isOutline = table.Has(Columns.Level);
        bool endsInChild =
            table.IndexOf(Columns.Parent) is { } parents && rows is [.., var end] && !Cell.IsBlank(end[parents]);
        string? last = rows.Count > 2 && !endsInChild ? LabelIn(table)(rows[^1]) : null;
        bool IsSuspect(string name) =>
            LikeTotal.IsMatch(name)
            || (rows.Count > 1 && !isOutline && Whole.IsMatch(name))
            || (name == last && MayBeWhole.IsMatch(name) && RollUp.Holds(table, rows.Count - 1));

        string[] totals =
        [
            .. rows.Skip(isOutline ? 1 : 0).Select(LabelIn(table)).OfType<string>()
                .Where(IsSuspect).Distinct().Take(MostNamed).Where(name => !IsParent(table, name)),
        ];
        if (totals.Length > 0)
        {
            string verb = totals.Length == 1 ? "is" : "are";
            const string Fix = "Remove any row that only adds up others.";
            table.Warn($"{Prose.Names(totals)} {verb} read like any other row. {Fix}");
        }
    }

    private static void RemoveLast(Table table)
    {
        var rows = table.Raw.Rows;
        int end = StartOfNotes(table, rows.Count);
        int? total = end > 1 && IsTotal(table, end - 1) ? end - 1 : null;
        int first = total is { } closing ? StartOfNotes(table, closing) : end;
        int limit = total ?? rows.Count;

        // With no empty row or total above them, and no mark of a note, they may be parts that lack their numbers.
        if (first < limit && rows[first].Number == rows[first - 1].Number + 1
            && !MarkedNote.IsMatch(FirstText(rows[first])!))
        {
            first = limit;
        }

        for (int index = first; index < rows.Count; index++)
        {
            string label = Cell.Quote(LabelIn(table)(rows[index]) ?? FirstText(rows[index]));
            string what = index == total ? "a closing total" : "a note below the table";
            table.Warn($"{table.Raw.RowWord} {rows[index].Number} ({label}) is skipped as {what}.");
        }

        rows.RemoveRange(first, rows.Count - first);
    }

    /// <summary>The first of the footnotes that stand directly before the row at <paramref name="end"/>.</summary>
    private static int StartOfNotes(Table table, int end)
    {
        while (end > 1 && IsFootnote(table, table.Raw.Rows[end - 1]))
        {
            end--;
        }

        return end;
    }

    private static bool IsTotal(Table table, int index)
    {
        var rows = table.Raw.Rows;
        if ((LabelIn(table)(rows[index]) ?? FirstText(rows[index])) is not { } label || IsParent(table, label))
        {
            return false;
        }

        // A row that we wrote is no total, though its Units or cost may happen to add up.
        var headers = table.Raw.Headers;
        if (table.IsResult
            && headers.Where((_, at) => !Cell.IsBlank(rows[index][at])).Any(header => header.Key == "status"))
        {
            return false;
        }

        bool isUnlabelled = index > 1
            && LabelIn(table)(rows[index]) is null && LabelIn(table)(rows[index - 1]) is not null;
        bool isEmptier = index > 0 && rows[index].FilledCells < rows[index - 1].FilledCells;
        return Total.IsMatch(label)
            || (isUnlabelled && RollUp.Holds(table, index))
            || (isEmptier && StartsTotal.IsMatch(label))
            || (index > 1 && (LikeTotal.IsMatch(label) || Whole.IsMatch(label)) && RollUp.Holds(table, index));
    }

    /// <summary>Reads a row's name or, in a table with no Name column, its first words.</summary>
    private static Func<RawRow, string?> LabelIn(Table table) =>
        table.IndexOf(Columns.Name) is { } index ? row => Cell.Text(row[index])
        : UnitReader.Stating.Any(table.Has) ? row => row.Cells.Where(cell => !Cell.IsNumber(cell)).Select(Cell.Text)
            .FirstOrDefault(text => text is not null)
        : _ => null;

    private static bool IsFootnote(Table table, RawRow row) =>
        table.Raw.Headers.Count > 1 && row.FilledCells == 1
        && FirstText(row) is { } text && Footnote.IsMatch(text) && !IsParent(table, text)
        && (!Cell.IsBlank(row[0]) || text.Any(char.IsLetter));

    private static bool IsParent(Table table, string name) =>
        table.IndexOf(Columns.Parent) is { } parents
        && table.Raw.Rows.Exists(row => Cell.Text(row[parents]) is { } cell
            && Outline.NamesIn(cell).Append(cell).Contains(name, StringComparer.OrdinalIgnoreCase));

    private static string? FirstText(RawRow row) =>
        row.Cells.Select(Cell.Text).FirstOrDefault(text => text is not null);
}
