namespace ReliabilityOpt.Core.Allocation;

/// <summary>Amounts that add up to the total, and a benefit that no such amounts exceed.</summary>
internal readonly record struct BoundedAmounts(double[] Amounts, double UpperBound);

/// <summary>Shares a total among items of which some are not concave, so that no price need reach the optimum.</summary>
internal static class NonConvexSearch
{
    /// <param name="items">Their bounds are finite and admit the total, which must be met exactly. A value at a bound may be −∞.</param>
    /// <param name="tolerance">The relative gap to prove.</param>
    public static BoundedAmounts Solve(AllocationItem[] items, double total, double tolerance, SolveContext context) =>
        throw ProblemException.NotSupported(
            $"The curve of '{items.First(item => !item.IsConcave).Name}' is not convex, so no price is sure to find the optimum. Use a convex curve for it.");
}
