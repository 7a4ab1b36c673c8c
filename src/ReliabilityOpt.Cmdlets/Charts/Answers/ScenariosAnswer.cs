using OxyPlot;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>Several solves of one kind, compared by what each was given and what it achieved.</summary>
internal sealed class ScenariosAnswer : Answer
{
    private readonly string given;
    private readonly string achieved;
    private readonly int[] firstRows;
    private readonly DataPoint[] points;

    private ScenariosAnswer(ResultTable rows, string given, string achieved)
        : base(rows)
    {
        (this.given, this.achieved) = (given, achieved);
        double[] across = rows.Required(given), up = rows.Required(achieved);
        bool areSummaries = !rows.Has("Units") && !rows.Has("Position") && !rows.Has("Effort");
        var solves = rows.Rows.GroupBy(row => (across[row], up[row], areSummaries ? row : 0));
        firstRows = [.. solves.Select(solve => solve.First()).OrderBy(row => across[row])];
        points = [.. firstRows.Select(row => new DataPoint(across[row], up[row]))];
    }

    public override string Title => "Scenarios";

    public override string Sentence =>
        $"Over {Words.Count(points.Length, "scenario")}, {Spoken(given)} "
        + $"runs from {Words.Amount(points[0].X)} to {Words.Amount(points[^1].X)}, and {Spoken(achieved)} lies "
        + $"between {Words.Amount(points.Min(point => point.Y))} and {Words.Amount(points.Max(point => point.Y))}.";

    public override Grid Grid
    {
        get
        {
            GridColumn?[] columns =
            [
                Rows.ShownText("Scenario"),
                Rows.Shown(given, Heading(given), Words.Amount),
                Rows.Shown(achieved, Heading(achieved), Words.Amount),
                Rows.Shown("ShadowPrice", "Shadow price"),
                Rows.ShownText("Status"),
            ];
            return new(points.Length, [.. columns.Select(column => column?.Through(place => firstRows[place]))]);
        }
    }

    protected override Claim StatedClaim =>
        Claim.OfEach(Rows, "scenario", "other answer within its own limits is better", firstRows);

    protected override IEnumerable<Picture> Charts =>
        [new(PictureKind.Scenarios, $"{Heading(achieved)} against {Spoken(given)}", Draw)];

    /// <summary>Null if the rows are of one solve.</summary>
    public static Answer? Of(ResultTable rows, string given, string achieved) =>
        rows.Varies(given, achieved) ? new ScenariosAnswer(rows, given, achieved) : null;

    /// <summary>"total cost" for TotalCost.</summary>
    private static string Spoken(string column) => string.Concat(
        column.Select(letter => char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}")).Trim();

    private static string Heading(string column) => Words.Capital(Spoken(column));

    private void Draw(Canvas canvas)
    {
        var proved = Enumerable.Range(0, points.Length)
            .ToLookup(place => Rows.Texts("Status")[firstRows[place]] == "Optimal", place => points[place]);
        canvas.Legend(new Key?[]
        {
            proved[true].Any() ? new("Proved optimal", Palette.Main, Swatch.Dot) : null,
            proved[false].Any() ? new("Not proved", Palette.Alert, Swatch.Ring) : null,
        }.OfType<Key>());
        var x = Scale.Over(Heading(given), points.Select(point => point.X));
        var y = Scale.Suiting(Heading(achieved), [.. points.Select(point => point.Y)]);
        var plot = new Plot(x, y).Draw(canvas, Plot.Reserve(canvas, 320));
        plot.Mark(canvas, proved[true], Swatch.Dot, Palette.Main, points.Length > 100 ? 3 : 6);
        plot.Mark(canvas, proved[false], Swatch.Ring, Palette.Alert, points.Length > 100 ? 3 : 6);
    }
}
