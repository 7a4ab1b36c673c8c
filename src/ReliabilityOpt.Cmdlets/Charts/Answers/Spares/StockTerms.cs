using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Spares;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>What a result of spares is judged by, and the words for it.</summary>
internal sealed class StockTerms(ResultTable rows)
{
    public bool IsVoyage => rows.Measure == Measure.Confidence;

    /// <summary>Whether backorders were made few, in place of availability high.</summary>
    public bool CountsBackorders => rows.Asked.Has("TargetBackorders")
        || (rows.Asked.Target is null
            && string.Equals(rows.Asked["Objective"], "Backorders", StringComparison.OrdinalIgnoreCase));

    public StockMeasure Kind =>
        IsVoyage ? StockMeasure.Confidence : CountsBackorders ? StockMeasure.Backorders : StockMeasure.Availability;

    /// <summary>"Availability", "Confidence" or "Backorders".</summary>
    public string Name => CountsBackorders ? "Backorders" : rows.Measure.Works;

    /// <summary>What a better stock has less of.</summary>
    public string Harm => CountsBackorders ? "backorders" : IsVoyage ? "risk" : "waiting";

    /// <summary>What a better stock does, to follow "no other stock".</summary>
    public string DoesBetter => CountsBackorders ? "has fewer backorders" : $"gives a higher {rows.Measure.Name}";

    /// <summary>" for 20 systems over a voyage of 9,000 hours".</summary>
    public string Setting =>
        ((rows.First("FleetSize") ?? rows.Asked.Number("Systems") ?? rows.First("Systems")) is > 1 and var systems
            ? $" for {Words.Count((long)systems, "system")}"
            : "")
        + (!IsVoyage ? ""
            : rows.Asked.MissionTime is { } hours ? $" over a voyage of {Words.Hours(hours)}"
            : " over the voyage");

    public IEnumerable<string?> Assumptions =>
    [
        "Demands come at random, at a constant rate, and items fail independently.",
        IsVoyage
            ? "Nothing is resupplied or repaired during the voyage, and a spare does not fail on the shelf."
            : "Each spare that is used is reordered or sent for repair at once, and comes back after its lead time on "
                + "average. The figures are averages over a long time.",
        IsVoyage
            ? "Confidence is the chance that no item runs out. Redundancy in the system is not counted."
            : "A system that lacks any item counts as down, whatever its redundancy. Only the wait for spares is "
                + "counted, and not the time to fit them. No part is taken from one system for another.",
        rows.Has("FleetSize")
            ? "Sites are supplied by the depot in the order of their demands, and not by each other."
            : null,
        rows.HasValues("TotalCost")
            ? "Every spare of an item costs the same. The cost of storing it is not counted."
            : null,
        Uncertainty.Assumption(rows),
    ];

    public Quantity Loss => CountsBackorders
        ? Quantity.Of(rows, "TotalBackorders") with { Name = "number of backorders" }
        : Quantity.LossOf(rows);

    public Outcome OutcomeOf(Probability chance, double? backorders) => CountsBackorders
        ? new(backorders ?? 0, Words.Number(backorders))
        : new(chance.Fails, Words.Reliability(chance));

    public Outcome OutcomeOf(StockEvaluation stock) =>
        OutcomeOf(stock.Chance, CountsBackorders ? stock.Backorders : null);

    public Outcome OutcomeAt(int row) =>
        OutcomeOf(rows.RequiredChance("System", row), rows.Numbers("TotalBackorders")[row]);
}
