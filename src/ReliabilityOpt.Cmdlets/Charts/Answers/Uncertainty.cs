using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>What a result says of failure rates that are not well known.</summary>
internal static class Uncertainty
{
    private const string Share = "UncertaintyShare", Advice = "so better data on it would help most.";

    public static bool IsIn(ResultTable rows) => rows.Asked.Has("Uncertainty") || rows.HasValues("MostUncertain");

    public static string Assumption(ResultTable rows) => IsIn(rows)
        ? "All the units of a row share one true failure rate. It is lognormal where an ErrorFactor is stated, and "
            + "follows from the field data where those are. Rows are independent, and each figure is a mean over them."
        : "The failure data are taken as exact.";

    /// <summary>Null unless the result was computed with -Uncertainty.</summary>
    public static Section? Of(ResultTable rows)
    {
        var doubts = Doubts(rows);
        string? range = Range(rows) is not var (lower, mean, upper) ? null
            : $"The failure rates are not known exactly, and so nor is the {rows.Measure.Loss.ToLowerInvariant()}. "
                + $"Its mean is {rows.Measure.LossOf(mean)}. There is a 90% chance that it lies between "
                + $"{rows.Measure.LossOf(lower)} and {rows.Measure.LossOf(upper)}."
                + (mean.Fails > 0.8 * upper.Fails ? " The mean is so high because of a few very bad cases." : "");
        string? next = doubts is [var first, ..]
            ? $"The rate of {Words.Name(first.Name)} causes {first.Label} of the doubt, {Advice}"
            : SpreadsheetText.Unescape(rows.Texts("MostUncertain")[0]) is { } name
                ? $"The rate of {Words.Name(name)} causes most doubt, {Advice}"
                : null;
        return (range ?? next) is null ? null : new("How sure the answer is", Words.Sentences(range, next))
        {
            Picture = Chart(rows),
        };
    }

    /// <summary>Null if the rows have neither a range nor shares of the doubt.</summary>
    public static Picture? Chart(ResultTable rows)
    {
        var (range, doubts) = (Range(rows), Doubts(rows));
        return range is null && doubts.Length < 2 ? null : new(PictureKind.Uncertainty, "How sure the answer is", Draw);

        void Draw(Canvas canvas)
        {
            if (range is var (lower, mean, upper))
            {
                rows.Measure.Bars(("Low (5%)", lower), ("Mean", mean), ("High (95%)", upper)).Draw(canvas);
            }

            if (doubts.Length > 1)
            {
                new BarPicture("Share of the doubt (%)", doubts, Rest: BarPicture.OtherPercents) { MostBars = 10 }
                    .Draw(canvas);
            }
        }
    }

    private static (Probability Lower, Probability Mean, Probability Upper)? Range(ResultTable rows) =>
        (rows.Chance("Lower"), rows.Chance("System"), rows.Chance("Upper")) is ({ } lower, { } mean, { } upper)
            ? (lower, mean, upper)
            : null;

    /// <summary>The largest first. The rows of one spare at several sites repeat its share.</summary>
    private static Bar[] Doubts(ResultTable rows)
    {
        double?[] shares = rows.Numbers(Share);
        string LabelOf(int row) => rows.Names[row] + (rows.Texts("Option")[row] is { } option ? $" ({option})" : "");
        return
        [
            .. rows.Rows.Where(row => shares[row] > 0).OrderByDescending(row => shares[row])
                .GroupBy(row => (LabelOf(row), rows.Texts("Parent")[row]), row => shares[row]!.Value)
                .Select(item => new Bar(item.Key.Item1, 100 * item.First(), Words.Percent(item.First()))),
        ];
    }
}
