using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>A system's reliability and cost: all that the summary of a design holds.</summary>
internal class SystemAnswer(ResultTable rows) : Answer(rows)
{
    protected const string MoreBudget = "What more budget would buy";

    public override string Title => "System reliability";

    public override string Sentence => $"The system {Performance}.";

    public override IEnumerable<(string, string)> Figures =>
    [
        ("Reliability", Words.Reliability(Reliability)),
        ("Chance of failure", Words.Number(Reliability.Fails, 3)),
        ("Cost", Money(Cost)),
        .. OtherTotals,
    ];

    public override StepMap Map => WithSystem(DesignMaps.Summary());

    protected virtual Probability Reliability => Rows.RequiredChance("System");

    protected virtual double? Cost => Rows.First("TotalCost");

    /// <summary>Such as "costs 61 and works with probability 0.99, so it fails about 1 time in 100".</summary>
    protected string Performance =>
        $"{(Cost is null ? "" : $"costs {Money(Cost)} and ")}{Words.Works(Reliability, Rows.Mission)}";

    /// <summary>Whether cost was minimised for a target. Then Bound is a cost, and no reliability.</summary>
    protected bool IsCheapest
    {
        get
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

    protected override Claim StatedClaim => IsCheapest
        ? Claim.Of(
            Rows,
            "design that meets the same target and limits is cheaper",
            bound => $"No design that meets the target can cost less than {Money(bound)}.")
        : Claim.Of(
            Rows,
            "design within the same budget and limits is more reliable",
            bound => $"No design within the limits can have a reliability above {Display.Reliability(bound, null)}.");

    private IEnumerable<(string, string)> OtherTotals => Doubt is not null ? [] : Rows.Table.Raw.Headers
        .SkipWhile(header => header.Key != "totalcost").Skip(1)
        .TakeWhile(header => header.Text.StartsWith("Total", StringComparison.Ordinal))
        .Select(header => (Resource: header.Text["Total".Length..], Total: Rows.First(header.Text)))
        .Select(use => (use.Resource, Words.Amount(use.Total, Rows.Table.SymbolOf(Columns.Resource(use.Resource)))));

    public override Outlook? Outlook(SolveContext context) =>
        new(MoreBudget, $"{PriceNote}Get-ReliabilityFrontier shows what each budget buys.");

    /// <summary>ShadowPrice is ln R gained, so R times it is the chance of failure removed.</summary>
    protected string PriceNote => Doubt is null && Rows.First("ShadowPrice") is > 0 and var price
        ? $"At the margin, the chance of failure falls by about {Words.Number(price * Reliability.Works, 2)} "
            + "for each unit of cost, a rate that holds only for small sums. "
        : "";

    protected string Money(double? amount) => Words.Amount(amount, Rows.Table.SymbolOf(Columns.Cost));

    protected StepMap WithSystem(StepMap map) =>
        map.With("SystemReliability", Reliability.Works, Words.Reliability(Reliability))
            .With("SystemUnreliability", Reliability.Fails).With("TotalCost", Cost)
            .With("ShadowPrice", Doubt is null ? Rows.First("ShadowPrice") : null);
}
