namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The cells of a column that leave <see cref="NumberSource"/> nothing to decide, read in one pass.</summary>
/// <remarks>
/// A long table asks for each cell several times, and nearly all have no unit or doubtful mark and are above 0.
/// </remarks>
internal sealed class BareNumbers
{
    /// <summary>By row; 0 for any other cell.</summary>
    private readonly double[] values;

    private BareNumbers(List<RawRow> rows, int index)
    {
        values = new double[rows.Count];
        for (int row = 0; row < values.Length; row++)
        {
            double value = rows[row].ScanBare(index) is { IsDoubtful: false } number ? number.Numeral.ToDouble() : 0;
            values[row] = value is > 0 and < double.PositiveInfinity ? value : 0;
        }
    }

    /// <summary>Null where the cell must be read in full.</summary>
    public double? this[int row] => values[row] > 0 ? values[row] : null;

    /// <summary>Null for a column with further rules.</summary>
    public static BareNumbers? Of(RawTable table, Column column, NumberSource[] sources) =>
        column.Kind == ColumnKind.Number && sources is [var source] && source.Unit == Unit.Plain
            ? new(table.Rows, source.Index)
            : null;
}
