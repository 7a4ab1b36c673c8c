using ReliabilityOpt.Core.Numerics;
using static ReliabilityOpt.Core.Tests.Design.Systems;

namespace ReliabilityOpt.Core.Tests.Design;

/// <summary>Problems too large to list, against a table or a known answer, and searches cut short.</summary>
public sealed class ScaleTests
{
    [Fact]
    public void Budgets_targets_and_frontiers_agree_with_dynamic_programming() => SmallProblems.ForSeeds(40, seed =>
    {
        var problem = MediumProblems.Make(seed);
        double[] least = MediumProblems.LeastHazards(problem);
        AssertOptima(problem, least);

        var frontier = FrontierSolver.Solve(problem, null, new());
        Assert.Equal(Array.FindIndex(least, double.IsFinite), frontier[0].Cost);
        for (int budget = (int)frontier[0].Cost; budget < least.Length; budget++)
        {
            Close.Equal(least[budget], frontier.Last(point => point.Cost <= budget).Reliability.Hazard, 3e-12);
        }
    });

    [Fact]
    public void Dear_parts_among_many_cheap_ones_agree_with_dynamic_programming() => SmallProblems.ForSeeds(40, seed =>
    {
        var problem = MediumProblems.Lopsided(seed);
        AssertOptima(problem, MediumProblems.LeastHazards(problem));
    });

    /// <summary>Over five orders of magnitude. Searched around one set of multipliers, these fill any memory.</summary>
    [Theory]
    [InlineData(300, 0)]
    [InlineData(40, 2)]
    public void Scattered_costs_need_little_memory(int stages, int limits) => SmallProblems.ForSeeds(3, seed =>
    {
        var random = new Random(seed);
        decimal Amount(double orders) => Math.Round((decimal)Math.Pow(10, orders * random.NextDouble()), 2);
        decimal[] Usage() => [.. Enumerable.Range(0, limits).Select(_ => Amount(3))];
        Part Drawn(int _) => Unit(random.Next(7500, 9900) / 1e4m, Amount(5), Usage());
        Part[] parts = [.. Enumerable.Range(0, stages).Select(Drawn)];
        decimal Cap(int resource) => 2.5m * parts.Sum(part => part.AmountOf(resource));
        var goal = Within(Cap(0), [.. Enumerable.Range(1, limits).Select(Cap)]);
        var solution = Solve(Of(parts), goal, context: new() { MemoryCapBytes = 1L << 24 });
        Assert.Equal(SolveStatus.Optimal, solution.Proof.Status);
    });

    /// <summary>Dear parts that can't be doubled take nearly all the budget, so it looks the tighter limit.</summary>
    [Fact]
    public void A_budget_that_holds_nothing_back_changes_nothing() => Assert.All(Enumerable.Range(0, 5), seed =>
    {
        var random = new Random(seed);
        decimal Amount() => random.Next(100, 9999) / 100m;
        Part[] parts = [.. Enumerable.Range(0, 80).Select(stage =>
            Unit(random.Next(7500, 9900) / 1e4m, stage < 20 ? 1e6m : Amount(), Amount())
            with { MaxUnits = stage < 20 ? 1 : null })];
        decimal weight = 3 * parts.Sum(part => part.Usage[0]);
        var both = Solve(Of(parts), Within(2.1e7m, weight), context: new() { MemoryCapBytes = 1L << 22 });
        Assert.Equal(SolveStatus.Optimal, both.Proof.Status);
        Close.Equal(Solve(Of(parts), Within(null, weight)).Evaluation.Hazard, both.Evaluation.Hazard, 3e-12);
    });

    /// <summary>With one unit cost for all parts, taking the units that gain most is optimal.</summary>
    [Theory]
    [InlineData(100_000, 4)]
    [InlineData(1_000, 40)]
    [InlineData(100, 350)]
    public void Equal_costs_give_the_greedy_design_at_any_size_and_number_of_nines(int stages, int unitsEach)
    {
        var random = new Random(stages);
        Part[] parts = [.. Enumerable.Range(0, stages).Select(_ => Unit(random.Next(700_000, 900_000) / 1e6m, 0.3m))];
        double Hazard(int stage, int units) =>
            -MathNet.Numerics.SpecialFunctions.Log1p(-Math.Pow(parts[stage].Unit.Fails, units));
        int[] counts = [.. parts.Select(_ => 1)];
        var next = new PriorityQueue<int, double>(
            counts.Select((_, stage) => (stage, Hazard(stage, 2) - Hazard(stage, 1))));
        for (int units = stages; units < stages * unitsEach; units++)
        {
            int stage = next.Dequeue();
            next.Enqueue(stage, Hazard(stage, ++counts[stage] + 1) - Hazard(stage, counts[stage]));
        }

        var solution = Solve(Of(parts), Within((0.3m * stages * unitsEach) + 0.2m));
        Assert.Equal(SolveStatus.Optimal, solution.Proof.Status);
        double greedy = CompensatedSum.Of(counts.Select((units, stage) => Hazard(stage, units)));
        Close.Equal(greedy, solution.Evaluation.Hazard, 2e-12);
    }

    [Fact]
    public void Identical_stages_with_a_cost_of_many_decimals_share_the_units_evenly()
    {
        const decimal Cost = 7.1234567890123456789m;
        int[] units = Solve(Of(Enumerable.Repeat(Unit(0.9m, Cost), 500)), Within((2135 * Cost) - 1e-19m)).Units();
        var shares = units.CountBy(count => count).Select(group => (group.Key, group.Value));
        Assert.Equal([(4, 366), (5, 134)], shares.Order());
    }

    [Fact]
    public void A_sampled_frontier_lies_on_the_whole_one()
    {
        var problem = Crowded(stages: 8, limits: 1);
        var whole = FrontierSolver.Solve(problem, null, new())
            .Select(point => (point.Cost, point.Reliability)).ToList();
        var sampled = new BudgetSweep(new(problem, new(new()))).Sample(7)
            .Select(point => (point.Cost, point.Reliability)).ToList();
        Assert.Equal((7, whole[0], whole[^1]), (sampled.Count, sampled[0], sampled[^1]));
        Assert.Subset(whole.ToHashSet(), sampled.ToHashSet());
    }

    [Theory]
    [InlineData(0, 1L << 30, "Time")]
    [InlineData(60, 1L << 18, "Memory")]
    public void A_search_that_is_cut_short_warns_and_brackets_the_optimum(double seconds, long bytes, string reason)
    {
        var (problem, listener) = (Crowded(stages: 100, limits: 3), new Listener());
        var cut = DesignSolver.Solve(problem, DesignMethod.Exact, new(seconds, listener) { MemoryCapBytes = bytes });
        var best = DesignSolver.Solve(problem, DesignMethod.Exact, new());
        Assert.Equal((SolveStatus.Feasible, SolveStatus.Optimal), (cut.Proof.Status, best.Proof.Status));
        Assert.InRange(best.Evaluation.Reliability.Works, cut.Evaluation.Reliability.Works, cut.Proof.Bound.Value);
        Assert.Equal(reason, Assert.IsType<DesignUnproved>(Assert.Single(listener.Facts)).Stop.Reason.ToString());
    }

    /// <summary>Short lists force the strategies that only very hard problems otherwise reach.</summary>
    [Fact]
    public void Little_memory_never_gives_a_false_proof() => SmallProblems.ForSeeds(36, seed =>
    {
        var random = new Random(seed);
        var problem = Crowded(random.Next(8, 17), random.Next(3), seed, isAlike: seed % 2 == 0);
        var best = DesignSolver.Solve(problem, DesignMethod.Exact, new());
        if (seed % 3 == 0)
        {
            var target = Probability.FromHazard(1.3 * best.Evaluation.Hazard);
            problem = problem with { Goal = problem.Goal with { Target = target } };
            best = DesignSolver.Solve(problem, DesignMethod.Exact, new());
        }

        var cut = DesignSolver.Solve(problem, DesignMethod.Exact, new() { MemoryCapBytes = 1L << random.Next(18, 22) });
        double Value(DesignSolution solution) =>
            problem.Goal.Target is null ? solution.Evaluation.Hazard : (double)solution.Evaluation.Cost;
        Assert.True(
            Value(cut) * (1 - cut.Proof.Gap - 2e-12) <= Value(best),
            $"A gap of {cut.Proof.Gap} hides {Value(best)} below {Value(cut)}.");
        Assert.True(
            Value(best) * (1 - best.Proof.Gap - 2e-12) <= Value(cut),
            $"{Value(cut)} beats the optimum of {Value(best)}.");
    });

    [Fact]
    public void A_cancelled_search_gives_no_answer() =>
        Assert.Throws<OperationCanceledException>(() =>
            DesignSolver.Solve(Crowded(100, limits: 8), DesignMethod.Exact, new(60, null, new(canceled: true))));

    /// <summary>Of the problem's budget, and of a target below what that buys.</summary>
    /// <param name="least">By whole budget, the least hazard.</param>
    private static void AssertOptima(DesignProblem problem, double[] least)
    {
        var best = DesignSolver.Solve(problem, DesignMethod.Exact, new());
        Assert.Equal(SolveStatus.Optimal, best.Proof.Status);
        Close.Equal(least[^1], best.Evaluation.Hazard, 3e-12);

        double hazard = least[^1] * 1.37;
        var goal = problem.Goal with { Target = Probability.FromHazard(hazard) };
        var cheapest = DesignSolver.Solve(problem with { Goal = goal }, DesignMethod.Exact, new());
        Assert.Equal(Array.FindIndex(least, reached => reached <= hazard), cheapest.Evaluation.Cost);
        Close.Equal(least[(int)cheapest.Evaluation.Cost], cheapest.Evaluation.Hazard, 3e-12);
    }

    /// <summary>Four options a stage, and limits that all bind.</summary>
    /// <param name="isAlike">Whether all parts are within a few percent of each other.</param>
    private static DesignProblem Crowded(int stages, int limits, int seed = 1, bool isAlike = false)
    {
        var random = new Random(seed);
        int Draw(int low, int high) =>
            isAlike ? ((low + high) / 2) + (random.Next(high - low) / 30) : random.Next(low, high);
        decimal[] Usage() => [.. Enumerable.Range(0, limits).Select(_ => Draw(10, 120) / 10m)];
        Part Option(int _) => Unit(Draw(7500, 9800) / 1e4m, Draw(100, 1200) / 100m, Usage());
        var options = Enumerable.Range(0, stages).Select(_ => Enumerable.Range(0, 4).Select(Option).ToArray());
        return new(WithOptions(options), Within(19 * stages, [.. Enumerable.Repeat(19m * stages, limits)]));
    }
}
