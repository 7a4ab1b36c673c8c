using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Hierarchy.Global;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Hierarchy.Frontier;

/// <summary>Every design of a tree of catalogue parts that no other beats on both cost and hazard, cheapest first.</summary>
/// <remarks>
/// A block's loss rises with each child's, so an undominated design is made of undominated ones (Kettelle's method). Costs are
/// whole grains and add exactly. Joining two lists takes the length of the shorter times that of the result.
/// </remarks>
internal sealed class DesignList
{
    private const int BytesPerEntry = 2 * 24;

    private readonly BlockCurves curves;
    private readonly SolveContext context;
    private readonly decimal grain;
    private readonly Dictionary<CurveNode, Entry[]> lists = [];
    private readonly Entry[] designs;
    private readonly long bytes;
    private long stepsLeft;

    /// <param name="budget">Under 2⁶² grains.</param>
    /// <exception cref="SearchStoppedException">The steps, time or memory ran out.</exception>
    public DesignList(BlockCurves curves, decimal budget, long steps, SolveContext context)
    {
        (this.curves, this.context, grain, stepsLeft) = (curves, context, curves.Grain!.Value, steps);
        var room = new Dictionary<CurveNode, long> { [curves.Tree.Root] = (long)(budget / grain) };
        foreach (var node in curves.Tree.Nodes)
        {
            Array.ForEach(node.Children, child => room[child] = room[node] / ((node as CopiesNode)?.Copies ?? 1));
        }

        foreach (var node in curves.Tree.Nodes.Reverse())
        {
            context.Progress($"Listing the designs of each block", (double)lists.Count / room.Count);
            lists[node] = ListOf(node, room[node]);
            bytes += (long)BytesPerEntry * lists[node].Length;
        }

        var kept = new List<Entry>();
        foreach (var entry in lists[curves.Tree.Root])
        {
            double last = kept.Count == 0 ? double.PositiveInfinity : kept[^1].Loss;
            if (entry.Loss * (1 + Aim.Tie) < last && last > Accuracy.LeastHazard)
            {
                kept.Add(entry);
            }
        }

        designs = [.. kept];
    }

    public double[] Costs => Array.ConvertAll(designs, design => Amounts.ToDouble(design.Cost * grain));

    public double[] Hazards => Array.ConvertAll(designs, design => design.Loss);

    public Design Design(int index)
    {
        var fittings = new Fitting[]?[curves.System.Blocks.Count];
        for (var waiting = new Stack<(CurveNode Node, Entry Entry)>([(curves.Tree.Root, designs[index])]); waiting.Count > 0;)
        {
            var (node, entry) = waiting.Pop();
            if (node is LeafNode { Leaf: var leaf } && entry.Second > 0)
            {
                fittings[leaf.Index] = [new(leaf.Parts[entry.First], entry.Second)];
            }

            for (int child = 0; child < node.Children.Length; child++)
            {
                waiting.Push((node.Children[child], lists[node.Children[child]][child == 0 ? entry.First : entry.Second]));
            }
        }

        return new(curves.System, fittings);
    }

    private Entry[] ListOf(CurveNode node, long room)
    {
        var first = node.Children.Length > 0 ? lists[node.Children[0]] : [];
        return node switch
        {
            LeafNode leaf => OfLeaf(leaf, room),
            CopiesNode { Copies: var copies } => [.. first.Select((entry, i) => new Entry(entry.Cost * copies, entry.Loss * copies, i, 0))],
            ConvertNode { Accuracy.Measure: Measure.Hazard } => [.. first.Select((entry, i) => new Entry(entry.Cost, Accuracy.Flip(-entry.Loss), i, 0))],
            ConvertNode => [.. first.Select((entry, i) => new Entry(entry.Cost, -Accuracy.Flip(entry.Loss), i, 0))],
            _ => Join(first, lists[node.Children[1]], room),
        };
    }

    private Entry[] OfLeaf(LeafNode node, long room)
    {
        List<Entry> all = node.Leaf.MayBeEmpty ? [new(0, double.PositiveInfinity, 0, 0)] : [];
        for (int option = 0; option < node.Leaf.Parts.Count; option++)
        {
            var part = node.Leaf.Parts[option];
            double hazard = 1;
            for (int units = part.LeastUnits; units <= Designs.MostUnits(part) && units * part.Cost <= room * grain && hazard > 0; units++)
            {
                hazard = UnitGroup.Of(part, part.Unit, units).Hazard;
                all.Add(new((long)(units * part.Cost / grain), hazard, option, units));
            }
        }

        Spend(20L * all.Count, all.Count);
        var kept = new List<Entry>();
        foreach (var entry in all.OrderBy(entry => entry.Cost).ThenBy(entry => entry.Loss).Where(entry => kept.Count == 0 || entry.Loss < kept[^1].Loss))
        {
            kept.Add(entry);
        }

        return [.. kept];
    }

    /// <summary>Folds the longer list, shifted by each entry of the shorter, into the result.</summary>
    private Entry[] Join(Entry[] first, Entry[] second, long room)
    {
        bool isSwapped = first.Length > second.Length;
        var (rows, columns) = isSwapped ? (second, first) : (first, second);
        Entry[] held = [], merged = [];
        int count = 0;
        for (int row = 0; row < rows.Length; row++)
        {
            Spend(count + columns.Length, 4L * (count + columns.Length));
            merged = merged.Length < count + columns.Length ? new Entry[2 * (count + columns.Length)] : merged;
            int length = 0, next = 0;
            void Keep(Entry entry)
            {
                if (length == 0 || entry.Loss < merged[length - 1].Loss)
                {
                    length -= length > 0 && merged[length - 1].Cost == entry.Cost ? 1 : 0;
                    merged[length++] = entry;
                }
            }

            for (int column = 0; column < columns.Length && rows[row].Cost + columns[column].Cost is var cost && cost <= room; column++)
            {
                while (next < count && held[next].Cost <= cost)
                {
                    Keep(held[next++]);
                }

                Keep(new(cost, rows[row].Loss + columns[column].Loss, isSwapped ? column : row, isSwapped ? row : column));
            }

            while (next < count)
            {
                Keep(held[next++]);
            }

            (held, merged, count) = (merged, held, length);
        }

        Array.Resize(ref held, count);
        return held;
    }

    private void Spend(long steps, long entriesInHand)
    {
        SearchStoppedException.Check(context, bytes + (BytesPerEntry * entriesInHand));
        if ((stepsLeft -= steps) < 0)
        {
            throw new SearchStoppedException(isOutOfMemory: false);
        }
    }

    /// <param name="First">With <paramref name="Second"/>, the places in the children's lists; in a leaf, the option and its units.</param>
    private readonly record struct Entry(long Cost, double Loss, int First, int Second);
}
