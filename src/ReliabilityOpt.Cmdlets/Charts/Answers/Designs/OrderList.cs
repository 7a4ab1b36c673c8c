using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>What to buy: a line for each part, with the units of all its copies.</summary>
internal static class OrderList
{
    /// <summary>The block, and its part if it had a choice.</summary>
    public static string LabelOf(BlockTable blocks, Block leaf, Fitting fitting) =>
        blocks.System.LabelOf(leaf) + (fitting.Part.Option is { } option ? $" ({option})" : "");

    public static Section Of(ResultTable rows, BlockTable blocks, Evaluation evaluation)
    {
        var lines =
            from leaf in blocks.System.Leaves
            from fitting in evaluation.Design[leaf]
            where !fitting.Part.IsWire
            orderby fitting.Part.Tag
            select new OrderLine(
                LabelOf(blocks, leaf, fitting),
                fitting.Part.Tag,
                fitting.Units * evaluation.Design.CopiesOf(leaf),
                Amounts.ToDouble(fitting.UnitCost));
        return OrderLine.Section(rows, [.. lines]);
    }
}
