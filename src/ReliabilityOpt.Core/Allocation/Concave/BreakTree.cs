using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>The sum curve at its breaks, as a search tree that is built only along the paths asked for.</summary>
/// <remarks>
/// One total costs a quickselect and a logarithmic number of sums, with no sort. A profile of totals fills the tree in,
/// and then costs a look-up each. Every sum is taken afresh, so none has the cancellation of a running total.
/// </remarks>
internal sealed class BreakTree(BestResponse response)
{
    private const int PivotSample = 63;

    private readonly List<double> levels = response.Breaks();
    private Node? root;

    /// <summary>Narrows to a hit, or to two neighbouring breaks.</summary>
    public Bracket Narrow(Bracket bracket, double total)
    {
        ref var node = ref root;
        int start = 0, end = levels.Count;
        while (start < end && !bracket.IsHit)
        {
            node ??= Split(start, end);
            var probe = node.Total.Against(total, node.Level);
            bracket = bracket.With(probe);
            (start, end) = probe.Excess < 0 ? (node.HigherStart, end) : (start, node.LowerEnd);
            node = ref probe.Excess < 0 ? ref node.Higher : ref node.Lower;
        }

        return bracket;
    }

    private Node Split(int start, int end)
    {
        int size = Math.Min(PivotSample, end - start);
        double Sample(int i) => levels[start + (int)((long)i * (end - start) / size)];
        double pivot = Enumerable.Range(0, size).Select(Sample).OrderBy(level => level).ElementAt(size / 2);

        // A three-way partition, which leaves the levels equal to the pivot from start to end.
        for (int i = start; i < end; i++)
        {
            double level = levels[i];
            if (level != pivot)
            {
                int place = level < pivot ? start++ : --end;
                (levels[i], levels[place]) = (levels[place], level);
                i -= level < pivot ? 0 : 1;
            }
        }

        return new(pivot, response.TotalAt(pivot), start, end);
    }

    private sealed record Node(double Level, RoundedSum Total, int LowerEnd, int HigherStart)
    {
        public Node? Lower, Higher;
    }
}
