using OxyPlot;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>Several solves of one kind, side by side, with what changed between them.</summary>
internal sealed class ScenariosAnswer : Answer
{
    private const int MostSideBySide = 6, MostBars = 20;

    private readonly Scenario[] all;
    private readonly Quantity given;
    private readonly Quantity achieved;

    /// <summary>Each scenario as an answer of its own, if they are few.</summary>
    private readonly Answer[] answers;

    private readonly Answer first;

    private ScenariosAnswer(
        ResultTable rows, Scenario[] all, Quantity given, Quantity achieved, Func<ResultTable, Answer> answerOf)
        : base(rows)
    {
        (this.all, this.given, this.achieved) = (all, given, achieved);
        answers = all.Length > MostSideBySide ? [] : [.. all.Select(scenario => answerOf(rows.Only(scenario.Rows)))];
        first = answers.FirstOrDefault() ?? answerOf(rows.Only(all[0].Rows));
    }

    public override string Title => first switch
    {
        DesignAnswer => "Comparison of designs",
        StockAnswer => "Comparison of spares stocks",
        LifeCurveAnswer => "Comparison of life curves",
        _ => "Scenarios",
    };

    public override string Question => $"How do these {Words.Count(all.Length, "scenario")} compare?"
        + (answers.Select(answer => answer.Question).Distinct().ToList() is [var same]
            ? $" Each answers this: {same}"
            : "");

    public override string Sentence => Words.Sentences(
        Edited is not null ? "Out of date:" : null,
        all.Length == 2
            ? $"From {Words.Name(all[0].Label)} to {Words.Name(all[1].Label)}, "
                + $"{Words.Series(Shown.Select(quantity => quantity.Change(all[0].First, all[1].First)))}."
            : $"Over {Words.Count(all.Length, "scenario")}, "
                + $"{Words.Series(Shown.Select(quantity => quantity.Range(FirstRows)))}.",
        answers.Select(answer => answer.Asked.MissionTime).Distinct().Count() > 1
            ? "The mission times differ, so the chances are not like for like."
            : null);

    public override Claim Claim => Edited?.Claim ?? StatedClaim;

    public override IEnumerable<string?> Assumptions =>
        (answers.Length > 0 ? answers : [first]).SelectMany(answer => answer.Assumptions).Distinct();

    protected override Claim StatedClaim =>
        Searched.Length == 0
            ? Claim.Calculated("Each scenario is calculated as it was given, on the assumptions below.")
            : Claim.OfEach(
                Rows,
                Searched.Length < all.Length ? "optimised scenario" : "scenario",
                "other answer within its own limits is better",
                Searched);

    protected override IEnumerable<Picture> Charts =>
    [
        answers.FirstOrDefault()?.Overlay([.. all.Zip(answers, (scenario, answer) => (scenario.Label, answer))])
            ?? new(PictureKind.Scenarios, Words.Capital(Words.Series(Shown.Select(quantity => quantity.Name))), Draw),
    ];

    private int[] FirstRows => [.. all.Select(scenario => scenario.First)];

    /// <summary>A design that was only measured has no proof to lack.</summary>
    private int[] Searched => Array.FindAll(FirstRows, row => !Rows.IsMeasured(row));

    private Answer? Edited => Array.Find(answers, answer => answer.Doubt is not null);

    /// <summary>Measured designs may have no costs.</summary>
    private Quantity[] Shown => [.. new[] { given, achieved }.Where(quantity => quantity.IsKnownAt(FirstRows))];

    /// <summary>The comparison if the rows are of several solves, and otherwise the answer of the one.</summary>
    public static Answer OrSingle(
        ResultTable rows, Quantity given, Quantity achieved, Func<ResultTable, Answer> answerOf) =>
        Scenario.In(rows, given, achieved) is [_, _, ..] all
            ? new ScenariosAnswer(rows, all, given, achieved, answerOf)
            : answerOf(rows);

    public override IEnumerable<Section?> Sections() =>
        [new("Side by side", Grid: answers.Length > 0 ? SideBySide() : Listed()), Changes(), .. base.Sections()];

    /// <summary>The entries of each answer, with a column for each scenario.</summary>
    private Grid Across(string heading, IEnumerable<(string Label, string[] Cells)> entries)
    {
        var lines = entries.ToList();
        return new(lines.Count,
        [
            new(heading, line => lines[line].Label, IsText: true),
            .. all.Select((scenario, place) => new GridColumn(scenario.Label, line => lines[line].Cells[place], true)),
        ]);
    }

    private List<(string Label, string[] Cells)> Aligned(
        Func<Answer, IEnumerable<(string Label, string Text)>> entriesOf)
    {
        var entries = answers.SelectMany((answer, place) => entriesOf(answer).Select(entry => (entry, place)))
            .Where(each => each.entry.Text.Length > 0);
        return [.. entries.GroupBy(each => each.entry.Label).Select(line => (line.Key, all.Select((_, place) =>
            line.FirstOrDefault(each => each.place == place).entry.Text ?? "none").ToArray()))];
    }

    private Grid SideBySide() => Across("", [
        .. Aligned(answer => answer.Asked.Terms),
        .. Aligned(answer => answer.Figures),
        .. Aligned(answer => [("Proof", answer.Claim.Short is "" ? "Calculated as given" : answer.Claim.Short)]),
    ]);

    private Grid Listed() => new(
        all.Length,
        [
            new("Scenario", place => all[place].Label, IsText: true),
            .. Shown.Select(quantity =>
                new GridColumn(Words.Capital(quantity.Name), place => quantity.TextAt(all[place].First))),
            new(
                "Proof",
                place => Rows.IsMeasured(all[place].First) ? "As given" : Rows.Texts("Status")[all[place].First] ?? "",
                IsText: true),
        ]);

    private Section? Changes()
    {
        var items = Aligned(answer => answer.Choices);
        var changed = items.FindAll(item => item.Cells.Distinct().Count() > 1);
        return items.Count == 0 ? null
            : changed.Count == 0 ? new("What changed", "Nothing: every item is the same in each scenario.")
            : new(
                "What changed",
                $"{Words.Number(changed.Count)} of the {Words.Count(items.Count, "item")} "
                    + $"differ{(changed.Count == 1 ? "s" : "")}."
                    + (changed.Count < items.Count ? " The others are the same in each scenario." : ""),
                Across("Item", changed));
    }

    private void Draw(Canvas canvas)
    {
        if (all.Length > MostBars && Shown.Length == 2)
        {
            DrawPoints(canvas);
            return;
        }

        foreach (var quantity in Shown)
        {
            var bars = all.Select(each =>
                new Bar(each.Label, quantity.At(each.First)!.Value, quantity.TextAt(each.First)));
            new BarPicture(quantity.Axis, [.. bars]).Draw(canvas);
        }
    }

    private void DrawPoints(Canvas canvas)
    {
        DataPoint PointAt(int row) => new(given.At(row)!.Value, achieved.At(row)!.Value);
        var proved = FirstRows.ToLookup(row => Rows.Texts("Status")[row] == "Optimal", PointAt);
        canvas.Legend(new Key?[]
        {
            proved[true].Any() ? new("Proved optimal", Palette.Main, Swatch.Dot) : null,
            proved[false].Any() ? new("Not proved", Palette.Alert, Swatch.Ring) : null,
        }.OfType<Key>());
        var x = Scale.Over(given.Axis, FirstRows.Select(row => PointAt(row).X));
        var y = Scale.Suiting(achieved.Axis, [.. FirstRows.Select(row => PointAt(row).Y)]);
        var plot = new Plot(x, y).Draw(canvas, Plot.Reserve(canvas, 320));
        plot.Mark(canvas, proved[true], Swatch.Dot, Palette.Main, all.Length > 100 ? 3 : 6);
        plot.Mark(canvas, proved[false], Swatch.Ring, Palette.Alert, all.Length > 100 ? 3 : 6);
    }
}
