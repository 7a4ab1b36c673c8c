namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The cells of one row, and its number as the user would count it.</summary>
internal readonly struct RawRow
{
    /// <summary>An array of the row's own, <see cref="SparseCells"/>, or a <see cref="TextPage"/>.</summary>
    private readonly object store;

    /// <summary>The stored columns that the row shows; null for all.</summary>
    private readonly int[]? columns;
    private readonly int first;
    private readonly int storedWidth;

    public RawRow(object?[] cells, int number)
        : this(cells, 0, cells.Length, number)
    {
    }

    public RawRow(SparseCells cells, int number)
        : this(cells, 0, cells.Width, number)
    {
    }

    /// <summary>Copies the cells to a page.</summary>
    public RawRow(object?[] cells, int number, TextPage page)
        : this(page, page.Add(cells), cells.Length, number)
    {
    }

    private RawRow(object store, int first, int storedWidth, int number, int[]? columns = null) =>
        (this.store, this.first, this.storedWidth, Number, this.columns) = (store, first, storedWidth, number, columns);

    public int Number { get; }

    public int Width => columns?.Length ?? storedWidth;

    /// <summary>How many cells take up memory.</summary>
    public int StoredCells => store is SparseCells sparse ? sparse.Columns.Length : storedWidth;

    /// <summary>May be a copy.</summary>
    public object?[] Cells
    {
        get
        {
            var row = this;
            return columns is null && store is object?[] own
                ? own
                : [.. Enumerable.Range(0, Width).Select(at => row[at])];
        }
    }

    public int FilledCells => Cells.Count(cell => !Cell.IsBlank(cell));

    public bool IsEmpty => Array.TrueForAll(Cells, Cell.IsBlank);

    /// <summary>A row may be shorter than the header.</summary>
    public object? this[int index] => Stored(index) is var at && at >= storedWidth ? null : store switch
    {
        TextPage page => page[first + at],
        SparseCells sparse => sparse[at],
        _ => ((object?[])store)[at],
    };

    /// <inheritdoc cref="WrittenNumber.ScanBare"/>
    public WrittenNumber? ScanBare(int index) =>
        Stored(index) is var at && at >= storedWidth ? null
        : store is TextPage page ? page.ScanBare(first + at)
        : this[index] is string text ? WrittenNumber.ScanBare(text, 0, text.Length)
        : null;

    /// <summary>The same cells, showing only these columns. Nothing is copied.</summary>
    public RawRow WithColumns(int[] kept) =>
        new(store, first, storedWidth, Number, columns is null ? kept : Array.ConvertAll(kept, Stored));

    /// <summary>Changes a filled cell of a workbook's row.</summary>
    public void Replace(int index, object? value)
    {
        if (store is SparseCells sparse)
        {
            sparse[Stored(index)] = value;
        }
        else
        {
            ((object?[])store)[Stored(index)] = value;
        }
    }

    /// <summary>Marks the columns in which this row has something.</summary>
    public void MarkFilled(bool[] isFilled)
    {
        var candidates = columns is null && store is SparseCells sparse ? sparse.Columns : Enumerable.Range(0, Width);
        foreach (int index in candidates)
        {
            isFilled[index] = isFilled[index] || !Cell.IsBlank(this[index]);
        }
    }

    private int Stored(int index) => columns is null ? index : index < columns.Length ? columns[index] : int.MaxValue;
}
