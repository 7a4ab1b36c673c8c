using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>What to buy: a line for each part, with the units of all its copies.</summary>
internal static class OrderList
{
    /// <summary>The block, and its part if it had a choice.</summary>
    public static string LabelOf(BlockTable blocks, Block leaf, Fitting fitting) =>
        blocks.System.LabelOf(leaf) + (fitting.Part.Option is { } option ? $" ({option})" : "");

    public static Section Of(ResultTable rows, BlockTable blocks, SystemDesign design)
    {
        var section = OrderLine.Section(rows, Lines(blocks, design));
        return section with { Text = Words.Sentences(section.Text, Removals(rows)) };
    }

    /// <summary>Null unless the rows are of a solved upgrade.</summary>
    public static Picture? UpgradeChart(ResultTable rows, BlockTable blocks, Evaluation evaluation) =>
        rows.Chance("Owned") is not { } owned ? null : new(PictureKind.Upgrade, "What the upgrade buys", canvas =>
        {
            var bars = Lines(blocks, evaluation.Design).Where(line => line.Count > 0)
                .Select(line => new Bar($"{Words.Number(line.Count)} × {line.Name}", line.Cost, rows.Money(line.Cost)));
            new BarPicture(Words.In("New money", rows.Asked.Currency), [.. bars]).Draw(canvas);
            rows.Measure.Bars(("As it stands", owned), ("Upgraded", evaluation.Reliability)).Draw(canvas);
        });

    private static List<OrderLine> Lines(BlockTable blocks, SystemDesign design) =>
    [
        .. from leaf in blocks.System.Leaves
           from fitting in design[leaf]
           where !fitting.Part.IsWire
           orderby fitting.Part.Tag
           select new OrderLine(
               LabelOf(blocks, leaf, fitting),
               fitting.Part.Tag,
               fitting.Buy * design.CopiesOf(leaf),
               Amounts.ToDouble(fitting.UnitCost)),
    ];

    private static string? Removals(ResultTable rows)
    {
        double?[] removed = rows.Numbers("Removed");
        string[] lines =
        [
            .. rows.Rows.Where(row => removed[row] > 0).Select(row =>
                $"{Words.Count((long)removed[row]!.Value, "owned unit")} of {Words.Name(rows.Names[row])}"),
        ];
        return lines.Length == 0 ? null : $"Take out {Words.Series(lines, most: 10)}.";
    }
}
