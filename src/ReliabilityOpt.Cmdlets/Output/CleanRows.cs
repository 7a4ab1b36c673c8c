using ReliabilityOpt.Cmdlets.Input;

namespace ReliabilityOpt.Cmdlets.Output;

/// <summary>A table as rows with standard column names, trimmed text, and numbers in standard units.</summary>
internal static class CleanRows
{
    /// <summary>A store that charges has a negative cost.</summary>
    private static readonly Column SignedCost = new(Columns.Cost.Name, ColumnKind.Number, Columns.Cost.Keys) { Measures = Columns.Cost.Measures };

    /// <summary>Of a relaxation.</summary>
    private static readonly Column FractionalUnits = new(Columns.UnitCount.Name, ColumnKind.Number);

    public static Result From(Table table)
    {
        var result = new Result("TableRow", table.Rows.Count);
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var done = new HashSet<Column>();
        var headers = table.Raw.Headers;
        for (int index = 0; index < headers.Count; index++)
        {
            var bound = Columns.Find(headers[index]) is { } known ? table.Bind(AsHeld(table, known)) : null;
            if (bound is null || !Array.Exists(bound.Sources, source => source.Index == index) || !IsAsKnown(table, bound))
            {
                object?[] cells = Other(table, index);
                result.Item(CarriedColumns.Unique(headers[index].Text, taken), row => cells[row]);
            }
            else if (done.Add(bound.Column))
            {
                // A unit of the user's own can't be converted, so it stays in the heading.
                string unit = bound is { Column: { Units: null, Kind: not ColumnKind.Text }, WrittenUnit: not (null or "%") } && bound.Column.Name != Columns.Cost.Name ? $" ({bound.WrittenUnit})" : "";
                object?[] cells = [.. table.Rows.Select(row => Known(row, bound.Column))];
                result.Item(CarriedColumns.Unique(bound.Column.Name + unit, taken), row => cells[row]);
            }
        }

        table.ThrowIfFaulty();
        return result;
    }

    private static Column AsHeld(Table table, Column known) =>
        known == Columns.Cost && table.Has(Columns.Output) ? SignedCost
        : known == Columns.UnitCount && table.IsResult && !table.Has(Columns.Required) ? FractionalUnits
        : known;

    /// <summary>Headings such as Power, Environment or Output also stand over notes, in tables that don't read them as numbers.</summary>
    private static bool IsAsKnown(Table table, Binding bound) =>
        bound.Column.Kind is ColumnKind.Text or ColumnKind.Amount || UnitReader.Known.Contains(bound.Column)
        || table.Rows.Any(row => row.Text(bound.Column) is { } text && WrittenNumber.Scan(text) is not null) || !table.HasValues(bound.Column);

    private static object? Known(TableRow row, Column column)
    {
        if (column.Kind == ColumnKind.Text)
        {
            return row.Text(column);
        }

        return row.Read(column) is not { } reading ? null
            : column.Kind == ColumnKind.Count ? (int)reading.Value
            : column.Kind == ColumnKind.Chance && reading.Value > 0.5 && Core.Numerics.Amounts.ToDecimal(reading.Value) != reading.Exact ? reading.Exact
            : reading.Unit.Offset == 0 ? reading.Numeral.Shifted(reading.Unit.PowerOfTen - column.Unit.PowerOfTen).ToDouble() * reading.Unit.Factor
            : (object)reading.Value;
    }

    /// <summary>
    /// An unknown column becomes numbers if it has fractions and nothing but numbers, since the evidence on its decimal marks
    /// is about to be lost. Whole numbers stay text, because they may be part numbers.
    /// </summary>
    private static object?[] Other(Table table, int index)
    {
        object?[] cells = [.. table.Raw.Rows.Select(row => row[index] is string text ? Cell.Text(text) : row[index])];
        var written = cells.OfType<string>().Select(WrittenNumber.Scan).ToList();
        if (!written.TrueForAll(number => number is { } known && (known.Symbol is null || NumberSource.IsOwnUnit(known.Symbol)))
            || !written.Exists(number => number!.Value.IsDoubtful || number.Value.Mark == Mark.Comma))
        {
            return cells;
        }

        var source = new NumberSource(new("", ColumnKind.Number), index, Unit.Plain, table.Marks);
        object?[] numbers = [.. cells.Select(cell => CarriedColumns.AsNumber(cell, new("", ColumnKind.Number), source))];
        return numbers.Any(cell => cell is string) ? cells : numbers;
    }
}
