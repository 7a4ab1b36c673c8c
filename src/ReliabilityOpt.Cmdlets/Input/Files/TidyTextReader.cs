namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Prepares text for the CSV parser: one kind of line end, no byte-order marks, no leading spaces.</summary>
/// <remarks>
/// The parser is lax about quotes, so that a title such as <c>"Phase 2" parts</c> reads. But then a stray quote
/// would swallow the rows after it in silence, so this watches for one. It also ends the text at a row with
/// too many fields, for each of which the parser would set memory aside.
/// </remarks>
/// <param name="firstLine">The lines before it are dropped unparsed.</param>
internal sealed class TidyTextReader(TextReader inner, char delimiter, int firstLine) : TextReader
{
    private Place place;
    private bool afterReturn;
    private int line = 1;
    private int quoteLine;
    private int delimitersInRow;

    private enum Place
    {
        FieldStart,
        Bare,
        Quoted,
        AfterQuote,
    }

    /// <summary>The first line so far on which a quote opens, runs past the line's end and closes no field.</summary>
    public int? StrayQuoteLine { get; private set; }

    public override int Read(char[] buffer, int index, int count)
    {
        int end = index;
        while (end < index + count && delimitersInRow <= TableLimits.ColumnCount)
        {
            int read = inner.Read(buffer, end, index + count - end);
            if (read == 0)
            {
                StrayQuoteLine ??= place == Place.Quoted ? quoteLine : null;
                break;
            }

            for (int at = end, stop = end + read; at < stop && delimitersInRow <= TableLimits.ColumnCount; at++)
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
        if (line < firstLine)
        {
            line += character == '\n' ? 1 : 0;
            return false;
        }

        if (place == Place.Quoted)
        {
            place = character == '"' ? Place.AfterQuote : place;
        }
        else if (character == delimiter || character == '\n')
        {
            place = Place.FieldStart;
            delimitersInRow = character == delimiter ? delimitersInRow + 1 : 0;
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
