using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>One row of a <see cref="Table"/>.</summary>
/// <remarks>
/// Each read gives null for a blank cell or a missing column, and also for a bad cell, whose fault it notes.
/// </remarks>
internal readonly struct TableRow(Table table, int index)
{
    private enum Truth
    {
        True,
        False,
        Yes,
        No,
    }

    /// <summary>The place in <see cref="Table.Rows"/>.</summary>
    public int Index => index;

    /// <summary>The row's name, which must be there unless the table has none and its number stands in.</summary>
    public string Name => Text(Columns.Name)
        ?? (table.Has(Columns.Name) || table.IsResult ? Missing(Columns.Name, "") : Cell.Text(table.PositionOf(this))!);

    public bool IsFaulty => table.Faults.Has(index);

    /// <summary>Such as "Line 7".</summary>
    public string Place => FormattableString.Invariant($"{table.Raw.RowWord} {Cells.Number}");

    /// <summary>Such as "Line 7 ('Pump')".</summary>
    public string Label => Has(Columns.Name) ? $"{Place} ({Cell.Quote(Raw(Columns.Name))})" : Place;

    private RawRow Cells => table.Raw.Rows[index];

    /// <summary>The cell as it came, such as a script block.</summary>
    public object? Raw(Column column)
    {
        foreach (var source in table.Bind(column)?.Sources ?? [])
        {
            if (Cells[source.Index] is var cell && !Cell.IsBlank(cell))
            {
                return cell;
            }
        }

        return null;
    }

    /// <summary>Whether the cell holds something other than a blank, a dash or 'n/a'.</summary>
    public bool Has(Column column) =>
        table.Bind(column) is { } bound && (bound.Bare?[index] is not null
            || (Raw(column) is { } cell && (cell is not string || Cell.Value(cell) is not null)));

    public string? Text(Column column)
    {
        string? text = Cell.Text(Raw(column));
        if (text?.Contains('\uFFFD') == true)
        {
            const string Fix = "Give the original file with -Path, and -Encoding if that asks for it.";
            Fault(column, $"was garbled by reading the file in the wrong encoding. {Fix}");
        }
        else if (SpreadsheetErrors.Complaint(text) is { } complaint)
        {
            Fault(column, $"{complaint}");
        }

        return text;
    }

    /// <summary>One of the names of <typeparamref name="T"/>, in any case and with any spaces or hyphens.</summary>
    public T? Keyword<T>(Column column)
        where T : struct, Enum
    {
        if (!Has(column))
        {
            return null;
        }

        if (Keywords<T>.ByKey.TryGetValue(Header.KeyOf(Text(column) ?? ""), out var keyword))
        {
            return keyword;
        }

        Fault(column, $"is not known. Use {Keywords<T>.List}.");
        return null;
    }

    /// <summary>A blank is a no.</summary>
    public bool IsYes(Column column) => Keyword<Truth>(column) is Truth.True or Truth.Yes;

    /// <param name="sign">A stricter rule than the column's own.</param>
    public double? Number(Column column, Sign sign = Sign.Any) =>
        table.Bind(column) is { } bound ? bound.Bare?[index] ?? Read(column, sign)?.Value : null;

    public decimal? Amount(Column column) => Read(column)?.Exact;

    public int? Count(Column column) => (int?)Read(column)?.Value;

    public Probability? Chance(Column column) => Read(column)?.Chance;

    public Reading? Read(Column column, Sign sign = Sign.Any)
    {
        Reading? first = null;
        foreach (var source in table.Bind(column)?.Sources ?? [])
        {
            var reading = source.Read(Cells, sign, out string? complaint);
            if (reading is { Value: var next } && first is { Value: var earlier }
                && Math.Abs(next - earlier) > 1e-12 * Math.Abs(earlier))
            {
                string other = $"the {Cell.Quote(Raw(column))} in another column that gives the {column.Name}";
                complaint = $"differs from {other}. Remove or rename one, or name it in -IgnoreColumn.";
            }

            if (complaint is not null)
            {
                string heading = table.Raw.Headers[source.Index].Written;
                Note(column, heading, Cells[source.Index], complaint, ErrorKind.InvalidInput);
                return null;
            }

            first ??= reading;
        }

        return first;
    }

    /// <summary>
    /// Notes that a needed cell is absent, unless it is already at fault: <c>row.Number(K) ?? row.Missing(K, 1.0)</c>.
    /// </summary>
    /// <returns><paramref name="standIn"/>, so that reading can go on.</returns>
    public T Missing<T>(Column column, T standIn)
    {
        table.Require(column);
        Fault(column, $"will not do. Give {(column == Columns.Name ? "the row a name" : column.Expected)}.");
        return standIn;
    }

    /// <param name="complaint">Worded to follow the value: "is above Max. Lower it."</param>
    public void Fault(Column column, FormattableString complaint, ErrorKind kind = ErrorKind.InvalidInput)
    {
        string heading = table.Bind(column)?.Heading ?? column.Name;
        Note(column, heading, Raw(column), FormattableString.Invariant(complaint), kind);
    }

    /// <summary>Notes a fault of the row as a whole, unless it has one already.</summary>
    /// <param name="complaint">Worded to follow the row's label and a colon.</param>
    public void Fault(FormattableString complaint, ErrorKind kind = ErrorKind.InvalidInput)
    {
        var row = this;
        if (!IsFaulty)
        {
            table.Faults.Add(index, null, kind, () => $"{row.Label}: {FormattableString.Invariant(complaint)}");
        }
    }

    /// <inheritdoc cref="Table.Warn"/>
    public void Warn(FormattableString message) => table.Warn(message);

    private void Note(Column column, string heading, object? cell, string complaint, ErrorKind kind)
    {
        var row = this;
        string Describe() => $"{row.Label}, column {heading}: {Cell.Quote(cell)} {complaint}";
        table.Faults.Add(index, column.Name, kind, Describe);
    }

    private static class Keywords<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<string, T> ByKey =
            typeof(T).GetEnumValues().Cast<T>().ToDictionary(keyword => Header.KeyOf(keyword.ToString()));

        public static readonly string List = Prose.Either(typeof(T).GetEnumNames());
    }
}
