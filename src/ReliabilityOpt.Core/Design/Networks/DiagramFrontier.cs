using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Design;

/// <summary>Lists the undominated selections of a diagram that has too many to try them all.</summary>
/// <remarks>
/// The most reliable selection within some limits beats all others there, except those that use less of a resource.
/// So each one found opens new limits, one for each resource, just below its own usage.
/// </remarks>
internal static class DiagramFrontier
{
    /// <exception cref="SearchStoppedException">They are too many, or too hard to prove.</exception>
    public static IEnumerable<int[]> Of(
        DiagramChoices choices, FixedPointAmount[] capacity, double mostHazard, WorkLimit work)
    {
        var open = new List<(FixedPointAmount[] Limits, int[]? Near)> { (capacity, null) };
        var empty = new List<FixedPointAmount[]>();
        while (open is [.., var (limits, near)])
        {
            var (found, _, stop) = DiagramSearch.MostReliable(choices, new(limits, mostHazard), near, work);
            if (stop is { } reason)
            {
                throw new SearchStoppedException(reason);
            }

            if (found is null)
            {
                open.RemoveAt(open.Count - 1);
                empty.Add(limits);
                continue;
            }

            yield return found;
            work.Spend(10L * (open.Count + empty.Count));
            FixedPointAmount[] usage = [.. limits.Select((_, resource) => choices.UsageOf(found, resource))];
            FixedPointAmount[] Below(int resource) =>
                [.. limits.Select((limit, i) => i == resource ? usage[i] - FixedPointAmount.Of(1) : limit)];

            open.RemoveAt(open.Count - 1);
            foreach (var lower in Enumerable.Range(0, usage.Length).Select(Below))
            {
                bool isCovered = open.Select(other => other.Limits).Concat(empty)
                    .Any(other => DominanceFilter.IsWithin(lower, other));
                open.AddRange(isCovered ? [] : [(lower, found)]);
            }
        }
    }
}
