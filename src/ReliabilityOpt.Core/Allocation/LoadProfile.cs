using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Solves one list of items for many totals, from one sum curve.</summary>
internal static class LoadProfile
{
    /// <param name="keepAmounts">Without them, a year of hours on thousands of units needs little memory.</param>
    public static AllocationSolution[] Solve(
        AllocationProblem problem, double[] loads, bool keepAmounts, SolveContext context)
    {
        var allocator = new Allocator(problem, context);
        var solutions = new AllocationSolution[loads.Length];
        int period = 0;
        try
        {
            // An impossible load is reported before any time goes into the others.
            for (; period < loads.Length; period++)
            {
                allocator.RequireFeasible(loads[period]);
            }

            for (period = 0; period < loads.Length; period++)
            {
                var solution = allocator.Solve(loads[period]);
                solutions[period] = keepAmounts ? solution : solution with { Amounts = [] };
                context.Progress($"{period + 1} of {loads.Length} loads", (period + 1.0) / loads.Length);
            }
        }
        catch (ProblemException error) when (loads.Length > 1 && error.Kind == ErrorKind.Infeasible)
        {
            throw new ProblemException(error.Kind, new InPeriod(period + 1, error.Fact));
        }

        return solutions;
    }
}
