namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Keeps the rows of a table as they arrive, with text packed into pages.</summary>
internal sealed class RowStore
{
    private const int PageCharacters = 1 << 18;
    private const int PageCells = 1 << 16;

    /// <summary>A table of fewer cells is not worth a page.</summary>
    private const int FewCells = 2_000;

    /// <summary>Cells this long take hardly more room as strings of their own, which need no copying.</summary>
    private const int LongCell = 1_000;

    private char[] draft = [];
    private int[]? edges;
    private TextPage? page;
    private long cellsKept;

    /// <summary>Copies a row. It can be read after <see cref="Close"/>.</summary>
    public RawRow Keep(object?[] cells, int number)
    {
        cellsKept += cells.Length;
        if (cellsKept < FewCells || TextLength(cells) is not { } total || total > cells.Length * LongCell)
        {
            return new([.. cells], number);
        }

        int length = (int)total;
        if (page?.HasRoom(cells.Length, length) != true)
        {
            Close();
            int room = Math.Max(length, PageCharacters);
            draft = draft.Length < room ? new char[room] : draft;
            page = new(draft, edges ??= new int[PageCells + 1]);
        }

        return new(cells, number, page);
    }

    public void Close()
    {
        page?.Close();
        page = null;
    }

    /// <summary>Null unless each cell is text or null.</summary>
    private static long? TextLength(object?[] cells)
    {
        long length = 0;
        foreach (object? cell in cells)
        {
            if (cell is not (string or null))
            {
                return null;
            }

            length += (cell as string)?.Length ?? 0;
        }

        return length;
    }
}
