using System.Globalization;
using System.Text.RegularExpressions;
using OxyPlot;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>How text is set, and how much room it takes.</summary>
/// <remarks>The browser picks the face, so widths are Arial's rounded up, and other scripts count as wide.</remarks>
internal sealed record Font(double Size, OxyColor Color, bool IsBold = false)
{
    public static readonly Font Title = new(18, Palette.Ink, IsBold: true);
    public static readonly Font Body = new(12, Palette.Ink);
    public static readonly Font Strong = Body with { IsBold = true };
    public static readonly Font Quiet = new(12, Palette.Muted);
    public static readonly Font Small = new(11, Palette.Muted);

    /// <summary>No line holds more letters than this, so the rest of a huge name need not be measured.</summary>
    private const int MostLetters = 600;

    private static readonly Regex Tag = new(@"[\w-]*\d[\w-]*|\b\p{Lu}\b", RegexOptions.CultureInvariant);

    public double LineHeight => Math.Round(Size * 1.3);

    public double WidthOf(string text) => Size * (IsBold ? 1.08 : 1) * text.Sum(character => character switch
    {
        'i' or 'j' or 'l' or '\'' or '|' => 0.26,
        ' ' or '.' or ',' or ':' or ';' or '!' or 'f' or 't' or 'I' or '/' or '[' or ']' => 0.3,
        'r' or '(' or ')' or '-' or '"' => 0.37,
        'm' or 'M' or '%' => 0.89,
        'W' or '@' or '…' => 1.02,
        (>= 'A' and <= 'Z') or 'w' or '&' => 0.76,
        < '\u0080' => 0.58,
        _ when char.IsSurrogate(character) => 0.7,
        < '\u0900' => char.IsUpper(character) ? 0.9 : 0.66,
        _ => 1.05,
    });

    /// <summary>Shortened in the middle, since long names differ at their ends or in a tag such as 12.</summary>
    public string Fit(string text, double width)
    {
        text = PlainText.Of(text);
        if (text.Length <= MostLetters && WidthOf(text) <= width)
        {
            return text;
        }

        var letters = Letters(text);
        string Head(string rest) => string.Concat(Leading(letters, width - WidthOf(rest))).TrimEnd();
        string tail = string.Concat(Leading(Enumerable.Reverse(letters), 0.35 * width).Reverse()).TrimStart();
        string end = $"…{tail}";
        int from = Head(end).Length, to = text.Length - tail.Length;
        var tags = text.Length <= MostLetters ? Tag.Matches(text).Cast<Match>() : [];
        if (tags.LastOrDefault(tag => tag.Index < to && tag.Index + tag.Length > from) is { } lost)
        {
            string tagged = lost.Index + lost.Length >= to ? $"…{text[lost.Index..]}" : $"…{lost.Value}{end}";
            end = WidthOf(tagged) <= 0.9 * width ? tagged : end;
        }

        return Head(end) + end;
    }

    /// <summary>Broken at spaces, or else within a name such as ShadowPrice. The last line takes the rest.</summary>
    public List<string> Wrap(string text, double width, int mostLines = int.MaxValue)
    {
        var lines = new List<string>();
        string rest = PlainText.Of(text).Trim();
        while (lines.Count < mostLines - 1 && WidthOf(rest) > width)
        {
            int fitting = Leading(Letters(rest), width).Sum(letter => letter.Length);
            int room = Math.Max(fitting, StringInfo.GetNextTextElement(rest).Length);
            int end = room == rest.Length ? room : rest.LastIndexOf(' ', room);
            end = end > 0 ? end : Enumerable.Range(1, room)
                .LastOrDefault(place => char.IsUpper(rest[place]) && char.IsLower(rest[place - 1]));
            end = end > 0 ? end : room;
            lines.Add(rest[..end]);
            rest = rest[end..].TrimStart();
        }

        return rest.Length > 0 ? [.. lines, Fit(rest, width)] : lines;
    }

    private static List<string> Letters(string text)
    {
        var letters = new List<string>();
        for (var each = StringInfo.GetTextElementEnumerator(text); each.MoveNext();)
        {
            letters.Add(each.GetTextElement());
        }

        return letters;
    }

    private IEnumerable<string> Leading(IEnumerable<string> letters, double width) =>
        letters.Take(MostLetters).TakeWhile(letter => (width -= WidthOf(letter)) >= 0);
}
