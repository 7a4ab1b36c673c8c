using static ReliabilityOpt.Core.Tests.Design.Systems;

namespace ReliabilityOpt.Core.Tests.Design;

/// <summary>The four-stage example, with the corrections of docs/methods/redundancy.md.</summary>
public sealed class WorkedExampleTests
{
    private static readonly double[] Fails = [0.2, 0.3, 0.25, 0.15];
    private static readonly double[] Costs = [1.2, 2.3, 3.4, 4.5];

    [Fact]
    public void The_relaxation_differs_from_the_printed_one()
    {
        var relaxed = Relax(61.7m);
        Assert.Equal(
            [5.7446, 6.8978, 5.8105, 4.2635],
            relaxed.Stages.Skip(1).Select(stage => Math.Round(stage.Units, 4)));
        Assert.Equal(0.9990319, relaxed.Reliability.Works, 7);
        Assert.Equal(1.2950e-4, relaxed.ShadowPrice, 8);
    }

    [Theory]
    [InlineData(25)]
    [InlineData(61.7)]
    [InlineData(1000)]
    public void Every_stage_of_the_relaxation_meets_one_price(double budget)
    {
        var relaxed = Relax((decimal)budget);
        Close.Equal(budget, Costs.Select((cost, stage) => cost * relaxed.Stages[stage + 1].Units).Sum(), 1e-12);
        for (int stage = 0; stage < Costs.Length; stage++)
        {
            double price = relaxed.ShadowPrice * Costs[stage];
            double fails = Math.Pow(Fails[stage], relaxed.Stages[stage + 1].Units);
            Close.Equal(price / (price - Math.Log(Fails[stage])), fails, 1e-11);
        }
    }

    [Fact]
    public void The_approximation_is_its_closed_form_and_is_not_called_optimal()
    {
        double[] weights = [.. Costs.Zip(Fails, (cost, fails) => cost / Math.Log(fails))];
        double price = Math.Exp((40 - weights.Sum(weight => weight * Math.Log(-weight))) / weights.Sum());
        var relaxed = Relax(40, approximate: true);
        Close.Equal(price, relaxed.ShadowPrice, 1e-12);
        Close.Equal(Math.Log(-price * weights[2]) / Math.Log(Fails[2]), relaxed.Stages[3].Units, 1e-12);
        Assert.Equal(SolveStatus.Feasible, relaxed.Proof.Status);
        Close.Equal(Relax(40).Reliability.Works, relaxed.Proof.Bound.Value, 1e-14);
    }

    [Theory]
    [InlineData("Exact")]
    [InlineData("Lagrange")]
    [InlineData("Hypercube")]
    [InlineData("Rounding")]
    public void Every_method_finds_the_optimum_at_the_printed_budget(string method)
    {
        var solution = Solve(FourStage, Within(61.7m), Enum.Parse<DesignMethod>(method));
        Assert.Equal([6, 7, 6, 4], solution.Units());
        Assert.Equal(0.9989673, solution.Evaluation.Reliability.Works, 7);
    }

    [Fact]
    public void The_hypercube_can_miss_the_optimum()
    {
        var (corner, best) = (Solve(FourStage, Within(54), DesignMethod.Hypercube), Solve(FourStage, Within(54)));
        Assert.Equal([6, 7, 5, 3], corner.Units());
        Assert.Equal([4, 6, 5, 4], best.Units());
        Assert.Equal(1.22, corner.Evaluation.Reliability.Fails / best.Evaluation.Reliability.Fails, 2);
        Assert.Equal(SolveStatus.Feasible, corner.Proof.Status);
    }

    [Fact]
    public void The_supported_designs_are_just_those_that_the_Lagrange_method_reaches()
    {
        var frontier = FrontierSolver.Solve(new(FourStage, Within(61.7m)), null, new());
        Assert.Equal(51, frontier.Count);
        decimal Reached(decimal budget) => Solve(FourStage, Within(budget), DesignMethod.Lagrange).Evaluation.Cost;
        Assert.All(frontier, point => Assert.Equal(point.Supported, Reached(point.Cost) == point.Cost));
    }

    private static RelaxedDesign Relax(decimal budget, bool approximate = false) =>
        RelaxationSolver.Solve(FourStage, budget, approximate, new());
}
