using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Tests.Design;

/// <summary>Short ways to pose and solve design problems.</summary>
internal static class Systems
{
    /// <summary>The four-stage example of the literature.</summary>
    public static BlockSystem FourStage => Of(Unit(0.8m, 1.2m), Unit(0.7m, 2.3m), Unit(0.75m, 3.4m), Unit(0.85m, 4.5m));

    public static Part Unit(decimal reliability, decimal cost, params decimal[] usage) =>
        new() { Unit = Probability.FromReliability(reliability), Cost = cost, Usage = usage };

    /// <summary>Stages of one part each, called S1, S2 and so on.</summary>
    public static BlockSystem Of(params IEnumerable<Part> parts) => WithOptions(parts.Select(part => new[] { part }));

    public static BlockSystem WithOptions(params IEnumerable<Part[]> stages) =>
        Named(stages.Select((parts, index) => ($"S{index + 1}", parts, 1)));

    public static BlockSystem Named(IEnumerable<(string Name, Part[] Parts, int Quantity)> stages)
    {
        var builder = new Block.Builder();
        foreach (var (name, parts, quantity) in stages)
        {
            builder.AddLeaf(builder.Root, name, parts, quantity);
        }

        return builder.Build();
    }

    public static Goal Within(decimal? budget, params decimal[] limits)
    {
        static string NameOf(int index) => index == 0 ? "Weight" : $"Limit{index + 1}";
        return new(budget) { Limits = [.. limits.Select((amount, index) => new ResourceLimit(NameOf(index), amount))] };
    }

    public static Goal Reaching(decimal target, decimal? budget = null, params decimal[] limits) =>
        Within(budget, limits) with { Target = Probability.FromReliability(target) };

    public static DesignSolution Solve(
        BlockSystem system,
        Goal goal,
        DesignMethod method = DesignMethod.Exact,
        bool mixing = false,
        SolveContext context = null) =>
        DesignSolver.Solve(new DesignProblem(system, goal, mixing), method, context ?? new SolveContext(60));

    public static DesignSolution Global(BlockSystem system, Goal goal, double? tolerance, SolveContext context) =>
        DesignSolver.Solve(new(system, goal, Tolerance: tolerance), DesignMethod.Global, context);

    public static DesignSolution Coordinated(BlockSystem system, Goal goal, SolveContext context) =>
        DesignSolver.Solve(new(system, goal), DesignMethod.Coordination, context);

    public static IReadOnlyList<FrontierPoint> Frontier(BlockSystem system, decimal budget, int? points) =>
        FrontierSolver.Solve(new(system, new(budget)), points, new());

    public static FailureModel Model(bool isStandby, int required, Probability switchOver, double beta) =>
        isStandby ? new ColdStandby(required, switchOver)
        : beta > 0 ? new CommonCause(required, beta)
        : new ActiveRedundancy(required);

    /// <summary>The design with one fitting, or none, in each leaf.</summary>
    public static SystemDesign DesignOf(BlockSystem system, Func<Block, Fitting?> fittingOf) =>
        SystemDesign.Of(system, leaf => fittingOf(leaf) is { } fitting ? [fitting] : []);

    public static Fitting? FittingOf(SystemDesign design, Block leaf) => design[leaf] is [var fitting] ? fitting : null;

    public static int[] Units(this DesignSolution solution)
    {
        var design = solution.Evaluation.Design;
        return [.. design.System.Leaves.Select(stage => design[stage].Sum(fitting => fitting.Units))];
    }

    public static Fact Refusal(ErrorKind kind, Func<object> solve)
    {
        var refusal = Assert.Throws<ProblemException>(solve);
        Assert.True(refusal.Kind == kind, $"{refusal.Kind}: {refusal.Message}");
        return refusal.Fact;
    }
}
