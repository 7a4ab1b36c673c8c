using System.Globalization;
using System.Xml.Linq;
using OxyPlot;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>OxyPlot's drawing calls as SVG elements.</summary>
/// <remarks>
/// OxyPlot's own exporter writes one plot a file, with ids that clash in a page of several, and places text by
/// measured widths. Here plots and diagrams share one picture, and the browser aligns the text.
/// </remarks>
/// <param name="id">Unique among the pictures of a page.</param>
internal sealed class SvgContext(string id) : ClippingRenderContext
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private readonly XElement content = new(Svg + "g");
    private XElement? clipped;
    private int clips;

    /// <summary>How far the boxes and circles reach to each side.</summary>
    public (double Left, double Right) Reach { get; private set; }

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray, LineJoin lineJoin) =>
        Add("polyline", Points(points), Paint(Palette.None, stroke, thickness, dashArray));

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness,
        EdgeRenderingMode edgeRenderingMode, double[]? dashArray, LineJoin lineJoin) =>
        Add("polygon", Points(points), Paint(fill, stroke, thickness, dashArray));

    public override void DrawEllipse(
        OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        Cover(rect);
        Add("circle", Length("cx", rect.Center.X), Length("cy", rect.Center.Y), Length("r", rect.Width / 2),
            Paint(fill, stroke, thickness, null));
    }

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight, double rotate,
        HorizontalAlignment halign, VerticalAlignment valign, OxySize? maxSize) =>
        Text(p.X, p.Y - ((int)valign * 0.6 * fontSize), text, new(fontSize, fill), halign);

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(new Font(fontSize, Palette.Ink).WidthOf(text), 1.2 * fontSize);

    /// <param name="y">The middle of the line.</param>
    /// <param name="whole">Shown under the pointer, if the text is only part of it.</param>
    public void Text(
        double x, double y, string text, Font font, HorizontalAlignment align = HorizontalAlignment.Left,
        string? whole = null)
    {
        var element = Add(
            "text",
            Length("x", x),
            Length("y", y + (0.35 * font.Size)),
            Length("font-size", font.Size),
            new XAttribute("fill", Hex(font.Color)),
            font.IsBold ? new XAttribute("font-weight", "bold") : null,
            align == HorizontalAlignment.Left ? null
                : new XAttribute("text-anchor", align == HorizontalAlignment.Right ? "end" : "middle"),
            PlainText.Of(text));
        if (whole is not null && PlainText.Of(whole) != element.Value)
        {
            element.Remove();
            Add("g", new XElement(Svg + "title", PlainText.Of(whole, 1000)), element);
        }
    }

    public void Box(
        OxyRect rect, OxyColor fill, OxyColor stroke, double corner = 0, double thickness = 1,
        double[]? dashes = null)
    {
        Cover(rect);
        Add("rect", Area(rect), corner > 0 ? Length("rx", corner) : null, Paint(fill, stroke, thickness, dashes));
    }

    /// <summary>A smooth line through the points, which passes each of them level, or each upright.</summary>
    public void Curve(IReadOnlyList<ScreenPoint> points, bool isUpright, OxyColor stroke, double thickness)
    {
        var bends = points.Zip(points.Skip(1), (from, to) => isUpright
            ? $"C{Pair(new(from.X, (from.Y + to.Y) / 2))} {Pair(new(to.X, (from.Y + to.Y) / 2))} {Pair(to)}"
            : $"C{Pair(new((from.X + to.X) / 2, from.Y))} {Pair(new((from.X + to.X) / 2, to.Y))} {Pair(to)}");
        var path = new XAttribute("d", $"M{Pair(points[0])}{string.Concat(bends)}");
        Add("path", path, Paint(Palette.None, stroke, thickness, null));
    }

    public string ToSvg(string title, double width, double height) => new XElement(
        Svg + "svg",
        Length("width", width),
        Length("height", height),
        new XAttribute("viewBox", $"0 0 {Digits(width)} {Digits(height)}"),
        new XAttribute("role", "img"),
        new XAttribute("font-family", "Arial, Helvetica, 'Liberation Sans', sans-serif"),
        new XAttribute("stroke-linejoin", "round"),
        new XElement(Svg + "title", PlainText.Of(title)),
        new XElement(Svg + "rect", Area(new(0, 0, width, height)), Paint(Palette.Paper, Palette.None, 0, null)),
        content).ToString();

    protected override void SetClip(OxyRect clippingRectangle)
    {
        string name = FormattableString.Invariant($"{id}-clip-{++clips}");
        clipped = new(Svg + "g", new XAttribute("clip-path", $"url(#{name})"));
        var area = new XElement(Svg + "rect", Area(clippingRectangle));
        content.Add(new XElement(Svg + "clipPath", new XAttribute("id", name), area), clipped);
    }

    protected override void ResetClip()
    {
        if (clipped is { HasElements: false })
        {
            clipped.PreviousNode!.Remove();
            clipped.Remove();
        }

        clipped = null;
    }

    private static IEnumerable<XAttribute> Paint(OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        yield return new("fill", fill.IsVisible() ? Hex(fill) : "none");
        if (stroke.IsVisible() && thickness > 0)
        {
            yield return new("stroke", Hex(stroke));
            yield return Length("stroke-width", thickness);
            if (dashes is { Length: > 0 })
            {
                yield return new("stroke-dasharray", string.Join(" ", dashes.Select(dash => Digits(dash * thickness))));
            }
        }
    }

    private static XAttribute[] Area(OxyRect rect) =>
        [Length("x", rect.Left), Length("y", rect.Top), Length("width", rect.Width), Length("height", rect.Height)];

    private static XAttribute Points(IList<ScreenPoint> points) => new("points", string.Join(" ", points.Select(Pair)));

    private static XAttribute Length(string name, double value) => new(name, Digits(value));

    private static string Pair(ScreenPoint point) => $"{Digits(point.X)},{Digits(point.Y)}";

    /// <summary>A curve may run to infinity beyond its plot, and browsers drop a line with a huge coordinate.</summary>
    private static string Digits(double value) =>
        (Math.Round(Math.Clamp(value, -1e5, 1e5), 1) + 0).ToString("0.#", CultureInfo.InvariantCulture);

    private static string Hex(OxyColor color) => $"#{color.R:x2}{color.G:x2}{color.B:x2}";

    private void Cover(OxyRect rect) => Reach = (Math.Min(Reach.Left, rect.Left), Math.Max(Reach.Right, rect.Right));

    private XElement Add(string name, params object?[] parts)
    {
        var element = new XElement(Svg + name, parts);
        (clipped ?? content).Add(element);
        return element;
    }
}
