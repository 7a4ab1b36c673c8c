using ReliabilityOpt.Core.Numerics;
using static ReliabilityOpt.Core.Tests.Design.SampleTrees;

namespace ReliabilityOpt.Core.Tests.Design;

public class CoordinationSolverTests
{
    private static DesignSolution Solve(BlockSystem system, decimal? budget, decimal? target = null) =>
        Systems.Coordinated(system, target is { } works ? Systems.Reaching(works, budget) : new(budget), new());

    [Fact]
    public void The_even_split_of_twins_is_stationary_and_so_proves_nothing()
    {
        var solution = Solve(Twins, 50);

        Close.Equal(1 - Math.Pow(1 - Math.Exp(-16.0 / 5), 2), solution.Evaluation.Reliability.Works);
        Assert.Equal(Proof.None, solution.Proof);
    }

    [Fact]
    public void Unequal_twins_concentrate_the_budget()
    {
        var solution = Solve(Group(Gate.Parallel, Curved(16, 20, maxUnits: 1), Curved(17, 20, maxUnits: 1)), 50);

        Close.Equal(Math.Exp(-16.0 / 30), solution.Evaluation.Reliability.Works);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e4)]
    public void Single_units_in_series_meet_the_closed_form(double scale)
    {
        // Σ α/(C − β) is least when C − β is in proportion to √α.
        var system = Group(Gate.Series, OneUnit(1, 10), OneUnit(4 * scale * scale, 20), OneUnit(9, 30));
        double roots = 4 + (2 * scale), spare = 10 * roots * roots;

        var solution = Solve(system, (decimal)(60 + spare));

        Close.Equal(0.1, solution.Evaluation.Hazard, 1e-9);
        Close.Equal(0.1 / spare, solution.ShadowPrice!.Value, 1e-3);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 1)]
    [InlineData(0, 2)]
    [InlineData(1, 0)]
    [InlineData(1, 1)]
    [InlineData(1, 2)]
    public void A_leaf_picks_the_best_count_and_reports_its_true_slope(int model, int structure)
    {
        var failureModel = Systems.Model(structure == 2, structure == 1 ? 3 : 1, Probability.Perfect, 0);
        var part = Curved(3, 10, (CostModel)model) with { Model = failureModel };
        var system = Group(Gate.Series, part);
        var leaf = new LeafBudget(system.Leaves.Single(), new(system));
        foreach (double budget in new[] { 47.0, 133, 410, 977 })
        {
            double FailsWith(int units, double money) => new Fitting(part, units, money / units).Reliability.Fails;

            leaf.ShareOut(budget);
            leaf.Hold();

            var (count, (works, fails)) = (leaf.Fitting!.Value.Units, leaf.State.Reliability);
            double slope = (FailsWith(count, budget - 1e-4) - FailsWith(count, budget + 1e-4)) / 2e-4;
            Close.Equal(Enumerable.Range(1, 100).Min(units => FailsWith(units, budget)), fails);
            Close.Equal(slope, leaf.Gain * works, 1e-6);
        }
    }

    [Fact]
    public void Catalogue_parts_use_a_budget_that_fits_exactly()
    {
        var solution = Solve(Systems.FourStage, 61.7m);

        Assert.Equal([6, 7, 6, 4], solution.Units());
    }

    [Fact]
    public void Seeded_trees_get_a_working_design_whose_free_curves_share_one_marginal_value()
    {
        for (int seed = 0; seed < 150; seed++)
        {
            var system = Seeded(seed, 2 + (seed % 9));
            decimal budget = decimal.Round(new CheapestDesign(system).LeastBudget * (1.05m + (seed % 7)), 2);

            var solution = Solve(system, budget);

            Assert.InRange(solution.Evaluation.Cost, 0, budget);
            Assert.True(double.IsFinite(solution.Evaluation.Hazard));
            foreach (var leaf in system.Leaves)
            {
                if (solution.Evaluation.Design[leaf] is [{ Part.Curve: { } curve, Unit.Works: > 1e-5 } fitting]
                    && fitting.CurveCost > curve.MinCost * 1.001 && fitting.CurveCost < curve.MaxCost * 0.999)
                {
                    // What moving all the leaf's money to the best place would gain, at first order.
                    double shortfall = solution.ShadowPrice!.Value - solution.MarginalValues![leaf.Index]!.Value;
                    double regret = shortfall * fitting.CurveCost / solution.Evaluation.Hazard;
                    Assert.True(regret <= 1e-3, $"Seed {seed}: {regret}");
                }
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_chain_of_500_levels_solves(bool alternates)
    {
        var builder = new Block.Builder();
        var group = builder.Root;
        for (int level = 0; level < Limits.Levels; level++)
        {
            group = builder.AddGroup(group, "Level", alternates && level % 2 == 1 ? Gate.Parallel : Gate.Series);
            builder.AddLeaf(group, "Leaf", [Curved(1 + (level % 2 * 3), 10, maxUnits: 1)]);
        }

        double hazard = Solve(builder.Build(), 105_000).Evaluation.Hazard;

        Assert.InRange(hazard, 0, alternates ? 1e-4 : 750.0 * 750 / 100_000 * (1 + 1e-9));
    }

    [Fact]
    public void A_target_is_met_at_the_least_budget_of_the_closed_form()
    {
        var solution = Solve(Group(Gate.Series, Curved(1, 10, maxUnits: 1), Curved(4, 20, maxUnits: 1)), null, 0.9m);

        Close.Equal(30 + (9 / -Math.Log(0.9)), (double)solution.Evaluation.Cost, 1e-9);
    }

    [Fact]
    public void Seeded_targets_are_met_for_no_more_than_a_budget_known_to_reach_them()
    {
        for (int seed = 0; seed < 25; seed++)
        {
            var system = Seeded(seed, 4);
            decimal budget = decimal.Round(new CheapestDesign(system).LeastBudget * 3, 2);
            var reached = Solve(system, budget).Evaluation;

            var solution = Systems.Coordinated(system, new Goal(budget, reached.Reliability), new SolveContext());

            Assert.InRange(solution.Evaluation.Cost, 0, budget);
            Assert.InRange(solution.Evaluation.Hazard, 0, reached.Hazard * (1 + 1e-12));
        }
    }

    [Fact]
    public void Only_a_target_that_no_design_reaches_is_called_infeasible()
    {
        var system = Group(Gate.Series, Listed(0.9m, 1) with { MaxUnits = 2 });

        var beyond = Assert.Throws<ProblemException>(() => Solve(system, null, 0.995m));

        Assert.Equal(ErrorKind.Infeasible, beyond.Kind);
        Close.Equal(0.99, ((TargetOutOfReach)beyond.Fact).Best.Works);
        Assert.Equal(ErrorKind.NotConverged, Assert.Throws<ProblemException>(() => Solve(system, 1.5m, 0.95m)).Kind);
    }

    [Fact]
    public void Free_units_need_a_cap() =>
        Systems.Refusal(ErrorKind.Unbounded, () => Solve(Group(Gate.Series, Listed(0.9m, 0)), 5));

    [Fact]
    public void No_time_still_gives_a_working_design_and_cancelling_stops()
    {
        var system = Seeded(3, 30);
        var goal = new Goal(new CheapestDesign(system).LeastBudget * 4);

        Assert.True(double.IsFinite(Systems.Coordinated(system, goal, new SolveContext(0)).Evaluation.Hazard));
        var cancelled = new SolveContext(cancellation: new(true));
        Assert.Throws<OperationCanceledException>(() => Systems.Coordinated(system, goal, cancelled));
    }
}
