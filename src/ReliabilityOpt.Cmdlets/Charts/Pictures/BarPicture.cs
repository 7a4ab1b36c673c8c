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
    private const double RowHeight = 23;

    public int MostBars { get; init; } = 25;

    /// <summary>What an unmarked bar means, if not just the axis.</summary>
    public string? Unmarked { get; init; }

    /// <summary>The most room that the names may take beside the bars.</summary>
    public double LongestName { get; init; } = 260;

    /// <summary>A sentence for <see cref="Rest"/>, where the bars are percentages.</summary>
    public static string OtherPercents(IReadOnlyList<Bar> rest) =>
        $"The others have {Words.Percent(rest.Sum(bar => bar.Value) / 100)} together.";

    public void Draw(Canvas canvas)
    {
        if (Bars.Count == 0)
        {
            return;
        }

        var bySize = Bars.Count > MostBars ? [.. Bars.OrderByDescending(bar => Math.Abs(bar.Value))] : Bars;
        Bar[] shown = [.. bySize.Take(MostBars)];

        // A bound far beyond every bar would squash them, so it is left off the axis.
        double reach = 3 * shown.Max(bar => Math.Abs(bar.Value));
        double[] bounds = [.. shown.SelectMany(bar => new[] { bar.Min, bar.Max }).OfType<double>()];
        var near = bounds.Where(bound => Math.Abs(bound) <= reach);
        var x = Scale.Over(Axis, [0, .. shown.Select(bar => bar.Value), .. near]);
        x = Array.TrueForAll(shown, bar => bar.Value % 1 == 0) && x.To - x.From is >= 1 and < 12
            ? x with { Step = canvas.IsNarrow && x.To > 8 ? 2 : 1 }
            : x;
        if (bounds.Length > 0 || Array.Exists(shown, bar => bar.IsMarked))
        {
            canvas.Legend(new Key?[]
            {
                Array.Exists(shown, bar => !bar.IsMarked) ? new(Unmarked ?? Axis, Palette.MainBar) : null,
                Array.Exists(shown, bar => bar.IsMarked) ? new(Marked, Palette.AlertBar) : null,
                bounds.Length > 0 ? new("Allowed range, Min to Max", Palette.Ink, Swatch.Line) : null,
            }.OfType<Key>());
        }

        // On a phone, a bar has its name and label on a line above it.
        var (frame, isStacked) = (canvas.Frame, canvas.IsNarrow);
        double labels = shown.Max(bar => Font.Body.WidthOf(bar.Label));
        double longestName = isStacked ? frame.Width - labels - 12 : LongestName;
        double names = Math.Min(shown.Max(bar => Font.Body.WidthOf(PlainText.Of(bar.Name, 200))) + 1, longestName);
        double height = shown.Length * (isStacked ? 38 : RowHeight), top = canvas.Take(height + 54) + 6;
        var area = isStacked
            ? new OxyRect(frame.Left + 14, top, frame.Width - 38, height)
            : new OxyRect(frame.Left + names + 12, top, frame.Width - names - labels - 30, height);
        var (from, to) = isStacked ? (0.52, 0.88) : (0.16, 0.84);
        var boxes = shown.Select((bar, row) => new RectangleBarItem(0, -row - to, bar.Value, -row - from)
        {
            Color = bar.IsMarked ? Palette.AlertBar : Palette.MainBar,
        });
        var lanes = new Scale("", -shown.Length, 0) { IsHidden = true, HasGrid = false };
        var plot = new Plot(x with { HasGrid = !isStacked }, lanes)
            .Bars(boxes)
            .Draw(canvas, area);
        for (int row = 0; row < shown.Length; row++)
        {
            double y = plot.At(0, -row - ((from + to) / 2)).Y, line = isStacked ? y - 17 : y;
            var (nameAt, side) = isStacked
                ? (area.Left, HorizontalAlignment.Left)
                : (area.Left - 12, HorizontalAlignment.Right);
            canvas.Label(nameAt, line, shown[row].Name, Font.Body, longestName - (isStacked ? 14 : 0), side);
            canvas.Svg.Text(frame.Right, line, shown[row].Label, Font.Body, HorizontalAlignment.Right);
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
