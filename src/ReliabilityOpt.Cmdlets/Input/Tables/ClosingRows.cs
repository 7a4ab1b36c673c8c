using System.Text.RegularExpressions;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Drops a Total row and footnotes from the end of a table, with a warning.</summary>
internal static class ClosingRows
{
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private static readonly Regex Total = new(@"^(grand\s*)?totals?\s*:?\z", Options);

    /// <summary>These could also name a part, so they count only in a row that is emptier than the one above.</summary>
    private static readonly Regex LikeTotal = new(@"^((system|sub)\s*)?(totals?|totale|totaal|sum|summe|somme|gesamt\w*|ergebnis|toplam)(\s+(cost|price|system))?\s*:?\z", Options);

    private static readonly Regex Footnote = new(@"^([#*]|(notes?|sources?)\b)|^\S+(\s+\S+){3}", Options);

    public static void Remove(Table table)
    {
        var rows = table.Raw.Rows;
        int end = rows.Count;
        while (end > 1 && IsFootnote(table, rows[end - 1]))
        {
            end--;
        }

        // Without an empty row or a total above them, they may be parts whose numbers were forgotten.
        if (end < rows.Count && rows[end].Number == rows[end - 1].Number + 1 && !IsTotal(table, end - 1))
        {
            return;
        }

        int first = end > 1 && IsTotal(table, end - 1) ? end - 1 : end;
        for (int index = first; index < rows.Count; index++)
        {
            table.Warn($"{table.Raw.RowWord} {rows[index].Number} ({Cell.Quote(FirstText(rows[index]))}) is skipped as {(index < end ? "a closing total" : "a note below the table")}.");
        }

        rows.RemoveRange(first, rows.Count - first);
    }

    private static bool IsTotal(Table table, int index)
    {
        var rows = table.Raw.Rows;
        string? name = table.Bind(Columns.Name) is { } names ? Cell.Text(rows[index][names.Sources[0].Index]) : null;
        return (name ?? FirstText(rows[index])) is { } label
            && (Total.IsMatch(label) || (index > 0 && LikeTotal.IsMatch(label) && rows[index].FilledCells < rows[index - 1].FilledCells))
            && !IsParent(table, label);
    }

    private static bool IsFootnote(Table table, RawRow row) =>
        table.Raw.Headers.Count > 1 && row.FilledCells == 1 && Cell.Text(row[0]) is { } text && Footnote.IsMatch(text) && !IsParent(table, text);

    private static bool IsParent(Table table, string name) =>
        table.Bind(Columns.Parent) is { } parents
        && table.Raw.Rows.Exists(row => name.Equals(Cell.Text(row[parents.Sources[0].Index]), StringComparison.OrdinalIgnoreCase));

    private static string? FirstText(RawRow row) => row.Cells.Select(Cell.Text).FirstOrDefault(text => text is not null);
}
