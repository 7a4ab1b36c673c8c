using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>The ways in which a system fails: its likeliest minimal cut sets, or their count.</summary>
internal sealed class CutSetAnswer : Answer
{
    private const int MostNamed = 6, MostInReport = 10;

    private readonly Probability system;
    private readonly double count;

    /// <summary>The likeliest first. A summary has none.</summary>
    private readonly Listed[] sets;

    public CutSetAnswer(ResultTable rows)
        : base(rows)
    {
        (system, count) = (rows.RequiredChance("System"), rows.Required("CutSets")[0]);
        double[] orders = rows.Has("Order") ? rows.Required("Order") : [];
        double[] chances = orders.Length > 0 ? rows.Required(rows.Measure.Fails) : [];
        var listed = orders.Select((order, row) => new Listed(
            SpreadsheetText.Unescape(rows.Texts("Blocks")[row]) ?? "(nothing)",
            (int)order,
            chances[row],
            rows.Numbers("Share")[row] ?? 0));
        sets = [.. listed.OrderByDescending(set => set.Chance)];
    }

    public override string Title => "Minimal cut sets";

    public override string Question => Words.Sentences(
        $"Which failures, alone or together, bring the system down{Rows.Mission}, and which are likeliest?",
        Asked.Number("MaxOrder") is { } most
            ? $"Only sets of up to {Words.Count((long)most, "block")} are listed."
            : null,
        Asked.Conditions);

    public override string Sentence => Words.Sentences(
        $"The system has {Words.Number(count)} minimal cut set{(count == 1 ? "" : "s")}, "
            + $"and {Rows.Measure.Does(system)}.",
        sets is [var first, ..]
            ? $"The likeliest{(IsWhole ? "" : " listed")} is {Words.Name(first.Blocks)}, "
                + $"which is behind {Words.Percent(first.Share)} of its {Rows.Measure.Harm}."
            : null);

    public override IEnumerable<(string, string)> Figures =>
    [
        ("Minimal cut sets", Words.Number(count)),
        (Singles.Length > 0 && !IsWhole ? "Single points of failure listed" : "Single points of failure",
            Singles.Length > 0 || IsWhole ? Words.Number(Singles.Length) : ""),
        (Rows.Measure.Works, Words.Reliability(system)),
        (Rows.Measure.Loss, Rows.Measure.LossOf(system)),
    ];

    public override IEnumerable<string?> Assumptions => BlockAssumptions.Of(Rows);

    public override string Method =>
        "The cut sets come from a decision diagram, which counts them without listing them. The system's own chance "
        + "is exact, and is not the sum over the cut sets.";

    public override IEnumerable<(string, string)> Choices =>
        sets.Take(MostInReport).Select(set => (set.Blocks, Words.Number(set.Chance, 3)));

    public override Grid? Grid => sets.Length == 0 ? null : new(
        sets.Length,
        new("Blocks that fail together", row => sets[row].Blocks, IsText: true),
        new("Order", row => Words.Number(sets[row].Order)),
        new("Chance", row => Words.Number(sets[row].Chance, 3)),
        new("Share", row => Words.Percent(sets[row].Share)));

    protected override Claim StatedClaim => Claim.Measured("design");

    protected override IEnumerable<Picture> Charts => sets.Length == 0 ? [] : [Bars(25)];

    /// <summary>Whether every cut set is in the rows.</summary>
    private bool IsWhole => sets.Length >= count;

    private Listed[] Singles => Array.FindAll(sets, set => set.Order == 1);

    public override IEnumerable<Section?> Sections() => sets.Length == 0 ? [] :
    [
        new("Where the risk lies", Words.Sentences(Definition, Overlap())) { Picture = Bars(MostInReport) },
        new("Single points of failure", SinglePoints()),
        ByOrder(),
    ];

    private static string Definition =>
        "A minimal cut set is a group of blocks that brings the system down if all of them fail, "
        + "while no smaller part of the group does.";

    private string Overlap() => sets.Sum(set => set.Share) is var sum && sum > 1.005
        ? $"The shares add up to {Words.Number(100 * sum, 3)}%, because several sets can be down at once."
        : IsWhole ? "Its share is how often all its blocks are down when the system is."
        : $"The shares of the {Words.Count(sets.Length, "set")} listed add up to {Words.Percent(Math.Min(sum, 1))}.";

    private string SinglePoints()
    {
        string names = Words.Series([.. Singles.Select(set => Words.Name(set.Blocks))], MostNamed);
        return Words.Sentences(
            Singles.Length > 0 ? $"The system is down if just one of these blocks is: {names}."
            : IsWhole ? "There is none: no one block brings the system down."
            : "None is listed.",
            Singles.Length > 0 ? "Such a block may still have spare units of its own." : null,
            IsWhole || Rows.First("CutSetsToMaxOrder") <= sets.Length ? null
                : "The list is not complete, so there may be unlikely ones beyond it: -MaxOrder 1 finds them all.");
    }

    private Section ByOrder()
    {
        var orders = sets.GroupBy(set => set.Order).OrderBy(alike => alike.Key).ToArray();
        return new("How many blocks must fail", Grid: new(
            orders.Length,
            new("Blocks in the set", row => Words.Number(orders[row].Key), IsText: true),
            new("Sets listed", row => Words.Number(orders[row].Count())),
            new("Sum of their shares", row => Words.Percent(orders[row].Sum(set => set.Share)))));
    }

    private Picture Bars(int most)
    {
        var bars = sets.Select(set =>
            new Bar(set.Blocks, 100 * set.Share, Words.Percent(set.Share)) { IsMarked = set.Order == 1 });
        var picture = new BarPicture(
            "Share of the risk (%)", [.. bars], "Single point of failure", BarPicture.OtherPercents)
        {
            MostBars = most,
            LongestName = 440,
            Unmarked = "Several blocks together",
        };
        return new(PictureKind.Bars, "The likeliest cut sets", picture.Draw);
    }

    private sealed record Listed(string Blocks, int Order, double Chance, double Share);
}
