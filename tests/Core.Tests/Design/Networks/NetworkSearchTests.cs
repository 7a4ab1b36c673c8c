using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Tests.Design;

/// <summary>Checks the searches and bounds on networks, votes, trains and shared blocks against brute force.</summary>
public class NetworkSearchTests
{
    [Fact]
    public void Any_structure_is_solved_exactly() => SmallProblems.ForSeeds(500, seed =>
    {
        var (problem, designs) = Make(seed);
        TreeLimitTests.AssertOptimum(problem, designs, () => DesignSolver.Solve(problem, DesignMethod.Exact, new()));
    });

    [Fact]
    public void Branch_and_bound_over_the_whole_system_is_exact() => SmallProblems.ForSeeds(1500, seed =>
    {
        var (problem, designs) = Make(seed);
        if (problem.Goal.Target?.Fails == 0)
        {
            return;
        }

        var fitting = designs.FindAll(each => each.Fits(problem.Goal.Caps) && each.Hazard <= problem.Goal.HazardCap);
        if (fitting.Count == 0)
        {
            Assert.False(Search(problem, 0).Best?.Hazard < problem.Goal.HazardCap * (1 - 1e-11));
            return;
        }

        TreeLimitTests.AssertOptimum(problem, designs, () =>
        {
            var (found, bound, _) = Search(problem, 0);
            return new(found, problem.ProofOf(found, bound), null);
        });

        var (near, lowest, _) = Search(problem, 0.3);
        double least = fitting.Min(design => problem.Goal.Target is null ? design.Hazard : (double)design.Cost);
        double claimed = Math.Min(lowest, problem.Goal.ValueOf(near));
        Assert.True(claimed <= (least * (1 + 1e-11)) + Losses.Least, "A design beats the bound.");
        Assert.InRange(problem.ProofOf(near, lowest).Gap.Value, 0, 0.3);
    });

    [Fact]
    public void The_frontier_of_any_structure_is_every_undominated_design() => SmallProblems.ForSeeds(150, seed =>
    {
        var (problem, designs) = Make(seed);
        problem = problem with { Goal = problem.Goal with { Target = null, Budget = problem.Goal.Budget ?? 100 } };
        var expected = BruteForce.Undominated(designs.Where(design => design.Fits(problem.Goal.Caps)), Losses.Tie);
        if (expected.Count > 0)
        {
            var points = FrontierSolver.Solve(problem, null, new());
            Assert.Equal(expected.Select(design => design.Cost), points.Select(point => point.Cost));
        }
    });

    [Fact]
    public void No_selection_beats_the_bound_at_any_reference() => SmallProblems.ForSeeds(1500, seed =>
    {
        var (random, (choices, selections)) = (new Random(seed), Diagram(seed));
        var limits = UsageOf(choices, selections[random.Next(selections.Count)]);
        double[] capacity = Array.ConvertAll(limits, limit => limit.ToDouble());
        double[] reference = [.. choices.First.Skip(1).Select(_ => -30 * Math.Pow(random.NextDouble(), 3))];
        double[] weights = [.. capacity.Select(_ => random.NextDouble() / 20)];
        int[] all = [.. Enumerable.Range(0, choices.Designs.Length)];
        var branch = new DiagramBranch(all, choices.First, reference, weights);
        var bound = new JensenBound(choices);
        double logFails = bound.Of(branch, capacity);
        foreach (int[] selection in selections)
        {
            bool fits = DominanceFilter.IsWithin(UsageOf(choices, selection), limits);
            double own = Math.Log(Math.Max(choices.Diagram.Evaluate(choices.ChancesOf(selection)).Fails, 1e-290));
            Assert.True(!fits || own >= logFails + selection.Sum(choice => bound.ReducedCosts[choice]) - 1e-12);
        }
    });

    [Fact]
    public void The_list_of_a_diagram_matches_or_beats_every_selection() => SmallProblems.ForSeeds(300, seed =>
    {
        var (choices, selections) = Diagram(seed);
        FixedPointAmount[] unlimited = [.. Enumerable.Repeat(FixedPointAmount.Unlimited, choices.Resources)];
        var listed = DiagramFrontier.Of(choices, unlimited, double.PositiveInfinity, new(new()))
            .Select(found => (Hazard: choices.HazardOf(found), Usage: UsageOf(choices, found))).ToList();
        foreach (var (hazard, usage) in selections.Select(each => (choices.HazardOf(each), UsageOf(choices, each))))
        {
            Assert.True(listed.Exists(
                each => each.Hazard <= hazard * (1 + 3e-12) && DominanceFilter.IsWithin(each.Usage, usage)));
        }
    });

    /// <summary>Three curves vote. The reference tries a grid of ways to split the money.</summary>
    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    public void Cost_curves_in_a_vote_get_a_valid_bound(int mostUnits, bool hasTarget)
    {
        var builder = new Block.Builder();
        var vote = builder.AddGroup(builder.Root, "Vote", new VotingGate(2, 3, "Vote", new()));
        CostCurve[] curves =
            [new(CostModel.Inverse, 2, 3), new(CostModel.Exponential, 0.5, 2), new(CostModel.Inverse, 5, 1)];
        Array.ForEach(curves, each => builder.AddLeaf(vote, "Sensor", [new() { Curve = each, MaxUnits = mostUnits }]));
        double Fails(int sensor, double money) =>
            Enumerable.Range(1, mostUnits).Min(units => Math.Pow(curves[sensor].At(money / units).Fails, units));
        double least = (from first in Enumerable.Range(0, 241)
                        from second in Enumerable.Range(0, 241 - first)
                        let third = 240 - first - second
                        let q = new[] { Fails(0, first / 4.0), Fails(1, second / 4.0), Fails(2, third / 4.0) }
                        select (q[0] * q[1]) + (q[0] * q[2]) + (q[1] * q[2]) - (2 * q[0] * q[1] * q[2])).Min();
        var reference = Probability.FromUnreliability(least);

        var goal = hasTarget ? new Goal(null, reference) : new Goal(60);
        var (found, proof, _) = Systems.Global(builder.Build(), goal, tolerance: 0.01, new());

        Assert.Equal(SolveStatus.Optimal, proof.Status);
        Assert.True(hasTarget ? proof.Bound <= 60 : proof.Bound >= reference.Works, "A design beats the bound.");
        Assert.True(hasTarget ? found.Cost <= 60.01m : found.Hazard <= reference.Hazard * 1.001);
    }

    private static FixedPointAmount[] UsageOf(DiagramChoices choices, int[] selection) =>
        [.. Enumerable.Range(0, choices.Resources).Select(resource => choices.UsageOf(selection, resource))];

    /// <summary>A network whose children have three choices each, some of which never work or never fail.</summary>
    private static (DiagramChoices Choices, List<int[]> Selections) Diagram(int seed)
    {
        var (random, children) = (new Random(seed), 2 + (seed % 5));
        ModuleDesign Choice() => new(
            BlockState.Of(Probability.FromUnreliability(random.Next(20) switch
            {
                0 => 0,
                < 4 => 1,
                _ => Math.Pow(10, -12 * Math.Pow(random.NextDouble(), 3)) / 2,
            })),
            [.. Enumerable.Range(0, 1 + (seed % 3)).Select(_ => FixedPointAmount.Of(random.Next(12)))],
            0,
            []);
        var lists = Enumerable.Range(0, children)
            .Select(_ => new[] { Choice(), Choice(), Choice() }.OrderBy(each => each.State.Hazard).ToArray());
        var choices = new DiagramChoices(new RandomStructures(seed).Network(children).Diagram, [.. lists], new(new()));
        var selections = Enumerable.Range(0, (int)Math.Pow(3, children)).Select(number =>
            Enumerable.Range(0, children).Select(at => (3 * at) + (number / (int)Math.Pow(3, at) % 3)).ToArray());
        return (choices, [.. selections]);
    }

    private static SearchOutcome Search(DesignProblem problem, double tolerance)
    {
        var ample = problem.Goal with { Target = null, Budget = 1e9m };
        var search = new DesignSearch(problem with { Goal = ample }, new(new()));
        var network = new NetworkSearch(search.Problem, search.Cheapest, search.Work) { MostCombinations = (0, 0) };
        var outcome = network.Run(problem.Goal, tolerance);
        return outcome with { Best = outcome.Best is null ? null : search.Verify(outcome.Best, problem.Goal) };
    }

    private static (DesignProblem Problem, List<BruteForce.Outcome> Designs) Make(int seed)
    {
        var (random, leaves) = (new Random(seed), 2 + (seed % 5));
        var structures = new RandomStructures(seed) { Resources = random.Next(3), Choices = leaves < 5 ? 4 : 2 };
        var limits = Systems.Within(null, new decimal[structures.Resources]);
        var problem = new DesignProblem(structures.System(leaves), limits, AllowMixing: random.Next(3) == 0);
        return TreeLimitTests.WithGoal(problem, Enumeration.Designs(problem), random, seed);
    }
}
