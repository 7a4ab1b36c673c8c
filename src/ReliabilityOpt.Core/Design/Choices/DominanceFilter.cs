using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Design;

/// <summary>Tells whether a design seen earlier, and so no less reliable, uses no more of any resource.</summary>
/// <remarks>It keeps the minimal usages, sorted by the first resource. With two, they form a staircase.</remarks>
internal sealed class DominanceFilter(WorkLimit work)
{
    private readonly List<FixedPointAmount[]> minimal = [];

    public static bool IsWithin(FixedPointAmount[] usage, FixedPointAmount[] other)
    {
        int resource = usage.Length - 1;
        while (resource >= 0 && !(usage[resource] > other[resource]))
        {
            resource--;
        }

        return resource < 0;
    }

    public bool Dominates(FixedPointAmount[] usage)
    {
        int end = FirstAbove(usage[0]), first = usage.Length <= 2 ? Math.Max(end - 1, 0) : 0, place = end - 1;
        while (place >= first && !IsWithin(minimal[place], usage))
        {
            place--;
        }

        work.Spend(3 + (end - place));
        return place >= first;
    }

    /// <summary>Returns false if the usage is dominated, and otherwise keeps it.</summary>
    public bool Add(FixedPointAmount[] usage)
    {
        if (Dominates(usage))
        {
            return false;
        }

        int place = FirstAbove(usage[0] - FixedPointAmount.Of(1)), end = place;
        while (end < minimal.Count && IsWithin(usage, minimal[end]))
        {
            end++;
        }

        minimal.RemoveRange(place, end - place);
        minimal.Insert(place, [.. usage]);
        return true;
    }

    private int FirstAbove(FixedPointAmount amount)
    {
        var (low, high) = (0, minimal.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = minimal[middle][0] > amount ? (low, middle) : (middle + 1, high);
        }

        return low;
    }
}
