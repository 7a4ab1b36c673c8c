using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Tests.Design;

public class EnvelopePropertyTests
{
    /// <summary>The brute force has formulas of its own, which round differently.</summary>
    private const double OracleRounding = 1e-13;

    [Fact]
    public void Catalogue_trees_agree_with_exhaustive_search() =>
        Assert.All(Enumerable.Range(0, 300 * Fuzz.Factor), CatalogueTree);

    [Fact]
    public void Curve_trees_are_as_good_as_every_design_on_a_grid() =>
        Assert.All(Enumerable.Range(0, 60 * Fuzz.Factor), CurveTreeOnGrid);

    [Fact]
    public void No_sampled_perturbed_or_coordinated_design_beats_the_bound() =>
        Assert.All(Enumerable.Range(0, 2000 * Fuzz.Factor), MixedTree);

    [Fact]
    public void A_target_that_curves_reach_only_at_great_cost_is_still_proved() =>
        Assert.All([11169, 17952, 27444], MixedTree);

    [Fact]
    public void Stages_agree_with_the_redundancy_solver() => Assert.All(Enumerable.Range(0, 150 * Fuzz.Factor), Stages);

    internal static void CatalogueTree(int seed)
    {
        var random = new RandomTrees(seed) { IsCapped = true };
        var system = random.Tree(1 + (seed % 5));
        var designs = BruteForce.Designs(new(system, new(null)), mostUnits: 4)
            .Where(design => double.IsFinite(design.Hazard)).ToList();

        // The cost and reliability of a design itself are the hardest budget and target.
        var pivot = designs[seed % designs.Count];
        decimal budget = seed % 2 == 0 ? pivot.Cost : random.Budget(system);
        double least = designs.Where(design => design.Cost <= budget).Min(design => design.Hazard);
        var best = Proved(system, new(budget)).Evaluation;
        Close.Equal(least, best.Hazard, Proof.ExactTolerance);
        decimal Cheapest(double hazard) => designs.Where(design => design.Hazard <= hazard).Min(design => design.Cost);
        Assert.True(best.Cost <= Cheapest(best.Hazard * (1 + OracleRounding)), "An equal design is cheaper.");

        // A design that misses the target by less than the allowance for rounding may count or not.
        var goal = new Goal(null, pivot.Reliability);
        decimal cost = Proved(system, goal).Evaluation.Cost;
        Assert.InRange(cost, Cheapest(goal.HazardAllowed), Cheapest(pivot.Hazard * (1 + 4e-13)));
    }

    internal static void CurveTreeOnGrid(int seed)
    {
        var random = new RandomTrees(seed) { IsCapped = true, CurveShare = 0.8 };
        var system = random.Tree(1 + (seed % 2));
        decimal budget = random.Budget(system);
        var solution = Proved(system, new(budget), 1e-7);
        IEnumerable<double> Grid(CostCurve curve, int units) => Enumerable.Range(1, 16)
            .Select(step => Math.Clamp((double)budget * step / 16 / units, curve.MinCost, curve.MaxCost));
        foreach (var design in BruteForce.Designs(new(system, new(null)), mostUnits: 4, Grid))
        {
            bool beatsBound = design.Hazard * (1 + OracleRounding) < HazardBound(solution);
            Assert.False(design.Cost <= budget && beatsBound, $"A design reaches {design.Hazard}.");
        }
    }

    internal static void MixedTree(int seed)
    {
        var random = new RandomTrees(seed) { CurveShare = 0.7 };
        var system = random.Tree(1 + (seed % 7));
        var goal = new Goal(random.Budget(system));
        var solution = Proved(system, goal, seed % 4 == 0 ? 1e-6 : null);
        double bound = HazardBound(solution);

        var rivals = Enumerable.Range(0, 24)
            .Select(trial => Spending(goal.Budget.Value, random.Near(solution.Evaluation.Design, Math.Pow(0.7, trial))))
            .ToList();
        rivals.Add(seed % 8 == 0 ? Systems.Coordinated(system, goal, new()).Evaluation : null);
        Assert.All(rivals, rival => Assert.False(rival?.Hazard < bound, $"{rival?.Hazard} is under {bound}."));

        if (seed % 3 == 0 && solution.Evaluation.Hazard is > 1e-250 and < 500)
        {
            var cheapest = Proved(system, new(null, Probability.FromHazard(solution.Evaluation.Hazard * (1 + 1e-6))));
            double cost = Amounts.ToDouble(solution.Evaluation.Cost);
            Assert.True(cheapest.Proof.Bound <= cost, "The bound on cost excludes a design.");
        }
    }

    internal static void Stages(int seed)
    {
        var random = new RandomTrees(seed);
        var system = random.Stages(1 + (seed % 20));
        var goal = new Goal(random.Budget(system));
        var expected = DesignSolver.Solve(new(system, goal), DesignMethod.Exact, new()).Evaluation;
        Evaluation Searched() => new EnvelopeSolver(new(system, goal), new(system), new()).Search().Best;
        Assert.Equal(expected.Hazard, Searched().Hazard, (Proof.ExactTolerance * expected.Hazard) + 1e-250);

        goal = new(null, Probability.FromHazard(Math.Max(1e-200, 1.5 * expected.Hazard)));
        Assert.Equal(DesignSolver.Solve(new(system, goal), DesignMethod.Exact, new()).Evaluation.Cost, Searched().Cost);
    }

    /// <summary>The design with the costs on its curves scaled to use the budget; null if it can't fit.</summary>
    private static Evaluation Spending(decimal budget, SystemDesign design)
    {
        static double ScaledCost(CostCurve curve, double cost, double factor) =>
            Math.Min(curve.MaxCost, curve.MinCost + (factor * (cost - curve.MinCost)));
        Evaluation Scaled(double factor) => new(design.With(leaf => design[leaf] is [{ Part.Curve: { } curve } own]
            ? own with { CurveCost = ScaledCost(curve, own.CurveCost, factor) }
            : null));

        decimal least = Scaled(0).Cost, above = new Evaluation(design).Cost - least;
        double share = above > 1e-6m ? (double)((budget - least) / above) : 1;
        return least > budget ? null : CurveCostPolish.ShavedTo(Scaled(share).Design, budget);
    }

    /// <remarks>Bound itself is a reliability, and so rounds to 1.</remarks>
    private static double HazardBound(DesignSolution solution) =>
        solution.Evaluation.Hazard <= Losses.Least
            ? 0
            : solution.Evaluation.Hazard * (1 - solution.Proof.Gap.Value - 1e-15);

    private static DesignSolution Proved(BlockSystem system, Goal goal, double? tolerance = null)
    {
        var solution = Systems.Global(system, goal, tolerance, new(SolveContext.DefaultTimeLimitSeconds));
        Assert.True(
            solution.Proof.Status == SolveStatus.Optimal || solution.Evaluation.Hazard > Accuracy.DeadHazard,
            $"A gap of {solution.Proof.Gap} is left at a hazard of {solution.Evaluation.Hazard}, for {goal}.");
        return solution;
    }
}
