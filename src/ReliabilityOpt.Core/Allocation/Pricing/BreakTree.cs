using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>The sum curve at its breaks, as a search tree that is built only along the paths that are asked for.</summary>
/// <remarks>
/// One total costs a quickselect and a logarithmic number of sums, with no sort. A profile of totals fills the tree in,
/// and then costs a look-up each. Every sum is taken afresh, so none suffers from the cancellation of a running total.
/// </remarks>
internal sealed class BreakTree(Demand demand, CancellationToken cancellation)
{
    private const int PivotSample = 63;

    private readonly List<double> levels = demand.Breaks();
    private Node? root;

    /// <summary>Narrows to a hit, or to two neighbouring breaks.</summary>
    public Bracket Narrow(Bracket bracket, double total)
    {
        ref var node = ref root;
        int start = 0, end = levels.Count;
        while (start < end && !bracket.IsHit)
        {
            node ??= Split(start, end);
            var probe = node.Tally.Against(total, node.Level);
            bracket = bracket.With(probe);
            (start, end) = probe.Excess < 0 ? (node.HigherStart, end) : (start, node.LowerEnd);
            node = ref probe.Excess < 0 ? ref node.Higher : ref node.Lower;
        }

        return bracket;
    }

    private Node Split(int start, int end)
    {
        cancellation.ThrowIfCancellationRequested();
        var sample = new double[Math.Min(PivotSample, end - start)];
        for (int i = 0; i < sample.Length; i++)
        {
            sample[i] = levels[start + (int)((long)i * (end - start) / sample.Length)];
        }

        Array.Sort(sample);
        double pivot = sample[sample.Length / 2];
        for (int i = start; i < end;)
        {
            double level = levels[i];
            if (level > pivot)
            {
                levels[i] = levels[--end];
                levels[end] = level;
                continue;
            }

            if (level < pivot)
            {
                levels[i] = levels[start];
                levels[start++] = level;
            }

            i++;
        }

        return new(pivot, demand.TallyAt(pivot), start, end);
    }

    private sealed record Node(double Level, Tally Tally, int LowerEnd, int HigherStart)
    {
        public Node? Lower;
        public Node? Higher;
    }
}
