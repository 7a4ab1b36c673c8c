using OxyPlot;
using OxyPlot.Series;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <param name="Label">What stands at the right of the bar.</param>
internal sealed record Bar(string Name, double Value, string Label)
{
    public double? Min { get; init; }

    public double? Max { get; init; }

    public bool IsMarked { get; init; }
}

/// <summary>A bar for each item, with its bounds; of many items, the largest.</summary>
/// <param name="Marked">What a marked bar means.</param>
/// <param name="Rest">A sentence on the bars that are left out.</param>
internal sealed record BarPicture(
    string Axis, IReadOnlyList<Bar> Bars, string Marked = "", Func<IReadOnlyList<Bar>, string>? Rest = null)
{
    private const int MostBars = 25;
    private const double RowHeight = 23, LongestName = 260;

    public void Draw(Canvas canvas)
    {
        var bySize = Bars.Count > MostBars ? [.. Bars.OrderByDescending(bar => Math.Abs(bar.Value))] : Bars;
        Bar[] shown = [.. bySize.Take(MostBars)];

        // A bound far beyond every bar would squash them, so it is left off the axis.
        double reach = 3 * shown.Max(bar => Math.Abs(bar.Value));
        double[] bounds = [.. shown.SelectMany(bar => new[] { bar.Min, bar.Max }).OfType<double>()];
        var near = bounds.Where(bound => Math.Abs(bound) <= reach);
        var x = Scale.Over(Axis, [0, .. shown.Select(bar => bar.Value), .. near]);
        if (bounds.Length > 0 || Array.Exists(shown, bar => bar.IsMarked))
        {
            canvas.Legend(new Key?[]
            {
                new(Axis, Palette.MainBar),
                Array.Exists(shown, bar => bar.IsMarked) ? new(Marked, Palette.AlertBar) : null,
                bounds.Length > 0 ? new("Allowed range, Min to Max", Palette.Ink, Swatch.Line) : null,
            }.OfType<Key>());
        }

        double names = Math.Min(shown.Max(bar => Font.Body.WidthOf(PlainText.Of(bar.Name, 200))) + 1, LongestName);
        double labels = shown.Max(bar => Font.Body.WidthOf(bar.Label));
        double height = shown.Length * RowHeight, top = canvas.Take(height + 54) + 6;
        var area = new OxyRect(Canvas.Left + names + 12, top, Canvas.Inner - names - labels - 30, height);
        var boxes = shown.Select((bar, row) => new RectangleBarItem(0, -row - 0.84, bar.Value, -row - 0.16)
        {
            Color = bar.IsMarked ? Palette.AlertBar : Palette.MainBar,
        });
        var plot = new Plot(x, new("", -shown.Length, 0) { IsHidden = true, HasGrid = false })
            .Bars(boxes)
            .Draw(canvas, area);
        for (int row = 0; row < shown.Length; row++)
        {
            double y = plot.At(0, -row - 0.5).Y;
            canvas.Label(area.Left - 12, y, shown[row].Name, Font.Body, LongestName, HorizontalAlignment.Right);
            canvas.Svg.Text(Canvas.Right, y, shown[row].Label, Font.Body, HorizontalAlignment.Right);
            DrawBounds(canvas, shown[row], x, y, value => plot.At(value, 0).X);
        }

        if (Bars.Count > MostBars)
        {
            string? rest = Rest?.Invoke([.. bySize.Skip(MostBars)]);
            canvas.Write($"These are the {MostBars} largest of {Words.Number(Bars.Count)}. {rest}", Font.Quiet);
        }
    }

    /// <summary>A whisker that ends in a cap at a bound, and in an arrow where it goes on.</summary>
    private static void DrawBounds(Canvas canvas, Bar bar, Scale scale, double y, Func<double, double> across)
    {
        if ((bar.Min ?? bar.Max) is null)
        {
            return;
        }

        double[] ends = [bar.Min ?? 0, bar.Max ?? double.PositiveInfinity];
        double[] at = [.. ends.Select(end => across(Math.Clamp(end, scale.From, scale.To)))];
        canvas.Line(Palette.Ink, 1, new(at[0], y), new(at[1], y));
        for (int end = 0; end < 2; end++)
        {
            double back = scale.Holds(ends[end]) ? 0 : end == 0 ? 5 : -5;
            canvas.Line(Palette.Ink, 1.3, new(at[end] + back, y - 4.5), new(at[end], y), new(at[end] + back, y + 4.5));
        }
    }
}
