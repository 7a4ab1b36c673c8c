using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The rows of one kind of spare, and what has been read from them.</summary>
internal sealed class ItemRows(string name, List<TableRow> rows)
{
    public string Name => name;

    public List<TableRow> Rows => rows;

    /// <summary>How many are fitted in each system.</summary>
    public double Quantity { get; set; } = 1;

    /// <summary>How many running units fail as often as those fitted do.</summary>
    public double Running { get; set; } = 1;

    public decimal? Cost { get; set; }

    /// <summary>The reliability that a design bought along a cost curve.</summary>
    public Probability? Bought { get; init; }

    /// <summary>The lead time, or the length of the voyage.</summary>
    public double? Hours { get; set; }

    /// <summary>By point: the one store, or else the sites and then the depot.</summary>
    public SpareLine[] Lines { get; set; } = [];

    /// <summary>The items of a table that is no design. Rows with the same Name and Option are one.</summary>
    public static List<ItemRows> Of(Table table) =>
    [
        .. table.Rows.GroupBy(KeyOf, StringComparer.OrdinalIgnoreCase)
            .Select(alike => new ItemRows(alike.First().Name, [.. alike])),
    ];

    public static string KeyOf(TableRow row) =>
        row.Text(Columns.Option) is { } option ? $"{row.Name}\n{option}" : row.Name;

    /// <summary>A value that need stand on only one of some rows. Notes a fault on each that gives another.</summary>
    /// <param name="whose">What the rows have in common, such as "item".</param>
    public static T? Agreed<T>(List<TableRow> rows, Column column, Func<TableRow, T?> read, string whose)
        where T : struct
    {
        (T Value, TableRow Row)? first = null;
        foreach (var row in rows)
        {
            if (read(row) is { } own && !AreSame(own, (first ??= (own, row)).Value))
            {
                var earlier = first.Value.Row;
                string other = $"the {Cell.Quote(earlier.Raw(column))} of {earlier.Place.ToLowerInvariant()}";
                row.Fault(column, $"differs from {other}. Give each {whose} one {column.Name}.");
            }
        }

        return first?.Value;
    }

    public double? Number(Column column) => Agreed(rows, column, row => row.Number(column), "item");

    public int? Count(Column column) => Agreed(rows, column, row => row.Count(column), "item");

    public decimal? Amount(Column column) => Agreed(rows, column, row => row.Amount(column), "item");

    /// <summary>A time typed in two units may differ by a rounding.</summary>
    public static bool AreSame<T>(T value, T other)
        where T : struct =>
        value is double number && other is double second
            ? Math.Abs(number - second) <= 1e-12 * Math.Abs(second)
            : value.Equals(other);
}
