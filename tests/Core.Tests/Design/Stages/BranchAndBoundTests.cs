using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Numerics;
using static ReliabilityOpt.Core.Tests.Design.Systems;

namespace ReliabilityOpt.Core.Tests.Design;

/// <summary>Branch and bound on its own, and the families that need it, against a list or a table.</summary>
public sealed class BranchAndBoundTests
{
    private const double Tolerance = 3e-12;

    [Fact]
    public void On_its_own_it_finds_the_best_design_and_the_best_tie() => SmallProblems.ForSeeds(1500, seed =>
    {
        var (problem, designs) = SmallProblems.Make(seed);
        var goal = problem.Goal;
        var fitting = designs.FindAll(design => design.Fits(goal.Caps) && double.IsFinite(design.Hazard));
        var allowed = fitting.FindAll(design => !(design.Hazard > goal.Target?.Hazard * (1 + 0.4e-12)));
        if (allowed.Count > 0 && allowed.Min(design => design.Hazard) > Losses.Least)
        {
            var found = Branched(problem);
            var rivals = fitting.Where(design => goal.Target is null || design.Cost <= found.Cost);
            Assert.True(goal.IsMetBy(found));
            Close.Equal(rivals.Min(design => design.Hazard), found.Hazard, Tolerance);
            double tie = (goal.Target?.Hazard ?? allowed.Min(design => design.Hazard)) * (1 + 0.4e-12);
            Assert.True(found.Cost <= allowed.Where(design => design.Hazard <= tie).Min(design => design.Cost));
        }
    });

    /// <summary>Every third unit gains about the same for its cost, so the number of units decides.</summary>
    [Fact]
    public void Stages_that_are_nearly_alike_agree_with_a_table_over_costs() => SmallProblems.ForSeeds(6, seed =>
    {
        var random = new Random(seed);
        int[] offsets = [.. Enumerable.Range(0, random.Next(40, 70)).Select(_ => random.Next(-20, 21))];
        var parts = offsets.Select(offset => Unit(0.9m - (offset / 18_900m), 1000 + offset) with { MaxUnits = 4 });
        var problem = new DesignProblem(Of(parts), Within((2500 * offsets.Length) + random.Next(1000)));
        AssertOptima(problem, MediumProblems.LeastHazards(problem), 1.1);
    });

    /// <summary>The target is close to the best, so that the multipliers alone seldom reach it.</summary>
    [Theory]
    [InlineData(1, 4)]
    [InlineData(20, 22)]
    public void Mixes_under_many_limits_agree_with_a_table(int least, int beyond) => SmallProblems.ForSeeds(6, seed =>
    {
        const int Stages = 6, Limits = 4;
        var random = new Random(seed);
        Part Option(int _)
        {
            decimal[] amounts = [.. Enumerable.Range(0, Limits + 1).Select(_ => (decimal)random.Next(least, beyond))];
            return Unit(random.Next(8800, 9200) / 1e4m, amounts[0], amounts[1..]) with { MaxUnits = 3 };
        }

        decimal cap = (Stages * (least + beyond - 1)) - 2;
        var system = WithOptions(Enumerable.Range(0, Stages).Select(_ => new[] { Option(0), Option(1) }));
        var problem = new DesignProblem(system, Within(cap, [.. Enumerable.Repeat(cap, Limits)]), AllowMixing: true);
        AssertOptima(problem, LeastHazards(problem), 1.02);
    });

    [Fact]
    public void A_target_under_many_limits_gets_a_design_long_before_its_proof() => SmallProblems.ForSeeds(3, seed =>
    {
        var random = new Random(seed);
        decimal[] Usage() => [.. Enumerable.Range(0, 7).Select(_ => (decimal)random.Next(1, 10))];
        Part Option() => Unit(random.Next(7000, 9700) / 1e4m, random.Next(1, 10), Usage()) with { MaxUnits = 5 };
        var system = WithOptions(Enumerable.Range(0, 60).Select(_ => new[] { Option(), Option(), Option() }));
        var goal = Within(null, [.. Enumerable.Repeat(750m, 7)]);
        goal = goal with { Target = Probability.FromHazard(1.05 * Search(goal).Hazard) };
        Assert.True(goal.IsMetBy(Search(goal)));

        Evaluation Search(Goal goal)
        {
            var work = new WorkLimit(new());
            return work.Within(3_000_000, () => new DesignSearch(new(system, goal, true), work).Solve(goal)).Best;
        }
    });

    /// <summary>Of the budget and a target: by the whole search, with short lists, and by branching alone.</summary>
    /// <param name="least">By whole budget, the least hazard.</param>
    private static void AssertOptima(DesignProblem problem, double[] least, double targetRatio)
    {
        double hazard = targetRatio * least[^1];
        var reaching = problem with { Goal = problem.Goal with { Target = Probability.FromHazard(hazard) } };
        foreach (var solve in new[] { each => Proved(each, 1L << 30), each => Proved(each, 1L << 21), Branched })
        {
            Close.Equal(least[^1], solve(problem).Hazard, Tolerance);
            var cheapest = solve(reaching);
            Assert.Equal(Array.FindIndex(least, reached => reached <= hazard), cheapest.Cost);
            Close.Equal(least[(int)cheapest.Cost], cheapest.Hazard, Tolerance);
        }
    }

    private static Evaluation Proved(DesignProblem problem, long bytes)
    {
        var solution = DesignSolver.Solve(problem, DesignMethod.Exact, new() { MemoryCapBytes = bytes });
        Assert.Equal(SolveStatus.Optimal, solution.Proof.Status);
        return solution.Evaluation;
    }

    /// <summary>By one branch and bound over all choices, which starts with no design.</summary>
    private static Evaluation Branched(DesignProblem problem)
    {
        var work = new WorkLimit(new());
        var knapsack = new SeriesStages(problem).Knapsack(problem.Goal.Caps, Offering.Working, work);
        var objective = problem.Goal.Target is null ? Objective.LeastLoss : Objective.Cheapest(problem.Goal.HazardCap);
        var dual = new SolveState(knapsack.Sets, objective, work).Dual;
        var incumbent = new IncumbentSelection(knapsack.Sets, objective);
        var tree = new BranchAndBound(new(dual, dual.DistanceTo(incumbent), work), incumbent, work);
        tree.Run(1_000_000_000);
        Assert.True(tree.IsDone);
        return new(knapsack.DesignOf(incumbent.Selection));
    }

    /// <summary>By whole budget, the least hazard, from a table of all totals. Each total takes ten bits.</summary>
    private static double[] LeastHazards(DesignProblem problem)
    {
        static long Packed(IEnumerable<decimal> amounts) =>
            amounts.Reverse().Aggregate(0L, (all, one) => (all << 10) + (long)one);

        // Totals start so high that one over its cap sets its top bit.
        var caps = problem.Goal.Caps;
        long over = Packed(caps.Select(_ => 512m)), start = Packed(caps.Select(cap => 511 - cap.Value));
        var table = new Dictionary<long, double> { [start] = 0 };
        foreach (var stage in problem.System.Leaves)
        {
            var next = new Dictionary<long, double>();
            foreach (var choice in BruteForce.Choices(stage, mixing: true, mostUnits: 3))
            {
                long added = Packed(choice.Usage);
                foreach (var (totals, hazard) in table.Where(entry => ((entry.Key + added) & over) == 0))
                {
                    double known = next.GetValueOrDefault(totals + added, double.PositiveInfinity);
                    next[totals + added] = Math.Min(known, hazard + choice.Hazard);
                }
            }

            table = next;
        }

        var byCost = table.ToLookup(entry => (entry.Key - start) & 1023, entry => entry.Value);
        double lowest = double.PositiveInfinity;
        return [.. Enumerable.Range(0, (int)caps[0] + 1).Select(cost => lowest = byCost[cost].Append(lowest).Min())];
    }
}
