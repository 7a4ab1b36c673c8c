using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Tests.Design;

/// <summary>Every method against a list of all designs.</summary>
public sealed class AgreementTests
{
    /// <summary>Hazards tie within 1e-12. Designs just at that edge may fall either way.</summary>
    private const double SureTie = 1 + 0.4e-12, SureLoss = 1 + 3e-12;

    [Fact]
    public void The_exact_method_finds_the_best_design_and_the_cheapest_tie() => SmallProblems.ForSeeds(3000, seed =>
    {
        var (problem, designs) = SmallProblems.Make(seed);
        var allowed = Allowed(problem, designs);
        if (allowed.Count == 0)
        {
            CheckRemedy(problem, designs, Systems.Refusal(ErrorKind.Infeasible, () => Solve(problem)));
            return;
        }

        var (found, proof, _) = Solve(problem);
        Assert.Equal(SolveStatus.Optimal, proof.Status);

        // A design that meets the target only within rounding may be cheaper than all those that surely do.
        double hazard = designs
            .Where(design => design.Fits(problem.Goal.Caps))
            .Where(design => problem.Goal.Target is null || design.Cost <= found.Cost)
            .Min(design => design.Hazard);
        Assert.False(hazard > problem.Goal.Target?.Hazard * SureLoss, "The target is missed.");
        Close.Equal(hazard, found.Hazard, SureLoss - 1);
        double tie = problem.Goal.Target?.Hazard ?? hazard;
        decimal cheapest = allowed.Where(design => design.Hazard <= tie * SureTie).Min(design => design.Cost);
        Assert.True(found.Cost <= cheapest, "A cheaper design is as good.");
    });

    [Theory]
    [InlineData("Lagrange", false)]
    [InlineData("Hypercube", true)]
    [InlineData("Rounding", true)]
    public void No_design_beats_the_bound_of(string method, bool isPlain) => SmallProblems.ForSeeds(400, seed =>
    {
        var (problem, designs) = SmallProblems.Make(seed, isPlain);
        var allowed = Allowed(problem, designs);
        try
        {
            var (found, proof, _) = Solve(problem, Enum.Parse<DesignMethod>(method));
            var (achieved, best) = problem.Goal.Target is null
                ? (found.Hazard, allowed.Min(design => design.Hazard))
                : ((double)found.Cost, (double)allowed.Min(design => design.Cost));
            bool isBounded = achieved * (1 - proof.Gap - 1e-11) <= best || achieved == best;
            Assert.True(isBounded, $"A gap of {proof.Gap} hides {best} below {achieved}.");
            Assert.Equal(proof.Gap <= 1e-9, proof.Status == SolveStatus.Optimal);
        }
        catch (ProblemException refusal) when (refusal.Kind is ErrorKind.Infeasible or ErrorKind.NotConverged)
        {
            Assert.Equal(allowed.Count == 0, refusal.Kind == ErrorKind.Infeasible);
            bool hasSeveral = problem.Goal is { Limits.Count: > 0 } or { Budget: not null, Target: not null };
            bool mayMiss = refusal.Fact is MethodFoundNoDesign && (hasSeveral || method == "Lagrange");
            Assert.True(allowed.Count == 0 || mayMiss, refusal.Message);
        }
    });

    [Fact]
    public void The_hypercube_is_the_best_corner_around_the_relaxation() => SmallProblems.ForSeeds(300, seed =>
    {
        var (problem, designs) = SmallProblems.Make(seed, isPlain: true);
        var model = designs[seed % designs.Count];
        if (double.IsFinite(model.Hazard))
        {
            decimal[] ample = [.. model.Usage.Skip(1).Select(_ => 1e6m)];
            problem = problem with { Goal = Systems.Within(model.Cost + 0.01m, ample) };
            var relaxed = RelaxationSolver.Solve(problem.System, model.Cost + 0.01m, approximate: false, new());
            var cube = Systems.Named(problem.System.Leaves.Select(stage =>
                (stage.Name, new[] { Around(stage.Parts[0], relaxed.Stages[stage.Index].Units) }, stage.Quantity)));
            var corners = Allowed(problem, BruteForce.Designs(problem with { System = cube }, SmallProblems.MostUnits));
            double found = Solve(problem, DesignMethod.Hypercube).Evaluation.Hazard;
            Close.Equal(corners.Min(corner => corner.Hazard), found, SureLoss - 1);
            double best = Allowed(problem, designs).Min(design => design.Hazard);
            Assert.True(relaxed.Reliability.Hazard <= best * SureLoss, "A design beats the relaxation.");
        }

        static Part Around(Part part, double units) =>
            part with { MinUnits = (int)Math.Floor(units + 1e-9), MaxUnits = (int)Math.Ceiling(units - 1e-9) };
    });

    [Fact]
    public void The_frontier_is_every_undominated_design_and_marks_the_hull() => SmallProblems.ForSeeds(500, seed =>
    {
        var (problem, designs) = SmallProblems.Make(seed);
        problem = problem with { Goal = problem.Goal with { Target = null, Budget = problem.Goal.Budget ?? 60 } };
        var expected = BruteForce.Undominated(Allowed(problem, designs));
        if (expected.Count > 0)
        {
            var points = FrontierSolver.Solve(problem, null, new SolveContext());
            Assert.All(expected, design => Assert.Contains(points, point =>
                point.Cost <= design.Cost && point.Reliability.Hazard <= design.Hazard * SureLoss));
            Assert.All(points, point => Assert.DoesNotContain(expected, design =>
                design.Cost < point.Cost && design.Hazard <= point.Reliability.Hazard));
            Assert.All(points.Zip(points.Skip(1)), pair => Assert.True(
                pair.Second.Reliability.Hazard * SureTie < pair.First.Reliability.Hazard, "A tie appears twice."));
            Assert.Equal(points.Count, points.DistinctBy(point => point.Cost).Count());
            var supported = points.Where(point => point.Supported && point.ShadowPrice > 0);
            Assert.All(supported, point => Assert.All(expected, design =>
                Assert.True(
                    point.Reliability.Hazard * (1 - 1e-9)
                        <= (design.Hazard * (1 + 1e-9)) + (point.ShadowPrice * (double)(design.Cost - point.Cost)),
                    "The multiplier prefers another design.")));
        }
    });

    [Fact]
    public void Row_order_changes_nothing_even_among_ties() => SmallProblems.ForSeeds(500, seed =>
    {
        var (problem, designs) = SmallProblems.Make(seed);
        if (Allowed(problem, designs).Count > 0)
        {
            var random = new Random(seed);
            var shuffled = Systems.Named(problem.System.Leaves.OrderBy(_ => random.Next())
                .Select(stage => (stage.Name, stage.Parts.OrderBy(_ => random.Next()).ToArray(), stage.Quantity)));
            Assert.Equal(Describe(Solve(problem)), Describe(Solve(problem with { System = shuffled })));
        }

        static string Describe(DesignSolution solution) =>
            $"{solution.ShadowPrice} {string.Join(' ', DesignText.Of(solution.Evaluation.Design).Split("; ").Order())}";
    });

    private static DesignSolution Solve(DesignProblem problem, DesignMethod method = DesignMethod.Exact) =>
        DesignSolver.Solve(problem, method, new SolveContext(20));

    private static List<BruteForce.Outcome> Allowed(DesignProblem problem, List<BruteForce.Outcome> designs)
    {
        var caps = problem.Goal.Caps;
        double allowed = problem.Goal.Target?.Hazard * SureTie ?? double.PositiveInfinity;
        return [.. designs.Where(design => design.Fits(caps) && !(design.Hazard > allowed))];
    }

    /// <summary>The fact must give the very limit, or reliability, at which a design first exists.</summary>
    private static void CheckRemedy(DesignProblem problem, List<BruteForce.Outcome> designs, Fact fact)
    {
        var caps = problem.Goal.Caps;
        if (designs.Where(design => design.Fits(caps)).MinBy(design => design.Hazard) is { } best)
        {
            Close.Equal(best.Reliability.Works, Assert.IsType<TargetOutOfReach>(fact).Best.Works, 1e-8);
            return;
        }

        var (_, raised, allAreNeeded) = Assert.IsType<LimitsTooTight>(fact);
        Assert.NotEmpty(raised);
        var target = ((LimitsTooTight)fact).ReachesTarget ? problem.Goal.Target : null;
        designs = designs.FindAll(design => !(design.Hazard > target?.Hazard * SureTie));
        foreach (var (resource, amount) in raised)
        {
            caps = allAreNeeded ? caps : problem.Goal.Caps;
            caps[resource] = amount;
            if (!allAreNeeded)
            {
                Assert.Equal(amount, designs.Where(design => design.Fits(caps)).Min(design => design.Usage[resource]));
            }
        }

        Assert.Contains(designs, design => design.Fits(caps));
    }
}
