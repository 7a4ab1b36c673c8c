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
        designs = [.. order.Select(row => new FrontierMark(costs[row], rows.RequiredChance("System", row), IsOn(row)))];

        bool IsOn(int row) => rows.Texts("Supported")[row]?.ToUpperInvariant() is "TRUE" or "1" or "WAHR" or "VRAI";
    }

    public override string Title => "Cost against reliability";

    public override string Sentence => designs.Length == 1
        ? $"The one design costs {Words.Amount(Last.Cost)} and {Words.Works(Last.Reliability)}."
        : $"{Words.Count(designs.Length, "design")} run from a reliability of {Words.Reliability(First.Reliability)} "
            + $"at a cost of {Words.Amount(First.Cost)} "
            + $"to {Words.Reliability(Last.Reliability)} at {Words.Amount(Last.Cost)}.";

    public override IEnumerable<(string, string)> Figures =>
    [
        ("Designs", Words.Number(designs.Length)),
        ("Lowest cost", Words.Amount(First.Cost)),
        ("Highest cost", Words.Amount(Last.Cost)),
        ("Highest reliability", Words.Reliability(Last.Reliability)),
    ];

    public override StepMap Map => DesignMaps.Frontier()
        .With("Frontier", Words.Count(designs.Length, "design"))
        .With("Supported", Words.Count(designs.Count(design => design.IsSupported), "design"))
        .With("ShadowPrice", order.Select(row => Rows.Numbers("ShadowPrice")[row]))
        .With("TotalCost", designs.Select(design => (double?)design.Cost))
        .With(
            "SystemReliability",
            designs.Select(design => (double?)design.Reliability.Works),
            value => Display.Reliability(value, null));

    public override Grid Grid => new(
        designs.Length,
        new("Cost", place => Words.Amount(designs[place].Cost)),
        new("Reliability", place => Words.Reliability(designs[place].Reliability)),
        new("Chance of failure", place => Words.Number(designs[place].Reliability.Fails, 3)),
        new("Lies", place => designs[place].IsSupported ? "on the hull" : "in a gap", IsText: true),
        Rows.Has("Design") ? new("Design", DesignAt, IsText: true) : null);

    protected override Claim StatedClaim =>
        Claim.OfEach(Rows, "design", "other of the same cost or less is more reliable");

    protected override IEnumerable<Picture> Charts =>
        [new(PictureKind.Frontier, "What each budget buys", canvas => FrontierPicture.Draw(canvas, designs))];

    private FrontierMark First => designs[0];

    private FrontierMark Last => designs[^1];

    public override Outlook? Outlook(SolveContext context)
    {
        const int Steps = 6;
        double BudgetAt(int step) => step == Steps ? Last.Cost : First.Cost + ((Last.Cost - First.Cost) * step / Steps);

        FrontierMark[] stops = [.. Enumerable.Range(0, Steps + 1)
            .Select(step => designs.Last(design => design.Cost <= BudgetAt(step))).Distinct()];
        string Avoided(int row) => stops[row].Reliability.Fails > 0
            ? Words.Percent(1 - (stops[row + 1].Reliability.Fails / stops[row].Reliability.Fails))
            : "";

        const string Text = "Each row steps up from the one before, starting at the cheapest design.";
        return stops.Length < 2 ? null : new("What more budget would buy", Text, new(
            stops.Length - 1,
            new("Cost", row => Words.Amount(stops[row + 1].Cost)),
            new("Extra cost", row => Words.Amount(stops[row + 1].Cost - stops[row].Cost)),
            new("Reliability", row => Words.Reliability(stops[row + 1].Reliability)),
            new("Failures avoided", Avoided)));
    }

    private string DesignAt(int place) => SpreadsheetText.Unescape(Rows.Texts("Design")[order[place]]) ?? "";
}
