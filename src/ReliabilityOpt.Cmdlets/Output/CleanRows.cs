using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Output;

/// <summary>A table as rows with standard column names, trimmed text, and numbers in standard units.</summary>
/// <remarks>A cell that can't be read stays text, with a warning, and a solver refuses it until it is mended.</remarks>
internal sealed class CleanRows
{
    /// <summary>A store that charges has a negative cost.</summary>
    private static readonly Column SignedCost =
        new(Columns.Cost.Name, ColumnKind.Number, Columns.Cost.Keys) { Measures = Columns.Cost.Measures };

    /// <summary>Of a relaxation.</summary>
    private static readonly Column FractionalUnits = new(Columns.UnitCount.Name, ColumnKind.Number);

    /// <summary>A 0 switches the row off.</summary>
    private static readonly Column QuantityFromZero =
        new(Columns.Quantity.Name, ColumnKind.Count, Columns.Quantity.Keys);

    private static readonly Column AnyNumber = new("", ColumnKind.Number);

    private readonly Table table;
    private readonly Result result;
    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<Column, bool> isConverted = [];
    private readonly List<string> ignored = [];

    private CleanRows(Table table) => (this.table, result) = (table, new("TableRow", table.Rows.Count));

    public static Result From(Table table)
    {
        var rows = new CleanRows(table);
        for (int index = 0; index < table.Raw.Headers.Count; index++)
        {
            rows.Add(index, table.Raw.Headers[index]);
        }

        if (HeaderRoles.Record(rows.ignored) is { Length: > 0 } record)
        {
            rows.result.Item(Columns.IgnoredColumns.Name, _ => record);
        }

        if (table.Faults.Take() is { } faults)
        {
            const string Outcome = "Such cells are left as text, to be mended before solving.";
            table.Warn($"{faults.Message}{Environment.NewLine}{Outcome}");
        }

        return rows.result;
    }

    /// <summary>The known column that the heading at a place is read as, or null if it is only a note.</summary>
    /// <exception cref="ProblemException">The heading's unit is unknown, or another clashes with it.</exception>
    public static Binding? BindingAt(Table table, int index) =>
        Columns.Named(table.Raw.Headers[index]) is { } known && table.Bind(AsHeld(table, known)) is { } bound
        && Array.Exists(bound.Sources, source => source.Index == index) && IsAsKnown(table, bound)
            ? bound
            : null;

    private static Column AsHeld(Table table, Column known) =>
        known == Columns.Cost && table.Has(Columns.Output) ? SignedCost
        : known == Columns.UnitCount && table.IsResult && !table.Has(Columns.Required) ? FractionalUnits
        : known == Columns.Quantity ? QuantityFromZero
        : known;

    /// <summary>Headings such as Power, Environment or Output also stand over notes.</summary>
    private static bool IsAsKnown(Table table, Binding bound) =>
        bound.Column.Kind is ColumnKind.Text or ColumnKind.Amount
        || UnitReader.Known.Contains(bound.Column)
        || table.Rows.Any(row => WrittenNumber.Scan(Cell.Text(row.Raw(bound.Column)) ?? "") is not null)
        || !table.HasValues(bound.Column);

    private void Add(int index, Header header)
    {
        if (header.Use is HeaderUse.Ignored or HeaderUse.Displaced)
        {
            bool clashes = CarriedColumns.IsAssignedRole(table, header.Text) || IsStandardNameInUse(header);
            string name = Emit(clashes ? $"Ignored {header.Text}" : header.Text, Other(index));
            ignored.Add(name);
        }
        else if (!header.Names(Columns.IgnoredColumns) && (header.Use == HeaderUse.FoundName || !AddKnown(index)))
        {
            // A column that can't be converted must reach the solver as it was written.
            bool isFaulty = Columns.Named(header) is { Kind: not ColumnKind.Text } known
                && isConverted.TryGetValue(AsHeld(table, known), out bool converted) && !converted;
            string heading = header.Use == HeaderUse.Assigned ? CarriedColumns.RoleWithUnit(header) : header.Text;
            Emit(heading, isFaulty ? Trimmed(index) : Other(index));
        }
    }

    private bool IsStandardNameInUse(Header header) =>
        Columns.Named(new(header.Text)) is { } column && table.IndexOf(column) is not null
        && column.Name.Equals(header.Text.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <returns>Whether the column goes out under its standard name.</returns>
    private bool AddKnown(int index)
    {
        try
        {
            var header = table.Raw.Headers[index];
            if ((header.Use == HeaderUse.AsWritten && Columns.ReadWhereUsed.Any(header.Names))
                || BindingAt(table, index) is not { } bound)
            {
                return false;
            }

            return isConverted.TryGetValue(bound.Column, out bool converted)
                ? converted
                : isConverted[bound.Column] = Convert(bound);
        }
        catch (ProblemException error)
        {
            table.Warn($"{error.Message}");
            return isConverted[AsHeld(table, Columns.Named(table.Raw.Headers[index])!)] = false;
        }
    }

    private bool Convert(Binding bound)
    {
        var column = bound.Column;
        var cells = new object?[table.Rows.Count];
        bool canConvert = true;
        foreach (var row in table.Rows)
        {
            int faults = table.Faults.Count;
            cells[row.Index] = column.Kind == ColumnKind.Text ? row.Text(column)
                : row.Read(column) is { } reading ? CarriedColumns.InStandardUnit(reading, column)
                : null;
            if (column.Kind != ColumnKind.Text && table.Faults.Count > faults)
            {
                // Converting the other cells would hide a clash of currencies, or of two columns.
                string text = Cell.Text(row.Raw(column)) ?? "";
                var number = WrittenNumber.Scan(text);
                canConvert &= bound.Sources.Length == 1 && (column.Units is not null || number?.Symbol is null);
                bool losesUnit = number is { Symbol: null } && bound.Sources[0].Unit != column.Unit;
                cells[row.Index] = losesUnit ? $"{text} {bound.WrittenUnit}" : text;
            }
        }

        // A unit of the user's own can't be converted, so it stays in the heading.
        bool keepsUnit = bound is { Column: { Units: null, Kind: not ColumnKind.Text }, WrittenUnit: not (null or "%") }
            && column.Name != Columns.Cost.Name;
        if (canConvert)
        {
            Emit(keepsUnit ? $"{column.Name} ({bound.WrittenUnit})" : column.Name, row => cells[row]);
        }

        return canConvert;
    }

    private string Emit(string heading, Func<int, object?> cellOf)
    {
        string name = CarriedColumns.Unique(heading, taken);
        result.Item(name, cellOf);
        return name;
    }

    /// <summary>Cells are fetched as their rows go out: all of a wide table at once would fill the memory.</summary>
    private Func<int, object?> Trimmed(int index) =>
        row => table.Raw.Rows[row][index] is var cell && cell is string text ? Cell.Text(text) : cell;

    /// <summary>
    /// An unknown column becomes numbers if it has fractions and nothing but numbers, since the evidence on its decimal
    /// marks is about to be lost. Whole numbers stay text, because they may be part numbers.
    /// </summary>
    private Func<int, object?> Other(int index)
    {
        static bool IsAmount(WrittenNumber? number) =>
            number is { } known && (known.Symbol is null || NumberSource.IsOwnUnit(known.Symbol));

        var cellOf = Trimmed(index);
        var rows = Enumerable.Range(0, table.Raw.Rows.Count);
        var written = rows.Select(cellOf).OfType<string>().Select(WrittenNumber.Scan);
        if (!written.All(IsAmount) || !written.Any(number => number is { IsDoubtful: true } or { Mark: Mark.Comma }))
        {
            return cellOf;
        }

        var source = new NumberSource(AnyNumber, index, Unit.Plain, table.Marks);
        object? NumberOf(int row) => CarriedColumns.AsNumber(cellOf(row), AnyNumber, source);
        return rows.Any(row => NumberOf(row) is string) ? cellOf : NumberOf;
    }
}
