using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Output;

/// <param name="ValueAt">A function from the index of a result row to a <paramref name="Type"/>.</param>
internal sealed record ResultColumn(string Name, Type Type, Delegate ValueAt)
{
    public static ResultColumn Of<T>(string name, Func<int, T> valueAt) => new(name, typeof(T), valueAt);

    /// <summary>A column of any objects, most of them doubles, which a row holds unboxed.</summary>
    /// <param name="numberAt">Is asked first.</param>
    public static ResultColumn OfCells(string name, Func<int, double?> numberAt, Func<int, object?> valueAt)
    {
        return Of(name, CellAt);

        (object?, double?) CellAt(int index) => numberAt(index) is { } known ? (null, known) : valueAt(index) switch
        {
            double number => (null, number),
            var cell => (cell, null),
        };
    }
}

/// <summary>The rows of one solve: its item columns, the input's other columns, the system's, and its kind.</summary>
/// <param name="kind">Rows have the type ReliabilityOpt.<paramref name="kind"/>, which selects their view.</param>
internal sealed class Result(string kind, int count)
{
    /// <summary>The column by which a result is known again, since its type does not survive a CSV file.</summary>
    public const string KindColumn = "ResultKind";

    private readonly List<ResultColumn> items = [];
    private readonly List<ResultColumn> system = [];
    private (Table Table, Func<int, int> RowOf, Column[] Omitted)? input;

    public int Count => count;

    /// <summary>The summary has the type ReliabilityOpt.<see cref="SummaryKind"/>.</summary>
    public string SummaryKind { get; init; } = $"{kind}Summary";

    /// <summary>Types that differ only in their view are of one kind. An imported table is no result.</summary>
    private string? StatedKind => kind switch
    {
        "Tree" or "TreeList" or "Importance" or "AvailabilityImportance" => "Design",
        _ when kind.EndsWith("Design", StringComparison.Ordinal) => "Design",
        "AvailabilityFrontier" => "Frontier",
        "ResultMapStep" => "MapStep",
        _ when kind.StartsWith("Table", StringComparison.Ordinal) => null,
        _ => kind,
    };

    /// <summary>A column with a value for each row: a string, bool, int or double, nullable if need be.</summary>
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

    /// <summary>Records what was asked, but for the parameters that the result has as columns of its own.</summary>
    public Result Answering(Question question)
    {
        var rest = question.Entries.Where(entry => !items.Concat(system).Any(column => column.Name == entry.Name));
        return System(Question.Column.Name, new Question([.. rest]).ToString());
    }

    public Result Proof(Proof proof) =>
        System("Status", proof.Status.ToString()).System("Bound", proof.Bound).System("Gap", proof.Gap);

    /// <summary>Lets the input's columns travel through.</summary>
    /// <param name="rowOf">From the index of a result row to that of its table row; by default the same.</param>
    /// <param name="omitted">Columns that have no meaning on a result row.</param>
    public Result From(Table table, Func<int, int>? rowOf = null, params Column[] omitted)
    {
        input = (table, rowOf ?? (index => index), omitted);
        return this;
    }

    public IEnumerable<object> Rows()
    {
        var closing = StatedKind is { } stated ? [.. system, ResultColumn.Of(KindColumn, _ => stated)] : system;
        Column[] outdated = StatedKind is null ? [] : [Question.Column];
        var carried = input is var (table, rowOf, omitted)
            ? CarriedColumns.Of(table, rowOf, [.. items, .. closing], [.. omitted, .. outdated])
            : [];
        var rowAt = RowType.Factory($"ReliabilityOpt.{kind}", [.. items, .. carried, .. closing]);
        return Enumerable.Range(0, count).Select(rowAt);
    }

    /// <summary>The system's values alone, as one row.</summary>
    public Result Summary()
    {
        var summary = new Result(SummaryKind, 1);
        summary.system.AddRange(system);
        return summary;
    }
}
