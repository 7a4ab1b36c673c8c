using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>A system's reliability or availability, and its cost: all that the summary of a design holds.</summary>
internal class SystemAnswer(ResultTable rows) : Answer(rows)
{
    public override string Title => $"System {Measure.Name}";

    public override string Question => Words.Sentences(Goal, Asked.Conditions);

    public override string Sentence => $"The system {Performance}.";

    public override IEnumerable<(string, string)> Figures =>
    [
        (Rows.IsUpgrade ? "New money" : "Cost", Money(Cost)),
        (Measure.Works, Words.Reliability(Reliability)),
        (Measure.Loss, Measure.LossOf(Reliability)),
        ("Outages a year", Words.Number(Stated("FailuresPerYear"), 3)),
        ("Mean outage", Display.Duration(Stated("MeanDownTime"))),
        ("Life-cycle cost", Money(Stated("LifeCycleCost"))),
        .. OtherTotals,
    ];

    public override IEnumerable<string?> Assumptions => BlockAssumptions.Of(Rows);

    public override StepMap Map => Measure.Reword(WithSystem(DesignMaps.Summary()));

    protected Measure Measure => Rows.Measure;

    protected virtual Probability Reliability => Rows.RequiredChance("System");

    protected virtual double? Cost => Rows.First("TotalCost");

    /// <summary>Such as "costs 61 and works with probability 0.99, so it fails about 1 time in 100".</summary>
    protected string Performance =>
        (Cost is null ? "" : $"costs {Money(Cost)}{(Rows.IsUpgrade ? " in new money" : "")} and ")
        + Measure.Does(Reliability, Rows.Mission);

    /// <summary>Whether the design was given, and not searched for.</summary>
    protected bool IsMeasured => Rows.IsMeasured();

    /// <summary>Whether the cost of parts and downtime together was minimised. Then Bound is that cost.</summary>
    protected bool IsLeastLifeCycleCost => Asked.Has("DowntimeCost") && !IsMeasured;

    /// <summary>Whether cost was minimised for a target. Then Bound is a cost, and no reliability.</summary>
    protected bool IsCheapest => !IsLeastLifeCycleCost && (Asked.HasGoal ? Asked.Target is not null : BoundIsCost());

    protected override IEnumerable<Picture> Charts => Uncertainty.Chart(Rows) is { } chart ? [chart] : [];

    protected override Claim StatedClaim =>
        IsMeasured ? Claim.Measured("design")
        : IsLeastLifeCycleCost ? Claim.Of(
            Rows,
            "design within the same limits has a lower life-cycle cost",
            bound => $"No design can have a life-cycle cost below {Money(bound)}.")
        : IsCheapest ? Claim.Of(
            Rows,
            "design that meets the same target and limits is cheaper",
            bound => $"No design that meets the target can cost less than {Money(bound)}.")
        : Claim.Of(
            Rows,
            $"design within the same budget and limits is {Measure.Better}",
            bound => $"No design within the limits can have {Measure.One} above {Display.Reliability(bound, null)}.");

    /// <summary>ShadowPrice is ln R gained, so R times it is the chance of failure removed.</summary>
    private string PriceNote => Stated("ShadowPrice") is > 0 and var price
        ? $"At the margin, the {Measure.Fails.ToLowerInvariant()} falls by about "
            + $"{Words.Number(price * Reliability.Works, 2)} for each unit of cost, "
            + "a rate that holds only for small sums."
        : "";

    private string Goal
    {
        get
        {
            string which = Rows.IsUpgrade ? "Given the units already owned, which upgrade" : "Which design";
            string least = Measure == Measure.Availability ? "has the least downtime" : "fails least often";
            return IsMeasured ? $"What is the {Measure.Name} of this design{Rows.Mission}?"
                : IsLeastLifeCycleCost
                    ? $"{which} has the least life-cycle cost{Asked.Within}, if an hour of downtime costs "
                        + $"{Money(Asked.Number("DowntimeCost"))} and the plant serves for "
                        + $"{Words.Hours(Asked.Number("ServiceLife") ?? 0)}?"
                        + (Asked.Target is { } floor ? $" It must reach {Measure.One} of {Target(floor)}." : "")
                : Asked.Target is { } target
                    ? $"{which} reaches {Measure.One} of {Target(target)}{Rows.Mission} "
                        + $"at the least cost{Asked.Within}?"
                : Asked.HasGoal ? $"{which} {least}{Rows.Mission}{Asked.Within}?"
                : (IsCheapest ? $"{which} reaches its target{Rows.Mission} at the least cost?"
                    : $"{which} {least}{Rows.Mission} for the money?")
                    + " These rows do not record the budget, target or limits. Solve again to have them stated.";

            static string Target(Probability chance) => $"at least {Words.Exactly(chance)}";
        }
    }

    private IEnumerable<(string, string)> OtherTotals => Doubt is not null ? [] : Rows.Table.Raw.Headers
        .SkipWhile(header => header.Key != "totalcost").Skip(1)
        .TakeWhile(header => header.Text.StartsWith("Total", StringComparison.Ordinal))
        .Select(header => (Resource: header.Text["Total".Length..], Total: Rows.First(header.Text)))
        .Select(use => (use.Resource, Words.Amount(use.Total, UnitOf(use.Resource))));

    public override IEnumerable<Section?> Sections() =>
        [DesignGain.OfUpgrade(Rows, Reliability, Cost), Uncertainty.Of(Rows), Limits(steps: null), Outlook()];

    protected override Section? Outlook() => IsMeasured ? null
        : new(
            "What more money would buy",
            Words.Sentences(PriceNote, "Get-ReliabilityFrontier shows what each budget buys."));

    /// <summary>A value of the whole system, unless the rows have been edited since.</summary>
    protected double? Stated(string column) => Doubt is null ? Rows.First(column) : null;

    protected StepMap WithSystem(StepMap map) =>
        map.With("SystemReliability", Reliability.Works, Words.Reliability(Reliability))
            .With("SystemUnreliability", Reliability.Fails).With("TotalCost", Cost)
            .With("ShadowPrice", Stated("ShadowPrice"));

    private string? UnitOf(string resource) =>
        Asked.Limits
            .FirstOrDefault(limit => DesignRows.TotalOf(Columns.Resource(limit.Name)) == $"Total{resource}")?.Unit
        ?? Rows.Table.SymbolOf(Columns.Resource(resource));

    /// <summary>Tells the goal of a result that does not record it.</summary>
    private bool BoundIsCost()
    {
        if (Rows.First("Bound") is not { } bound || Cost is not { } cost)
        {
            return false;
        }

        bool isNoReliability = bound > 1 || bound < Reliability.Works * (1 - 1e-6);
        bool isGapBelowCost = Math.Abs(cost - bound - (cost * (Rows.First("Gap") ?? 0))) <= 1e-9 * cost;
        return isNoReliability || (isGapBelowCost && Math.Abs(bound - Reliability.Works) > 1e-12);
    }
}
