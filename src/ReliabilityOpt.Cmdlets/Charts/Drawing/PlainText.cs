using System.Text;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>Users' text, made fit to show on one line. Each of our formats then escapes it in its own way.</summary>
internal static class PlainText
{
    /// <summary>With spaces for control characters, and without what XML can't hold or what reorders text.</summary>
    public static string Of(string text)
    {
        var plain = new StringBuilder(text.Length);
        for (int place = 0; place < text.Length; place++)
        {
            char character = text[place];
            if (char.IsSurrogatePair(text, place))
            {
                plain.Append(character).Append(text[++place]);
            }
            else if (character is not ((>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069')))
            {
                bool isControl = char.IsControl(character) || character is '\u2028' or '\u2029';
                bool isInvalid = char.IsSurrogate(character) || character >= '\uFFFE';
                plain.Append(isControl ? ' ' : isInvalid ? '\uFFFD' : character);
            }
        }

        return plain.ToString();
    }

    /// <summary>The same, cut to so many characters.</summary>
    public static string Of(string text, int longest) =>
        text.Length <= longest
            ? Of(text)
            : $"{Of(text[..(char.IsLowSurrogate(text[longest - 1]) ? longest - 2 : longest - 1)])}…";
}
