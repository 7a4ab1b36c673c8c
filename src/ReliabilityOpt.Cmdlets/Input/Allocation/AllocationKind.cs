namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>
/// How one of the three continuous tables names and signs what the solver calls amounts, benefits and prices.
/// </summary>
/// <param name="Amount">The column of an item's amount, in measured points and in results.</param>
/// <param name="Value">The column of an item's benefit or loss, likewise.</param>
/// <param name="ValueSign">−1 where the values are losses.</param>
/// <param name="PriceSign">−1 where prices are shown as what the next unit costs.</param>
/// <param name="Noun">What messages call the total.</param>
internal sealed record AllocationKind(
    string Name,
    Column Amount,
    Column Value,
    int ValueSign,
    int PriceSign,
    string TotalName,
    string TotalValueName,
    string Noun)
{
    public static readonly AllocationKind Coolant =
        new("Coolant", Columns.Flow, Columns.FailureRate, -1, 1, "TotalFlow", "SystemFailureRate", "flow");

    public static readonly AllocationKind Resource =
        new("Resource", Columns.Amount, Columns.Benefit, 1, 1, "Total", "TotalBenefit", "total");

    // Unlike the price of a part, the cost of an output may be negative.
    public static readonly AllocationKind Dispatch = new(
        "Dispatch", Columns.Output, new("Cost", ColumnKind.Number) { Measures = "money" }, -1, -1, "Load", "TotalCost",
        "load");

    public Column Min { get; init; } = Columns.Min;

    public Column Max { get; init; } = Columns.Max;

    /// <summary>The kind that a table's columns show it to be.</summary>
    public static AllocationKind Of(Table table)
    {
        static bool IsQuadratic(TableRow row) =>
            "Quadratic".Equals(row.Text(Columns.Model), StringComparison.OrdinalIgnoreCase);
        bool HasAny(params Column[] columns) => columns.Any(table.Has);

        const string Kinds = "a coolant table (such as K), a resource table (Model) or a dispatch table (A, B, C)";
        bool hasQuadratic = table.Has(Columns.Model) && table.Rows.Any(IsQuadratic);
        return HasAny(Columns.P, Columns.Benefit, Columns.Curve) || hasQuadratic ? Resource
            : HasAny(Columns.K, Columns.ReferenceRate, Columns.ActivationEnergy, Columns.Flow) ? Coolant
            : HasAny(Columns.A, Columns.B, Columns.C, Columns.Output) ? Dispatch
            : throw table.Missing($"the columns of {Kinds}", Columns.Model);
    }

    /// <summary>A benefit as users see it. Adding 0 turns −0 into 0.</summary>
    public double ShownValue(double benefit) => (ValueSign * benefit) + 0;

    public double? ShownPrice(double? price) => (PriceSign * price) + 0;
}
