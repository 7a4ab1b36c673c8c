using System.Globalization;
using System.Text;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>An answer as one HTML page that needs no other file, runs no script and prints well.</summary>
/// <remarks>It is in the order in which a manager reads, and ends with what only a specialist needs.</remarks>
internal sealed class Report
{
    /// <summary>A section with more rows than this may break across printed pages.</summary>
    private const int MostRowsKeptWhole = 12;

    private readonly StringBuilder page = new();
    private readonly Answer answer;
    private int figures;

    private Report(Answer answer) => this.answer = answer;

    /// <param name="day">That on which the report is written.</param>
    public static string Of(Answer answer, string? title, DateTime day)
    {
        var report = new Report(answer);
        report.AddHead(title ?? answer.Title, day);
        report.AddOpening();
        foreach (var section in answer.Sections().OfType<Section>())
        {
            report.Add(section);
        }

        report.AddAssumptions();
        if (answer.Grid is { } grid)
        {
            report.Add(new("In detail", Grid: grid));
        }

        report.AddMethod();
        return report.page.Append("<footer>Made with ReliabilityOpt. ")
            .Append("Figures are rounded here; the result's rows hold them in full.</footer>\n</body>\n</html>\n")
            .ToString();
    }

    private void AddHead(string title, DateTime day)
    {
        string written = $"Written on {day.ToString("d MMMM yyyy", CultureInfo.InvariantCulture)}.";
        string head = $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{Html.Text(title)}</title>
            <style>
            {ReportStyle.Css}
            </style>
            </head>
            <body>
            <h1>{Html.Text(title)}</h1>
            {Html.Paragraph(Words.Sentences(written, answer.Asked.NoteOnMoney), "note")}
            """;
        page.Append(head);
    }

    private void AddOpening()
    {
        var claim = answer.Claim;
        string verdict = claim.Short.Length > 0 ? $"<strong>{Html.Text(claim.Short)}.</strong> " : "";
        string style = claim.IsProved ? "proved" : claim.IsInDoubt ? "doubt" : "plain";
        var tiles = answer.Figures.Where(figure => figure.Text.Length > 0)
            .Select(figure => $"<div><dt>{Html.Text(figure.Label)}</dt><dd>{Html.Text(figure.Text)}</dd></div>");
        AddSection("The question", Html.Paragraph(answer.Question));
        AddSection("The answer", $"{Html.Paragraph(answer.Sentence, "answer")}<dl>{string.Concat(tiles)}</dl>\n");
        AddSection(
            claim.Short.Length > 0 ? "What is proved" : "How far the figures hold",
            $"<p class=\"{style}\">{verdict}{Html.Text(claim.Long)}</p>\n");
    }

    private void AddAssumptions()
    {
        string[] items = [.. answer.Assumptions.OfType<string>().Select(text => $"<li>{Html.Text(text)}</li>\n")];
        if (items.Length > 0)
        {
            // One section, so that nobody signs on a page that has nothing else.
            const string Approval = "<h2>Approval</h2>\n<div class=\"sign\">"
                + "<span>Prepared by</span><span>Approved by</span><span>Date</span></div>\n";
            AddSection("What the model assumes", $"<ul>\n{string.Concat(items)}</ul>\n{Approval}");
        }
    }

    private void AddMethod()
    {
        var pictures = answer is StepsAnswer ? [] : answer.Pictures.Where(picture => picture.IsOfMethod);
        string html = Html.Paragraph(answer.Method) + Html.Paragraph(answer.Asked.NoteOnParameters)
            + string.Concat(pictures.Select(picture => $"<h3>{Html.Text(picture.Title)}</h3>\n{Figure(picture)}"));
        if (html.Length > 0)
        {
            page.Append("<details class=\"method\"><summary>The method</summary>\n")
                .Append(html).Append("</details>\n");
        }
    }

    private void Add(Section section) => AddSection(
        section.Heading,
        Html.Paragraph(section.Text)
            + (section.Picture is null ? "" : Figure(section.Picture))
            + (section.Grid is null ? "" : Html.Table(section.Grid))
            + Html.Paragraph(section.Note, "note"),
        mayBreak: section.Grid?.Rows > MostRowsKeptWhole);

    private void AddSection(string heading, string html, bool mayBreak = false) =>
        page.Append(mayBreak ? "<section>" : "<section class=\"whole\">")
            .Append("\n<h2>").Append(Html.Text(heading)).Append("</h2>\n").Append(html).Append("</section>\n");

    private string Figure(Picture picture) => Html.Figure(picture, $"picture-{++figures}");
}
