using System.Globalization;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>A user's table, read by column.</summary>
/// <remarks>
/// A reader calls <see cref="Require"/> for the columns that it needs and <see cref="Expect"/> with all that it reads.
/// It then reads <see cref="Rows"/>, which notes bad cells and goes on, and calls <see cref="ThrowIfFaulty"/>.
/// </remarks>
internal sealed class Table
{
    private const int CellsSampled = 200;
    private const int RowsSearchedForSymbol = 20;

    private readonly Dictionary<(int Row, int Index), string?> rewritten = [];
    private readonly HashSet<string> warned = [];
    private readonly Action<string> warn;
    private readonly TableOptions options;
    private BindingCache bindings;

    /// <summary>By row, its index before rows were left out; null if none was.</summary>
    private int[]? formerIndexes;

    private (Column[] Read, Column[] PassedOver) alsoExpected = ([], []);

    public Table(RawTable raw, CultureInfo? culture, Action<string> warn, TableOptions? options = null)
    {
        (this.warn, this.options, bindings) = (warn, options ?? new(), new(this));
        IsResult = raw.Headers.Any(header => header.Key == "resultkind") || UnnamedResults.Include(raw.Headers);
        Raw = UnitsRow.Absorb(HeaderRoles.Apply(raw, this.options));
        var droppedUnits = this.options.Purpose == TablePurpose.Import ? FormattedCell.UnitsWithoutRole(Raw) : [];
        FormattedCell.Resolve(Raw, Columns.Find, warn);
        Marks = new(Raw, culture, warn);
        Arguments = new(Marks, warn, this);
        Account = new(this);
        ClosingRows.Remove(this);
        StartReading();
        if (Rows.Count == 0)
        {
            throw NoRows();
        }

        if (!IsDrawnResult)
        {
            var switches = new RowSwitches(this);
            FindNames(switches);
            LeaveOut(this.options.Purpose == TablePurpose.Import ? null : switches.LeaveOut());
        }

        foreach (var (index, unit) in droppedUnits.Where(dropped => Account.CouldMatter(dropped.Index)))
        {
            const string Fix = "To keep the unit, give it a role with -Column here, and not later.";
            Warn($"'{Raw.Headers[index].Written}' is formatted in {unit}, but comes out as bare numbers. {Fix}");
        }
    }

    public IReadOnlyList<TableRow> Rows { get; private set; } = [];

    /// <summary>Whether the table is the output of one of our cmdlets, perhaps edited since.</summary>
    public bool IsResult { get; }

    /// <summary>Reads parameters with this table's evidence on decimal marks.</summary>
    public Arguments Arguments { get; }

    /// <inheritdoc cref="TableOptions.Context"/>
    public Core.Search.SolveContext Context => options.Context;

    public RawTable Raw { get; private set; }

    public DecimalMarks Marks { get; }

    public ColumnAccount Account { get; }

    public Faults Faults { get; private set; } = new();

    /// <summary>The columns that readers have asked for and the table has.</summary>
    public IEnumerable<Binding> Bindings => bindings.Present;

    private bool IsDrawnResult => IsResult && options.Purpose == TablePurpose.Draw;

    public static ProblemException NoRows() =>
        ProblemException.InvalidInput($"The table has no rows. Pipe in rows, or give a file with -Path.");

    public Binding? Bind(Column column) => bindings.Bind(column);

    public bool Has(Column column) => bindings.Has(column) ?? IndexOf(column) is not null;

    /// <summary>The place of the heading that best names the column, found without checking its unit.</summary>
    public int? IndexOf(Column column) => Binding.Matches(Raw, column) is [var best, ..] ? best.Index : null;

    /// <summary>Whether the column is there with at least one cell that is not blank.</summary>
    public bool HasValues(Column column) => Has(column) && Rows.Any(row => row.Has(column));

    /// <summary>The first cells at a place that are not blank, enough to tell what it holds.</summary>
    public List<string> Sample(int index) =>
        [.. Raw.Rows.Select(row => Cell.Text(row[index])).OfType<string>().Take(CellsSampled)];

    /// <summary>The row's number among the rows of the table, from 1, counting those that were left out.</summary>
    public int PositionOf(TableRow row) => (formerIndexes?[row.Index] ?? row.Index) + 1;

    /// <summary>The unit in the column's heading, as written.</summary>
    public string? UnitOf(Column column) => Bind(column)?.WrittenUnit;

    /// <summary>The currency or own unit that the column's heading or first cells show.</summary>
    public string? SymbolOf(Column column) =>
        !Has(column) ? null
        : Bind(column)!.Sources[0].Symbol ?? Rows.Take(RowsSearchedForSymbol)
            .Select(row => WrittenNumber.Scan(Cell.Text(row.Raw(column)) ?? "")?.Symbol)
            .FirstOrDefault(symbol => symbol is not null && NumberSource.IsOwnUnit(symbol));

    /// <summary>
    /// Declares the columns that a reader reads, checks their units, and accounts for all the others.
    /// </summary>
    public void Expect(params Column[] columns) => Expect(columns, []);

    /// <inheritdoc cref="ColumnAccount.Warn"/>
    public void Expect(Column[] read, Column[] passedOver)
    {
        (read, passedOver) = ([.. read, .. alsoExpected.Read], [.. passedOver, .. alsoExpected.PassedOver]);
        Qualifiers.Check(this, [.. read.Select(Bind).OfType<Binding>()]);
        if (!IsDrawnResult)
        {
            Account.Warn(read, passedOver);
        }

        foreach (var header in Raw.Headers.Where(header => header.Use is HeaderUse.Assigned or HeaderUse.FoundName))
        {
            Tell($"'{header.Written}' is read as {header.Name}{(header.Unit is null ? "" : $", in {header.Unit}")}.");
        }
    }

    /// <summary>Declares columns of a reader that lets another read the table first, and call Expect.</summary>
    public void ExpectAlso(Column[] read, Column[] passedOver) => alsoExpected = (read, passedOver);

    /// <summary>Adds rows for a result to carry its cells from, once the table has been read without a fault.</summary>
    public void Append(List<RawRow> rows)
    {
        if (rows.Count > 0)
        {
            Column[] read = [.. bindings.Asked];
            Raw = Raw with { Rows = [.. Raw.Rows, .. rows] };
            formerIndexes = formerIndexes is null ? null : [.. formerIndexes, .. rows.Select(_ => -1)];
            StartReading();
            Array.ForEach(read, column => Bind(column));
        }
    }

    /// <summary>Throws unless the table has at least one of these columns.</summary>
    public void Require(params Column[] anyOf)
    {
        if (!anyOf.Any(Has))
        {
            string names = string.Join(", ", anyOf.Select(column => column.Name));
            throw Missing(anyOf.Length == 1 ? $"a column called {names}" : $"one of the columns {names}", anyOf);
        }
    }

    /// <summary>The error for a table that lacks something, with the columns that it has.</summary>
    public ProblemException Missing(string what, params Column[] wanted)
    {
        string seen = HeaderRoles.List(Raw.Headers);
        string advice = MissingColumn.Advice(this, wanted);
        return ProblemException.InvalidInput($"The table needs {what}. Its columns are {seen}.{advice}");
    }

    /// <summary>Throws NotSupported if a column that this problem can't honour has values.</summary>
    public void Refuse(Column column, string advice)
    {
        if (HasValues(column))
        {
            throw ProblemException.NotSupported($"The column '{Bind(column)!.Heading}' can't be used here. {advice}");
        }
    }

    /// <summary>Gives a text cell another value in the result.</summary>
    public void Rewrite(TableRow row, int index, string? text) => rewritten[(row.Index, index)] = text;

    /// <summary>The cell as the result holds it.</summary>
    public object? Carried(int row, int index) =>
        rewritten.Count > 0 && rewritten.TryGetValue((row, index), out string? text) ? text : Raw.Rows[row][index];

    /// <summary>Warns, but never twice in the same words.</summary>
    public void Warn(FormattableString message)
    {
        string text = message.ToString(CultureInfo.InvariantCulture);
        if (warned.Add(text))
        {
            warn(text);
        }
    }

    /// <summary>Writes a verbose message.</summary>
    public void Tell(FormattableString message) => options.Verbose?.Invoke(FormattableString.Invariant(message));

    public void ThrowIfFaulty() => Faults.ThrowIfAny();

    /// <summary>Forgets whatever was read by row or heading, after either has changed.</summary>
    private void StartReading()
    {
        bindings = new(this);
        Faults = new();
        Rows = Enumerable.Range(0, Raw.Rows.Count).Select(index => new TableRow(this, index)).ToArray();
    }

    private void FindNames(RowSwitches switches)
    {
        if (options.Purpose != TablePurpose.Draw && RowNames.Find(this, switches.IsOff) is { } found)
        {
            Header[] headers = [.. Raw.Headers];
            headers[found] = headers[found].As(Columns.Name.Name, null, HeaderUse.FoundName);
            Raw = Raw with { Headers = headers };
            StartReading();
        }
    }

    private void LeaveOut(List<(int Index, RawRow Row)>? staying)
    {
        if (staying is not null)
        {
            formerIndexes = [.. staying.Select(entry => entry.Index)];
            Raw = Raw with { Rows = [.. staying.Select(entry => entry.Row)] };
            StartReading();
        }
    }
}
