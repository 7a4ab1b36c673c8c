namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Turns every kind of line end into a line feed and drops byte-order marks, since the CSV parser expects one kind.</summary>
internal sealed class LineFeedReader(TextReader inner) : TextReader
{
    private bool afterReturn;

    public override int Read(char[] buffer, int index, int count)
    {
        int end = index;
        for (int read; end < index + count && (read = inner.Read(buffer, end, index + count - end)) > 0;)
        {
            for (int at = end, stop = end + read; at < stop; at++)
            {
                char character = buffer[at];
                if (character != '\uFEFF' && !(afterReturn && character == '\n'))
                {
                    buffer[end++] = character == '\r' ? '\n' : character;
                }

                afterReturn = character == '\r';
            }
        }

        return end - index;
    }

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }
}
