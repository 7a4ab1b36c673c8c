namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>Text, tables and pictures as HTML. All text passes through <see cref="Text"/>.</summary>
internal static class Html
{
    private const int OpenRows = 40, PrintedRows = 1000, MostRows = 5000, LongestCell = 240, MostColumnsOnPhone = 5;

    public static string Text(string text, int longest = 4000) =>
        PlainText.Of(text, longest)
            .Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;");

    /// <summary>Empty if there is no text.</summary>
    public static string Paragraph(string? text, string? style = null) =>
        text is not { Length: > 0 } ? "" : $"<p{ClassOf(style)}>{Text(text)}</p>\n";

    /// <summary>The picture at full width and, if it can be, drawn again for a phone. The style shows one.</summary>
    /// <param name="id">Unique in the page.</param>
    public static string Figure(Picture picture, string id)
    {
        Canvas wide = new(id, top: 0), narrow = new($"{id}-narrow", top: 0, Canvas.PhoneWidth);
        picture.Draw(wide);
        picture.Draw(narrow);
        return narrow.HoldsAll
            ? $"<figure class=\"wide\">{wide.ToSvg(picture.Title)}</figure>\n"
                + $"<figure class=\"narrow\">{narrow.ToSvg(picture.Title)}</figure>\n"
            : $"<figure class=\"scroll\">{wide.ToSvg(picture.Title)}</figure>\n";
    }

    /// <summary>The first rows, and the rest folded away under them.</summary>
    public static string Table(Grid grid)
    {
        int last = Math.Min(grid.Rows, MostRows), open = last <= OpenRows + 10 ? last : OpenRows;
        bool prints = last <= PrintedRows;
        string folded = open == last ? ""
            : $"<details{ClassOf(prints ? "printed" : null)}><summary>Rows {open + 1} to {Words.Number(last)}"
                + $"{(prints ? "" : " (open to see or print them)")}</summary>\n{Rows(grid, open, last)}</details>\n";
        string? omitted = last == grid.Rows ? null
            : $"The last {Words.Count(grid.Rows - last, "row")} are left out. Export-Csv keeps them all.";
        return Rows(grid, 0, open) + folded + Paragraph(omitted, "note");
    }

    private static string ClassOf(params string?[] styles) =>
        Words.Sentences(styles) is { Length: > 0 } names ? $" class=\"{names}\"" : "";

    private static string Rows(Grid grid, int first, int end)
    {
        GridColumn[] columns = [.. grid.Columns.OfType<GridColumn>()];
        string head = Line(column => Cell("th", column, column.Heading, 0));
        var rows = Enumerable.Range(first, end - first)
            .Select(row => Line(column => Cell("td", column, column.CellAt(row), column.DepthAt?.Invoke(row) ?? 0)));
        string total = end == grid.Rows && Array.Exists(columns, column => column.Foot is not null)
            ? $"\n<tbody class=\"total\">{Line(column => Cell("td", column, column.Foot ?? "", 0))}</tbody>"
            : "";
        bool isBroad = columns.Count(column => !column.IsMinor) > MostColumnsOnPhone;
        return $"<div{ClassOf("scroll", isBroad ? "broad" : null)}><table>\n<thead>{head}</thead>\n"
            + $"<tbody>\n{string.Join("\n", rows)}\n</tbody>{total}\n</table></div>\n";

        string Line(Func<GridColumn, string> cellOf) => $"<tr>{string.Concat(columns.Select(cellOf))}</tr>";
    }

    private static string Cell(string tag, GridColumn column, string text, int depth)
    {
        bool isLong = text.Length > 18 && (column.IsText || tag == "th" || text.Contains(' '));
        string style = ClassOf(
            column.IsText ? null : "number", isLong ? "long" : null, column.IsMinor ? "minor" : null);
        string indent = depth > 0 ? $" style=\"padding-left:{8 + (12 * Math.Min(depth, 8))}px\"" : "";
        return $"<{tag}{style}{indent}>{Text(text, LongestCell)}</{tag}>";
    }
}
