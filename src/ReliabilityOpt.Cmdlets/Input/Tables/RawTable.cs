namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The cells of one row, and its number as the user would count it.</summary>
internal readonly record struct RawRow(object?[] Cells, int Number)
{
    /// <summary>A row may be shorter than the header.</summary>
    public object? this[int index] => index < Cells.Length ? Cells[index] : null;

    public int FilledCells => Cells.Count(cell => !Cell.IsBlank(cell));

    public bool IsEmpty => Array.TrueForAll(Cells, Cell.IsBlank);
}

/// <summary>Headings and rows that are not empty, from a file or the pipeline, before any cell is read.</summary>
internal sealed record RawTable(IReadOnlyList<Header> Headers, List<RawRow> Rows)
{
    /// <summary>What a message calls the place of a row.</summary>
    public string RowWord { get; init; } = "Row";

    public bool IsFromFile { get; init; }

    public char? Delimiter { get; init; }
}
