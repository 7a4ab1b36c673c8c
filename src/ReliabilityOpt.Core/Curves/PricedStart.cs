using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Curves;

/// <summary>An allocation from which a <see cref="SeparableSearch"/> starts, and a line under each item's loss.</summary>
/// <remarks>
/// The lines share one slope, so for a given total they add up to one bound. An allocation is as far above that bound as its items
/// are above their lines together; so in one that is within some height of the bound, so is every group of items.
/// </remarks>
/// <param name="Floors">By item, a value that loss − slope·amount never falls below.</param>
internal sealed record PricedStart(double[] Amounts, double Slope, double[] Floors)
{
    /// <summary>No allocation of that total loses less, but for rounding.</summary>
    public double BoundAt(double total) => CompensatedSum.Of(Floors.Append(Slope * total));

    /// <summary>Caps every node at a height above the sum of its items' lines.</summary>
    public void Cap(CurveTree tree, IReadOnlyList<CurveNode> leaves, IReadOnlyList<ISeparableItem> items, double height, double margin)
    {
        var spans = Enumerable.Range(0, leaves.Count).ToDictionary(i => leaves[i], i => (items[i].Min, items[i].Max, Floor: Floors[i]));
        foreach (var node in Enumerable.Reverse(tree.Nodes))
        {
            if (node.Children is [var first, var second])
            {
                spans[node] = (spans[first].Min + spans[second].Min, spans[first].Max + spans[second].Max, spans[first].Floor + spans[second].Floor);
            }

            var (from, to, level) = (spans[node].Min - margin, spans[node].Max + margin, spans[node].Floor + height);
            node.Ceiling = new([new(from, level + (Slope * from), to, level + (Slope * to))]);
        }
    }
}
