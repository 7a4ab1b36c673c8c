using ReliabilityOpt.Core.Numerics;
using static ReliabilityOpt.Core.Tests.Design.SampleTrees;

namespace ReliabilityOpt.Core.Tests.Design;

public class EnvelopeSolverTests
{
    [Fact]
    public void Twins_put_all_the_money_in_one_unit() =>
        Close.Equal(Math.Exp(-16.0 / 30), Solve(Twins, new(50)).Reliability.Works);

    [Fact]
    public void Curve_costs_are_polished_to_full_precision()
    {
        // Single units in series have the hazard Σ α/(C − β), so the money above β goes in proportion to √α.
        var system = Group(Gate.Series, OneUnit(1, 10), OneUnit(4, 20), OneUnit(9, 30));
        var design = Solve(system, new(120)).Design;
        Assert.All(design.System.Leaves, (leaf, i) => Close.Equal(20 * (i + 1), design[leaf][0].CurveCost, 1e-11));
    }

    [Fact]
    public void Tiny_unreliabilities_are_proved()
    {
        // ln Q = −α(B/β − m) for m Exponential units in parallel, so one unit of the steeper curve takes it all.
        var system = Group(Gate.Parallel, Curved(2, 10, CostModel.Exponential), Curved(1, 10, CostModel.Exponential));
        Close.Equal(Math.Exp(-98), Solve(system, new(500), 1e-8).Reliability.Fails, 1e-11);
        decimal cost = Solve(system, new(null, Probability.FromUnreliability(1e-20))).Cost;
        Close.Equal(10 + (5 * Math.Log(1e20)), (double)cost, 1e-11);
    }

    [Fact]
    public void Costs_add_exactly()
    {
        var needed = Listed(0.9m, 0.1m) with { MinUnits = 1 };
        var system = Group(Gate.Parallel, needed, needed with { Cost = 0.2m });
        Assert.Equal(0.3m, Solve(system, new(0.3m)).Cost);
        Assert.Equal(0.3m, Solve(system, new(0.39999999999999999999m)).Cost);
        var refusal = Refusal(ErrorKind.Infeasible, system, new(0.29999999999999999999m));
        Assert.Equal(new BudgetTooSmall(0.29999999999999999999m, 0.3m, IsLeast: true), refusal);
    }

    [Fact]
    public void Costs_add_exactly_beside_a_curve()
    {
        var single = Listed(0.9m, 0.1m) with { MaxUnits = 1 };
        var system = Group(Gate.Parallel, single, single with { Cost = 0.2m }, Curved(1, 5));
        Close.Equal(0.01, Solve(system, new(0.3m)).Reliability.Fails);

        // The second part misses this budget by less than a double can show.
        var design = Systems.Global(system, new(0.29999999999999999999m), null, new()).Evaluation;
        Close.Equal(0.1, design.Reliability.Fails);
    }

    [Theory]
    [InlineData(1e6)]
    [InlineData(1e18)]
    public void Money_that_can_buy_nothing_is_kept(double budget)
    {
        // An unreliability of 1e-300 takes 301 of the catalogue part, and about 2,180 on the curve at 3.5 a unit.
        Assert.InRange(Solve(Group(Gate.Series, Listed(0.9m, 1), Curved(1, 1)), new((decimal)budget)).Cost, 2465, 2495);
        var exposed = Listed(0.9m, 1) with { Model = new CommonCause(1, 0.1) };
        Assert.InRange(Solve(Group(Gate.Parallel, exposed), new((decimal)budget)).Cost, 10, 20);
    }

    [Fact]
    public void A_cheapest_branch_that_rounds_to_nothing_gives_way_to_a_dearer_one()
    {
        var system = Group(Gate.Parallel, Curved(5000, 10), Listed(0.9m, 12));
        Close.Equal(0.9, Solve(system, new(13)).Reliability.Works);
        Assert.Equal(new BudgetTooSmall(11, 20, IsLeast: false), Refusal(ErrorKind.Infeasible, system, new(11)));
    }

    [Fact]
    public void Free_parts_need_a_cap()
    {
        var refusal = Refusal(ErrorKind.Unbounded, Group(Gate.Series, Curved(1, 1), Listed(0.5m, 0)), new(10));
        Assert.Equal("Leaf1", ((UnlimitedPart)refusal).Leaf.Name);
        var capped = Group(Gate.Parallel, Listed(0.5m, 0) with { MaxUnits = 3 });
        Close.Equal(0.125, Solve(capped, new(0)).Reliability.Fails);
    }

    [Fact]
    public void The_limit_on_units_is_no_hidden_cap() =>
        Refusal(ErrorKind.LimitExceeded, Group(Gate.Parallel, Listed(0.0001m, 1)), new(20_000));

    [Fact]
    public void Targets_out_of_reach_say_what_is_in_reach()
    {
        var capped = Group(Gate.Parallel, Listed(0.9m, 2) with { MaxUnits = 2 });
        Assert.Equal(4, Solve(capped, new(4, Probability.FromReliability(0.99m))).Cost);
        TargetOutOfReach Missed(Goal goal) => (TargetOutOfReach)Refusal(ErrorKind.Infeasible, capped, goal);
        Close.Equal(0.99, Missed(Systems.Reaching(0.995m)).Best.Works);
        Assert.Equal(4, Missed(Systems.Reaching(0.99m, budget: 3)).BudgetNeeded);
        Refusal(ErrorKind.Infeasible, Group(Gate.Series, Curved(1, 1)), new(null, Probability.Perfect));
    }

    [Fact]
    public void Five_hundred_levels_need_little_stack()
    {
        var builder = new Block.Builder();
        var group = builder.Root;
        for (int level = 0; level < Limits.Levels; level++)
        {
            group = builder.AddGroup(group, $"G{level}", level % 2 == 0 ? Gate.Series : Gate.Parallel);
            builder.AddLeaf(group, $"L{level}", [level % 3 == 0 ? Curved(2, 10) : Listed(0.9m, 10 + (level % 7))]);
        }

        DesignSolution solution = null;
        var thread = new Thread(() => solution = Systems.Global(builder.Build(), new(300), null, new()), 256 << 10);
        thread.Start();
        thread.Join();
        Assert.Equal(SolveStatus.Optimal, solution.Proof.Status);
    }

    [Fact]
    public void Row_order_changes_nothing() => Assert.All(Enumerable.Range(0, 20), seed =>
    {
        var random = new RandomTrees(seed) { CurveShare = seed % 2 * 0.6 };
        var system = random.Tree(12);
        var goal = new Goal(random.Budget(system));
        var builder = new Block.Builder();
        void Copy(Block from, Block to)
        {
            foreach (var child in from.Children.Reverse())
            {
                Copy(child, builder.AddCopy(to, child, [.. child.Parts.Reverse()]));
            }
        }

        Copy(system.Root, builder.Root);
        static Dictionary<string, Fitting?> ByName(SystemDesign design) =>
            design.System.Leaves.ToDictionary(leaf => leaf.Name, leaf => Systems.FittingOf(design, leaf));
        Assert.Equal(ByName(Solve(system, goal).Design), ByName(Solve(builder.Build(), goal).Design));
    });

    [Theory]
    [InlineData(0, 1L << 30)]
    [InlineData(60, 20_000)]
    public void A_stopped_search_gives_a_fair_design_and_a_true_gap(double seconds, long bytes)
    {
        var system = Group(Gate.Series, [.. Enumerable.Range(1, 30).Select(i => Curved(1 + (i % 5), 10 + i))]);
        var stopped = Systems.Global(system, new(5000), null, new(seconds) { MemoryCapBytes = bytes });
        var best = Solve(system, new(5000));
        Assert.Equal(SolveStatus.Feasible, stopped.Proof.Status);
        Assert.True(stopped.Proof.Bound >= best.Reliability.Works);
        Assert.InRange(stopped.Evaluation.Hazard, best.Hazard * (1 - Proof.CurveTolerance), 10 * best.Hazard);
    }

    [Fact]
    public void Cancelling_throws() =>
        Assert.ThrowsAny<OperationCanceledException>(
            () => Systems.Global(Seeded(1, 20), new(5000), null, new(cancellation: new(canceled: true))));

    private static Evaluation Solve(BlockSystem system, Goal goal, double? tolerance = null)
    {
        var solution = Systems.Global(system, goal, tolerance, new());
        Assert.Equal(SolveStatus.Optimal, solution.Proof.Status);
        return solution.Evaluation;
    }

    private static Fact Refusal(ErrorKind kind, BlockSystem system, Goal goal)
    {
        var problem = Assert.Throws<ProblemException>(() => Systems.Global(system, goal, null, new()));
        Assert.Equal(kind, problem.Kind);
        return problem.Fact;
    }
}
