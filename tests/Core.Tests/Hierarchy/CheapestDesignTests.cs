using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Hierarchy;
using static ReliabilityOpt.Core.Tests.Hierarchy.CoordinationSamples;

namespace ReliabilityOpt.Core.Tests.Hierarchy;

public class CheapestDesignTests
{
    [Fact]
    public void A_parallel_block_needs_one_branch_and_the_units_that_its_rules_demand()
    {
        Assert.Equal(2, new CheapestDesign(Group(BlockKind.Parallel, Listed(0.9m, 5), Listed(0.5m, 2), Listed(0, 1))).LeastBudget);
        Assert.Equal(10, new CheapestDesign(Group(BlockKind.Parallel, Listed(0.9m, 5) with { MinUnits = 2 }, Listed(0.5m, 2))).LeastBudget);
    }

    [Theory]
    [InlineData(30, "least budget is just over 30.")]
    [InlineData(30.001, "rounds to 0")]
    public void A_curve_needs_more_than_its_base_price(double budget, string message)
    {
        var cheapest = new CheapestDesign(Group(BlockKind.Series, Curved(16, 20), Listed(0.9m, 10)));

        var problem = Assert.Throws<ProblemException>(() => cheapest.Within((decimal)budget));

        Assert.Equal(ErrorKind.Infeasible, problem.Kind);
        Assert.Contains(message, problem.Message);
    }

    [Fact]
    public void A_part_that_never_works_is_named() =>
        Assert.Contains("'Leaf1'", Assert.Throws<ProblemException>(() => new CheapestDesign(Group(BlockKind.Series, Listed(0.9m, 1), Listed(0, 1)))).Message);

    [Fact]
    public void The_least_budget_agrees_with_trying_every_part_and_omission()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var system = Seeded(seed, 5);
            IEnumerable<Dictionary<Block, Fitting?>> designs = [[]];
            foreach (var leaf in system.Leaves)
            {
                var choices = leaf.Parts.Select(part => (Fitting?)new Fitting(part, part.LeastUnits, part.Curve?.MinCost ?? 0)).Concat(leaf.MayBeEmpty ? [null] : []);
                designs = designs.SelectMany(_ => choices, (design, choice) => new Dictionary<Block, Fitting?>(design) { [leaf] = choice });
            }

            decimal least = designs
                .Where(design => new Evaluation(Designs.Of(system, leaf => design[leaf] is { } fitting ? fitting with { CurveCost = 1e3 } : null)).Reliability.Works > 0)
                .Min(design => new Evaluation(Designs.Of(system, leaf => design[leaf])).Cost);
            var cheapest = new CheapestDesign(system);
            decimal budget = cheapest.IsAttained ? least : least * 1.1m;

            Assert.Equal(least, cheapest.LeastBudget);
            Assert.True(double.IsFinite(DesignCheck.Verify(cheapest.Within(budget), new Goal(budget)).Hazard));
        }
    }
}
