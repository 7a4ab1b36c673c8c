using System.Collections;
using System.Data;
using System.Management.Automation;
using System.Management.Automation.Internal;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Gathers piped objects, hashtables and data rows into a table. Rows may differ in their columns.</summary>
internal sealed class RowCollector
{
    private const int DeepestNesting = 8;

    private readonly List<string> names = [];
    private readonly Dictionary<string, int> places = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<RawRow> rows = [];
    private readonly OwnProperties alike = new();
    private readonly RowStore store = new();
    private object?[] cells = [];
    private int nextPlace;
    private int seen;

    /// <summary>Files that were piped in place of rows, as by Get-ChildItem.</summary>
    public List<string> Files { get; } = [];

    public bool HasRows => seen > 0;

    public void Add(object? item) => Add(item, 0);

    public RawTable ToTable()
    {
        if (Mistake() is { } mistake)
        {
            throw ProblemException.InvalidInput($"{mistake}");
        }

        store.Close();
        return new([.. names.Select(name => new Header(name))], rows);
    }

    /// <summary>What the column names show to have gone wrong earlier in the pipeline, if anything.</summary>
    private string? Mistake()
    {
        // The first bytes of an .xlsx file; and of an .xls file, which are not valid UTF-8.
        if (names is [['P', 'K', '\u0003', '\u0004', ..] or ['\uFFFD', '\uFFFD', '\u0011', ..], ..])
        {
            return "The rows come from a workbook, which Import-Csv can't read. Give the file with -Path.";
        }

        if (names.Exists(name => name.StartsWith("ClassId2e4f51ef", StringComparison.Ordinal)))
        {
            return "The rows were laid out by a Format cmdlet, and are no longer data. Leave that step out.";
        }

        static bool IsUnsplit(string name) =>
            name.IndexOfAny([';', '\t']) >= 0 || name.StartsWith("sep=", StringComparison.OrdinalIgnoreCase);

        return names.Count is 1 or 2 && names.Find(IsUnsplit) is { } joined
            ? $"The rows have a column called {Cell.Quote(joined)}, so the file was split at the wrong delimiter. "
                + "Give the file with -Path in place of Import-Csv."
            : null;
    }

    private void Add(object? item, int depth)
    {
        switch (ShellValue.Unwrapped(item))
        {
            case null:
                return;
            case PSCustomObject when alike.TryRead((PSObject)item!):
            case not PSCustomObject when item is PSObject result && alike.TryReadResult(result):
                for (int place = 0; place < alike.Names.Count; place++)
                {
                    Set(alike.Names[place], alike.Values[place]);
                }

                break;
            case PSCustomObject:
                SetProperties((PSObject)item!);
                break;
            case IDictionary entries:
                foreach (DictionaryEntry entry in entries)
                {
                    Set(Cell.Text(entry.Key) ?? "", entry.Value);
                }

                break;
            case DataRow { RowState: DataRowState.Deleted }:
                return;
            case DataRow row:
                foreach (DataColumn column in row.Table.Columns)
                {
                    Set(column.ColumnName, row[column]);
                }

                break;
            case FileInfo file:
                Files.Add(file.FullName);
                return;
            case var value when value is string or decimal || value.GetType().IsPrimitive:
                const string Advice = "Pipe in the output of Import-Csv, or give the file with -Path.";
                throw ProblemException.InvalidInput(
                    $"Row {seen + 1} is the bare value {Cell.Quote(value)}, not a row with columns. {Advice}");
            case var many when many is IEnumerable or DataTable && depth < DeepestNesting:
                foreach (object? inner in (many as DataTable)?.Rows ?? (IEnumerable)many)
                {
                    Add(inner, depth + 1);
                }

                return;
            default:
                SetProperties(PSObject.AsPSObject(item));
                break;
        }

        EndRow();
    }

    private void SetProperties(PSObject item)
    {
        alike.Learn(item);
        foreach (var property in item.Properties)
        {
            alike.Names.Add(property.Name);
            try
            {
                Set(property.Name, property.IsGettable ? property.Value : null);
            }
            catch (GetValueException error)
            {
                throw ProblemException.InvalidInput(
                    $"Row {seen + 1}, column {property.Name}: the value can't be read. {error.Message}");
            }
        }
    }

    private void Set(string name, object? value)
    {
        // Rows nearly always repeat the columns of the row before, which saves the look-up.
        int place = nextPlace;
        if ((place >= names.Count || names[place] != name) && !places.TryGetValue(name, out place))
        {
            places[name] = place = names.Count;
            names.Add(name);
            TableLimits.CheckWidth(names.Count);
            Array.Resize(ref cells, names.Count);
        }

        // A statement with no output, as in Parent = if (...) { ... }, leaves AutomationNull.
        cells[place] = value is PSObject { BaseObject: not PSCustomObject } wrapped ? wrapped.BaseObject
            : value is DBNull || ReferenceEquals(value, AutomationNull.Value) ? null : value;
        nextPlace = place + 1;
    }

    private void EndRow()
    {
        seen++;
        if (!Array.TrueForAll(cells, Cell.IsBlank))
        {
            rows.Add(store.Keep(cells, seen));
            TableLimits.Check(rows.Count, (long)rows.Count * names.Count);
        }

        Array.Clear(cells, 0, cells.Length);
        nextPlace = 0;
    }
}
