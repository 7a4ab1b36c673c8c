using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>One OxyPlot panel in our style, on axes whose ranges are set in advance.</summary>
internal sealed class Plot(Scale x, Scale y)
{
    /// <summary>The room for tick labels at the left.</summary>
    public const double Gutter = 58;

    private const double CaptionHeight = 26, FootHeight = 46;

    /// <summary>OxyPlot clips tick labels to this distance from the panel.</summary>
    private const double Margin = 100;

    private readonly PlotModel model = new()
    {
        Padding = new(0),
        PlotMargins = new(Margin),
        PlotAreaBorderThickness = new(0),
        TextColor = Palette.Muted,
        Axes = { x.ToAxis(AxisPosition.Bottom), y.ToAxis(AxisPosition.Left) },
    };

    /// <summary>Takes a band for panels of that height with their labels, and returns the panels' area.</summary>
    public static OxyRect Reserve(Canvas canvas, double height) =>
        new(
            canvas.Frame.Left + Gutter,
            canvas.Take(CaptionHeight + height + FootHeight) + CaptionHeight,
            canvas.Frame.Width - Gutter - (canvas.IsNarrow ? 24 : 12),
            height);

    public Plot Line(IEnumerable<DataPoint> points, OxyColor color, double thickness = 2, bool isDashed = false)
    {
        var line = new LineSeries { Color = color, StrokeThickness = thickness, MinimumSegmentLength = 0.7 };
        line.Dashes = isDashed ? [3, 2] : null;
        line.Points.AddRange(points);
        model.Series.Add(line);
        return this;
    }

    /// <summary>A staircase that stays level from each point to the next.</summary>
    public Plot Stairs(IReadOnlyList<DataPoint> points, OxyColor color) => Line(
        points.SelectMany((corner, place) =>
            new[] { corner, new(points[Math.Min(place + 1, points.Count - 1)].X, corner.Y) }),
        color,
        1.6);

    /// <summary>A dashed line across the panel.</summary>
    public Plot Level(double value, OxyColor color) =>
        Line([new(x.From, value), new(x.To, value)], color, 1.5, isDashed: true);

    /// <summary>Fills the band between two lines.</summary>
    public Plot Band(IEnumerable<DataPoint> lower, IEnumerable<DataPoint> upper, OxyColor color)
    {
        var band = new AreaSeries { Fill = color, StrokeThickness = 0, MinimumSegmentLength = 0 };
        band.Points.AddRange(upper);
        band.Points2.AddRange(lower);
        model.Series.Add(band);
        return this;
    }

    public Plot Bars(IEnumerable<RectangleBarItem> bars)
    {
        var series = new RectangleBarSeries { StrokeThickness = 0, LabelFormatString = null };
        foreach (var bar in bars)
        {
            series.Items.Add(bar);
        }

        model.Series.Add(series);
        return this;
    }

    /// <summary>Draws the panel, with the title of its upright axis above it and that of the other below.</summary>
    public Plot Draw(Canvas canvas, OxyRect area)
    {
        IPlotModel plot = model;
        plot.Update(true);
        plot.Render(canvas.Svg, area.Inflate(Margin, Margin));
        if (model.GetLastPlotException() is { } error)
        {
            throw new InvalidOperationException("The plot could not be drawn.", error);
        }

        if (y.Title.Length > 0)
        {
            canvas.Label(area.Left - Gutter, area.Top - 16, y.Title, Font.Strong, area.Width + Gutter);
        }

        canvas.Label(area.Center.X, area.Bottom + 33, x.Title, Font.Quiet, area.Width, HorizontalAlignment.Center);
        return this;
    }

    /// <summary>Where a point lies on the canvas, once the panel is drawn.</summary>
    public ScreenPoint At(double across, double up) =>
        new(model.Axes[0].Transform(across), model.Axes[1].Transform(up));

    /// <summary>Marks points on the drawn panel, skipping any that would cover an earlier one.</summary>
    public void Mark(Canvas canvas, IEnumerable<DataPoint> points, Swatch swatch, OxyColor color, double size = 6)
    {
        var taken = new HashSet<(double, double)>();
        var inside = points.Where(point => x.Holds(point.X) && y.Holds(point.Y));
        foreach (var at in inside.Select(point => At(point.X, point.Y)))
        {
            if (taken.Add((Math.Round(at.X / 2), Math.Round(at.Y / 2))))
            {
                canvas.Mark(at.X, at.Y, swatch, color, size);
            }
        }
    }
}
