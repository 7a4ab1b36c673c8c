using ReliabilityOpt.Core.Constrained;
using static ReliabilityOpt.Core.Tests.Constrained.HockSchittkowski;

namespace ReliabilityOpt.Core.Tests.Constrained;

public class AugmentedLagrangianTests
{
    public static TheoryData<int> Numbers => [.. Problems.Keys];

    private static ConstrainedSolution Solve(ConstrainedProblem problem)
    {
        var bounds = Box.Of(problem);
        var solution = AugmentedLagrangian.Solve(
            problem with { Objective = x => bounds.Clamp(x).SequenceEqual(x) ? problem.Objective(x) : throw new InvalidOperationException("Outside the bounds.") },
            new SolveContext());
        Assert.Equal(SolveStatus.Stationary, solution.Status);
        return solution;
    }

    private static ProblemException Refusal(ConstrainedProblem problem) => Assert.Throws<ProblemException>(() => AugmentedLagrangian.Solve(problem, new SolveContext()));

    [Theory]
    [MemberData(nameof(Numbers))]
    public void Published_problems_reach_their_optimum_in_any_units(int number)
    {
        var (problem, optimum) = Problems[number];
        var bounds = Box.Of(problem);
        foreach (var (value, length, constraint) in new[] { (1.0, 1.0, 1.0), (1e-9, 1e6, 1e4), (1e9, 1e-6, 1e-7) })
        {
            double Unit(int j) => j % 2 == 0 ? length : 1;
            double[] Original(double[] x) => [.. x.Select((v, j) => v / Unit(j))];
            double[] Scaled(IEnumerable<double> x) => [.. x.Select((v, j) => v * Unit(j))];

            var solution = Solve(new(x => value * problem.Objective(Original(x)), Scaled(problem.Start))
            {
                Inequalities = x => [.. problem.Inequalities(Original(x)).Select(g => g * constraint)],
                Equalities = x => [.. problem.Equalities(Original(x)).Select(g => g * constraint)],
                Min = Scaled(bounds.Min),
                Max = Scaled(bounds.Max),
            });

            Close.Equal(optimum == 0 ? 1 : optimum, (solution.Objective / value) + (optimum == 0 ? 1 : 0), 1e-8);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void The_square_reaches_a_gap_that_no_linear_multiplier_can(double start)
    {
        // −x² + λ(x − 0.5) is concave, so for every λ it is least at 0 or 1.
        var solution = Solve(new(x => -Sq(x[0]), [start]) { Equalities = x => [x[0] - 0.5], Min = [0], Max = [1] });

        Close.Equal(0.5, solution.Point[0], 1e-9);
        Close.Equal(1, solution.Multipliers[0], 1e-6);
        Assert.True(solution.Penalties[0] > 1);
    }

    [Theory]
    [InlineData(1e-9, 1e6, 1)]
    [InlineData(1, 1e-6, 1)]
    [InlineData(1e6, 3, 1e4)]
    public void The_coolant_split_has_its_closed_form_and_price_from_a_start_of_the_wrong_size(double rate, double total, double start)
    {
        var solution = Solve(new(x => rate * ((1 / x[0]) + (4 / x[1]) + (9 / x[2])), [start, start, start])
        {
            Inequalities = x => [x.Sum() - total, x[0] - total],
            Min = [0],
        });

        Close.Equal(total / 2, solution.Point[2], 1e-7);
        Close.Equal(36 * rate / total / total, solution.Multipliers[0], 1e-6);
        Assert.Equal(0, solution.Multipliers[1]);
    }

    [Fact]
    public void A_maximum_is_found_from_a_start_where_every_gradient_is_zero()
    {
        var solution = Solve(new(x => x[0] * x[1], [0, 0]) { Equalities = x => [x.Sum(Sq) - 2], Maximize = true });

        Close.Equal(1, solution.Objective, 1e-8);
        Close.Equal(0.5, solution.Multipliers[0], 1e-6);
    }

    [Fact]
    public void An_objective_that_outgrows_every_penalty_is_still_held() =>
        Close.Equal(2, Solve(new(x => -Math.Exp(Sq(x[0])), [0.5]) { Inequalities = x => [x[0] - 2, -x[0]] }).Point[0], 1e-8);

    [Fact]
    public void Fixed_variables_repeated_constraints_and_a_large_offset_do_no_harm() =>
        Close.Equal(1.5, Solve(new(x => 1e6 + x.Sum(Sq), [7, 7, 7]) { Equalities = x => [x.Sum() - 4, x.Sum() - 4], Min = [1, -9, -9], Max = [1, 9, 9] }).Point[1], 1e-6);

    [Fact]
    public void A_trial_step_to_where_the_objective_has_no_value_is_taken_back() =>
        Close.Equal(0.01, Solve(new(x => (100 * x[0]) - Math.Log(x[0]), [5])).Point[0], 1e-7);

    [Fact]
    public void Problems_without_an_optimum_are_unbounded()
    {
        Assert.Equal(ErrorKind.Unbounded, Refusal(new(x => x[0], [0])).Kind);
        Assert.Equal(ErrorKind.Unbounded, Refusal(new(x => x.Sum(Sq), [0, 0]) { Maximize = true }).Kind);
        Assert.Equal(ErrorKind.Unbounded, Refusal(new(x => -x[0], [1, 2]) { Equalities = x => [x[0] - x[1]] }).Kind);
        Assert.Equal(ErrorKind.Unbounded, Refusal(new(x => 1 / x[0], [1]) { Min = [1] }).Kind);
        Assert.Equal(ErrorKind.Unbounded, Refusal(new(x => Math.Log(x[0]), [1]) { Min = [0] }).Kind);
        Assert.Equal(ErrorKind.Unbounded, Refusal(new(x => -Math.Exp(x[0]), [1])).Kind);
    }

    [Fact]
    public void Constraints_that_conflict_are_infeasible_by_a_stated_amount()
    {
        var problem = Refusal(new(x => Sq(x[0]), [0]) { Equalities = x => [x[0] - 3], Max = [1] });

        Assert.Equal(ErrorKind.Infeasible, problem.Kind);
        Assert.Contains("Equality 1 is still broken by 2 ", problem.Message);
        Assert.Equal(ErrorKind.Infeasible, Refusal(new(x => x[0], [3]) { Equalities = x => [Sq(x[0]) + 1] }).Kind);
        Assert.Equal(ErrorKind.Infeasible, Refusal(new(x => x[1], [0, 0]) { Inequalities = x => [x.Sum(Sq) - 1, 3 - x.Sum()] }).Kind);
        Assert.Equal(ErrorKind.Infeasible, Refusal(new(x => x[1], [0, 0]) { Inequalities = x => [x[0] - 1, 2 - x[0]] }).Kind);
    }

    [Fact]
    public void NaN_is_named_at_the_start_or_where_it_bars_the_way()
    {
        Assert.Contains("Inequality 2 returned NaN at x = (1)", Refusal(new(x => x[0], [1]) { Inequalities = _ => [0, double.NaN] }).Message);
        Assert.Contains("The objective returned NaN", Refusal(new(x => Math.Sqrt(x[0]), [1])).Message);
        Assert.Contains("The objective returned NaN", Refusal(new(x => x[0] < 2 ? double.NaN : Sq(x[0]), [5])).Message);
    }

    [Fact]
    public void A_kink_that_stops_the_search_short_is_not_called_stationary()
    {
        var solution = AugmentedLagrangian.Solve(new(x => Math.Max(3 * (x[0] - x[1]), x[1] - x[0]) + Sq(x[0] + x[1] - 2), [5, -1]), new SolveContext());

        Assert.True(solution.Status == SolveStatus.Feasible || solution.Objective < 1e-9);
    }

    [Fact]
    public void A_failure_inside_the_quasi_Newton_run_comes_out_unchanged()
    {
        for (int limit = 1; limit < 200; limit += 7)
        {
            int calls = 0;
            var problem = Problems[1].Problem;

            Assert.Throws<ArgumentException>(() => Solve(problem with { Objective = x => ++calls == limit ? throw new ArgumentException() : problem.Objective(x) }));
        }
    }

    [Fact]
    public void Without_time_a_start_that_meets_the_constraints_is_feasible_and_another_is_an_error()
    {
        Assert.Equal(SolveStatus.Feasible, AugmentedLagrangian.Solve(Problems[12].Problem, new SolveContext(0)).Status);
        Assert.Equal(ErrorKind.NotConverged, Assert.Throws<ProblemException>(() => AugmentedLagrangian.Solve(Problems[71].Problem, new SolveContext(0))).Kind);
    }
}
