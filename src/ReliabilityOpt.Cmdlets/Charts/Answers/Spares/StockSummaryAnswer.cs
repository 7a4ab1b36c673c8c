using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>What a stock of spares costs and achieves: all that its summary holds.</summary>
internal class StockSummaryAnswer(ResultTable rows) : Answer(rows)
{
    public override string Title => "Spares stock";

    public override string Question => Words.Sentences(Goal, Asked.Conditions);

    public override string Sentence => $"The stock {Performance}";

    public override IEnumerable<(string, string)> Figures =>
    [
        ("Cost", Money(Cost)),
        (Rows.Measure.Works, ShowsChance ? Words.Reliability(Chance) : ""),
        (Terms.IsVoyage ? Rows.Measure.Loss : "Wait for spares a year", ShowsChance ? Rows.Measure.LossOf(Chance) : ""),
        ("Backorders", Words.Number(Backorders, 3)),
    ];

    public override IEnumerable<string?> Assumptions => Terms.Assumptions;

    public override string Method => Words.Sentences(
        Terms.IsVoyage
            ? "The demand for each item over the voyage is Poisson."
            : "The number of each item in resupply is Poisson, by Palm's theorem.",
        Rows.Has("FleetSize") ? "Each site's share of the depot's backorders is computed exactly." : null,
        IsMeasured ? null
            : "The stock is chosen by an exact search over all items together, and not by marginal analysis.");

    protected StockTerms Terms { get; } = new(rows);

    protected virtual Probability Chance => Rows.RequiredChance("System");

    protected virtual double? Cost => Rows.First("TotalCost");

    protected virtual double? Backorders => Rows.First("TotalBackorders");

    protected bool IsMeasured => Rows.IsMeasured();

    /// <summary>What the stock does, with its full stop.</summary>
    protected string Performance =>
        (Cost is null ? "" : $"costs {Money(Cost)} and ")
        + (Terms.IsVoyage
            ? $"lasts the voyage with probability {Words.Reliability(Chance)}."
            : Terms.CountsBackorders || !ShowsChance
                ? $"leaves {Words.Number(Backorders, 3)} backorders, "
                    + "which is how many demands wait for a spare on average."
                : $"gives an availability of {Words.Reliability(Chance)}, so a system waits for spares for about "
                    + $"{Rows.Measure.LossOf(Chance)} a year.");

    protected override Claim StatedClaim => IsMeasured ? Claim.Measured("stock")
        : IsCheapest ? Claim.Of(
            Rows,
            "stock that meets the same target and limits is cheaper",
            bound => $"No stock that meets the target can cost less than {Money(bound)}.")
        : Claim.Of(
            Rows,
            $"stock within the same budget and limits {Terms.DoesBetter}",
            bound => Terms.CountsBackorders
                ? $"No stock within the limits can have fewer than {Words.Number(bound)} backorders."
                : $"No stock within the limits can give {Rows.Measure.One} above {Display.Reliability(bound, null)}.");

    private bool IsCheapest => Asked.HasTarget && !Asked.Has("Frontier");

    /// <summary>Where demands are given with no fleet to share them, availability is 0 and tells nothing.</summary>
    private bool ShowsChance => Terms.IsVoyage || Chance.Works > 0;

    private string Goal =>
        IsMeasured ? $"How well does this stock of spares serve{Terms.Setting}?"
        : IsCheapest ? $"Which stock of spares{Terms.Setting} {Aim} at the least cost{Asked.Within}?"
        : $"Which stock of spares{Terms.Setting} "
            + (Terms.CountsBackorders ? "leaves the fewest backorders" : $"gives the highest {Rows.Measure.Name}")
            + $"{Asked.Within}?";

    private string Aim => Asked.Target is { } target
        ? $"reaches {Rows.Measure.One} of at least {Words.Exactly(target)}"
        : $"leaves at most {Words.Amount(Asked.Number("TargetBackorders"))} backorders";

    public override IEnumerable<Section?> Sections() => [Uncertainty.Of(Rows), Limits(steps: null)];
}
