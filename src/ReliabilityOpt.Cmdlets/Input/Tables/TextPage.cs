namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The cells of many rows of text, end to end in one string.</summary>
/// <remarks>
/// Kept as strings of their own, the cells of a long table are millions of small objects among the pipeline's garbage, and the
/// collector takes longer to move them than everything else takes to solve the problem.
/// </remarks>
/// <param name="draft">From <see cref="NewDraft"/>. It holds the text until <see cref="Close"/>, and may then serve the next page.</param>
internal sealed class TextPage(char[] draft)
{
    private const int CharacterRoom = 1 << 17, CellRoom = 1 << 15;

    /// <summary>Where each cell starts, and last where the next will. The end of a null cell is stored as its complement.</summary>
    private readonly int[] edges = new int[CellRoom + 1];
    private string text = "";
    private int count;

    public string? this[int cell] => edges[cell + 1] < 0 ? null : text[Start(cell)..edges[cell + 1]];

    public static char[] NewDraft() => new char[CharacterRoom];

    /// <summary>Whether the cells are all text or null, and short enough to share a page with other rows.</summary>
    public static bool Suits(object?[] cells, out int length)
    {
        length = 0;
        foreach (object? cell in cells)
        {
            if (cell is not (string or null) || (length += (cell as string)?.Length ?? 0) > CharacterRoom / 4)
            {
                return false;
            }
        }

        return cells.Length <= CellRoom / 4;
    }

    public bool HasRoom(int cells, int length) => count + cells <= CellRoom && Start(count) + length <= CharacterRoom;

    /// <returns>The place of the first cell.</returns>
    public int Add(object?[] cells)
    {
        int end = Start(count);
        foreach (string? cell in cells)
        {
            cell?.CopyTo(0, draft, end, cell.Length);
            edges[++count] = cell is null ? ~end : end += cell.Length;
        }

        return count - cells.Length;
    }

    /// <summary>Makes the cells readable.</summary>
    public void Close() => text = new(draft, 0, Start(count));

    public WrittenNumber? ScanBare(int cell) => WrittenNumber.ScanBare(text, Start(cell), Start(cell + 1));

    private int Start(int cell) => edges[cell] < 0 ? ~edges[cell] : edges[cell];
}
