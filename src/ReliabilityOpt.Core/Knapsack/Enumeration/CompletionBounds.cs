using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>What the bundles outside a list can add to its states.</summary>
internal sealed class CompletionBounds
{
    private readonly AggregatedSet[] bundles;
    private readonly double[] usualLossFrom;
    private readonly FixedPointAmount[] usualUsageFrom;
    private readonly double[] mostLossBefore;
    private readonly FixedPointAmount[] mostUsageBefore;
    private readonly FixedPointAmount[] row;

    public CompletionBounds(CoreProblem core)
    {
        bundles = core.Bundles;
        row = new FixedPointAmount[core.Room.Length];
        (usualLossFrom, mostLossBefore) = (new double[bundles.Length + 1], new double[bundles.Length + 1]);
        (usualUsageFrom, mostUsageBefore) = (new FixedPointAmount[(bundles.Length + 1) * row.Length], new FixedPointAmount[(bundles.Length + 1) * row.Length]);
        for (int front = 0, back = bundles.Length - 1; back >= 0; front++, back--)
        {
            usualLossFrom[back] = usualLossFrom[back + 1] + bundles[back].Loss[0];
            mostLossBefore[front + 1] = mostLossBefore[front] + bundles[front].MostLoss;
            for (int resource = 0; resource < row.Length; resource++)
            {
                usualUsageFrom[(back * row.Length) + resource] = usualUsageFrom[((back + 1) * row.Length) + resource] + bundles[back].Usage[resource];
                mostUsageBefore[((front + 1) * row.Length) + resource] = mostUsageBefore[(front * row.Length) + resource] + bundles[front].MostUsage[resource];
            }
        }
    }

    /// <summary>Of the usual choices from that bundle on.</summary>
    public double UsualLoss(int bundle) => usualLossFrom[bundle];

    /// <inheritdoc cref="UsualLoss"/>
    public FixedPointAmount[] UsualUsage(int bundle) => Row(usualUsageFrom, bundle);

    /// <summary>The bundles from this one on charge at least its reluctance for a change. Slack can also be left, at its price.</summary>
    public void MarkFrom(int bundle, StateBoundFilter filter)
    {
        double reluctance = bundle < bundles.Length ? bundles[bundle].Reluctance : 1;
        filter.Mark(UsualLoss(bundle), UsualUsage(bundle), reluctance, Math.Min(reluctance, 1));
    }

    /// <summary>The bundles before this one can fill only so much room.</summary>
    public void MarkBefore(int bundle, StateBoundFilter filter) => filter.Mark(mostLossBefore[bundle], Row(mostUsageBefore, bundle), 0, 1);

    private FixedPointAmount[] Row(FixedPointAmount[] table, int bundle)
    {
        Array.Copy(table, bundle * row.Length, row, 0, row.Length);
        return row;
    }
}
