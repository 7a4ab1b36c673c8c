using static ReliabilityOpt.Core.Tests.Design.Systems;

namespace ReliabilityOpt.Core.Tests.Design;

/// <summary>Ties and refusals of trees under a limit, on tables small enough to work out by hand.</summary>
public class TreeAdviceTests
{
    private static readonly BlockSystem LightOrCheap = Parallel(Unit(0.9m, 5, 1), Unit(0.8m, 1, 9));

    [Fact]
    public void Of_equally_cheap_designs_the_surrogate_route_takes_the_most_reliable()
    {
        var system = Parallel(Unit(0.35m, 0, 1), Unit(0.82m, 6, 0), Unit(0.59m, 5, 2));
        var problem = new DesignProblem(system, Reaching(0.3m, null, 17));
        var best = new DesignSearch(problem, new(new())) { UsesEnvelopes = true }.Solve(problem.Goal).Best;
        Assert.Equal(0, best.Cost);
        Close.Equal(Math.Pow(0.65, 17), best.Reliability.Fails);
    }

    [Fact]
    public void A_loose_tolerance_does_not_put_a_target_out_of_reach() => Assert.All(Enumerable.Range(0, 40), seed =>
    {
        var system = new RandomTrees(seed) { IsCapped = true, Resources = 1 }.Tree(8);
        var unlimited = Solve(system, Within(null, 1e6m)).Evaluation;
        var goal = Within(null, Math.Ceiling(unlimited.Usage(0) * 0.7m));
        if (Record.Exception(() => goal = goal with { Target = Solve(system, goal).Evaluation.Reliability }) is null)
        {
            var search = new DesignSearch(new(system, goal, Tolerance: 0.3), new(new())) { UsesEnvelopes = true };
            Assert.True(goal.IsMetBy(search.Solve(goal).Best));
        }
    });

    [Fact]
    public void The_least_budget_minds_the_limits()
    {
        var fact = (LimitsTooTight)Refusal(ErrorKind.Infeasible, () => Solve(LightOrCheap, Within(0.5m, 2)));
        Assert.Equal([(0, 5m)], fact.Raised);
    }

    [Fact]
    public void The_least_limit_minds_the_target()
    {
        var goal = Reaching(0.95m, null, 0.5m);
        var fact = (LimitsTooTight)Refusal(ErrorKind.Infeasible, () => Solve(LightOrCheap, goal));
        Assert.Equal([(1, 2m)], fact.Raised);
        Assert.Equal(10, Solve(LightOrCheap, Reaching(0.95m, null, 2)).Evaluation.Cost);
    }

    private static BlockSystem Parallel(params Part[] parts)
    {
        var builder = new Block.Builder();
        var group = builder.AddGroup(builder.Root, "Group", Gate.Parallel);
        Array.ForEach(parts, part => builder.AddLeaf(group, "Leaf", [part]));
        return builder.Build();
    }
}
