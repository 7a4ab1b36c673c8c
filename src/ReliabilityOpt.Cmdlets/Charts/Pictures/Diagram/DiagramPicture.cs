using OxyPlot;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>A reliability block diagram. Series run from left to right and wrap; parallels are stacked.</summary>
internal sealed class DiagramPicture(Canvas canvas, CardPainter painter)
{
    private const double Gap = 18, Lane = 14, Padding = 12, Heading = 24;
    private const int MostCards = 40;

    /// <summary>About a printed page.</summary>
    private const double Tallest = 1100;

    public static void Draw(Canvas canvas, Weakness weakness)
    {
        var leaves = weakness.Evaluation.Design.System.Leaves;
        bool isAvailability = Array.Exists(leaves, leaf => leaf.Parts is [{ RepairTime: not null }, ..]);
        var painter = new CardPainter(canvas, isAvailability);
        var (cards, shape) = new DiagramPicture(canvas, painter).Fitted(weakness, MostCards);
        canvas.Legend(new Key?[]
        {
            shape.IsCompact ? new("Block", Palette.MainBar) : new("Unit that must work", Palette.Main, Swatch.Dot),
            shape.IsCompact ? new("Node", Palette.Ink, Swatch.Dot) : new("Spare unit", Palette.Main, Swatch.Ring),
            weakness.Weakest.Count > 0 ? new("Weakest blocks", Palette.Alert) : null,
            cards.HasShared ? new("Shared: one number is one block", CardPainter.SharedColor, Swatch.Dot) : null,
        }.OfType<Key>());

        double left = canvas.Frame.Center.X - (shape.Width / 2), top = canvas.Take(shape.Height + 26) + 10;
        painter.Wire(new(left - Gap, top + shape.Axis), new(left, top + shape.Axis));
        painter.Wire(new(left + shape.Width, top + shape.Exit), new(left + shape.Width + Gap, top + shape.Exit));
        shape.Draw(left, top);
        canvas.Circle(left - Gap, top + shape.Axis, 4, Palette.Ink, Palette.None);
        canvas.Circle(left + shape.Width + Gap, top + shape.Exit, 4, Palette.Ink, Palette.None);
        canvas.Write(Caption(weakness, painter.Drawn, isAvailability), Font.Quiet, mostLines: 12);
    }

    private static string Caption(Weakness weakness, Dictionary<Block, CardSize> drawn, bool isAvailability)
    {
        var design = weakness.Evaluation.Design;
        int leaves = design.System.Leaves.Count(leaf => design[leaf] is not [{ Part.IsWire: true }]);
        var small = weakness.Weakest.Where(leaf => drawn.TryGetValue(leaf, out var size) && size > CardSize.Whole)
            .Select(leaf => $"{Words.Name(leaf.Name)} ({Words.Percent(weakness.Of(leaf))})").ToList();
        string risk = isAvailability ? "downtime" : "chance of failure";
        return Words.Sentences(
            drawn.Count > 0 && drawn.Values.Min() >= CardSize.Name ? null
                : isAvailability ? "A is a block's availability." : "R is a block's reliability.",
            weakness.Weakest.Count == 0 ? null
                : $"A block's share of the risk is how much of the system's {risk} would go if it never failed.",
            small.Count == 0 ? null : $"Weakest in a network: {Words.Series(small)}.",
            design.System.Groups.Any(group => group.Gate is NetworkGate { Terminals.Length: > 2 })
                ? "Black nodes, and cards with a black dot, are terminals: all must be reached from the first."
                : null,
            drawn.Count >= leaves ? null
                : $"Of {Words.Count(leaves, "block")} with parts, {drawn.Count} are drawn, "
                    + "weak ones by preference; dashed cards stand for the rest.");
    }

    /// <summary>As many cards as a page has room for.</summary>
    private (BlockCards Cards, Shape Shape) Fitted(Weakness weakness, int mostCards)
    {
        var cards = new BlockCards(weakness, mostCards);
        double room = canvas.Frame.Width - (2 * Gap);
        var shape = Inside(cards.Root, room, returnsToAxis: false) ?? painter.Closed(cards.Root);
        return shape.Height > Tallest && mostCards > 5
            ? Fitted(weakness, mostCards - (mostCards > 20 ? 5 : 3))
            : (cards, shape);
    }

    /// <summary>The children of a group as its gate joins them; null if the group stays closed.</summary>
    private Shape? Inside(Card group, double room, bool returnsToAxis) => group.Block?.Gate switch
    {
        _ when group.Children.Count == 0 => null,
        NetworkGate => NetworkPicture.Of(group, room, painter, child => ShapeOf(child, room / 2)),
        VotingGate vote => Parallel(group.Children, room, Voter(vote.Required, group.Block.Children.Count)),
        ParallelGate => Parallel(group.Children, room, voter: null),
        _ => Series(group.Children, room, returnsToAxis),
    };

    private Shape ShapeOf(Card card, double room)
    {
        var voter = card is { Units: > 1, Children.Count: > 0 } ? Voter(card.Required, card.Units) : null;
        room -= voter?.Width + Gap ?? 0;
        if (Inside(card, room - (2 * Padding), returnsToAxis: true) is not { } inner)
        {
            return painter.Closed(card);
        }

        string name = voter is null ? card.Name : $"{card.Name}: {card.Detail}";
        double figure = Font.Small.WidthOf(painter.FigureOf(card)), indent = card.SharedNumber is null ? 10 : 16;
        double longest = voter is null ? 120 : 240;
        double heading = figure + indent + 20 + Math.Min(Font.Strong.WidthOf(PlainText.Of(name, 100)), longest);
        double width = Math.Max(inner.Width + (2 * Padding), Math.Min(room, heading));
        var box = new Shape(width, inner.Height + Heading + Padding, inner.Axis + Heading, (x, y) =>
        {
            var edge = card.SharedNumber is null ? Palette.Faint : CardPainter.SharedColor;
            canvas.Svg.Box(new(x, y, width, inner.Height + Heading + Padding), Palette.None, edge, corner: 8);
            canvas.Label(x + indent, y + 13, name, Font.Strong, width - figure - indent - 19);
            canvas.Svg.Text(x + width - 10, y + 13, painter.FigureOf(card), Font.Small, HorizontalAlignment.Right);
            painter.Badge(card, x + 3, y + 3);
            Place(inner, x, y + Heading, width);
        });
        return voter is null ? box : Row([Stacked(box, card.Units), voter]);
    }

    /// <summary>One copy of a train, with the edges of others behind it.</summary>
    private Shape Stacked(Shape copy, int copies)
    {
        const double Step = 5, Corner = 8;
        double depth = Step * Math.Min(copies - 1, 3);
        return new(copy.Width + depth, copy.Height + depth, copy.Axis, (x, y) =>
        {
            for (double shift = Step; shift <= depth; shift += Step)
            {
                var (right, bottom) = (x + copy.Width + shift, y + copy.Height + shift);
                double inset = shift + Corner;
                canvas.Line(Palette.Muted, 1, new(right, y + inset), new(right, bottom), new(x + inset, bottom));
            }

            copy.Draw(x, y);
            Wire(new(x + copy.Width, y + copy.Axis), new(x + copy.Width + depth, y + copy.Axis));
        });
    }

    /// <summary>The k/n node of a vote.</summary>
    private Shape Voter(int required, int among)
    {
        string text = $"{Words.Number(required)}/{Words.Number(among)}";
        double size = Math.Max(34, Font.Strong.WidthOf(text) + 10);
        return new(size, size, size / 2, (x, y) =>
        {
            canvas.Circle(x + (size / 2), y + (size / 2), size / 2, Palette.Paper, Palette.Ink);
            canvas.Svg.Text(x + (size / 2), y + (size / 2), text, Font.Strong, HorizontalAlignment.Center);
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

    /// <param name="voter">The node in which the branches meet, if they are not simply joined.</param>
    private Shape Parallel(IReadOnlyList<Card> cards, double room, Shape? voter)
    {
        const double Between = 10;
        double beyond = voter?.Width + Gap ?? 0;
        Shape[] branches = [.. cards.Select(card => ShapeOf(card, room - (2 * Lane) - beyond))];
        double width = branches.Max(branch => branch.Width) + (2 * Lane);
        double height = branches.Sum(branch => branch.Height + Between) - Between;
        double first = branches[0].Axis, last = height - branches[^1].Height + branches[^1].Axis;
        double axis = (first + last) / 2;
        return new(width + beyond, height, axis, (x, top) =>
        {
            double y = top, meeting = x + width + beyond - (voter?.Width / 2 ?? 0);
            Wire(new(x, y + first), new(x, y + last));
            foreach (var branch in branches)
            {
                Place(branch, x, y, width);
                Wire(new(x + width, y + branch.Axis), new(meeting, top + axis));
                y += branch.Height + Between;
            }

            voter?.Draw(x + width + Gap, top + axis - voter.Axis);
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

    private void Wire(params ScreenPoint[] points) => painter.Wire(points);
}
