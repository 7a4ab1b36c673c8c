using OxyPlot;
using ReliabilityOpt.Core.Maps;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>A Fuller–Polya map: circles joined by numbered steps, and a key of formulas and figures.</summary>
internal sealed class MapPicture
{
    private const int MostSteps = 24, MostInputs = 6;
    private const double Radius = 45, StepSize = 13, VariableBreadth = (2 * Radius) + 12, StepBreadth = 46;
    private const double LeastPitch = Radius + StepSize + 18, KeyLeft = 470, RoomBesideKey = KeyLeft - Canvas.Left - 20;

    private static readonly Font NameFont = new(10.5, Palette.Ink, IsBold: true);
    private static readonly Font FigureFont = new(10, Palette.Main);
    private static readonly Font StepFont = new(11, Palette.Paper, IsBold: true);

    private readonly Canvas canvas;
    private readonly StepMap map;
    private readonly MapLayout layout;
    private readonly bool isUpright;
    private readonly double pitch;
    private readonly ScreenPoint origin;

    private MapPicture(Canvas canvas, StepMap map, MapLayout layout)
    {
        (this.canvas, this.map, this.layout) = (canvas, map, layout);
        isUpright = !FitsLevel(layout);
        pitch = isUpright ? LeastPitch : Math.Min((Canvas.Inner - (2 * Radius)) / layout.LastLayer, 120);
        double length = pitch * layout.LastLayer;
        double top = canvas.Take((isUpright ? length + (2 * Radius) : layout.Breadth) + 20) + 8;
        origin = !isUpright ? new((Canvas.Width - length) / 2, top)
            : HasKeyBeside ? new(Canvas.Left + ((RoomBesideKey - layout.Breadth) / 2), top + Radius)
            : new((Canvas.Width - layout.Breadth) / 2, top + Radius);
    }

    /// <summary>A tall, narrow map leaves room to explain each step at its own height.</summary>
    private bool HasKeyBeside =>
        isUpright && layout.Breadth <= RoomBesideKey
        && layout.Nodes.Where(node => node.Step is not null).GroupBy(node => node.Layer).All(each => each.Count() <= 2);

    public static void Draw(Canvas canvas, StepMap map)
    {
        // A map too large for the page is cut back to its first steps.
        List<MapStep> shown = [.. map.Steps.Take(MostSteps).Select(WithFewInputs)];
        var layout = new MapLayout(shown, VariableBreadth, StepBreadth);
        bool IsTooLarge() => FitsLevel(layout)
            ? layout.Breadth > 1000
            : layout.Breadth > Canvas.Inner || (layout.LastLayer > 16 && map.Steps.Count > MostSteps);

        while (shown.Count > 1 && IsTooLarge())
        {
            shown.RemoveAt(shown.Count - 1);
            layout = new(shown, VariableBreadth, StepBreadth);
        }

        canvas.Legend(
            new("Variable", Palette.Main, Swatch.Ring),
            new("One-way step", Palette.Ink),
            new("Reversible step", Palette.Alert, Swatch.Diamond));
        var picture = new MapPicture(canvas, map, layout);
        picture.DrawGraph(shown);
        picture.WriteKey(shown);
        if (shown.Count < map.Steps.Count)
        {
            canvas.Take(4);
            canvas.Write(
                $"These are the first {shown.Count} of {Words.Count(map.Steps.Count, "step")}. "
                + "Get-FullerPolyaMap picks out a part with -Find, or gives the whole with -As Dot.",
                Font.Quiet);
        }
    }

    private static bool FitsLevel(MapLayout layout) =>
        (layout.LastLayer * (LeastPitch - 1)) + (2 * Radius) <= Canvas.Inner;

    private static MapStep WithFewInputs(MapStep step, int place)
    {
        // The spaces keep the stand-ins of two steps from being one variable.
        string rest = $"{Words.Number(step.Inputs.Count - MostInputs + 1)} more inputs{new string(' ', place + 1)}";
        return step.Inputs.Count <= MostInputs ? step
            : step with { Inputs = [.. step.Inputs.Take(MostInputs - 1), rest] };
    }

    /// <summary>The step's label if all are short enough for a symbol, and otherwise its place.</summary>
    private static string MarkOf(MapStep step, List<MapStep> shown) =>
        shown.TrueForAll(each => StepFont.WidthOf(each.Label) <= 22)
            ? step.Label
            : Words.Number(shown.IndexOf(step) + 1);

    private static void DrawStep(Canvas canvas, ScreenPoint at, MapStep step, string mark, double size)
    {
        var (swatch, color) = step.IsReversible ? (Swatch.Diamond, Palette.Alert) : (Swatch.Box, Palette.Ink);
        canvas.Mark(at.X, at.Y, swatch, color, size);
        canvas.Svg.Text(at.X, at.Y, mark, StepFont, HorizontalAlignment.Center);
    }

    private void WriteKey(List<MapStep> shown)
    {
        bool isBeside = HasKeyBeside;
        double left = isBeside ? KeyLeft : Canvas.Left, width = Canvas.Right - left - 38;
        foreach (var (drawn, step) in shown.Zip(map.Steps, (drawn, step) => (drawn, step)))
        {
            string mark = MarkOf(drawn, shown), lead = mark == step.Label ? "" : $"{step.Label}: ";
            string formula = step.Formula.Length > 0
                ? step.Formula
                : $"{step.Output} from {string.Join(", ", step.Inputs)}";
            string use = step.IsBackward ? $", used backwards for {step.Output}" : "";
            var lines = Font.Body.Wrap(lead + formula + use, width, 3);
            string? figure = map.TextOf(step.Output);
            double height = (lines.Count + (figure is null ? 0 : 1)) * Font.Body.LineHeight;
            double y = isBeside ? HeightBeside(drawn) : canvas.Take(Math.Max(29, height + 8)) + 13;
            DrawStep(canvas, new(left + 14, y), step, mark, 11);
            for (int line = 0; line < lines.Count; line++)
            {
                canvas.Svg.Text(left + 38, y + (line * Font.Body.LineHeight), lines[line], Font.Body);
            }

            if (figure is not null)
            {
                // A number must not lose its middle, as a name may.
                var parts = Font.Body.Wrap(figure, width - 16);
                string text = parts.Count > 1 ? $"{parts[0]} …" : figure;
                double below = y + (lines.Count * Font.Body.LineHeight);
                canvas.Svg.Text(left + 38, below, text, Font.Body with { Color = Palette.Main }, whole: figure);
            }
        }
    }

    private double HeightBeside(MapStep step)
    {
        var node = layout.Nodes.Find(each => each.Step == step)!;
        var abreast = layout.Nodes.FindAll(each => each.Step is not null && each.Layer == node.Layer);
        return PlaceOf(node).Y + ((LeastPitch - 8) * (abreast.IndexOf(node) - ((abreast.Count - 1) / 2.0)));
    }

    private void DrawGraph(List<MapStep> shown)
    {
        layout.Links.ForEach(DrawLink);
        foreach (var node in layout.Nodes)
        {
            if (node.Step is { } step)
            {
                DrawStep(canvas, PlaceOf(node), step, MarkOf(step, shown), StepSize);
            }
            else if (node.Variable is { } variable)
            {
                DrawVariable(PlaceOf(node), variable, isData: !shown.Exists(step => step.Output == variable));
            }
        }
    }

    private void DrawVariable(ScreenPoint at, string variable, bool isData)
    {
        const double LineHeight = 12.5;
        canvas.Circle(at.X, at.Y, Radius, isData ? Palette.Paper : Palette.MainTint, Palette.Main);
        var figure = FigureFont.Wrap(map.TextOf(variable) ?? "", 76);
        figure = figure.Count > 2 ? [figure[0], "…"] : figure;
        var name = NameFont.Wrap(variable, 76, figure.Count > 1 ? 2 : 3);
        double y = at.Y - ((name.Count + figure.Count + 1) * LineHeight / 2);
        var lines = name.Select(line => (line, NameFont)).Concat(figure.Select(line => (line, FigureFont)));
        foreach (var (line, font) in lines)
        {
            string? whole = font == NameFont ? variable.TrimEnd() : null;
            canvas.Svg.Text(at.X, y += LineHeight, line, font, HorizontalAlignment.Center, whole);
        }
    }

    /// <summary>A link runs straight through each layer, and bends between layers, where no node stands.</summary>
    private void DrawLink(List<MapNode> route)
    {
        var step = route[0].Step ?? route[^1].Step!;
        var color = step.IsReversible ? Palette.Alert : Palette.Muted;
        double sign = Math.Sign(route[^1].Layer - route[0].Layer);
        ScreenVector onward = isUpright ? new(0, sign) : new(sign, 0), aside = isUpright ? new(1, 0) : new(0, 1);
        var points = route.SelectMany(node =>
            new[] { PlaceOf(node) - (onward * Reach(node)), PlaceOf(node) + (onward * Reach(node)) }).ToList();
        var (start, tip) = (points[1], points[^2]);
        canvas.Svg.Curve([start, .. points.Skip(2).Take(points.Count - 4), tip - (onward * 6)], isUpright, color, 1.3);
        var back = tip - (onward * 7);
        canvas.Polygon(color, Palette.None, tip, back + (aside * 3.5), back - (aside * 3.5));

        static double Reach(MapNode node) =>
            node.Layer % 2 == 0 ? Radius : node.Step?.IsReversible == true ? 1.35 * StepSize : StepSize;
    }

    private ScreenPoint PlaceOf(MapNode node) =>
        isUpright
            ? new(origin.X + node.Across, origin.Y + (node.Layer * pitch))
            : new(origin.X + (node.Layer * pitch), origin.Y + node.Across);
}
