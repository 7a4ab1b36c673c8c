using static ReliabilityOpt.Core.Tests.Design.SampleTrees;

namespace ReliabilityOpt.Core.Tests.Design;

public class CheapestDesignTests
{
    [Fact]
    public void A_parallel_block_needs_one_branch_and_the_units_that_its_rules_demand()
    {
        static decimal LeastOf(params Part[] parts) => new CheapestDesign(Group(Gate.Parallel, parts)).LeastBudget;
        Assert.Equal(2, LeastOf(Listed(0.9m, 5), Listed(0.5m, 2), Listed(0, 1)));
        Assert.Equal(10, LeastOf(Listed(0.9m, 5) with { MinUnits = 2 }, Listed(0.5m, 2)));
    }

    [Theory]
    [InlineData(30)]
    [InlineData(30.001)]
    public void A_curve_needs_more_than_its_base_cost_and_the_advised_budget_works(double budget)
    {
        var system = Group(Gate.Series, Curved(16, 20), Listed(0.9m, 10));

        var problem = Assert.Throws<ProblemException>(() => Systems.Global(system, new((decimal)budget), null, new()));

        Assert.Equal(ErrorKind.Infeasible, problem.Kind);
        Assert.Equal(30.1m, ((BudgetTooSmall)problem.Fact).Enough);
        var advised = Systems.Global(system, new(30.1m), null, new()).Evaluation;
        Close.Equal(0.9 * Math.Exp(-160), advised.Reliability.Works, 1e-9);
    }

    [Fact]
    public void A_part_that_never_works_is_named()
    {
        var system = Group(Gate.Series, Listed(0.9m, 1), Listed(0, 1));
        var refusal = Assert.Throws<ProblemException>(() => new CheapestDesign(system));
        Assert.Equal("Leaf1", ((LeafCannotWork)refusal.Fact).Leaf.Name);
    }

    [Fact]
    public void The_least_budget_agrees_with_trying_every_part_and_omission()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var system = Seeded(seed, 5);
            IEnumerable<Dictionary<Block, Fitting?>> designs = [[]];
            foreach (var leaf in system.Leaves)
            {
                var choices = leaf.Parts
                    .Select(part => (Fitting?)new Fitting(part, part.LeastUnits, part.Curve?.MinCost ?? 0))
                    .Concat(leaf.MayBeEmpty ? [null] : []);
                designs = designs.SelectMany(
                    _ => choices, (design, choice) => new Dictionary<Block, Fitting?>(design) { [leaf] = choice });
            }

            bool Works(Func<Block, Fitting?> fittingOf) =>
                new Evaluation(Systems.DesignOf(system, fittingOf)).Reliability.Works > 0;
            decimal least = designs
                .Where(design => Works(leaf => design[leaf] is { } fitting ? fitting with { CurveCost = 1e3 } : null))
                .Min(design => new Evaluation(Systems.DesignOf(system, leaf => design[leaf])).Cost);
            var cheapest = new CheapestDesign(system);
            decimal budget = cheapest.IsAttained ? least : least * 1.1m;

            Assert.Equal(least, cheapest.LeastBudget);
            Assert.True(double.IsFinite(DesignCheck.Verify(cheapest.Within(budget), new(system, new(budget))).Hazard));
        }
    }
}
