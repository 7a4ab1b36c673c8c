using ReliabilityOpt.Cmdlets.Input;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>How pictures and reports speak of one of the three continuous problems.</summary>
/// <param name="Total">What is shared out.</param>
/// <param name="Value">What the split achieves.</param>
/// <param name="Price">What a ShadowPrice is.</param>
internal sealed record AllocationTerms(
    AllocationKind Kind, string Title, string Item, string Total, string Value, string Price)
{
    public static readonly AllocationTerms Coolant =
        new(AllocationKind.Coolant, "Coolant allocation", "subsystem", "flow", "failure rate",
            "Failure rate removed by a unit of flow");

    public static readonly AllocationTerms Resource =
        new(AllocationKind.Resource, "Resource allocation", "item", "total", "benefit", "Benefit of the next unit");

    public static readonly AllocationTerms Dispatch =
        new(AllocationKind.Dispatch, "Economic dispatch", "unit", "load", "cost", "Cost of the next unit of output");

    public string Amount => Kind.Amount.Name;

    /// <summary>What follows a value, if its unit is known.</summary>
    public string Per => this == Coolant ? " per hour" : "";

    /// <summary>"higher" or "lower".</summary>
    public string Better => Kind.ValueSign > 0 ? "higher" : "lower";

    public string[] Assumptions =>
        this == Coolant ?
        [
            "The system fails when any subsystem does, and each fails at a constant rate that its own flow sets.",
            "Each subsystem has its own branch of the flow, so none warms the coolant of another.",
        ]
        : this == Dispatch ?
        [
            "Every unit runs, and each load stands alone.",
            "Start-up costs, ramp rates, network losses and the charge of a store are not counted.",
        ]
        : ["The benefit of each item depends on its own amount alone, and the benefits add up."];

    public static AllocationTerms Named(string? problem) =>
        Array.Find([Coolant, Dispatch], terms => terms.Kind.Name == problem) ?? Resource;

    /// <summary>The unit that a table's amounts are in, if it shows one.</summary>
    public static string? UnitOf(Table table) =>
        table.Has(FlowScale.UnitColumn) && table.Rows[0].Text(FlowScale.UnitColumn) is { } stated ? stated
        : table.HasValues(Columns.ActivationEnergy) ? FlowScale.MassUnit
        : new[] { Columns.Max, Columns.Min }.Select(table.SymbolOf).FirstOrDefault(symbol => symbol is not null);
}
