using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Output;

/// <param name="ValueAt">From the index of a result row.</param>
internal sealed record ResultColumn(string Name, Type Type, Func<int, object?> ValueAt);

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
        items.Add(new(name, typeof(T), index => valueAt(index)));
        return this;
    }

    /// <summary>A value of the whole system, which repeats on each row and stands in the summary.</summary>
    public Result System<T>(string name, T value)
    {
        object? boxed = value;
        system.Add(new(name, typeof(T), _ => boxed));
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
        ResultColumn[] columns = [.. items, .. carried, .. system];
        var create = RowType.Factory($"ReliabilityOpt.{kind}", columns);
        for (int index = 0; index < count; index++)
        {
            var values = new object?[columns.Length];
            for (int place = 0; place < values.Length; place++)
            {
                values[place] = columns[place].ValueAt(index);
            }

            yield return create(values);
        }
    }

    /// <summary>The system's values alone, as one row.</summary>
    public Result Summary()
    {
        var summary = new Result(SummaryKind, 1);
        summary.system.AddRange(system);
        return summary;
    }
}
