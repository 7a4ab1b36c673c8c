namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The cells of one row, and its number as the user would count it.</summary>
internal readonly struct RawRow
{
    /// <summary>An array of the row's own, or a <see cref="TextPage"/>.</summary>
    private readonly object store;
    private readonly int first;
    private readonly int width;

    public RawRow(object?[] cells, int number) => (store, width, Number) = (cells, cells.Length, number);

    /// <summary>Copies the cells to a page that has room for them.</summary>
    public RawRow(object?[] cells, int number, TextPage page) => (store, first, width, Number) = (page, page.Add(cells), cells.Length, number);

    public int Number { get; }

    /// <summary>For a row on a page, a copy.</summary>
    public object?[] Cells => store is TextPage page ? [.. Enumerable.Range(first, width).Select(cell => page[cell])] : (object?[])store;

    public int FilledCells => Cells.Count(cell => !Cell.IsBlank(cell));

    public bool IsEmpty => Array.TrueForAll(Cells, Cell.IsBlank);

    /// <summary>A row may be shorter than the header.</summary>
    public object? this[int index] => index >= width ? null : store is TextPage page ? page[first + index] : ((object?[])store)[index];

    /// <inheritdoc cref="WrittenNumber.ScanBare"/>
    public WrittenNumber? ScanBare(int index) =>
        index >= width ? null
        : store is TextPage page ? page.ScanBare(first + index)
        : this[index] is string text ? WrittenNumber.ScanBare(text, 0, text.Length)
        : null;
}

/// <summary>Headings and rows that are not empty, from a file or the pipeline, before any cell is read.</summary>
internal sealed record RawTable(IReadOnlyList<Header> Headers, List<RawRow> Rows)
{
    /// <summary>What a message calls the place of a row.</summary>
    public string RowWord { get; init; } = "Row";

    public bool IsFromFile { get; init; }

    public char? Delimiter { get; init; }
}
