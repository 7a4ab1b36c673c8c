using ReliabilityOpt.Core.Spares;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The parameters that shape how a table of spares is read.</summary>
internal sealed record SpareOptions
{
    /// <summary>Null for that of an earlier voyage, and otherwise availability.</summary>
    public StockMeasure? Measure { get; init; }

    public int? Systems { get; init; }

    /// <summary>The hours of a voyage.</summary>
    public double? MissionTime { get; init; }

    /// <summary>In hours, for items that have none of their own.</summary>
    public double? LeadTime { get; init; }

    public bool Uncertainty { get; init; }

    /// <summary>Each names a column, read into <see cref="SpareItem.Usage"/> in this order.</summary>
    public IReadOnlyList<ResourceLimit> Limits { get; init; } = [];

    /// <summary>The table is a stock to measure: it has Stock, and needs no costs.</summary>
    public bool HasStock { get; init; }
}

/// <summary>One item at one of its points, which is a row of the result.</summary>
/// <param name="Row">The table's row. A depot that the table does not list has none.</param>
/// <param name="Demand">An hour, from all the systems that the point serves.</param>
internal sealed record SpareLine(TableRow? Row, StockPoint Point, double Demand)
{
    public string? Site { get; init; }

    /// <summary>Of one unit, if the demand came from one that the table states or implies.</summary>
    public double? Rate { get; init; }

    /// <summary>In a stock to measure.</summary>
    public int Stock { get; init; }
}

/// <summary>A spares problem, with the table that it was read from.</summary>
/// <param name="Items">In the order of the problem's.</param>
internal sealed record SpareTable(
    Table Table, SpareProblem Problem, IReadOnlyList<ItemRows> Items, SpareOptions Options)
{
    /// <summary>Whether the table is a design, whose blocks the result does not repeat.</summary>
    public bool IsDesign { get; init; }

    /// <summary>Whether some rate was worked out from a reliability, so that the result must state it.</summary>
    public bool HasImpliedRates { get; init; }

    /// <summary>The stock that the table gives.</summary>
    public StockEvaluation Measure(CancellationToken cancellation = default) => StockEvaluation.Of(
        Problem, [.. Items.Select(item => Array.ConvertAll(item.Lines, line => line.Stock))], cancellation);
}
