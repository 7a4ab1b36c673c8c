using static ReliabilityOpt.Core.Tests.Design.SampleTrees;

namespace ReliabilityOpt.Core.Tests.Design;

public class TreeFrontierTests
{
    [Fact]
    public void Catalogue_trees_list_exactly_the_undominated_designs() =>
        Assert.All(Enumerable.Range(0, 200 * Fuzz.Factor), AllDesigns);

    [Fact]
    public void Points_on_curves_match_separate_solves() => Assert.All(Enumerable.Range(0, 25 * Fuzz.Factor), Sampled);

    [Fact]
    public void Thinning_keeps_both_ends()
    {
        var system = Group(Gate.Parallel, Listed(0.9m, 3), Listed(0.8m, 2.1m));
        var all = Systems.Frontier(system, 60, null);
        var some = Systems.Frontier(system, 60, 5);
        Assert.Equal(5, some.Count);
        Assert.Equal([all[0], all[^1]], [some[0], some[^1]]);
        Assert.Subset(all.ToHashSet(), some.ToHashSet());
    }

    [Fact]
    public void Points_below_the_hull_are_not_supported()
    {
        // At first one unit is best, with R = exp(−16/(C − 20)). The second pays off late, which dents the curve.
        var points = Systems.Frontier(Twins, 200, 90);
        Assert.Equal(22, (double)points[0].Cost, 1e-9);
        Close.Equal(Math.Exp(-8), points[0].Reliability.Works, 1e-9);
        Assert.True(points[0].Supported && points[^1].Supported);
        Assert.Contains(points, point => !point.Supported);
    }

    internal static void AllDesigns(int seed)
    {
        var random = new RandomTrees(seed) { IsCapped = true };
        var system = random.Tree(1 + (seed % 4));
        decimal budget = random.Budget(system);
        var designs = BruteForce.Designs(new(system, new(budget)), mostUnits: 4);
        var expected = BruteForce.Undominated(designs.Where(design => design.Cost <= budget), Losses.Tie);
        var points = Systems.Frontier(system, budget, null);
        Assert.Equal(expected.Select(design => design.Cost), points.Select(point => point.Cost));
        Assert.All(points, (point, i) => Close.Equal(expected[i].Reliability.Fails, point.Reliability.Fails));
    }

    internal static void Sampled(int seed)
    {
        var random = new RandomTrees(seed) { CurveShare = 0.8 };
        var system = random.Tree(1 + (seed % 6));
        var points = Systems.Frontier(system, random.Budget(system), 6);
        foreach (var point in points.Where(point => point.Reliability is { Works: > 1e-250, Fails: > 1e-250 }))
        {
            Assert.Equal(SolveStatus.Optimal, point.Proof.Status);
            var alone = Systems.Global(system, new(point.Cost), null, new()).Evaluation;
            Close.Equal(alone.Hazard, point.Reliability.Hazard, 1.001 * Proof.CurveTolerance);
        }
    }
}
