using System.Globalization;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>A user's table, read by column.</summary>
/// <remarks>
/// A reader calls <see cref="Expect"/> with all the columns it knows and <see cref="Require"/> for those it needs, reads
/// <see cref="Rows"/>, which notes bad cells and goes on, and then calls <see cref="ThrowIfFaulty"/>.
/// </remarks>
internal sealed class Table
{
    private const int CellsSampled = 200;

    private readonly Dictionary<Column, Binding?> bindings = [];
    private readonly HashSet<string> warned = [];
    private readonly Action<string> warn;

    public Table(RawTable raw, CultureInfo? culture, Action<string> warn)
    {
        raw = UnitsRow.Absorb(raw);
        FormattedCell.Resolve(raw, Columns.Find, warn);
        (Raw, this.warn) = (raw, warn);
        Marks = new(raw, culture, warn);
        Arguments = new(Marks, warn, this);
        IsResult = raw.Headers.Count(header => header.Key is "status" or "bound" or "gap") == 3;
        ClosingRows.Remove(this);
        var rows = new TableRow[raw.Rows.Count];
        for (int index = 0; index < rows.Length; index++)
        {
            rows[index] = new(this, index);
        }

        Rows = rows.Length > 0 ? rows : throw ProblemException.InvalidInput($"The table has no rows. Pipe in rows, or give a file with -Path.");
    }

    public IReadOnlyList<TableRow> Rows { get; }

    /// <summary>Whether the table is the output of one of our cmdlets, perhaps edited since.</summary>
    public bool IsResult { get; }

    /// <summary>Reads parameters with this table's evidence on decimal marks.</summary>
    public Arguments Arguments { get; }

    public RawTable Raw { get; }

    public DecimalMarks Marks { get; }

    public Faults Faults { get; } = new();

    /// <summary>The columns that readers have asked for and the table has.</summary>
    public IEnumerable<Binding> Bindings => bindings.Values.OfType<Binding>();

    public Binding? Bind(Column column) => bindings.TryGetValue(column, out var known) ? known : bindings[column] = Binding.Find(this, column);

    public bool Has(Column column) =>
        bindings.TryGetValue(column, out var known) ? known is not null : Raw.Headers.Any(header => header.Names(column, out _) >= 0);

    /// <summary>Whether the column is there with at least one cell that is not blank.</summary>
    public bool HasValues(Column column) => Has(column) && Rows.Any(row => row.Has(column));

    /// <summary>The first cells at a place that are not blank, enough to tell what it holds.</summary>
    public List<string> Sample(int index) => [.. Raw.Rows.Select(row => Cell.Text(row[index])).OfType<string>().Take(CellsSampled)];

    /// <summary>The unit in the column's heading, as written.</summary>
    public string? UnitOf(Column column) => Bind(column)?.WrittenUnit;

    /// <summary>The currency or own unit that the column's heading or first cells show.</summary>
    public string? SymbolOf(Column column) =>
        Has(column) ? Bind(column)!.Sources[0].Symbol ?? Rows.Take(20).Select(row => WrittenNumber.Scan(Cell.Text(row.Raw(column)) ?? "")?.Symbol).FirstOrDefault(symbol => symbol is not null && NumberSource.IsOwnUnit(symbol)) : null;

    /// <summary>Declares the columns that a reader knows, and refuses headings that are near misses of them or clash in unit.</summary>
    public void Expect(params Column[] columns)
    {
        var present = columns.Select(Bind).OfType<Binding>().ToList();
        NearMisses.Check(this, columns);
        Qualifiers.Check(this, present);
        foreach (var alike in present.Where(bound => bound is { Column: { Measures: not null, Units: null }, WrittenUnit: not null }).GroupBy(bound => bound.Column.Measures))
        {
            if (alike.FirstOrDefault(bound => !Currency.Agree(bound.WrittenUnit!, alike.First().WrittenUnit!)) is { } odd)
            {
                throw ProblemException.InvalidInput($"The columns '{alike.First().Heading}' and '{odd.Heading}' are in different units. Convert them to one.");
            }
        }
    }

    /// <summary>Throws unless the table has at least one of these columns.</summary>
    public void Require(params Column[] anyOf)
    {
        if (!anyOf.Any(Has))
        {
            throw Missing(anyOf.Length == 1 ? $"a column called {anyOf[0].Name}" : $"one of the columns {string.Join(", ", anyOf.Select(column => column.Name))}", anyOf);
        }
    }

    /// <summary>The error for a table that lacks something, with the columns that it has.</summary>
    public ProblemException Missing(string what, params Column[] wanted)
    {
        string seen = string.Join(", ", Raw.Headers.Take(40).Select(header => Cell.Quote(header.Text)));
        string hint = NearMisses.Suggestion(this, wanted)
            ?? (IsResult && !Has(Columns.Name) ? " If these are the rows of -Summary, leave that out." : null)
            ?? (Raw.IsFromFile || Raw.Headers.Count(header => Columns.Find(header) is not null) > 1 ? "" : " If the file has a title above its header, or a first column called #, give it with -Path in place of Import-Csv.");
        return ProblemException.InvalidInput($"The table needs {what}. Its columns are {seen}.{hint}");
    }

    /// <summary>Throws NotSupported if a column that this problem can't honour has values.</summary>
    public void Refuse(Column column, string advice)
    {
        if (HasValues(column))
        {
            throw ProblemException.NotSupported($"The column '{Bind(column)!.Heading}' can't be used here. {advice}");
        }
    }

    /// <summary>Warns, but never twice in the same words.</summary>
    public void Warn(FormattableString message)
    {
        string text = message.ToString(CultureInfo.InvariantCulture);
        if (warned.Add(text))
        {
            warn(text);
        }
    }

    public void ThrowIfFaulty() => Faults.ThrowIfAny();
}
