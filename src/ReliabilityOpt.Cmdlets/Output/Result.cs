using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Output;

/// <param name="ValueAt">A function from the index of a result row to a <paramref name="Type"/>.</param>
internal sealed record ResultColumn(string Name, Type Type, Delegate ValueAt)
{
    public static ResultColumn Of<T>(string name, Func<int, T> valueAt) => new(name, typeof(T), valueAt);

    /// <summary>A column of any objects, most of them doubles, which a row holds unboxed.</summary>
    /// <param name="numberAt">Is asked first.</param>
    public static ResultColumn OfCells(string name, Func<int, double?> numberAt, Func<int, object?> valueAt) =>
        Of<(object?, double?)>(name, index => numberAt(index) is { } known ? (null, known) : valueAt(index) is var cell && cell is double number ? (null, number) : (cell, null));
}

/// <summary>The rows of one solve: its item columns, then the input's other columns, then the system's.</summary>
/// <param name="kind">Rows have the type ReliabilityOpt.<paramref name="kind"/>, on which their default view selects.</param>
internal sealed class Result(string kind, int count)
{
    private readonly List<ResultColumn> items = [];
    private readonly List<ResultColumn> system = [];
    private (Table Table, Func<int, int> RowOf, Column[] Omitted)? input;

    public int Count => count;

    /// <summary>The summary has the type ReliabilityOpt.<see cref="SummaryKind"/>.</summary>
    public string SummaryKind { get; init; } = $"{kind}Summary";

    /// <summary>A column with a value for each row. Use string, bool, int and double, nullable where a value can be empty.</summary>
    public Result Item<T>(string name, Func<int, T> valueAt)
    {
        items.Add(ResultColumn.Of(name, valueAt));
        return this;
    }

    /// <summary>A value of the whole system, which repeats on each row and stands in the summary.</summary>
    public Result System<T>(string name, T value)
    {
        system.Add(ResultColumn.Of(name, _ => value));
        return this;
    }

    public Result Proof(Proof proof) => System("Status", proof.Status.ToString()).System("Bound", proof.Bound).System("Gap", proof.Gap);

    /// <summary>Lets the input's columns travel through.</summary>
    /// <param name="rowOf">From the index of a result row to that of its table row; by default they are the same.</param>
    /// <param name="omitted">Columns that have no meaning on a result row.</param>
    public Result From(Table table, Func<int, int>? rowOf = null, params Column[] omitted)
    {
        input = (table, rowOf ?? (index => index), omitted);
        return this;
    }

    public IEnumerable<object> Rows()
    {
        var carried = input is var (table, rowOf, omitted) ? CarriedColumns.Of(table, rowOf, [.. items, .. system], omitted) : [];
        return Enumerable.Range(0, count).Select(RowType.Factory($"ReliabilityOpt.{kind}", [.. items, .. carried, .. system]));
    }

    /// <summary>The system's values alone, as one row.</summary>
    public Result Summary()
    {
        var summary = new Result(SummaryKind, 1);
        summary.system.AddRange(system);
        return summary;
    }
}
