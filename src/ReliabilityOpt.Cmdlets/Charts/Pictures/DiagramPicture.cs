using OxyPlot;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>A reliability block diagram. Series run from left to right and wrap; parallels are stacked.</summary>
internal sealed class DiagramPicture(Canvas canvas)
{
    private const double CardWidth = 142, CardHeight = 96, Gap = 18, Lane = 14, Padding = 12, Heading = 24;
    private const int MostPips = 10, MostCards = 40;

    /// <summary>About a printed page.</summary>
    private const double Tallest = 1100;

    public static void Draw(Canvas canvas, Weakness weakness)
    {
        canvas.Legend(new Key?[]
        {
            new("Unit that must work", Palette.Main, Swatch.Dot),
            new("Spare unit", Palette.Main, Swatch.Ring),
            weakness.Weakest.Count > 0 ? new("Weakest blocks", Palette.Alert) : null,
        }.OfType<Key>());

        var picture = new DiagramPicture(canvas);
        var (cards, shape) = picture.Fitted(weakness, MostCards);
        double left = (Canvas.Width - shape.Width) / 2, top = canvas.Take(shape.Height + 26) + 10;
        picture.Wire(new(left - Gap, top + shape.Axis), new(left, top + shape.Axis));
        picture.Wire(new(left + shape.Width, top + shape.Exit), new(left + shape.Width + Gap, top + shape.Exit));
        shape.Draw(left, top);
        canvas.Circle(left - Gap, top + shape.Axis, 4, Palette.Ink, Palette.None);
        canvas.Circle(left + shape.Width + Gap, top + shape.Exit, 4, Palette.Ink, Palette.None);

        int leaves = weakness.Evaluation.Design.System.Leaves.Length;
        string risk = weakness.Weakest.Count == 0 ? ""
            : "Its share of the risk is how much of the system's chance of failure would go "
                + "if that block never failed. ";
        string omitted = cards.LeavesShown >= leaves ? ""
            : $"Of {Words.Count(leaves, "block")} with parts, {cards.LeavesShown} are drawn, "
                + "weak ones by preference; dashed cards stand for the rest.";
        canvas.Write($"R is a block's reliability. {risk}{omitted}", Font.Quiet);
    }

    private static string ReliabilityOf(Card card) => $"R {Words.Reliability(card.Reliability)}";

    /// <summary>As many cards as a page has room for.</summary>
    private (BlockCards Cards, Shape Shape) Fitted(Weakness weakness, int mostCards)
    {
        var cards = new BlockCards(weakness, mostCards);
        var shape = Series(cards.Root.Children, Canvas.Inner - (2 * Gap), returnsToAxis: false);
        return shape.Height > Tallest && mostCards > 5
            ? Fitted(weakness, mostCards - (mostCards > 20 ? 5 : 3))
            : (cards, shape);
    }

    private Shape ShapeOf(Card card, double room)
    {
        if (card.Children.Count == 0)
        {
            return new(CardWidth, CardHeight, CardHeight / 2, (x, y) => DrawCard(card, x, y));
        }

        var inner = card.IsParallel
            ? Parallel(card.Children, room - (2 * Padding))
            : Series(card.Children, room - (2 * Padding), returnsToAxis: true);
        double figure = Font.Small.WidthOf(ReliabilityOf(card));
        double heading = figure + 30 + Math.Min(Font.Strong.WidthOf(PlainText.Of(card.Name, 100)), 120);
        double width = Math.Max(inner.Width + (2 * Padding), Math.Min(room, heading));
        return new(width, inner.Height + Heading + Padding, inner.Axis + Heading, (x, y) =>
        {
            canvas.Svg.Box(new(x, y, width, inner.Height + Heading + Padding), Palette.None, Palette.Faint, corner: 8);
            canvas.Label(x + 10, y + 13, card.Name, Font.Strong, width - figure - 29);
            canvas.Svg.Text(x + width - 10, y + 13, ReliabilityOf(card), Font.Small, HorizontalAlignment.Right);
            Place(inner, x, y + Heading, width);
        });
    }

    /// <param name="returnsToAxis">Whether the wire from the last row climbs back to the height of the first.</param>
    private Shape Series(IReadOnlyList<Card> cards, double room, bool returnsToAxis)
    {
        double inner = cards.Count == 1 ? room : room - (2 * Lane);
        var rows = new List<List<Shape>> { new() };
        foreach (var shape in cards.Select(card => ShapeOf(card, inner)))
        {
            if (rows[^1].Count > 0 && rows[^1].Sum(other => other.Width + Gap) + shape.Width > inner)
            {
                rows.Add([]);
            }

            rows[^1].Add(shape);
        }

        Shape[] lines = [.. rows.Select(Row)];
        if (lines.Length == 1)
        {
            return lines[0];
        }

        double width = lines.Max(line => line.Width) + (2 * Lane);
        double height = lines.Sum(line => line.Height + (2 * Lane)) - (2 * Lane);
        double exit = height - lines[^1].Height + lines[^1].Axis;
        return new(width, height, lines[0].Axis, (x, top) =>
        {
            double y = top;
            List<ScreenPoint> lead = [new(x, y + lines[0].Axis)];
            foreach (var line in lines)
            {
                Wire([.. lead, new(lead[^1].X, y + line.Axis), new(x + Lane, y + line.Axis)]);
                line.Draw(x + Lane, y);
                double end = x + Lane + line.Width, turn = x + width - (Lane / 2), below = y + line.Height + Lane;
                double wire = y + line.Axis;
                lead = [new(end, wire), new(turn, wire), new(turn, below), new(x + (Lane / 2), below)];
                y = below + Lane;
            }

            Wire([lead[0], new(x + width, top + exit), new(x + width, top + (returnsToAxis ? lines[0].Axis : exit))]);
        })
        { Exit = exit };
    }

    private Shape Row(List<Shape> shapes)
    {
        double axis = shapes.Max(shape => shape.Axis);
        double height = axis + shapes.Max(shape => shape.Height - shape.Axis);
        return new(shapes.Sum(shape => shape.Width + Gap) - Gap, height, axis, (x, y) =>
        {
            for (int place = 0; place < shapes.Count; x += shapes[place++].Width + Gap)
            {
                Wire(new(place == 0 ? x : x - Gap, y + axis), new(x, y + axis));
                shapes[place].Draw(x, y + axis - shapes[place].Axis);
            }
        });
    }

    private Shape Parallel(IReadOnlyList<Card> cards, double room)
    {
        const double Between = 10;
        Shape[] branches = [.. cards.Select(card => ShapeOf(card, room - (2 * Lane)))];
        double width = branches.Max(branch => branch.Width) + (2 * Lane);
        double height = branches.Sum(branch => branch.Height + Between) - Between;
        double first = branches[0].Axis, last = height - branches[^1].Height + branches[^1].Axis;
        return new(width, height, (first + last) / 2, (x, y) =>
        {
            Wire(new(x, y + first), new(x, y + last));
            Wire(new(x + width, y + first), new(x + width, y + last));
            foreach (var branch in branches)
            {
                Place(branch, x, y, width);
                y += branch.Height + Between;
            }
        });
    }

    /// <summary>Centres a shape in a width, and wires it to both sides.</summary>
    private void Place(Shape shape, double x, double y, double width)
    {
        double left = x + ((width - shape.Width) / 2);
        Wire(new(x, y + shape.Axis), new(left, y + shape.Axis));
        Wire(new(left + shape.Width, y + shape.Axis), new(x + width, y + shape.Axis));
        shape.Draw(left, y);
    }

    private void DrawCard(Card card, double x, double y)
    {
        const double Text = CardWidth - 12;
        bool isWeak = card.Warning is not null;
        var color = isWeak ? Palette.Alert : card.IsOutline ? Palette.Muted : Palette.Main;
        var fill = card.IsOutline ? Palette.Paper : isWeak ? Palette.AlertTint : Palette.MainTint;
        double[]? dashes = card.IsOutline ? [4, 3] : null;
        canvas.Svg.Box(new(x, y, CardWidth, CardHeight), fill, color, 6, isWeak ? 2 : 1, dashes);

        var name = Font.Strong.Wrap(card.Name, Text, 2);
        int pips = card.Units <= MostPips ? card.Units : 0;
        int lines = name.Count + (pips > 0 ? 3 : 2) + (isWeak ? 1 : 0);
        double middle = x + (CardWidth / 2), line = y + ((CardHeight - (14 * lines)) / 2) - 7;
        const HorizontalAlignment Center = HorizontalAlignment.Center;
        name.ForEach(part => canvas.Svg.Text(middle, line += 14, part, Font.Strong, Center, card.Name));
        line += pips > 0 ? 14 : 0;
        for (int pip = 0; pip < pips; pip++)
        {
            var swatch = pip < card.Required ? Swatch.Dot : Swatch.Ring;
            canvas.Mark(middle + (12 * (pip - ((pips - 1) / 2.0))), line, swatch, color, 4.8);
        }

        canvas.Label(middle, line + 14, card.Detail, Font.Small with { Color = Palette.Ink }, Text, Center);
        canvas.Label(middle, line + 28, ReliabilityOf(card), Font.Small, Text, Center);
        if (card.Warning is { } warning)
        {
            canvas.Label(middle, line + 42, warning, new(11, Palette.Alert, IsBold: true), Text, Center);
        }
    }

    private void Wire(params ScreenPoint[] points) => canvas.Line(Palette.Ink, 1.4, points);

    /// <param name="Axis">How far below its top the wire enters and leaves.</param>
    /// <param name="Draw">Takes the top left corner.</param>
    private sealed record Shape(double Width, double Height, double Axis, Action<double, double> Draw)
    {
        /// <summary>Where the wire leaves a wrapped series that does not return to its axis.</summary>
        public double Exit { get; init; } = Axis;
    }
}
