using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>Where a design's remaining risk lies, and why the shares need not add up to the whole.</summary>
internal sealed class RiskShares(Weakness weakness, Measure measure)
{
    private const int MostInReport = 10, MostTriedInPairs = 5;

    private readonly Block[] ranked = [.. weakness.Fitted.OrderByDescending(weakness.Of)];

    /// <summary>Null if no block has any risk.</summary>
    public Picture? Chart => Bars(25) is { } bars ? bars with { IsDefault = false } : null;

    public Section? Section => Bars(MostInReport) is not { } bars || weakness.Of(ranked[0]) == 0 ? null
        : new("Where the remaining risk lies", Words.Sentences(Largest(), Overlap())) { Picture = bars };

    /// <summary>For a diagram, which shows the shares of the weakest blocks alone.</summary>
    public string? NoteOnWeakest => weakness.Weakest.Count > 1 && ranked.Sum(weakness.Of) >= 1.02
        ? "Blocks that back each other up share the same failures, so the shares overlap and add up to over 100%."
        : null;

    private string Definition => $"A block's share is how much of the system's {measure.Harm} would go "
        + "if that block never failed.";

    private string NameOf(Block leaf) => Words.Name(weakness.Evaluation.Design.System.LabelOf(leaf));

    private string ShareOf(Block leaf) => Words.Percent(weakness.Of(leaf));

    private Picture? Bars(int most) =>
        ranked.Length == 0 ? null : new(PictureKind.Bars, "Where the risk lies", canvas => Draw(canvas, most));

    private void Draw(Canvas canvas, int most)
    {
        var bars = ranked.Select(leaf =>
            new Bar(weakness.Evaluation.Design.System.LabelOf(leaf), 100 * weakness.Of(leaf), ShareOf(leaf))
            {
                IsMarked = weakness.Weakest.Contains(leaf),
            });
        new BarPicture("Share of the risk (%)", [.. bars], "Weakest blocks", Others)
        {
            MostBars = most,
            Unmarked = "Other blocks",
        }.Draw(canvas);

        // A report says this above the picture.
        if (most > MostInReport)
        {
            canvas.Write(Words.Sentences(Definition, Overlap()), Font.Quiet);
        }

        static string Others(IReadOnlyList<Bar> rest) => $"No other block has more than {rest[0].Label}.";
    }

    private string Largest() => Words.Sentences(
        weakness.Weakest.Count == 0
            ? ranked.Length > 1 ? $"No block stands out: the largest share of the risk is {ShareOf(ranked[0])}." : null
            : $"The largest share{(weakness.Weakest.Count == 1 ? " of the risk is" : "s of the risk are")} in "
                + $"{Words.Series(weakness.Weakest.Select(leaf => $"{NameOf(leaf)} ({ShareOf(leaf)})"))}.",
        Definition);

    private string? Overlap()
    {
        double sum = ranked.Sum(weakness.Of);
        if (sum is > 0.95 and < 1.02 or 0)
        {
            return null;
        }

        string total = $"The shares add up to {Words.Number(100 * sum, 3)}%";
        if (sum < 1)
        {
            return $"{total}, since several blocks can be down at once, and curing just one of them is then no help.";
        }

        string example = BackingPair() is var (first, second, together)
            ? $" {NameOf(first)} and {NameOf(second)} are such a pair: curing both would remove "
                + $"{Words.Percent(together)}, not {ShareOf(first)} plus {ShareOf(second)}."
            : "";
        return $"{total}, because they overlap. Where blocks back each other up, the system is lost only when they "
            + $"fail together, so each of them is charged with that same loss.{example}";
    }

    /// <summary>Two weak blocks whose shares are largely the same failures, and their share together.</summary>
    private (Block, Block, double)? BackingPair()
    {
        var evaluation = weakness.Evaluation;
        Fitting[] perfect = [new(new() { Unit = Probability.Perfect }, 1)];
        Block[] backed =
            [.. ranked.Where(leaf => leaf.HasBackup || leaf.Copies > leaf.Quantity).Take(MostTriedInPairs)];
        var pairs =
            from place in Enumerable.Range(0, backed.Length)
            from first in backed.Take(place)
            let second = backed[place]
            let cured = Changed.Of(evaluation.Design, leaf => leaf == first || leaf == second ? perfect : null)
            let together = 1 - (cured.Reliability.Fails / evaluation.Reliability.Fails)
            where together < weakness.Of(first) + (0.75 * weakness.Of(second))
            select ((Block, Block, double)?)(first, second, together);
        return pairs.FirstOrDefault();
    }
}
