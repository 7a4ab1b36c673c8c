using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>A choice must use more than an amount of a resource, or else no more.</summary>
internal readonly record struct UsageBound(int Resource, double Amount, bool IsAbove);

/// <summary>The restricted problems that branching makes. They keep the order of the copies.</summary>
internal sealed partial class ChoiceSets
{
    /// <summary>By set, for its generated choices to keep; null until there are any.</summary>
    private UsageBound[]?[]? bounds;

    /// <summary>About the memory of the sets, and of a dual solution for them.</summary>
    public long Bytes => rows * (100L + (24 * Resources) + (HasGenerators ? 400 : 0));

    public UsageBound[] BoundsOf(int set) => bounds?[set] ?? [];

    /// <summary>The same rows, so that its selections are also selections of these sets.</summary>
    public ChoiceSets WithoutGenerators()
    {
        var plain = (ChoiceSets)MemberwiseClone();
        plain.generators = null;
        return plain;
    }

    /// <summary>The same, but so many copies of one set keep to the bound. The others become the next set.</summary>
    public ChoiceSets Bounded(int set, int copies, UsageBound bound, WorkLimit work)
    {
        var branch = (ChoiceSets)MemberwiseClone();
        var (first, end) = (firstRow[set], firstRow[set + 1]);
        var (again, nextSet) = copies < Copies(set) ? (first, set) : (end, set + 1);
        (branch.Count, branch.rows) = (Count + set + 1 - nextSet, rows + end - again);
        (branch.combinations, branch.combinationRows) = ([], []);
        branch.firstRow = [.. firstRow.Take(set + 1), .. firstRow.Skip(nextSet).Select(row => row + end - again)];
        branch.firstCopy = [.. firstCopy.Take(set + 1), firstCopy[set] + copies, .. firstCopy.Skip(nextSet + 1)];
        branch.cursors = Joined(cursors, end, again, rows);
        branch.exact = Joined(exact, end * Resources, again * Resources, rows * Resources);
        branch.rounded = Joined(rounded, end * Resources, again * Resources, rows * Resources);
        branch.generators = generators is null ? null : Joined(generators, set + 1, nextSet, Count);
        branch.bounds = Joined(bounds ?? new UsageBound[Count][], set + 1, nextSet, Count);
        branch.bounds[set] = [.. BoundsOf(set), bound];
        for (int row = first; row < end; row++)
        {
            int within = (int)Math.Min(bound.Amount / UnitUsage(row, bound.Resource), MostUnits);
            var (least, most) = bound.IsAbove ? (within + 1, MostUnits) : (1, within);
            branch.cursors[row] = cursors[row].Between(least, most);
        }

        branch.HasEmptySet = !branch.HasCursorChoice(set)
            && !new PricingProblem(branch, set, new double[Resources + 1], work).HasAnyChoice();
        return branch;
    }

    /// <summary>The items before the end, then those from <paramref name="again"/> up to the length.</summary>
    private static T[] Joined<T>(T[] items, int end, int again, int length)
    {
        var joined = new T[end + length - again];
        Array.Copy(items, joined, end);
        Array.Copy(items, again, joined, end, length - again);
        return joined;
    }
}
