using ReliabilityOpt.Core.Redundancy.Choices;

namespace ReliabilityOpt.Core.Redundancy.Search;

/// <summary>What the bundles outside a list can add to its states.</summary>
internal sealed class Remainder
{
    private readonly Bundle[] bundles;
    private readonly double[] usualHazardFrom;
    private readonly Ticks[] usualUsageFrom;
    private readonly double[] mostHazardBefore;
    private readonly Ticks[] mostUsageBefore;
    private readonly Ticks[] row;

    public Remainder(Shortlist shortlist)
    {
        bundles = shortlist.Bundles;
        row = new Ticks[shortlist.Room.Length];
        (usualHazardFrom, mostHazardBefore) = (new double[bundles.Length + 1], new double[bundles.Length + 1]);
        (usualUsageFrom, mostUsageBefore) = (new Ticks[(bundles.Length + 1) * row.Length], new Ticks[(bundles.Length + 1) * row.Length]);
        for (int front = 0, back = bundles.Length - 1; back >= 0; front++, back--)
        {
            usualHazardFrom[back] = usualHazardFrom[back + 1] + bundles[back].Hazard[0];
            mostHazardBefore[front + 1] = mostHazardBefore[front] + bundles[front].MostHazard;
            for (int resource = 0; resource < row.Length; resource++)
            {
                usualUsageFrom[(back * row.Length) + resource] = usualUsageFrom[((back + 1) * row.Length) + resource] + bundles[back].Usage[resource];
                mostUsageBefore[((front + 1) * row.Length) + resource] = mostUsageBefore[(front * row.Length) + resource] + bundles[front].MostUsage[resource];
            }
        }
    }

    /// <summary>Of the usual choices from that bundle on.</summary>
    public double UsualHazard(int bundle) => usualHazardFrom[bundle];

    /// <inheritdoc cref="UsualHazard"/>
    public Ticks[] UsualUsage(int bundle) => Row(usualUsageFrom, bundle);

    /// <summary>The bundles from this one on charge at least its reluctance for a change. Slack can also be left, at its price.</summary>
    public void MarkFrom(int bundle, Sieve sieve)
    {
        double reluctance = bundle < bundles.Length ? bundles[bundle].Reluctance : 1;
        sieve.Mark(UsualHazard(bundle), UsualUsage(bundle), reluctance, Math.Min(reluctance, 1));
    }

    /// <summary>The bundles before this one can fill only so much room.</summary>
    public void MarkBefore(int bundle, Sieve sieve) => sieve.Mark(mostHazardBefore[bundle], Row(mostUsageBefore, bundle), 0, 1);

    private Ticks[] Row(Ticks[] table, int bundle)
    {
        Array.Copy(table, bundle * row.Length, row, 0, row.Length);
        return row;
    }
}
