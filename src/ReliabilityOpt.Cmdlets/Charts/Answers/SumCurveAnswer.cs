using OxyPlot;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>How much is used at each price, perhaps by each item.</summary>
internal sealed class SumCurveAnswer : Answer
{
    private readonly AllocationTerms terms;
    private readonly double[] totals;
    private readonly double?[] prices;

    /// <summary>A row for each point, along the curve.</summary>
    private readonly int[] points;

    public SumCurveAnswer(ResultTable rows)
        : base(rows)
    {
        terms = AllocationTerms.Named(rows.Texts("Problem")[0]);
        (totals, prices) = (rows.Required("Total"), rows.Numbers("Lambda"));
        points = [.. Along(rows.Rows).GroupBy(row => (totals[row], prices[row])).Select(alike => alike.First())];
    }

    public override string Title => "Sum curve";

    public override string Question => $"At each price, what {terms.Total} do the {terms.Item}s take together?";

    public override string Sentence =>
        $"The {terms.Total} runs from {PointAt(points[0])} to {PointAt(points[^1])}.";

    public override IEnumerable<string?> Assumptions => terms.Assumptions;

    public override StepMap Map => AllocationMaps.SumCurve()
        .With("Lambda", points.Select(row => prices[row]))
        .With("Total", points.Select(row => (double?)totals[row]))
        .With("Objective", points.Select(row => Rows.Numbers("Objective")[row]))
        .With("Amount", Rows.Numbers("Amount"));

    public override Grid Grid => new(
        points.Length,
        new(Words.In(Words.Capital(terms.Total), Unit), point => Words.Amount(totals[points[point]])),
        new("Price", point => Words.Number(prices[points[point]])),
        new(Words.Capital(terms.Value), point => Words.Amount(Rows.Numbers("Objective")[points[point]])));

    protected override Claim StatedClaim => Claim.OfEach(
        Rows, "point", $"other split of its {terms.Total} gives a {terms.Better} {terms.Value}", points);

    protected override IEnumerable<Picture> Charts =>
        [new(PictureKind.Marginal, "How much is used at each price", Draw)];

    private string? Unit => AllocationTerms.UnitOf(Rows.Table);

    private string PointAt(int row) =>
        $"{Words.Amount(totals[row], Unit)} at a price of {Words.Number(prices[row] ?? double.PositiveInfinity)}";

    private IEnumerable<int> Along(IEnumerable<int> rows) =>
        rows.OrderBy(row => totals[row]).ThenByDescending(row => terms.Kind.PriceSign * prices[row]);

    private DataPoint[] CurveOf(IEnumerable<int> rows, double[] amounts) =>
        [.. Along(rows).Where(row => prices[row] is not null)
            .Select(row => new DataPoint(amounts[row], prices[row]!.Value))];

    private void Draw(Canvas canvas)
    {
        double[]? amounts = Rows.Has("Amount") ? Rows.Required("Amount") : null;
        var items = amounts is null ? [] : Rows.Rows.GroupBy(row => Rows.Names[row]).Select(item =>
            new MarginalCurve(item.Key, item.Max(row => Math.Abs(amounts[row])), () => CurveOf(item, amounts)));
        var price = Scale.Suiting(terms.Price, [.. prices.OfType<double>()]);
        new MarginalPicture(Words.In(terms.Amount, Unit), price, [.. items], CurveOf(points, totals)).Draw(canvas);
    }
}
