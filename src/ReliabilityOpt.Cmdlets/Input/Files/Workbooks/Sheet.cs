namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The filled cells of one sheet. Empty cells cost nothing, however far they are formatted.</summary>
/// <param name="firstRow">The number of the first row that counts towards <paramref name="rowsWanted"/>.</param>
/// <param name="rowsWanted">How many filled rows to read at least.</param>
internal sealed class Sheet(int firstRow, int rowsWanted, CancellationToken cancellation)
{
    private List<(int Row, int Column, object Value)> cells = [];
    private bool isInOrder = true;
    private int filledRows;

    /// <summary>The numbers of the rows that are hidden or filtered out.</summary>
    public HashSet<int> HiddenRows { get; } = [];

    /// <summary>The numbers of the rows in which some text is struck out.</summary>
    public HashSet<int> StruckRows { get; } = [];

    public List<CellRange> Merges { get; } = [];

    public bool WantsMore
    {
        get
        {
            cancellation.ThrowIfCancellationRequested();
            return filledRows <= rowsWanted;
        }
    }

    /// <param name="row">From 1.</param>
    /// <param name="column">From 0.</param>
    /// <param name="stored">A double is taken through the style's number format.</param>
    public void Add(int row, int column, object? stored, CellStyle style)
    {
        object? value = stored switch
        {
            double number => style.Format.Apply(number),
            RichText rich => rich.Text,
            _ => stored,
        };
        if (value is null || Cell.IsBlank(value))
        {
            return;
        }

        TableLimits.CheckWidth(column + 1);
        if (stored is RichText text ? text.IsStruck(style.Font) : style.Font.IsStruck)
        {
            StruckRows.Add(row);
        }

        var (lastRow, lastColumn, _) = cells.Count > 0 ? cells[^1] : (0, 0, value);
        isInOrder &= row > lastRow || (row == lastRow && column > lastColumn);
        filledRows += row > lastRow && row >= firstRow ? 1 : 0;
        cells.Add((row, column, value));
    }

    /// <summary>The rows that have a filled cell of their own, from the top.</summary>
    /// <remarks>A cell merged downwards belongs to each of its rows, as a stage's name does to its options.</remarks>
    public IEnumerable<RawRow> Rows()
    {
        cells = isInOrder ? cells : [.. cells.OrderBy(cell => cell.Row).ThenBy(cell => cell.Column)];
        var lastRows = new Dictionary<(int Row, int Column), int>();
        foreach (var merge in Merges.Where(merge => merge.LastRow > merge.FirstRow))
        {
            lastRows[(merge.FirstRow, merge.FirstColumn)] = merge.LastRow;
        }

        var carried = new List<(int Column, object Value, int LastRow)>();
        var filled = new List<(int Column, object Value)>();
        for (int at = 0; at < cells.Count;)
        {
            cancellation.ThrowIfCancellationRequested();
            int row = cells[at].Row;
            carried.RemoveAll(cell => cell.LastRow < row);
            filled.Clear();
            filled.AddRange(carried.Select(cell => (cell.Column, cell.Value)));
            for (; at < cells.Count && cells[at].Row == row; at++)
            {
                var (_, column, value) = cells[at];
                filled.Add((column, value));
                if (lastRows.Count > 0 && lastRows.TryGetValue((row, column), out int lastRow))
                {
                    carried.Add((column, value, lastRow));
                }
            }

            yield return SparseCells.RowOf(filled, row);
        }
    }
}
