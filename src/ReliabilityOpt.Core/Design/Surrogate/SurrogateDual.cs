using ReliabilityOpt.Core.Allocation;
using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>A part of the designs, with the best surrogate bound found for it and the weights that gave it.</summary>
/// <param name="Designs">Those of its relaxations.</param>
internal sealed record Branch(double[] Weights, double Bound, Evaluation[] Designs)
{
    /// <summary>The branch that this one was split from, and what the split allows one leaf.</summary>
    public (Branch Parent, Block Leaf, LeafRange Range)? Split { get; init; }

    /// <summary>Null where the branch has not restricted the leaf.</summary>
    public LeafRange? RangeOf(Block leaf) =>
        Split is not var (parent, splitLeaf, range) ? null : splitLeaf == leaf ? range : parent.RangeOf(leaf);
}

/// <summary>Looks for the weights whose <see cref="SurrogateRelaxation"/> gives the best bound.</summary>
/// <remarks>
/// A better bound needs weights at which every relaxed design so far passes the weighted limits. Those form a cone, and
/// the next trial is its centre. Each relaxed design that keeps the limits is offered to the incumbent.
/// </remarks>
internal sealed class SurrogateDual(DesignProblem problem, SolveContext context)
{
    /// <summary>The gap to which a relaxation is solved until it is known to matter.</summary>
    private const double RoughGap = 3e-3;

    /// <summary>The narrowest cone worth a trial, in radians.</summary>
    private const double LeastAngle = 2e-3;

    private readonly Goal goal = problem.Goal;

    public IncumbentDesign Incumbent { get; } = new(problem.Goal);

    public StopReason? Stop { get; private set; }

    public int Relaxations { get; private set; }

    /// <summary>Whether no design with that bound can be of use.</summary>
    public bool IsClosed(double bound) => Incumbent.Best is { } best
        ? problem.IsProved(best, bound)
        : bound > (goal is { Target: not null, Budget: { } budget } ? Amounts.ToDouble(budget) : double.MaxValue);

    /// <summary>The branch with its bound raised as far as weights can raise it.</summary>
    public Branch Bounded(Branch branch)
    {
        branch = branch with { Designs = [] };
        double[]? weights = branch.Weights;
        for (int trials = 4 + (6 * weights.Length); trials > 0 && weights is not null && IsOpen(branch); trials--)
        {
            branch = Tried(branch, weights, Math.Max(RoughGap, problem.GapToProve / 2));
            weights = IsOpen(branch) && NextWeights(branch) is { } next && !next.SequenceEqual(weights) ? next : null;
        }

        // With cost curves nothing else closes a branch, so its last relaxations are solved finely.
        if (problem.System.HasCurves && IsOpen(branch) && branch.Bound * (1 + (3 * RoughGap)) > Incumbent.Value)
        {
            branch = Tried(branch, branch.Weights, problem.GapToProve / 2);
        }

        return problem.System.HasCurves && IsOpen(branch) && branch.Designs.All(goal.KeepsLimits)
            ? Tried(branch, [1, .. new double[goal.Limits.Count]], problem.GapToProve / 2)
            : branch;
    }

    /// <summary>Tightens the caps, or raises their weights, until a relaxed design meets the goal.</summary>
    public void Repair(Branch root)
    {
        for (decimal factor = 1.005m; factor < 3 && IsOpen(root); factor = (3 * factor) - 2)
        {
            var limits = goal.Limits.Select(limit => limit with { Amount = limit.Amount / factor });
            double raise = goal.Target is null ? 1 : (10 * (double)factor) - 9;
            double[] weights = [root.Weights[0], .. root.Weights.Skip(1).Select(weight => weight * raise)];
            var tighter = goal with { Budget = goal.Budget / factor, Limits = [.. limits] };
            if (Relaxed(tighter, weights, null, RoughGap).Best is not { } design || goal.IsMetBy(design))
            {
                return;
            }
        }
    }

    private bool IsOpen(Branch branch) => Stop is null && !IsClosed(branch.Bound);

    private Branch Tried(Branch branch, double[] weights, double gap)
    {
        // For a target, the relaxation's gap is on the cost with the weighted limits added.
        double added = goal.Limits.Select((limit, i) => weights[i + 1] * (double)limit.Amount).Sum();
        gap *= goal.Target is not null && branch.Bound > 0 ? branch.Bound / (branch.Bound + added) : 1;
        var (design, bound, _) = Relaxed(goal, weights, branch, gap);
        branch = design is null ? branch : branch with { Designs = [.. branch.Designs, design] };
        return bound >= branch.Bound ? branch with { Weights = weights, Bound = bound } : branch;
    }

    private SearchOutcome Relaxed(Goal relaxed, double[] weights, Branch? branch, double gap)
    {
        try
        {
            Relaxations++;
            var posed = problem with { Goal = relaxed, Tolerance = gap };
            var outcome = new SurrogateRelaxation(posed, weights, branch, context).Solve();
            Stop ??= outcome.Stop is StopReason.Time or StopReason.Memory ? outcome.Stop : null;
            bool keepsLimits = outcome.Best is not null && goal.KeepsLimits(outcome.Best);
            Incumbent.Offer(keepsLimits ? CurveCostPolish.For(goal, outcome.Best!, context) : null);
            return outcome;
        }
        catch (ProblemException refusal) when (refusal.Kind == ErrorKind.Infeasible)
        {
            return SearchOutcome.Infeasible;
        }
    }

    /// <summary>Null if no weights shut out all the branch's designs, so that its bound can't be raised.</summary>
    private double[]? NextWeights(Branch branch)
    {
        // For a target, the bound takes the place of the budget.
        double[] caps = Array.ConvertAll(goal.Caps, cap => Math.Max(Amounts.ToDouble(cap ?? 0), 1e-9));
        caps[0] = goal.Target is null ? caps[0] : Math.Max(branch.Bound, 1e-9);
        bool countsCost = branch.Weights[0] > 0;
        double ExcessOf(Evaluation design, int r) => (Amounts.ToDouble(design.AmountOf(r)) / caps[r]) - 1;

        // A limit that no design passes gets no weight. The other weights keep clear of 0.
        int[] resources = [.. Enumerable.Range(0, caps.Length)];
        bool[] counts = [countsCost, .. resources.Skip(1).Select(r => branch.Designs.Any(d => ExcessOf(d, r) > 0))];
        double[][] normals =
        [
            .. branch.Designs.Select(each => Normalized([.. resources.Select(r => counts[r] ? ExcessOf(each, r) : 0)])),
            .. resources.Where(r => counts[r]).Select(axis => Array.ConvertAll(resources, r => r == axis ? 1.0 : 0)),
        ];
        var (shares, angle) = CuttingPlaneMaster.Maximize(new double[normals.Length], normals, new double[caps.Length]);
        double unit = countsCost ? shares[0] / caps[0] : 1;
        double[] weights = [.. shares.Select((share, r) => counts[r] ? share / caps[r] / unit : 0)];
        return angle > LeastAngle ? weights : null;

        static double[] Normalized(double[] vector) => Math.Sqrt(vector.Sum(x => x * x)) is > 0 and var length
            ? Array.ConvertAll(vector, x => x / length)
            : vector;
    }
}
