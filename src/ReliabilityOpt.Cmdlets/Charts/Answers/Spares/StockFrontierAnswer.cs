using OxyPlot;
using ReliabilityOpt.Cmdlets.Output;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>What each budget for spares buys.</summary>
internal sealed class StockFrontierAnswer : Answer
{
    private readonly StockTerms terms;
    private readonly double[] costs;

    /// <summary>The rows, by rising cost.</summary>
    private readonly int[] order;

    public StockFrontierAnswer(ResultTable rows)
        : base(rows)
    {
        (terms, costs) = (new(rows), rows.Required("TotalCost"));
        order = [.. rows.Rows.OrderBy(row => costs[row])];
    }

    public override string Title => $"Cost of spares against {Name}";

    public override string Question =>
        Words.Sentences($"What does each sum spent on spares{terms.Setting} buy{Asked.Within}?", Asked.Conditions);

    public override string Sentence => order.Length == 1
        ? $"The one stock gives {PointAt(order[0])}."
        : $"{Words.Count(order.Length, "stock")} run from {PointAt(order[0])} to {PointAt(order[^1])}.";

    public override IEnumerable<(string, string)> Figures =>
    [
        ("Stocks", Words.Number(order.Length)),
        ("Highest cost", Money(costs[order[^1]])),
        ($"{terms.Name} at that cost", terms.OutcomeAt(order[^1]).Text),
    ];

    public override IEnumerable<string?> Assumptions => terms.Assumptions;

    public override Grid Grid => new(
        order.Length,
        new("Cost", place => Money(costs[order[place]])),
        new(terms.Name, place => terms.OutcomeAt(order[place]).Text),
        new("Spares", place => SpreadsheetText.Unescape(Rows.Texts("Stocks")[order[place]]) ?? "none", IsText: true));

    protected override Claim StatedClaim =>
        Claim.OfEach(Rows, "stock", $"other of the same cost or less {terms.DoesBetter}");

    protected override IEnumerable<Picture> Charts => [new(PictureKind.Frontier, "What each budget buys", Draw)];

    private string Name => terms.Name.ToLowerInvariant();

    protected override Section? Outlook() =>
        FrontierSteps.Of(Rows, [.. order.Select(row => (costs[row], terms.OutcomeAt(row)))], terms.Name, terms.Harm);

    private string PointAt(int row) =>
        (terms.CountsBackorders ? $"{terms.OutcomeAt(row).Text} backorders"
            : $"{Rows.Measure.One} of {terms.OutcomeAt(row).Text}")
        + $" at a cost of {Money(costs[row])}";

    private void Draw(Canvas canvas)
    {
        double HeightAt(int row) =>
            terms.CountsBackorders ? terms.OutcomeAt(row).Loss : 100 * Rows.RequiredChance("System", row).Works;
        DataPoint[] points = [.. order.Select(row => new DataPoint(costs[row], HeightAt(row)))];
        var y = terms.CountsBackorders
            ? Scale.Suiting(terms.Name, [.. points.Select(point => point.Y)])
            : Scale.Over($"{terms.Name} (%)", points.Select(point => point.Y));
        var plot = new Plot(Scale.Over(Words.In("Cost of the spares", Asked.Currency), costs), y)
            .Stairs(points, Palette.Main)
            .Draw(canvas, Plot.Reserve(canvas, 340));
        plot.Mark(canvas, points.Length <= 80 ? points : [], Swatch.Dot, Palette.Main, 4);
        canvas.Write("Each step is a stock that no cheaper one matches.", Font.Quiet);
    }
}
