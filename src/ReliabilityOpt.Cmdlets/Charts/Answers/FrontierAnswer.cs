using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>What each budget buys.</summary>
internal sealed class FrontierAnswer : Answer
{
    private readonly int[] order;
    private readonly FrontierMark[] designs;

    public FrontierAnswer(ResultTable rows)
        : base(rows)
    {
        double[] costs = rows.Required("TotalCost");
        order = [.. rows.Rows.OrderBy(row => costs[row])];
        designs = [.. order.Select(row => new FrontierMark(costs[row], rows.RequiredChance("System", row), IsOn(row))
        {
            Range = (rows.Chance("Lower", row), rows.Chance("Upper", row)) is ({ } lower, { } upper)
                ? (lower.Fails, upper.Fails)
                : null,
        })];

        bool IsOn(int row) => rows.Texts("Supported")[row]?.ToUpperInvariant() is "TRUE" or "1" or "WAHR" or "VRAI";
    }

    public override string Title => $"Cost against {Measure.Name}";

    public override string Question => Words.Sentences(
        $"What {Measure.Name} does each sum of money buy{Rows.Mission}{Asked.Within}?", Asked.Conditions);

    public override string Sentence => designs.Length == 1
        ? $"The one design costs {Money(Last.Cost)} and {Measure.Does(Last.Reliability)}."
        : $"{Words.Count(designs.Length, "design")} run from {Measure.One} of {Words.Reliability(First.Reliability)} "
            + $"at a cost of {Money(First.Cost)} "
            + $"to {Words.Reliability(Last.Reliability)} at {Money(Last.Cost)}.";

    public override IEnumerable<(string, string)> Figures =>
    [
        ("Designs", Words.Number(designs.Length)),
        ("Lowest cost", Money(First.Cost)),
        ("Highest cost", Money(Last.Cost)),
        ($"Highest {Measure.Name}", Words.Reliability(Last.Reliability)),
        ("Least life-cycle cost", Money(Rows.Numbers("LifeCycleCost").Min())),
    ];

    public override IEnumerable<string?> Assumptions => BlockAssumptions.Of(Rows);

    public override StepMap Map => Measure.Reword(DesignMaps.Frontier()
        .With("Frontier", Words.Count(designs.Length, "design"))
        .With("Supported", Words.Count(designs.Count(design => design.IsSupported), "design"))
        .With("ShadowPrice", order.Select(row => Rows.Numbers("ShadowPrice")[row]))
        .With("TotalCost", designs.Select(design => (double?)design.Cost))
        .With(
            "SystemReliability",
            designs.Select(design => (double?)design.Reliability.Works),
            value => Display.Reliability(value, null)));

    public override Grid Grid => new(
        designs.Length,
        new("Cost", place => Money(designs[place].Cost)),
        new(Measure.Works, place => Words.Reliability(designs[place].Reliability)),
        new(Measure.Loss, place => Measure.LossOf(designs[place].Reliability)),
        Rows.Shown("LifeCycleCost", "Life-cycle cost", Money)?.Through(place => order[place]),
        new("Lies", place => designs[place].IsSupported ? "on the hull" : "in a gap", IsText: true)
        {
            IsMinor = true,
        },
        Rows.Has("Design") ? new("Design", DesignAt, IsText: true) : null);

    protected override Claim StatedClaim =>
        Claim.OfEach(Rows, "design", $"other of the same cost or less is {Measure.Better}");

    protected override IEnumerable<Picture> Charts =>
        [new(PictureKind.Frontier, "What each budget buys", Draw)];

    private Measure Measure => Rows.Measure;

    private FrontierMark First => designs[0];

    private FrontierMark Last => designs[^1];

    protected override Section? Outlook() => FrontierSteps.Of(
        Rows,
        [.. designs.Select(design => (design.Cost, Measure.OutcomeOf(design.Reliability)))],
        Measure.Outcome,
        Measure.Harm);

    private void Draw(Canvas canvas) => FrontierPicture.Draw(canvas, designs, Measure, Asked.Currency);

    private string DesignAt(int place) => SpreadsheetText.Unescape(Rows.Texts("Design")[order[place]]) ?? "";
}
