namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Moves a row of units, directly below the header, into the headings.</summary>
/// <remarks>Such a row has no name and no number, so it could not have been a valid item.</remarks>
internal static class UnitsRow
{
    private const int LongestUnit = 30;

    public static RawTable Absorb(RawTable table)
    {
        if (table.Rows.Count < 2)
        {
            return table;
        }

        var headers = table.Headers.Select((header, index) => WithUnit(header, table.Rows[0][index]))
            .TakeWhile(header => header is not null)
            .ToList();
        if (headers.Count < table.Headers.Count || !IsToldFromItem(table))
        {
            return table;
        }

        table.Rows.RemoveAt(0);
        return table with { Headers = headers! };
    }

    /// <summary>
    /// With no Name column to be blank, only a unit under a known column shows that the row is no item.
    /// </summary>
    private static bool IsToldFromItem(RawTable table) =>
        table.Headers.Any(header => header.Names(Columns.Name))
        || table.Headers.Where((_, index) => Cell.Value(table.Rows[0][index]) is not null)
            .Any(header => Columns.Named(header) is not null)
        || table.Rows[0].Cells.All(cell => Cell.Value(cell) is null);

    /// <summary>Null if the cell can't be this heading's unit.</summary>
    private static Header? WithUnit(Header header, object? cell)
    {
        if (Cell.Text(cell)?.Trim('(', ')', '[', ']', ' ') is not { Length: > 0 } unit || Cell.IsDash(unit))
        {
            return header;
        }

        var column = Columns.ReadWhereUsed.Any(header.Names) ? null : Columns.Named(header);
        bool isWord = cell is string && unit.Length <= LongestUnit && !Cell.IsNumber(unit);
        if (!isWord || column?.Kind == ColumnKind.Text || (column?.Units is { } known && known.Lookup(unit) is null))
        {
            return null;
        }

        string? stated = header.Unit;
        if (column is not null)
        {
            header.Names(column, out stated);
        }

        if (stated is null)
        {
            return header.WithUnit(unit);
        }

        bool agree = column?.Units is { } units
            ? units.Lookup(stated) == units.Lookup(unit)
            : Currency.Agree(stated, unit);
        return agree ? header : null;
    }
}
