using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>Solves a tree under several limits as far as the <see cref="SurrogateDual"/> goes.</summary>
/// <remarks>With cost curves, branch and bound over the leaves' parts and counts then narrows the gap.</remarks>
internal sealed class SurrogateSearch(DesignSearch search, DesignProblem problem)
{
    /// <summary>The work allowed for branching: the relaxations solved, times the blocks of the tree.</summary>
    private const int MostBlocksSolved = 40_000;

    private readonly Goal goal = problem.Goal;
    private readonly SurrogateDual dual = new(problem, search.Work.Context);

    /// <returns>With the best weights, by resource.</returns>
    public (SearchOutcome Outcome, double[] Weights) Run()
    {
        var (analysis, incumbent) = (new InfeasibilityAnalysis(search, goal), dual.Incumbent);
        var cheapest = analysis.Cheapest();
        bool countsCost = goal.Budget is not null || goal.Target is not null, hasCurves = problem.System.HasCurves;
        double[] weights = [countsCost ? 1 : 0, .. goal.Limits.Select(limit => countsCost ? 0 : Share(1, limit))];
        if (cheapest is null && !analysis.IsUnproved)
        {
            return (SearchOutcome.Infeasible, weights);
        }

        incumbent.Offer(hasCurves ? null : cheapest);
        var root = dual.Bounded(new(weights, 0, []));
        dual.Repair(root);
        var (bound, stop) = (hasCurves ? BranchAndBound(root) : root.Bound, dual.Stop);
        if (incumbent.Best is null && goal.Target is not null && !hasCurves && !dual.IsClosed(bound))
        {
            var mostReliable = search.Run(goal with { Target = null }, tolerance: 0);
            bool isOutOfReach = !incumbent.Offer(mostReliable.Best) && mostReliable.Stop is null;
            (bound, stop) = (isOutOfReach ? double.PositiveInfinity : bound, mostReliable.Stop);
        }

        return (new(incumbent.Best, bound, dual.IsClosed(bound) ? null : stop ?? StopReason.Work), root.Weights);
    }

    private static double Share(decimal amount, ResourceLimit limit) =>
        (double)amount / Math.Max((double)limit.Amount, 1e-9);

    /// <summary>Splits the branch with the lowest bound again and again, and returns the lowest that is left.</summary>
    private double BranchAndBound(Branch root)
    {
        var (open, settled) = (new List<Branch> { root }, double.PositiveInfinity);
        while (open is [var lowest, ..] && !dual.IsClosed(lowest.Bound) && dual.Stop is null
            && dual.Relaxations < MostBlocksSolved / problem.System.Blocks.Count)
        {
            search.Work.Context.Progress($"Branching: best {dual.Incumbent.Value:G6}, bound {lowest.Bound:G6}");
            var halves = Split(lowest);

            // If no leaf can use less than in a design that passes a limit, then the branch holds no design.
            bool isEmpty = !problem.AllowMixing && !lowest.Designs.All(goal.KeepsLimits);
            settled = halves.Length == 0 && !isEmpty ? Math.Min(settled, lowest.Bound) : settled;
            open = [.. open.Skip(1).Concat(halves.Select(dual.Bounded)).OrderBy(branch => branch.Bound)];
        }

        return open.Select(branch => branch.Bound).Append(settled).Min();
    }

    /// <summary>Parts a relaxed design that passes a limit from another, at the leaf where they differ most.</summary>
    private Branch[] Split(Branch branch)
    {
        if (Array.FindLast(branch.Designs, design => !goal.KeepsLimits(design))?.Design is not { } over)
        {
            return [];
        }

        var other = (Array.FindLast(branch.Designs, goal.KeepsLimits) ?? branch.Designs[0]).Design;
        double UsageOf(SystemDesign design, Block leaf) => leaf.Copies * design[leaf].Sum(
            fitting => goal.Limits.Select((limit, i) => Share(fitting.AmountOf(i + 1), limit)).Sum());
        var splits =
            from leaf in problem.System.Leaves
            orderby UsageOf(over, leaf) - UsageOf(other, leaf) descending, UsageOf(over, leaf) descending
            let range = branch.RangeOf(leaf) ?? new(0, Limits.UnitsPerBlock, leaf.Parts)
            let halves = Split(leaf, range, over[leaf], other[leaf].Sum(fitting => fitting.Units))
            where halves.Length > 0
            select Array.ConvertAll(halves, half => branch with { Split = (branch, leaf, half) });
        return splits.FirstOrDefault() ?? [];
    }

    /// <summary>On the count or on the part; not at all if the range allows only these fittings, or more.</summary>
    private LeafRange[] Split(Block leaf, LeafRange range, IReadOnlyList<Fitting> fittings, int otherUnits)
    {
        int units = fittings.Sum(fitting => fitting.Units);
        if (units > 0 && range.Parts.Count > 1 && (otherUnits >= units || units == range.Least)
            && LeafNode.Suits(leaf, problem.AllowMixing))
        {
            var others = range.Parts.Where(part => !ReferenceEquals(part, fittings[0].Part));
            return [range with { Parts = [.. others] }, new(Math.Max(range.Least, 1), range.Most, [fittings[0].Part])];
        }

        int most = Math.Max(range.Least, otherUnits < units ? (units + otherUnits - 1) / 2 : units - 1);
        return units > range.Least ? [range with { Most = most }, range with { Least = most + 1 }] : [];
    }
}
