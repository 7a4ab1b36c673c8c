using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Tests.Design;

/// <summary>Checks trees with several limits, mixed parts, and custom models and gates against brute force.</summary>
public class TreeLimitTests
{
    private const double Tie = 3e-12;

    [Fact]
    public void Catalogue_trees_are_solved_exactly() => SmallProblems.ForSeeds(1200, seed =>
    {
        var (problem, designs) = Make(seed);
        AssertOptimum(problem, designs, () => DesignSolver.Solve(problem, DesignMethod.Exact, new()));
    });

    /// <summary>Checks the method for trees that have too many designs to list.</summary>
    [Fact]
    public void The_surrogate_bound_and_its_thresholds_are_exact_too() => SmallProblems.ForSeeds(500, seed =>
    {
        var (problem, designs) = Make(seed);
        AssertOptimum(problem, designs, () =>
        {
            var search = new DesignSearch(problem, new(new()), asTree: true) { UsesEnvelopes = true };
            var (found, bound, _) = search.Solve(problem.Goal);
            return new(search.Verify(found, problem.Goal), problem.ProofOf(found, bound), null);
        });
    });

    [Fact]
    public void The_frontier_is_every_undominated_design() => SmallProblems.ForSeeds(250, seed =>
    {
        var (problem, designs) = Make(seed);
        problem = problem with { Goal = problem.Goal with { Target = null, Budget = problem.Goal.Budget ?? 100 } };
        var expected = BruteForce.Undominated(designs.Where(design => design.Fits(problem.Goal.Caps)), Losses.Tie);
        if (expected.Count > 0)
        {
            var points = FrontierSolver.Solve(problem, null, new());
            Assert.Equal(expected.Select(design => design.Cost), points.Select(point => point.Cost));
            Assert.All(points, (point, i) => Close.Equal(expected[i].Hazard, point.Hazard, Tie));
        }
    });

    /// <summary>The reference fixes each choice of parts and counts within the limits, and solves for cost.</summary>
    [Fact]
    public void Cost_curves_under_limits_are_proved_on_small_trees() => SmallProblems.ForSeeds(60, seed =>
    {
        var random = new RandomTrees(seed) { IsCapped = true, CurveShare = 0.7, Resources = 1 + (seed % 2) };
        var system = random.Tree(2 + (seed % 2));
        var choices = system.Leaves.Aggregate<Block, IEnumerable<Part[]>>([[]], (partial, leaf) =>
            from chosen in partial
            from part in Counts(leaf)
            select (Part[])[.. chosen, part]).Select(chosen => Fixed(system, chosen)).ToList();
        decimal[] limits = [.. UsageOf(choices[new Random(seed).Next(choices.Count)])];
        var goal = Systems.Within(random.Budget(system), limits);
        var hazards = choices
            .Where(fixedCounts => UsageOf(fixedCounts).Zip(limits).All(pair => pair.First <= pair.Second))
            .Select(fixedCounts => LeastHazard(fixedCounts, goal.Budget.Value));
        if (hazards.Min() is < 100 and > 1e-100 and var least)
        {
            var best = DesignSolver.Solve(new(system, goal), DesignMethod.Exact, new());
            Assert.Equal(SolveStatus.Optimal, best.Proof.Status);
            Close.Equal(least, best.Evaluation.Hazard, 2 * Proof.CurveTolerance);
            double? lowerBound = best.Evaluation.Hazard * (1 - best.Proof.Gap);
            Assert.True(lowerBound <= least * (1 + 1e-9), "The bound excludes a design.");

            var target = goal with { Budget = null, Target = Probability.FromHazard(least * 1.01) };
            var cheapest = DesignSolver.Solve(new(system, target), DesignMethod.Exact, new());
            Assert.Equal(SolveStatus.Optimal, cheapest.Proof.Status);
            Assert.True(cheapest.Proof.Bound <= (double)goal.Budget, "The bound on cost excludes a design.");
        }

        static IEnumerable<Part> Counts(Block leaf) =>
            (from part in leaf.Parts
             from units in Enumerable.Range(part.LeastUnits, part.MostUnits - part.LeastUnits + 1)
             select part with { MinUnits = units, MaxUnits = units })
            .Concat(leaf.MayBeEmpty ? [leaf.Parts[0] with { MinUnits = 0, MaxUnits = 0 }] : []);

        static BlockSystem Fixed(BlockSystem system, Part[] chosen) =>
            system.WithParts(leaf => [chosen[system.Leaves.ToList().IndexOf(leaf)]]);

        static IEnumerable<decimal> UsageOf(BlockSystem system) =>
            system.Leaves.First().Parts[0].Usage.Select((_, limit) => system.Leaves.Sum(leaf => UsedBy(leaf, limit)));

        static decimal UsedBy(Block leaf, int limit) =>
            (decimal)leaf.Copies * leaf.Parts[0].MinUnits * leaf.Parts[0].Usage[limit];

        static double LeastHazard(BlockSystem system, decimal budget)
        {
            try
            {
                var problem = new DesignProblem(system, new(budget), Tolerance: 1e-6);
                return DesignSolver.Solve(problem, DesignMethod.Global, new()).Evaluation.Hazard;
            }
            catch (ProblemException refusal) when (refusal.Kind == ErrorKind.Infeasible)
            {
                return double.PositiveInfinity;
            }
        }
    });

    private static (DesignProblem Problem, List<BruteForce.Outcome> Designs) Make(int seed)
    {
        var random = new Random(seed);
        int limits = random.Next(4);
        bool mixes = random.Next(2) == 0;
        var trees = new RandomTrees(seed)
        {
            IsCapped = true,
            Resources = limits,
            Mixes = mixes,
            HasExtensions = seed % 3 == 0,
        };
        var problem = new DesignProblem(trees.Tree(2 + (seed % 3)), Systems.Within(null, new decimal[limits]), mixes);
        return WithGoal(problem, BruteForce.Designs(problem, mostUnits: 4), random, seed);
    }

    /// <summary>
    /// The goal is exactly some design's cost, usage or reliability, since ties are hardest. Some limits are lower.
    /// </summary>
    internal static (DesignProblem Problem, List<BruteForce.Outcome> Designs) WithGoal(
        DesignProblem problem, List<BruteForce.Outcome> all, Random random, int seed)
    {
        var (designs, limits) = (all.FindAll(design => double.IsFinite(design.Hazard)), problem.Goal.Limits.Count);
        var model = designs[random.Next(designs.Count)];
        decimal[] caps = [.. model.Usage.Select(amount => random.Next(5) == 0 ? Math.Round(amount * 0.8m, 1) : amount)];
        var goal = Systems.Within(limits > 0 && random.Next(6) == 0 ? null : caps[0], caps[1..]);
        if (random.Next(3) == 0)
        {
            goal = goal with { Target = model.Reliability, Budget = seed % 4 == 0 ? caps[0] : null };
        }

        return (problem with { Goal = goal }, designs);
    }

    internal static void AssertOptimum(
        DesignProblem problem, List<BruteForce.Outcome> designs, Func<DesignSolution> solve)
    {
        var (goal, target) = (problem.Goal, problem.Goal.Target?.Hazard ?? double.PositiveInfinity);
        var fitting = designs.FindAll(design => design.Fits(goal.Caps));
        if (!fitting.Exists(design => design.Hazard <= target * (1 + Tie)))
        {
            Systems.Refusal(ErrorKind.Infeasible, solve);
        }
        else if (fitting.FindAll(design => design.Hazard <= target * (1 + (Tie / 10))) is [_, ..] allowed)
        {
            var (found, proof, _) = solve();
            Assert.Equal(SolveStatus.Optimal, proof.Status);
            bool hasTarget = goal.Target is not null;
            double least = hasTarget ? target : allowed.Min(design => design.Hazard);
            Assert.InRange(found.Hazard, hasTarget ? 0 : least * (1 - Tie), least * (1 + Proof.ExactTolerance));
            double asGood = hasTarget ? double.PositiveInfinity : Math.Min(found.Hazard, least) * (1 + (Tie / 10));
            decimal leastCost = allowed.Where(design => design.Hazard <= asGood).Min(design => design.Cost);
            Assert.True(found.Cost <= leastCost, "A cheaper design is as good.");
        }
    }
}
