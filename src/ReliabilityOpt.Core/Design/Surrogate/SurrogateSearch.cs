using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>Bounds a tree under several limits by the surrogate dual: the weights whose relaxation gives the best bound.</summary>
/// <remarks>
/// The next weights are those at which all the relaxed designs so far pass the weighted limits by most (Kelley's cutting
/// planes). With cost curves, branch and bound over the leaves' parts and counts then narrows the gap.
/// </remarks>
internal sealed class SurrogateSearch(DesignSearch search, DesignProblem problem)
{
    /// <summary>The work allowed for branching: the relaxations solved, times the blocks of the tree.</summary>
    private const int MostBlocksSolved = 20_000;

    private const double LeastCostWeight = 1e-4;
    private const double LeastExcess = 1e-6;

    private readonly Goal goal = problem.Goal;
    private readonly IncumbentDesign incumbent = new(problem.Goal);
    private StopReason? stop;
    private long blocksSolved;

    /// <returns>With the best weights, by resource.</returns>
    public (SearchOutcome Outcome, double[] Weights) Run()
    {
        var analysis = new InfeasibilityAnalysis(search, goal);
        var leanest = analysis.Cheapest();
        bool countsCost = goal.Budget is not null || goal.Target is not null;
        double[] weights = [countsCost ? 1 : 0, .. goal.Limits.Select(limit => countsCost ? 0 : 1 / SizeOf(limit.Amount))];
        if (leanest is null && !analysis.IsUnproved)
        {
            return (SearchOutcome.Infeasible, weights);
        }

        incumbent.Offer(problem.System.HasCurves ? null : leanest);
        var root = Bounded(new([], weights, 0, []));
        Repair(root);
        double bound = problem.System.HasCurves ? BranchAndBound(root) : root.Bound;
        if (incumbent.Best is null && goal.Target is not null && !problem.System.HasCurves && double.IsFinite(bound))
        {
            var mostReliable = search.Run(goal with { Target = null });
            incumbent.Offer(mostReliable.Best);
            (bound, stop) = (mostReliable.Bound > goal.HazardAllowed && incumbent.Best is null ? double.PositiveInfinity : bound, mostReliable.Stop);
        }

        return (new(incumbent.Best, bound, IsClosed(bound) ? null : stop ?? StopReason.Work), root.Weights);
    }

    private static double SizeOf(decimal amount) => Math.Max(Amounts.ToDouble(amount), 1e-9);

    private bool IsClosed(double bound) => incumbent.Best is { } best
        ? problem.ProofOf(best, bound).Status == SolveStatus.Optimal
        : bound > (goal is { Target: not null, Budget: { } budget } ? Amounts.ToDouble(budget) : double.MaxValue);

    /// <summary>Solves a relaxation, and offers its design with the costs on its curves polished for the true goal.</summary>
    private SearchOutcome Relaxed(Goal relaxedGoal, double[] weights, Dictionary<Block, LeafRange> ranges)
    {
        blocksSolved += problem.System.Blocks.Count;
        try
        {
            var outcome = new SurrogateRelaxation(problem with { Goal = relaxedGoal }, weights, ranges, search.Work.Context).Solve();
            stop ??= outcome.Stop is StopReason.Time or StopReason.Memory ? outcome.Stop : null;
            incumbent.Offer(outcome.Best is { } design && goal.KeepsLimits(design) ? CurveCostPolish.For(goal, design, search.Work.Context) : null);
            return outcome;
        }
        catch (ProblemException refusal) when (refusal.Kind == ErrorKind.Infeasible)
        {
            return SearchOutcome.Infeasible;
        }
    }

    private Branch Bounded(Branch branch)
    {
        var (best, designs, weights) = (branch, new List<Evaluation>(), (double[]?)branch.Weights);
        while (weights is not null && !IsClosed(best.Bound) && designs.Count < 4 + (6 * weights.Length) && (stop is null || blocksSolved == 0))
        {
            var (design, bound, _) = Relaxed(goal, weights, branch.Ranges);
            best = bound >= best.Bound ? best with { Weights = weights, Bound = bound } : best;
            designs.AddRange(design is null ? [] : [design]);
            weights = design is null ? null : NextWeights(designs, best.Bound, weights[0] > 0);
        }

        return best with { Designs = designs };
    }

    /// <summary>Null if no weights can shut out all those designs, so that the bound is as good as it gets.</summary>
    private double[]? NextWeights(List<Evaluation> designs, double bound, bool countsCost)
    {
        double[] caps = [goal.Target is null ? Amounts.ToDouble(goal.Budget ?? 0) : bound, .. goal.Limits.Select(limit => Amounts.ToDouble(limit.Amount))];
        double[] sizes = Array.ConvertAll(caps, cap => Math.Max(cap, 1e-9));
        double[][] excesses = [.. designs.Select(design =>
        {
            double[] excess = [.. caps.Select((cap, r) => r == 0 && !countsCost ? 0 : (Amounts.ToDouble(design.AmountOf(r)) - cap) / sizes[r])];
            double largest = Math.Max(1, excess.Max());
            return Array.ConvertAll(excess, share => share / largest);
        })];
        var (shares, leastExcess) = CuttingPlaneMaster.Maximize(new double[designs.Count], excesses, new double[caps.Length]);
        double unit = countsCost ? Math.Max(shares[0], LeastCostWeight) / sizes[0] : 1;
        return leastExcess < LeastExcess ? null : [countsCost ? 1 : 0, .. shares.Select((share, r) => share / sizes[r] / unit).Skip(1)];
    }

    /// <summary>Tightens the limits, or for a target raises their weights, until a relaxed design keeps the true ones.</summary>
    private void Repair(Branch root)
    {
        for (double margin = 0.005; margin < 3 && stop is null && !IsClosed(root.Bound); margin *= 3)
        {
            decimal Tightened(decimal cap) => cap / (1 + (decimal)margin);
            var tighter = goal with { Limits = [.. goal.Limits.Select(limit => limit with { Amount = Tightened(limit.Amount) })] };
            var weights = root.Weights.Select((weight, r) => r > 0 && goal.Target is not null ? weight * (1 + (10 * margin)) : weight);
            var design = Relaxed(tighter with { Budget = goal.Budget is { } budget ? Tightened(budget) : null }, [.. weights], []).Best;
            if (design is null || goal.IsMetBy(design))
            {
                return;
            }
        }
    }

    /// <summary>Splits the branch with the lowest bound, again and again, and returns the lowest bound that is left.</summary>
    private double BranchAndBound(Branch root)
    {
        var (open, settled) = (new List<Branch> { root }, double.PositiveInfinity);
        while (open is [var lowest, ..] && !IsClosed(lowest.Bound) && stop is null && blocksSolved < MostBlocksSolved)
        {
            search.Work.Context.Progress($"Branching under the limits: best {incumbent.Value:G6}, bound {lowest.Bound:G6}");
            var halves = Split(lowest);
            settled = halves.Length == 0 ? Math.Min(settled, lowest.Bound) : settled;
            open = [.. open.Skip(1).Concat(halves.Select(Bounded)).OrderBy(branch => branch.Bound)];
        }

        return open.Select(branch => branch.Bound).Append(settled).Min();
    }

    /// <summary>Parts the last relaxed design that passes a limit from another, at the leaf where they differ most.</summary>
    private Branch[] Split(Branch branch)
    {
        var over = branch.Designs.FindLast(design => !goal.KeepsLimits(design))?.Design;
        var other = branch.Designs.FindLast(goal.KeepsLimits)?.Design ?? branch.Designs.FindLast(design => design.Design != over)?.Design;
        double UsageOf(SystemDesign? design, Block leaf) => leaf.Copies * (design?[leaf] ?? []).Sum(fitting =>
            fitting.Units * fitting.Part.Usage.Select((amount, i) => (double)amount / SizeOf(goal.Limits[i].Amount)).Sum());
        var halves =
            from leaf in problem.System.Leaves.Where(_ => over is not null).OrderByDescending(leaf => (UsageOf(over, leaf) - UsageOf(other, leaf), UsageOf(over, leaf)))
            let range = branch.Ranges.TryGetValue(leaf, out var own) ? own : new(0, Limits.UnitsPerBlock, leaf.Parts)
            let ranges = Split(leaf, range, over![leaf], other?[leaf].Sum(fitting => fitting.Units) ?? 0)
            where ranges.Length > 0
            select Array.ConvertAll(ranges, half => branch with { Ranges = new(branch.Ranges) { [leaf] = half } });
        return halves.FirstOrDefault() ?? [];
    }

    /// <summary>On the count, or else on the part; none if the range allows only these fittings, or only more of them.</summary>
    private LeafRange[] Split(Block leaf, LeafRange range, IReadOnlyList<Fitting> fittings, int otherUnits)
    {
        int units = fittings.Sum(fitting => fitting.Units), most = otherUnits < units ? (units + otherUnits - 1) / 2 : units - 1;
        var others = range.Parts.Where(part => fittings is not [var only] || !ReferenceEquals(part, only.Part)).ToList();
        bool splitsParts = units > 0 && others.Count > 0 && LeafNode.Suits(leaf, problem.AllowMixing);
        return splitsParts && (otherUnits >= units || units == range.Least)
                ? [range with { Parts = others }, new(Math.Max(range.Least, 1), range.Most, [fittings[0].Part])]
            : units > range.Least ? [range with { Most = Math.Max(most, range.Least) }, range with { Least = Math.Max(most, range.Least) + 1 }]
            : [];
    }

    /// <param name="Designs">Those of its relaxations.</param>
    private sealed record Branch(Dictionary<Block, LeafRange> Ranges, double[] Weights, double Bound, List<Evaluation> Designs);
}
