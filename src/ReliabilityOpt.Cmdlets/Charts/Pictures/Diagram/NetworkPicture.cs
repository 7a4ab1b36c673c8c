using OxyPlot;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>
/// Draws a network from its first terminal to its last, with the largest cards that there is room for.
/// </summary>
internal sealed class NetworkPicture
{
    private const double WidestGap = 34, Tallest = 800;

    private readonly CardPainter painter;
    private readonly NetworkGate network;
    private readonly NetworkLayout layout;
    private readonly CardSize size;
    private readonly Dictionary<Spot, Shape> shapes = [];

    private NetworkPicture(CardPainter painter, NetworkGate network, NetworkLayout layout, CardSize size) =>
        (this.painter, this.network, this.layout, this.size) = (painter, network, layout, size);

    /// <summary>The least room between columns, and between the cards in one.</summary>
    private (double Across, double Down) Gaps => size switch
    {
        CardSize.Whole => (18, 16),
        CardSize.NameAndFigure => (10, 16),
        CardSize.Name => (5, 14),
        _ => (4, 9),
    };

    /// <param name="opened">The shape of a child that has all the room it needs.</param>
    /// <returns>Null if not even marks fit.</returns>
    public static Shape? Of(Card group, double room, CardPainter painter, Func<Card, Shape> opened)
    {
        var network = (NetworkGate)group.Block!.Gate!;
        CardSize[] sizes = [CardSize.Whole, CardSize.NameAndFigure, CardSize.Name, CardSize.Mark];
        return NetworkLayout.Of(network) is not { } layout ? null : sizes
            .Select(size => new NetworkPicture(painter, network, layout, size).Fitted(group, room, opened))
            .FirstOrDefault(shape => shape is not null);
    }

    private Shape? Fitted(Card group, double room, Func<Card, Shape> opened)
    {
        var upright = layout.Routes.Select(route => route.Spots).Where(spots => spots[0].Column == spots[^1].Column);
        HashSet<Spot> stacked = [.. upright.SelectMany(spots => spots)];
        foreach (var spot in layout.Columns.SelectMany(column => column))
        {
            var card = spot.Child is { } child && group.Children[child] is { IsWire: false } own ? own : null;
            shapes[spot] = card is null ? Junction(spot)
                : size == CardSize.Whole && card.Children.Count > 0 && !stacked.Contains(spot) ? opened(card)
                : painter.Closed(card, size);
        }

        // Marks sit on the wires, and so take no width of their own.
        double WidthOf(Spot spot) => size == CardSize.Mark && !IsEnd(spot) ? 0 : shapes[spot].Width;
        double[] widths = Array.ConvertAll(layout.Columns, column => column.Select(WidthOf).DefaultIfEmpty().Max());
        double gap = Math.Min(WidestGap, (room - widths.Sum()) / (widths.Length - 1));
        if (gap < Gaps.Across)
        {
            return null;
        }

        double down = size == CardSize.Mark ? Math.Max(Gaps.Down, (0.8 * gap) - 7) : Gaps.Down;
        layout.PlaceVertically((upper, lower) => shapes[upper].Height - shapes[upper].Axis + down + shapes[lower].Axis);
        double top = shapes.Min(each => each.Key.Y - each.Value.Axis);
        double height = shapes.Max(each => each.Key.Y - each.Value.Axis + each.Value.Height) - top;
        if (height > (size == CardSize.Mark ? 2 : 1) * Tallest)
        {
            return null;
        }

        double[] lefts = [.. widths.Select((_, column) => widths.Take(column).Sum() + (column * gap))];
        return new(lefts[^1] + widths[^1], height, layout.First.Y - top, (x, y) =>
            Draw(spot => new(x + lefts[spot.Column], y + spot.Y - top, widths[spot.Column], 0)))
        { IsCompact = size > CardSize.Whole };
    }

    private bool IsEnd(Spot spot) => spot == layout.First || spot == layout.Last;

    /// <summary>A node that never fails, with its name where there is room; or just a point of a wire.</summary>
    private Shape Junction(Spot spot)
    {
        if (spot.Node is not { } node)
        {
            return new(0, 0, 0, (_, _) => { });
        }

        bool isTerminal = network.Terminals.Contains(node);
        if (size >= CardSize.Name && !IsEnd(spot))
        {
            double radius = isTerminal ? 5 : size == CardSize.Name ? 3 : 2;
            return new(0, 2 * radius, radius, (x, y) =>
                painter.Canvas.Circle(x, y + radius, radius, Palette.Ink, Palette.None));
        }

        var font = new Font(11, isTerminal ? Palette.Paper : Palette.Ink, IsBold: isTerminal);
        string name = network.Nodes[node];
        double width = Math.Clamp(font.WidthOf(PlainText.Of(name, 20)) + 12, 20, 72);
        return new(width, 20, 10, (x, y) =>
        {
            painter.Canvas.Svg.Box(new(x, y, width, 20), isTerminal ? Palette.Ink : Palette.Paper, Palette.Ink, 10);
            painter.Canvas.Label(x + (width / 2), y + 10, name, font, width - 8, HorizontalAlignment.Center);
        });
    }

    /// <param name="lineOf">The line of a spot's wire, across its column.</param>
    private void Draw(Func<Spot, OxyRect> lineOf)
    {
        foreach (var (link, spots) in layout.Routes)
        {
            for (int i = 1; i < spots.Length; i++)
            {
                var (from, to) = (EdgeOf(spots[i - 1], spots[i], lineOf), EdgeOf(spots[i], spots[i - 1], lineOf));
                painter.Wire(from, to);
                if (link.IsOneWay && i == spots.Length - 1)
                {
                    Arrow(from, to);
                }
            }
        }

        foreach (var (spot, shape) in shapes.Select(each => (each.Key, each.Value)))
        {
            var line = lineOf(spot);
            double left = line.Center.X - (shape.Width / 2), y = line.Top;
            if (left > line.Left && (spot.Left.Count > 0 || IsEnd(spot)))
            {
                painter.Wire(new(line.Left, y), new(left, y));
            }

            if (left > line.Left && (spot.Right.Count > 0 || IsEnd(spot)))
            {
                painter.Wire(new(left + shape.Width, y), new(line.Right, y));
            }

            shape.Draw(left, y - shape.Axis);
            if (spot is { Node: { } node, Child: not null } && network.Terminals.Contains(node) && size < CardSize.Mark)
            {
                painter.Canvas.Circle(left + shape.Width, y - shape.Axis, 5, Palette.Ink, Palette.Paper, 1);
            }
        }
    }

    /// <summary>Where the wire to a neighbour leaves a spot.</summary>
    private ScreenPoint EdgeOf(Spot spot, Spot toward, Func<Spot, OxyRect> lineOf)
    {
        var (line, shape) = (lineOf(spot), shapes[spot]);
        return spot.Column != toward.Column
            ? new(spot.Column < toward.Column ? line.Right : line.Left, line.Top)
            : new(line.Center.X, line.Top - shape.Axis + (spot.Y < toward.Y ? shape.Height : 0));
    }

    private void Arrow(ScreenPoint from, ScreenPoint to)
    {
        var along = to - from;
        along.Normalize();
        along *= size >= CardSize.Name ? 3 : 5;
        var middle = from + ((to - from) * 0.5);
        var across = new ScreenVector(-along.Y, along.X) * 0.8;
        var tail = middle - along;
        painter.Canvas.Polygon(Palette.Ink, Palette.None, middle + along, tail + across, tail - across);
    }
}
