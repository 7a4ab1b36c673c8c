using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>A choice must use more than an amount of a resource, or else no more.</summary>
internal readonly record struct UsageBound(int Resource, double Amount, bool IsAbove);

/// <summary>The restricted problems that branching makes. Their copies keep the order that they have here.</summary>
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

    /// <summary>The same choices, with the number of all units as one more limited resource. Not with generators.</summary>
    public ChoiceSets WithUnitsAtMost(long units) => WithUnitLimit(1, units);

    /// <inheritdoc cref="WithUnitsAtMost"/>
    public ChoiceSets WithUnitsAtLeast(long units) => WithUnitLimit(-1, units);

    /// <summary>The same choices, but so many copies of one set keep to the bound. The others become the next set.</summary>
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
            branch.cursors[row] = bound.IsAbove ? cursors[row].Between(within + 1, MostUnits) : cursors[row].Between(1, within);
        }

        branch.HasEmptySet = !branch.HasCursorChoice(set)
            && !new PricingProblem(branch, set, new double[Resources + 1], work).HasAnyChoice();
        return branch;
    }

    /// <summary>The items before <paramref name="end"/>, then those from <paramref name="again"/> up to the length.</summary>
    private static T[] Joined<T>(T[] items, int end, int again, int length)
    {
        var joined = new T[end + length - again];
        Array.Copy(items, joined, end);
        Array.Copy(items, again, joined, end, length - again);
        return joined;
    }

    private ChoiceSets WithUnitLimit(int sign, long units)
    {
        var branch = (ChoiceSets)MemberwiseClone();
        (branch.Resources, branch.Capacity) = (Resources + 1, [.. Capacity, FixedPointAmount.Of(sign * units)]);
        (branch.cursors, branch.exact) = ([.. cursors], new FixedPointAmount[rows * branch.Resources]);
        for (int row = 0; row < rows; row++)
        {
            Array.Copy(exact, row * Resources, branch.exact, row * branch.Resources, Resources);
            branch.exact[(row * branch.Resources) + Resources] = FixedPointAmount.Of(sign);
        }

        branch.rounded = Array.ConvertAll(branch.exact, amount => amount.ToDouble());
        return branch;
    }
}
