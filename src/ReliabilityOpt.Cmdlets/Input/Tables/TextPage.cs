namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The cells of many rows of text, end to end in one string.</summary>
/// <remarks>
/// As a string of its own, a short cell takes about twenty times its size in the file. Millions of them also take the
/// garbage collector longer to move than the problem takes to solve.
/// </remarks>
/// <param name="draft">Holds the text until <see cref="Close"/>, and may then serve the next page.</param>
/// <param name="edges">
/// Likewise for where each cell starts, and last where the next will. A null cell's end is stored as its complement.
/// </param>
internal sealed class TextPage(char[] draft, int[] edges)
{
    private string text = "";
    private int count;

    public string? this[int cell] => edges[cell + 1] < 0 ? null : text[Start(cell)..edges[cell + 1]];

    public bool HasRoom(int cells, int length) => count + cells < edges.Length && Start(count) + length <= draft.Length;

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
    public void Close()
    {
        text = new(draft, 0, Start(count));
        edges = [.. new ArraySegment<int>(edges, 0, count + 1)];
        draft = [];
    }

    public WrittenNumber? ScanBare(int cell) => WrittenNumber.ScanBare(text, Start(cell), Start(cell + 1));

    private int Start(int cell) => edges[cell] < 0 ? ~edges[cell] : edges[cell];
}
