using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Tests.Design;

/// <summary>Checks repair, upgrades, waiting units and life-cycle cost against brute force.</summary>
public class PlantSearchTests
{
    /// <summary>The two solutions of a chain differ by rounding.</summary>
    private const double Rounding = 1e-10;

    [Fact]
    public void The_most_available_design_is_found() => ForPlants(300, (plant, seed) =>
    {
        var goal = plant.NewGoal().Goal;
        AssertLeast(plant, goal, design => design.Hazard, usesEnvelopes: seed % 4 == 0);
    });

    [Fact]
    public void The_cheapest_design_for_a_target_is_found() => ForPlants(300, (plant, seed) =>
    {
        var (goal, model) = plant.NewGoal();
        goal = goal with { Target = Beyond(model), Budget = seed % 5 == 0 ? goal.Budget : null };
        var found = AssertLeast(plant, goal, design => (double)design.Cost, usesEnvelopes: seed % 4 == 0);

        // Owned units that cost nothing to keep must not be dropped.
        var asCheap = plant.Designs.Where(design => design.Fits(goal.Caps) && design.Cost == found?.Cost);
        Assert.DoesNotContain(asCheap, design => design.Hazard < found.Hazard * (1 - 1e-6));
    });

    [Fact]
    public void The_least_life_cycle_cost_is_found() => ForPlants(400, (plant, seed) =>
    {
        var (goal, model) = plant.NewGoal();
        double price = Math.Pow(10, 8 * new Random(-seed).NextDouble());
        goal = goal with
        {
            FailureCost = price,
            Budget = seed % 3 == 0 ? goal.Budget : null,
            Target = seed % 5 == 0 ? Beyond(model) : null,
        };
        AssertLeast(plant, goal, design => (double)design.Cost + (price * design.Reliability.Fails));
    });

    [Fact]
    public void The_frontier_is_every_undominated_design() => ForPlants(120, (plant, _) =>
    {
        var goal = plant.NewGoal().Goal;
        var expected = BruteForce.Undominated(plant.Designs.Where(design => design.Fits(goal.Caps)), 1e-8);
        if (expected.Count > 0)
        {
            var points = FrontierSolver.Solve(plant.Problem with { Goal = goal }, null, new());
            var found = points.Select(point => new BruteForce.Outcome(point.Hazard, [point.Cost]));
            var distinct = BruteForce.Undominated(found, 1e-8);
            Assert.Equal(expected.Select(design => design.Cost), distinct.Select(point => point.Cost));
            Assert.All(distinct, (point, i) => Close.Equal(expected[i].Hazard, point.Hazard, Rounding));
        }
    });

    [Fact]
    public void Life_cycle_cost_is_linear_in_the_unavailability_and_not_in_its_logarithm()
    {
        // One unit each leaves 99.6% of the price to pay, and the first units added gain less than they cost.
        var part = new PlantBlock(1, 1).Part with { Cost = 1 };
        var goal = new Goal(null) { FailureCost = 30 };
        Assert.Equal(Enumerable.Repeat(1, 8), Systems.Solve(Systems.Of(Enumerable.Repeat(part, 8)), goal).Units());
    }

    private static void ForPlants(int seeds, Action<RandomPlant, int> test) =>
        SmallProblems.ForSeeds(seeds, seed => test(new(seed), seed));

    private static Probability Beyond(BruteForce.Outcome design) =>
        Probability.FromHazard(design.Hazard * (1 + (100 * Rounding)));

    private static Evaluation AssertLeast(
        RandomPlant plant, Goal goal, Func<BruteForce.Outcome, double> valueOf, bool usesEnvelopes = false)
    {
        var problem = plant.Problem with { Goal = goal };
        DesignSolution Solve()
        {
            if (!usesEnvelopes)
            {
                return DesignSolver.Solve(problem, DesignMethod.Exact, new());
            }

            var search = new DesignSearch(problem, new(new()), asTree: true) { UsesEnvelopes = true };
            var (best, bound, _) = search.Solve(goal);
            return new(search.Verify(best, goal), problem.ProofOf(best, bound), null);
        }

        var allowed = plant.Designs.FindAll(design => design.Fits(goal.Caps) && design.Hazard <= goal.HazardAllowed);
        if (allowed.Count == 0)
        {
            Systems.Refusal(ErrorKind.Infeasible, Solve);
            return null;
        }

        var (found, proof, _) = Solve();
        Assert.Equal(SolveStatus.Optimal, proof.Status);
        Close.Equal(allowed.Min(valueOf), goal.ValueOf(found), Proof.ExactTolerance + Rounding);
        return found;
    }
}
