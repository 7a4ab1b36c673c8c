namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The filled cells of a wide row that is nearly empty.</summary>
/// <param name="columns">In ascending order.</param>
internal sealed class SparseCells(int[] columns, object?[] values)
{
    /// <summary>Up to this many blanks for each filled cell, a plain array is as good.</summary>
    private const int BlanksPerCell = 8;

    public int[] Columns => columns;

    public int Width => columns[^1] + 1;

    /// <summary>Only a filled cell can be set.</summary>
    public object? this[int column]
    {
        get => Array.BinarySearch(columns, column) is >= 0 and var at ? values[at] : null;
        set => values[Array.BinarySearch(columns, column)] = value;
    }

    /// <summary>A row stored in whichever way suits it.</summary>
    /// <param name="filled">At least one cell, in any order. Of several in one column, the last counts.</param>
    public static RawRow RowOf(List<(int Column, object Value)> filled, int number)
    {
        int width = filled.Max(cell => cell.Column) + 1;
        if (width > filled.Count * BlanksPerCell)
        {
            var ordered = filled.GroupBy(cell => cell.Column, (_, alike) => alike.Last()).OrderBy(cell => cell.Column);
            int[] filledColumns = [.. ordered.Select(cell => cell.Column)];
            return new(new SparseCells(filledColumns, [.. ordered.Select(cell => cell.Value)]), number);
        }

        var cells = new object?[width];
        foreach (var (column, value) in filled)
        {
            cells[column] = value;
        }

        return new(cells, number);
    }
}
