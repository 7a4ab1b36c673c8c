using System.Text.RegularExpressions;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Drops a Total row and footnotes from the end of a table, with a warning, and warns of totals elsewhere.</summary>
internal static class ClosingRows
{
    /// <summary>Longer tables are not laid out by hand, and are not searched for subtotals.</summary>
    private const int MostRowsSearched = 20_000;

    private const int MostNamed = 10;

    private const double SumRounding = 1e-3;

    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private static readonly Regex Total = new(@"^(grand\s*)?totals?\s*:?\z", Options);

    /// <summary>These could also name a part, so they count in a row that is emptier than the one above.</summary>
    private static readonly Regex StartsTotal = new(
        @"^((system|sub)[\s-]*)?(totals?|totale|totaal|sum|summe|somme|gesamt\w*|ergebnis|toplam)(\s+\(?(cost|price|system|capacity)\)?)?\s*:?\z", Options);

    /// <summary>These count only in a closing row that holds a sum, and get a warning elsewhere.</summary>
    private static readonly Regex LikeTotal = new(@"\b((sub|grand)?totals?|totale|totaal|sum|(zwischen)?summe|somme|gesamt\w*|ergebnis|toplam)\b", Options);

    /// <summary>Likewise, but with no warning.</summary>
    private static readonly Regex Whole = new(@"^(overall|(overall |whole )?system|all)\s*:?\z", Options);

    private static readonly Regex Footnote = new(@"^([#*]|(notes?|sources?|prepared|checked|approved|updated|rev|revision|version)\b)|:|^\S+(\s+\S+){3}", Options);

    public static void Remove(Table table)
    {
        RemoveLast(table);
        var rows = table.Raw.Rows;
        if (!table.IsResult && rows.Count <= MostRowsSearched && table.Bind(Columns.Name) is { } names)
        {
            string[] totals = [.. rows.Skip(table.Has(Columns.Level) ? 1 : 0).Select(row => Cell.Text(row[names.Sources[0].Index])).OfType<string>()
                .Where(name => LikeTotal.IsMatch(name)).Distinct().Take(MostNamed).Where(name => !IsParent(table, name))];
            if (totals.Length > 0)
            {
                table.Warn($"{Prose.Names(totals)} {(totals.Length == 1 ? "is" : "are")} read like any other row. Remove any row that only adds up others.");
            }
        }
    }

    private static void RemoveLast(Table table)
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
            && (Total.IsMatch(label) || (index > 0 && StartsTotal.IsMatch(label) && rows[index].FilledCells < rows[index - 1].FilledCells)
                || (index > 1 && (LikeTotal.IsMatch(label) || Whole.IsMatch(label)) && HoldsSum(rows, index)))
            && !IsParent(table, label);
    }

    /// <summary>Whether one of the row's numbers is the sum of at least two above it, but for rounding.</summary>
    private static bool HoldsSum(List<RawRow> rows, int last)
    {
        static Numeral? NumberIn(object? cell) => Cell.Text(cell) is { } text && WrittenNumber.Scan(text) is { } number
            ? number.Numeral.Shifted(cell is string && number is { IsDoubtful: true, Mark: Mark.Comma } ? 3 : 0)
            : null;

        return Enumerable.Range(0, rows[last].Cells.Length).Any(column => NumberIn(rows[last][column]) is { Digits: > 0 } total
            && rows.Take(last).Select(row => NumberIn(row[column])?.ToDouble() ?? 0).Where(value => value != 0).ToList() is { Count: > 1 } terms
            && Math.Abs(terms.Sum() - total.ToDouble()) <= SumRounding * total.ToDouble());
    }

    private static bool IsFootnote(Table table, RawRow row) =>
        table.Raw.Headers.Count > 1 && row.FilledCells == 1 && Cell.Text(row[0]) is { } text && Footnote.IsMatch(text) && !IsParent(table, text);

    private static bool IsParent(Table table, string name) =>
        table.Bind(Columns.Parent) is { } parents
        && table.Raw.Rows.Exists(row => name.Equals(Cell.Text(row[parents.Sources[0].Index]), StringComparison.OrdinalIgnoreCase));

    private static string? FirstText(RawRow row) => row.Cells.Select(Cell.Text).FirstOrDefault(text => text is not null);
}
