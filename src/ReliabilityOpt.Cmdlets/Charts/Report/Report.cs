using System.Text;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>An answer as one HTML page that needs no other file, runs no script and prints well.</summary>
internal static class Report
{
    private const int OpenRows = 100, MostRows = 5000, LongestCell = 240;

    public static string Of(Answer answer, string? title, SolveContext context)
    {
        var claim = answer.Claim;
        var figures = answer.Figures.Where(figure => figure.Text.Length > 0)
            .Select(figure => $"<div><dt>{Text(figure.Label)}</dt><dd>{Text(figure.Text)}</dd></div>");
        var page = new StringBuilder($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{Text(title ?? answer.Title)}</title>
            <style>
            {ReportStyle.Css}
            </style>
            </head>
            <body>
            <h1>{Text(title ?? answer.Title)}</h1>
            <p class="answer">{Text(answer.Sentence)}</p>
            <dl>{string.Concat(figures)}</dl>

            """);
        string verdict = claim.Short.Length > 0 ? $"<strong>{Text(claim.Short)}.</strong> " : "";
        string style = claim.IsProved ? "proved" : "unproved";
        page.Append(Section("What was proved", $"<p class=\"{style}\">{verdict}{Text(claim.Long)}</p>"));

        var pictures = answer.Pictures.ToLookup(picture =>
            picture.Kind == PictureKind.Map && answer is not StepsAnswer);
        page.Append(string.Concat(pictures[false].Select(Figure)));
        if (answer.Outlook(context) is { } outlook)
        {
            string table = outlook.Grid is null ? "" : Tables(outlook.Grid);
            page.Append(Section(outlook.Heading, $"<p>{Text(outlook.Text)}</p>{table}"));
        }

        if (answer.Grid is { } grid)
        {
            page.Append(Section("In detail", Tables(grid), mayBreak: grid.Rows > 12));
        }

        return page.Append(string.Concat(pictures[true].Select(Figure)))
            .Append("<footer>Made with ReliabilityOpt. ")
            .Append("Figures are rounded here; the result's rows hold them in full.</footer>\n</body>\n</html>\n")
            .ToString();
    }

    private static string Text(string text, int longest = 2000) =>
        PlainText.Of(text, longest)
            .Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;");

    private static string Section(string heading, string html, bool mayBreak = false) =>
        $"<section{(mayBreak ? "" : " class=\"whole\"")}>\n<h2>{Text(heading)}</h2>\n{html}\n</section>\n";

    private static string Figure(Picture picture)
    {
        var canvas = new Canvas(picture.Kind.ToString().ToLowerInvariant(), top: 0);
        picture.Draw(canvas);
        return Section(picture.Title, canvas.ToSvg(picture.Title));
    }

    /// <summary>The first rows, and folded away under them the rest, which are printed only if opened.</summary>
    private static string Tables(Grid grid)
    {
        int last = Math.Min(grid.Rows, MostRows);
        string folded = last <= OpenRows ? ""
            : $"\n<details><summary>Rows {OpenRows + 1} to {Words.Number(last)} (open to see or print them)</summary>"
                + $"\n{Table(grid, OpenRows, last)}</details>";
        string omitted = last == grid.Rows ? ""
            : $"\n<p>The last {Words.Count(grid.Rows - last, "row")} are left out. Export-Csv keeps them all.</p>";
        return Table(grid, 0, Math.Min(last, OpenRows)) + folded + omitted;
    }

    private static string Table(Grid grid, int first, int end)
    {
        GridColumn[] columns = [.. grid.Columns.OfType<GridColumn>()];
        string head = Line(column => Cell("th", column, column.Heading, 0));
        var rows = Enumerable.Range(first, end - first)
            .Select(row => Line(column => Cell("td", column, column.CellAt(row), column.DepthAt?.Invoke(row) ?? 0)));
        return $"<table>\n<thead>{head}</thead>\n<tbody>\n{string.Join("\n", rows)}\n</tbody>\n</table>";

        string Line(Func<GridColumn, string> cellOf) => $"<tr>{string.Concat(columns.Select(cellOf))}</tr>";

        static string Cell(string tag, GridColumn column, string text, int depth)
        {
            string kind = !column.IsText ? " class=\"number\"" : text.Length > 18 ? " class=\"long\"" : "";
            string indent = depth > 0 ? $" style=\"padding-left:{8 + (14 * Math.Min(depth, 8))}px\"" : "";
            return $"<{tag}{kind}{indent}>{Text(text, LongestCell)}</{tag}>";
        }
    }
}
