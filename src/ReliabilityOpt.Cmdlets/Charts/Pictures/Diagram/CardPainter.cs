using OxyPlot;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>How much of a card there is room for.</summary>
internal enum CardSize
{
    Whole,
    NameAndFigure,
    Name,

    /// <summary>A small box with no text.</summary>
    Mark,
}

/// <summary>Draws the cards and wires of a block diagram, and remembers what it has drawn.</summary>
internal sealed class CardPainter(Canvas canvas, bool isAvailability)
{
    public static readonly OxyColor SharedColor = OxyColor.Parse("#6f4e9c");

    private const double Width = 142, Height = 96;
    private const int MostPips = 10;
    private const HorizontalAlignment Center = HorizontalAlignment.Center;

    public Canvas Canvas => canvas;

    /// <summary>The leaves that have been drawn, each with the largest of its cards.</summary>
    public Dictionary<Block, CardSize> Drawn { get; } = [];

    public string FigureOf(Card card) =>
        card.Reliability is { } chance ? $"{(isAvailability ? "A" : "R")} {Words.Reliability(chance)}" : "";

    public void Wire(params ScreenPoint[] points) => canvas.Line(Palette.Ink, 1.4, points);

    /// <summary>A block as one card, even if it has children.</summary>
    public Shape Closed(Card card, CardSize size = CardSize.Whole)
    {
        var (width, height) = size switch
        {
            CardSize.Whole => (Width, card.IsWire ? 16 : Height),
            CardSize.NameAndFigure => (92, 36),
            CardSize.Name => (Math.Clamp(Font.Small.WidthOf(PlainText.Of(card.Name, 20)) + 8, 18, 54), 18),
            _ => (7, 7),
        };
        return new(width, height, height / 2, (x, y) =>
        {
            if (card.IsWire)
            {
                Wire(new(x, y + (height / 2)), new(x + width, y + (height / 2)));
                return;
            }

            Paint(card, size, new(x, y, width, height));
            if (card.Block is { IsLeaf: true } leaf && !(Drawn.TryGetValue(leaf, out var largest) && largest < size))
            {
                Drawn[leaf] = size;
            }
        });
    }

    /// <summary>The number of a shared block, on a corner of its card.</summary>
    public void Badge(Card card, double x, double y)
    {
        if (card.SharedNumber is { } number)
        {
            canvas.Circle(x, y, 8.5, SharedColor, Palette.Paper, 1);
            canvas.Svg.Text(x, y, Words.Number(number), new(10, Palette.Paper, IsBold: true), Center);
        }
    }

    private void Paint(Card card, CardSize size, OxyRect box)
    {
        bool isWeak = card.Warning is not null;
        var color = isWeak ? Palette.Alert : card.IsOutline ? Palette.Muted : Palette.Main;
        var fill = card.IsOutline ? Palette.Paper
            : size == CardSize.Mark ? (isWeak ? Palette.Alert : Palette.MainBar)
            : isWeak ? Palette.AlertTint : Palette.MainTint;
        double[]? dashes = card.IsOutline ? [4, 3] : null;
        var edge = card.SharedNumber is null || isWeak ? color : SharedColor;
        canvas.Svg.Box(box, fill, edge, size == CardSize.Whole ? 6 : 2, isWeak || edge == SharedColor ? 2 : 1, dashes);
        var (middle, ink) = (box.Center, Font.Small with { Color = Palette.Ink });
        switch (size)
        {
            case CardSize.Whole:
                WriteWhole(card, box, color);
                break;
            case CardSize.NameAndFigure:
                string name = card.Units > 1 ? $"{card.Name} ×{Words.Number(card.Units)}" : card.Name;
                canvas.Label(middle.X, middle.Y - 7, name, ink with { IsBold = true }, box.Width - 6, Center);
                canvas.Label(middle.X, middle.Y + 8, FigureOf(card), Font.Small, box.Width - 4, Center);
                break;
            case CardSize.Name:
                canvas.Label(middle.X, middle.Y, card.Name, ink, box.Width - 2, Center);
                break;
        }

        double inset = size == CardSize.Whole ? 5 : -3;
        Badge(card, box.Left + inset, box.Bottom - inset);
    }

    private void WriteWhole(Card card, OxyRect box, OxyColor color)
    {
        const double Text = Width - 12;
        var name = Font.Strong.Wrap(card.Name, Text, 2);
        int pips = card.Units <= MostPips ? card.Units : 0;
        int lines = name.Count + (pips > 0 ? 3 : 2) + (card.Warning is null ? 0 : 1);
        double middle = box.Center.X, line = box.Center.Y - (7 * lines) - 7;
        name.ForEach(part => canvas.Svg.Text(middle, line += 14, part, Font.Strong, Center, card.Name));
        line += pips > 0 ? 14 : 0;
        for (int pip = 0; pip < pips; pip++)
        {
            var swatch = pip < card.Required ? Swatch.Dot : Swatch.Ring;
            canvas.Mark(middle + (12 * (pip - ((pips - 1) / 2.0))), line, swatch, color, 4.8);
        }

        canvas.Label(middle, line + 14, card.Detail, Font.Small with { Color = Palette.Ink }, Text, Center);
        if (card.Reliability is not null)
        {
            canvas.Label(middle, line + 28, FigureOf(card), Font.Small, Text, Center);
        }

        if (card.Warning is { } warning)
        {
            canvas.Label(middle, line + 42, warning, new(11, Palette.Alert, IsBold: true), Text, Center);
        }
    }
}
