namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Prepares delimited text for the CSV parser: one kind of line end, no byte-order marks, no spaces before a field.</summary>
/// <remarks>
/// The parser is lax about quotes, so that a title such as <c>"Phase 2" parts</c> reads. But then a stray quote
/// would swallow the rows after it in silence, so this watches for one.
/// </remarks>
internal sealed class TidyTextReader(TextReader inner, char delimiter) : TextReader
{
    private Place place;
    private bool afterReturn;
    private int line = 1;
    private int quoteLine;

    private enum Place
    {
        FieldStart,
        Bare,
        Quoted,
        AfterQuote,
    }

    /// <summary>The first line so far on which a quote opens and runs past the line's end without closing a field.</summary>
    public int? StrayQuoteLine { get; private set; }

    public override int Read(char[] buffer, int index, int count)
    {
        int end = index;
        while (end < index + count)
        {
            int read = inner.Read(buffer, end, index + count - end);
            if (read == 0)
            {
                StrayQuoteLine ??= place == Place.Quoted ? quoteLine : null;
                break;
            }

            for (int at = end, stop = end + read; at < stop; at++)
            {
                char character = buffer[at];
                bool isRepeat = afterReturn && character == '\n';
                afterReturn = character == '\r';
                character = afterReturn ? '\n' : character;
                if (!isRepeat && character != '\uFEFF' && Keeps(character))
                {
                    buffer[end++] = character;
                }
            }
        }

        return end - index;
    }

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }

    private bool Keeps(char character)
    {
        if (place == Place.Quoted)
        {
            place = character == '"' ? Place.AfterQuote : place;
        }
        else if (character == delimiter || character == '\n')
        {
            place = Place.FieldStart;
        }
        else if (place == Place.FieldStart && character == ' ')
        {
            return false;
        }
        else if (place != Place.Bare && character == '"')
        {
            quoteLine = place == Place.FieldStart ? line : quoteLine;
            place = Place.Quoted;
        }
        else
        {
            StrayQuoteLine ??= place == Place.AfterQuote && line > quoteLine ? quoteLine : null;
            place = Place.Bare;
        }

        line += character == '\n' ? 1 : 0;
        return true;
    }
}
