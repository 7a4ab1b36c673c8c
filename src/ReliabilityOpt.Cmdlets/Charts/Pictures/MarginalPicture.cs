using OxyPlot;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>An item's price against its amount.</summary>
/// <param name="Size">Of many items, the largest are named.</param>
/// <param name="Points">Computed only if the curve is drawn.</param>
/// <param name="Chosen">The amount that it gets at the answer's price.</param>
internal sealed record MarginalCurve(
    string Name, double Size, Func<IEnumerable<DataPoint>> Points, double? Chosen = null);

/// <summary>The graphical method: the items' marginal curves and, on the same price axis, their sum.</summary>
/// <param name="Sum">Price against total, by rising total.</param>
/// <param name="Answer">The total that was shared out, and the price that meets it.</param>
internal sealed record MarginalPicture(
    string Amount, Scale Price, IReadOnlyList<MarginalCurve> Items, IReadOnlyList<DataPoint> Sum,
    DataPoint? Answer = null)
{
    private const int MostCurves = 40;
    private const double Gap = 34;

    public void Draw(Canvas canvas)
    {
        var bySize = Items.Count > Palette.Items.Length ? [.. Items.OrderByDescending(item => item.Size)] : Items;
        int named = Math.Min(Items.Count, Palette.Items.Length), stride = ((Items.Count - named) / MostCurves) + 1;
        OxyColor ColorOf(int place) => place < named ? Palette.Items[place] : Palette.Faint;

        var curves = bySize.Where((_, place) => place < named || (place - named) % stride == 0)
            .Select((item, place) =>
                (Item: item, Points: item.Points().ToArray(), Color: ColorOf(place)))
            .ToList();
        canvas.Legend(new Key?[]
        {
            Items.Count > named
                ? new(Words.Count(Items.Count - named, "smaller item"), Palette.Faint, Swatch.Line)
                : null,
            new("Sum of all items", Palette.Ink, Swatch.Line),
            Answer is { } met
                ? new($"Price {Words.Number(met.Y)}, which meets the total", Palette.Alert, Swatch.Dashes)
                : null,
        }.OfType<Key>().Concat(curves.Take(named).Select(curve => new Key(curve.Item.Name, curve.Color, Swatch.Line))));

        var area = Plot.Reserve(canvas, 320);
        bool isBeside = Items.Count > 0 && !canvas.IsNarrow;
        double half = isBeside ? (area.Width - Gap) / 2 : area.Width;
        if (Items.Count > 0)
        {
            var amounts = curves.SelectMany(curve =>
                curve.Points.Where(point => Price.Holds(point.Y)).Select(point => point.X)
                .Append(curve.Item.Chosen ?? 0));
            var left = WithPrice(new Plot(Scale.Over($"{Amount}, each item", amounts.Append(0)), Price));
            Enumerable.Reverse(curves).ToList()
                .ForEach(curve => left.Line(curve.Points, curve.Color, curve.Color == Palette.Faint ? 1 : 2));
            left.Draw(canvas, new(area.Left, area.Top, half, area.Height));
            foreach (var (item, _, color) in Answer is null ? [] : curves.Take(named))
            {
                left.Mark(canvas, [new(item.Chosen!.Value, Answer!.Value.Y)], Swatch.Dot, color);
            }
        }

        area = Items.Count > 0 && !isBeside ? Plot.Reserve(canvas, 240) : area;
        DrawSum(canvas, new(area.Right - half, area.Top, half, area.Height), isBeside);
        canvas.Write(
            (Answer is { } answer
                ? "Each item takes the amount at which its curve meets the price line. "
                    + $"Those amounts add up to the total of {Words.Amount(answer.X)}. An upright stretch is a bound."
                : "At each price, the sum is what all the items take together.")
            + (stride > 1 ? $" One in {stride} of the smaller items is drawn." : ""),
            Font.Quiet);
    }

    private void DrawSum(Canvas canvas, OxyRect area, bool isBeside)
    {
        var totals = Sum.Select(point => point.X).Concat(Answer is { } met ? [met.X] : []);
        var y = isBeside ? Price with { Title = "", Format = _ => "" } : Price;
        var plot = WithPrice(new Plot(Scale.Over($"{Amount}, all items together", totals), y));
        plot.Line(Sum, Palette.Ink, 2.5);
        if (Answer is { } answer)
        {
            plot.Line([new(answer.X, Price.From), answer], Palette.Alert, 1.5, isDashed: true);
        }

        plot.Draw(canvas, area);
        var marked = Answer is { } point ? [point] : Sum.Count <= 12 ? Sum : [];
        plot.Mark(canvas, marked, Swatch.Dot, Answer is null ? Palette.Ink : Palette.Alert, 7);
    }

    private Plot WithPrice(Plot plot) => Answer is { } answer ? plot.Level(answer.Y, Palette.Alert) : plot;
}
