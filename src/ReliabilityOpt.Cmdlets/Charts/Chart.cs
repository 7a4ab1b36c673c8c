using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>An answer's pictures as one SVG file.</summary>
internal static class Chart
{
    /// <param name="kinds">Null for the pictures that suit the answer best.</param>
    public static string Of(Answer answer, IReadOnlyList<PictureKind>? kinds, string? title)
    {
        var pictures = Choose(answer, kinds);
        var canvas = new Canvas("chart");
        canvas.Write(title ??= answer.Title, Font.Title, mostLines: 2);
        canvas.Write(answer.Sentence, Font.Body with { Size = 13 });
        if (answer.Claim is { Short.Length: > 0 } claim)
        {
            canvas.Write(claim.Short, Font.Strong with { Color = claim.IsProved ? Palette.Main : Palette.Alert });
        }

        foreach (var picture in pictures)
        {
            canvas.Take(pictures.Count > 1 ? 14 : 2);
            if (pictures.Count > 1)
            {
                canvas.Write(picture.Title, Font.Strong with { Size = 14 });
            }

            picture.Draw(canvas);
        }

        return $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{canvas.ToSvg(title)}\n";
    }

    private static List<Picture> Choose(Answer answer, IReadOnlyList<PictureKind>? kinds)
    {
        var all = answer.Pictures.ToList();
        if (kinds is not null && all.Count > 0)
        {
            return [.. kinds.Distinct().Select(kind => all.Find(each => each.Kind == kind) ?? throw Unsuited(kind))];
        }

        string advice =
            $"Leave out -Summary, {(all.Count > 0 ? "add -Kind Map, " : "")}or use Export-ReliabilityReport.";
        var usual = all.FindAll(picture => picture.IsDefault || answer is StepsAnswer);
        return usual.Count > 0 ? usual : throw ProblemException.InvalidInput(
            $"The rows hold only the system's totals, so there is nothing to plot. {advice}");

        ProblemException Unsuited(PictureKind kind)
        {
            string reason = kind == PictureKind.Marginal && answer is AllocationAnswer
                ? ": it needs every item's row, with a convex curve that is not a script"
                : "";
            string suited = Prose.Either([.. all.Select(picture => $"{picture.Kind}")]);
            return ProblemException.NotSupported($"-Kind {kind} does not suit these rows{reason}. Use {suited}.");
        }
    }
}
