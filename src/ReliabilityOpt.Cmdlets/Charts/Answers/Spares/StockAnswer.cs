using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Spares;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>A stock of spares. It is measured afresh, so that edited rows are drawn truly.</summary>
internal sealed class StockAnswer : StockSummaryAnswer
{
    private readonly SpareTable spares;
    private readonly StockEvaluation stock;
    private readonly CancellationToken cancellation;

    public StockAnswer(ResultTable rows, SolveContext context)
        : base(rows)
    {
        var options = new SpareOptions { Measure = Terms.Kind, Uncertainty = Uncertainty.IsIn(rows) };
        (spares, cancellation) = (SpareReader.ReadStock(rows.Table, options), context.Cancellation);
        stock = spares.Measure(cancellation);
        var (found, stated) = Terms.IsVoyage ? (Chance.Works, base.Chance.Works) : (stock.Backorders, base.Backorders);
        if (stated is { } total && !ResultTable.AddsUp([found], total))
        {
            string column = Terms.IsVoyage ? "SystemConfidence" : "TotalBackorders";
            Distrust($"The stock gives a {column} of {Words.Amount(found)}, but the rows state {Words.Amount(total)}");
        }
        else if (base.Cost is { } cost && !ResultTable.AddsUp([Cost!.Value], cost))
        {
            Distrust($"The spares cost {Money(Cost)}, but TotalCost is {Money(cost)}");
        }
    }

    public override string Sentence =>
        $"The stock has {Words.Count(stock.Items.Sum(item => item.Total), "spare")}, for "
        + $"{Words.Count(Stocked, "item")}"
        + $"{(Stocked < stock.Items.Count ? $" out of {Words.Number(stock.Items.Count)}" : "")}. "
        + $"It {Performance}";

    public override IEnumerable<(string, string)> Choices => Items.SelectMany(item => spares.Items[item].Lines.Select(
        (line, point) => (LabelOf(spares, item, point), Words.Number(stock.Items[item].Stock[point]))));

    public override Grid Grid
    {
        get
        {
            var lines = Items
                .SelectMany(item => spares.Items[item].Lines.Select((line, point) => (item, point, line))).ToList();
            GridColumn Column(string heading, Func<ItemStock, int, string> cell, bool isMinor = false) =>
                new(heading, row => cell(stock.Items[lines[row].item], lines[row].point)) { IsMinor = isMinor };
            return new(lines.Count,
            [
                new("Item", row => LabelOf(spares, lines[row].item), IsText: true),
                stock.Items[0].Item.HasDepot ? new("Site", row => lines[row].line.Site ?? "", IsText: true) : null,
                new("Demand a year", row => Words.Number(lines[row].line.Demand * Units.HoursPerYear, 3))
                {
                    IsMinor = true,
                },
                Column("Stock", (item, point) => Words.Number(item.Stock[point])),
                Cost is null ? null
                    : Column("Cost", (item, point) => Money(Amounts.ToDouble(item.Item.Cost * item.Stock[point]))),
                Terms.IsVoyage
                    ? Column("Confidence", (item, _) => Words.Reliability(item.Confidence))
                    : Column("Met from the shelf", (item, point) => Words.Percent(item.FillRateAt(point))),
                Terms.IsVoyage ? null
                    : Column("Backorders", (item, point) => Words.Number(item.BackordersAt(point), 3), isMinor: true),
            ]);
        }
    }

    protected override Probability Chance => stock.Chance;

    protected override double? Cost => base.Cost is null ? null : Amounts.ToDouble(stock.Cost);

    protected override double? Backorders => Terms.IsVoyage ? null : stock.Backorders;

    protected override IEnumerable<Picture> Charts =>
        new[] { new(PictureKind.Stock, "Spares to hold", DrawStock), Risks(25), Uncertainty.Chart(Rows) }
            .OfType<Picture>();

    private IEnumerable<int> Items => Enumerable.Range(0, stock.Items.Count);

    private int Stocked => stock.Items.Count(item => item.Total > 0);

    /// <summary>By item. The losses add, so these do not overlap.</summary>
    private double[] Shares => field ??= SharesOf(stock.Loss is double.PositiveInfinity
        ? stock.Items.Select(item => Terms.IsVoyage ? item.Confidence.Fails : item.Backorders)
        : stock.Items.Select(item => item.Loss));

    /// <summary>The item, with its option if it has one, and with the site of a point.</summary>
    public static string LabelOf(SpareTable spares, int item, int? point = null)
    {
        var rows = spares.Items[item];
        return rows.Name + (rows.Rows[0].Text(Columns.Option) is { } option ? $" ({option})" : "")
            + (point is { } place && rows.Lines.Length > 1 ? $" at {rows.Lines[place].Site}" : "");
    }

    public override IEnumerable<Section?> Sections()
    {
        var next = new NextSpares(Rows, spares, stock, cancellation);
        return
        [
            IsMeasured || Cost is null ? null : OrderLine.Section(Rows, [.. Items.Select(OrderLineOf)]),
            IsMeasured || stock.Items[0].Item.HasDepot ? Section.Of(Charts.First()) : null,
            Gain(),
            Risk(),
            Doubt is null ? Uncertainty.Of(Rows) : null,
            Limits(next.Steps),
            next.Section(Uses, Cost),
        ];
    }

    private static double[] SharesOf(IEnumerable<double> losses) =>
        losses.ToArray() is var all && all.Sum() is > 0 and var sum ? Array.ConvertAll(all, loss => loss / sum) : all;

    private OrderLine OrderLineOf(int item) => new(
        LabelOf(spares, item),
        spares.Items[item].Rows[0].Index,
        stock.Items[item].Total,
        Amounts.ToDouble(stock.Items[item].Item.Cost));

    private Section? Gain()
    {
        int[][] none = [.. stock.Items.Select(item => new int[item.Stock.Length])];
        StockEvaluation[] both = [StockEvaluation.Of(spares.Problem, none, cancellation), stock];
        var (before, after) = (Terms.OutcomeOf(both[0]), Terms.OutcomeOf(stock));
        return before.Loss <= after.Loss ? null : new(
            "What it gains",
            $"The stock removes {Words.Percent(1 - (after.Loss / before.Loss))} of the {Terms.Harm} "
                + "that there would be with no spares.",
            new(
                both.Length,
                new("", row => row == 0 ? "No spares" : "This stock", IsText: true),
                Cost is null ? null : new("Cost", row => Money(Amounts.ToDouble(both[row].Cost))),
                new(Terms.Name, row => Terms.OutcomeOf(both[row]).Text)));
    }

    private Section? Risk()
    {
        int worst = Array.IndexOf(Shares, Shares.Max());
        string text = $"The largest share of the {Terms.Harm} that remains, {Words.Percent(Shares[worst])}, "
            + $"is for {Words.Name(LabelOf(spares, worst))}. The shares of all the items add up to the whole.";
        return Risks(10) is { } bars ? new("Where the remaining risk lies", text) { Picture = bars } : null;
    }

    private Picture? Risks(int most)
    {
        var bars = Items.OrderByDescending(item => Shares[item])
            .Select(item => new Bar(LabelOf(spares, item), 100 * Shares[item], Words.Percent(Shares[item])));
        var picture = new BarPicture($"Share of the {Terms.Harm} (%)", [.. bars], Rest: BarPicture.OtherPercents)
        {
            MostBars = most,
        };
        return Shares.Max() > 0 && Shares.Length > 1
            ? new(PictureKind.Bars, "Where the risk lies", picture.Draw)
            : null;
    }

    private void DrawStock(Canvas canvas)
    {
        Bar BarOf(string name, double count) => new(name, count, Words.Number(count));
        string Others(IReadOnlyList<Bar> rest) =>
            $"The others have {Words.Number(rest.Sum(bar => bar.Value))} together.";
        var byItem = Items.Select(item => BarOf(LabelOf(spares, item), stock.Items[item].Total));
        new BarPicture("Spares of each item", [.. byItem], Rest: Others).Draw(canvas);
        if (stock.Items[0].Item.HasDepot)
        {
            var bySite = Items
                .SelectMany(item =>
                    spares.Items[item].Lines.Zip(stock.Items[item].Stock, (line, count) => (line.Site, count)))
                .GroupBy(held => held.Site ?? "", StringComparer.OrdinalIgnoreCase)
                .Select(site => BarOf(site.Key, site.Sum(held => (double)held.count)));
            new BarPicture("Spares at each site", [.. bySite], Rest: Others).Draw(canvas);
        }
    }
}
