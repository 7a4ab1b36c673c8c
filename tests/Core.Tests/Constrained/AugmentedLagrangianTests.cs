using ReliabilityOpt.Core.Constrained;
using static ReliabilityOpt.Core.Tests.Constrained.HockSchittkowski;

namespace ReliabilityOpt.Core.Tests.Constrained;

public class AugmentedLagrangianTests
{
    public static TheoryData<int> Numbers => [.. Problems.Keys];

    public static TheoryData<string> Exercises => [.. Textbook.Problems.Keys];

    private static ConstrainedSolution Solve(ConstrainedProblem problem)
    {
        var bounds = Box.Of(problem);
        double WithinBounds(double[] x) =>
            bounds.Clamp(x).SequenceEqual(x) ? problem.Objective(x) : throw new InvalidOperationException("Outside.");

        var solution = ConstrainedSolver.Solve(problem with { Objective = WithinBounds }, new SolveContext());
        Assert.Equal(SolveStatus.Stationary, solution.Status);
        return solution;
    }

    private static ProblemException Refusal(ConstrainedProblem problem) =>
        Assert.Throws<ProblemException>(() => ConstrainedSolver.Solve(problem, new SolveContext()));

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
    [MemberData(nameof(Exercises))]
    public void Textbook_problems_reach_their_optimum_from_any_start(string name)
    {
        var (problem, optimum) = Textbook.Problems[name];
        var level = new[] { 0, 1e-6, 1, 1e6 }.Select(x => problem with { Start = [.. problem.Start.Select(_ => x)] });

        Assert.All(
            level.Concat(Starts.OfAnySize(problem, 20)), each => Close.Equal(optimum, Solve(each).Objective, 1e-7));
    }

    [Theory]
    [MemberData(nameof(Numbers))]
    public void Published_problems_are_never_refused_and_end_no_lower_than_their_optimum(int number)
    {
        var (problem, optimum) = Problems[number];

        Assert.All(Starts.Scattered(problem, 10), each =>
        {
            var solution = ConstrainedSolver.Solve(each, new SolveContext());
            Assert.InRange(solution.Objective, optimum - (1e-7 * Math.Max(1, Math.Abs(optimum))), double.MaxValue);
        });
    }

    [Fact]
    public void The_largest_box_is_not_one_that_has_collapsed_to_nothing()
    {
        var parcel = new ConstrainedProblem(x => x[0] * x[1] * x[2], [0, 0, 0])
        {
            Inequalities = x => [x[0] + (2 * x[1]) + (2 * x[2]) - 72],
            Min = [0],
            Max = [42],
            Maximize = true,
        };

        Assert.All(Starts.OfAnySize(parcel, 40).Append(parcel), each => Close.Equal(3456, Solve(each).Objective, 1e-7));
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
    public void The_coolant_split_has_its_closed_form_and_price_from_a_start_of_the_wrong_size(
        double rate, double total, double start)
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
        Close.Equal(2, Solve(new(x => -Math.Exp(Sq(x[0])), [0.5]) { Inequalities = x => [x[0] - 2, -x[0]] }).Point[0],
            1e-8);

    [Fact]
    public void Fixed_variables_repeated_constraints_and_a_large_offset_do_no_harm()
    {
        var solution = Solve(new(x => 1e6 + x.Sum(Sq), [7, 7, 7])
        {
            Equalities = x => [x.Sum() - 4, x.Sum() - 4],
            Min = [1, -9, -9],
            Max = [1, 9, 9],
        });

        Close.Equal(1.5, solution.Point[1], 1e-6);
    }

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
        var violation = Assert.IsType<ConstraintUnmet>(problem.Fact).Violation;
        Assert.Equal(("Equality 1", 2), (violation.Function, violation.Value));
        Assert.Equal(ErrorKind.Infeasible, Refusal(new(x => x[0], [3]) { Equalities = x => [Sq(x[0]) + 1] }).Kind);
        Assert.Equal(ErrorKind.Infeasible,
            Refusal(new(x => x[1], [0, 0]) { Inequalities = x => [x.Sum(Sq) - 1, 3 - x.Sum()] }).Kind);
        Assert.Equal(
            ErrorKind.Infeasible, Refusal(new(x => x[1], [0, 0]) { Inequalities = x => [x[0] - 1, 2 - x[0]] }).Kind);
    }

    [Fact]
    public void A_fence_that_cannot_fit_its_bounds_is_still_infeasible() =>
        Assert.Equal(
            ErrorKind.Infeasible, Refusal(Textbook.Problems["fence, at least"].Problem with { Max = [9] }).Kind);

    [Fact]
    public void A_function_that_fails_at_a_further_start_does_not_lose_the_optimum()
    {
        static double Objective(double[] x) => x[0] < 5 ? Sq(x[0]) : throw ProblemException.InvalidInput($"No data.");

        Assert.InRange(Solve(new(Objective, [0.1]) { Min = [0] }).Objective, 0, 1e-20);
    }

    [Fact]
    public void NaN_is_named_at_the_start_or_where_it_bars_the_way()
    {
        static (string, double, bool) Named(ConstrainedProblem problem)
        {
            var (at, isStart) = Assert.IsType<UndefinedValue>(Refusal(problem).Fact);
            return (at.Function, at.Value, isStart);
        }

        const double NaN = double.NaN;
        Assert.Equal(("Inequality 2", NaN, true), Named(new(x => x[0], [1]) { Inequalities = _ => [0, NaN] }));
        Assert.Equal(("The objective", NaN, false), Named(new(x => Math.Sqrt(x[0]), [1])));
        Assert.Equal(("The objective", NaN, false), Named(new(x => x[0] < 2 ? NaN : Sq(x[0]), [5])));
    }

    [Fact]
    public void A_kink_that_stops_the_search_short_is_not_called_stationary()
    {
        var solution = ConstrainedSolver.Solve(
            new(x => Math.Max(3 * (x[0] - x[1]), x[1] - x[0]) + Sq(x[0] + x[1] - 2), [5, -1]), new SolveContext());

        Assert.True(solution.Status == SolveStatus.Feasible || solution.Objective < 1e-9);
    }

    [Fact]
    public void A_failure_inside_the_quasi_Newton_run_comes_out_unchanged()
    {
        for (int limit = 1; limit < 200; limit += 7)
        {
            int calls = 0;
            var problem = Problems[1].Problem;

            double Failing(double[] x) => ++calls == limit ? throw new ArgumentException() : problem.Objective(x);

            Assert.Throws<ArgumentException>(() => Solve(problem with { Objective = Failing }));
        }
    }

    [Fact]
    public void Without_time_a_start_that_meets_the_constraints_is_feasible_and_another_is_an_error()
    {
        Assert.Equal(SolveStatus.Feasible, ConstrainedSolver.Solve(Problems[12].Problem, new SolveContext(0)).Status);
        Assert.Equal(ErrorKind.NotConverged, Assert.Throws<ProblemException>(
            () => ConstrainedSolver.Solve(Problems[71].Problem, new SolveContext(0))).Kind);
    }
}
