using OxyPlot;

namespace ReliabilityOpt.Cmdlets.Charts;

internal enum Swatch
{
    Box,
    Line,
    Dashes,
    Dot,
    Ring,
    Diamond,
}

/// <summary>An entry of a legend.</summary>
internal sealed record Key(string Text, OxyColor Color, Swatch Swatch = Swatch.Box);

/// <summary>A picture of fixed width that grows downwards. Each part takes a band, so none covers another.</summary>
/// <param name="id">Unique among the pictures of a page.</param>
internal sealed class Canvas(string id, double top = 18, double width = Canvas.Width)
{
    /// <summary>The usual width and its margins. A picture that suits any width uses <see cref="Frame"/>.</summary>
    public const double Width = 900, Left = 24, Right = Width - Left, Inner = Right - Left;

    public const double PhoneWidth = 400;

    private const double LongestKey = 250, SwatchWidth = 24;

    private double bottom = top;

    public SvgContext Svg { get; } = new(id);

    public bool IsNarrow => width < Width;

    /// <summary>From margin to margin. It has no height.</summary>
    public OxyRect Frame => IsNarrow ? new(4, 0, width - 8, 0) : new(Left, 0, width - (2 * Left), 0);

    /// <summary>Whether all that was drawn lies within the width.</summary>
    public bool HoldsAll => Svg.Reach.Left >= 0 && Svg.Reach.Right <= width;

    /// <summary>Takes a band of that height, and returns its top.</summary>
    public double Take(double height) => (bottom += height) - height;

    /// <summary>A paragraph across the picture.</summary>
    public void Write(string text, Font font, int mostLines = 6)
    {
        foreach (string line in font.Wrap(text, Frame.Width, IsNarrow ? 3 * mostLines : mostLines))
        {
            Svg.Text(Frame.Left, Take(font.LineHeight) + (font.LineHeight / 2), line, font);
        }

        Take(4);
    }

    public void Legend(params IEnumerable<Key> keys)
    {
        double x = Frame.Left, y = Take(24) + 12;
        foreach (var key in keys)
        {
            double room = SwatchWidth + Font.Body.WidthOf(Font.Body.Fit(key.Text, LongestKey));
            (x, y) = x + room > Frame.Right ? (Frame.Left, Take(20) + 8) : (x, y);
            Mark(x + 9, y, key.Swatch, key.Color);
            Label(x + SwatchWidth, y, key.Text, Font.Body, LongestKey);
            x += room + 16;
        }

        Take(4);
    }

    /// <summary>One line, shortened to the room.</summary>
    public void Label(
        double x, double y, string text, Font font, double room,
        HorizontalAlignment align = HorizontalAlignment.Left) =>
        Svg.Text(x, y, font.Fit(text, room), font, align, text);

    public void Line(OxyColor color, double thickness, params ScreenPoint[] points) =>
        Svg.DrawLine(points, color, thickness, EdgeRenderingMode.Automatic, null, LineJoin.Round);

    public void Polygon(OxyColor fill, OxyColor stroke, params ScreenPoint[] points) =>
        Svg.DrawPolygon(points, fill, stroke, 1.5, EdgeRenderingMode.Automatic, null, LineJoin.Round);

    public void Circle(double x, double y, double radius, OxyColor fill, OxyColor stroke, double thickness = 1.5) =>
        Svg.DrawEllipse(
            new(x - radius, y - radius, 2 * radius, 2 * radius), fill, stroke, thickness, EdgeRenderingMode.Automatic);

    /// <summary>A small symbol, centred on the point.</summary>
    /// <param name="size">From its centre to its edge.</param>
    public void Mark(double x, double y, Swatch swatch, OxyColor color, double size = 6)
    {
        switch (swatch)
        {
            case Swatch.Box:
                Svg.Box(new(x - size, y - size, 2 * size, 2 * size), color, Palette.None, corner: 2);
                break;
            case Swatch.Dot or Swatch.Ring:
                Circle(x, y, 0.75 * size, swatch == Swatch.Dot ? color : Palette.Paper, color);
                break;
            case Swatch.Diamond:
                size *= 1.35;
                Polygon(color, Palette.None, new(x - size, y), new(x, y - size), new(x + size, y), new(x, y + size));
                break;
            default:
                double[]? dashes = swatch == Swatch.Dashes ? [3, 1.5] : null;
                ScreenPoint[] ends = [new(x - 9, y), new(x + 9, y)];
                Svg.DrawLine(ends, color, 2, EdgeRenderingMode.Automatic, dashes, LineJoin.Round);
                break;
        }
    }

    public string ToSvg(string title) => Svg.ToSvg(title, width, Math.Ceiling(bottom + 14));
}
