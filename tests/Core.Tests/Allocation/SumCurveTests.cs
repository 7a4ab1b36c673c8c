using ReliabilityOpt.Core.Allocation;
using static ReliabilityOpt.Core.Tests.Allocation.RandomItems;

namespace ReliabilityOpt.Core.Tests.Allocation;

public class SumCurveTests
{
    [Fact]
    public void A_staircase_has_both_ends_of_every_step()
    {
        var points = Curve(Linear(10, 0.1), Linear(20, 0.2)).Between(null, null, 2);
        var corners = points.Select(point => (point.Multiplier.Value, point.Total));
        Assert.Equal([(-10, 0), (-10, 0.1), (-20, 0.1), (-20, 0.1 + 0.2)], corners);
    }

    [Fact]
    public void A_break_lies_where_an_item_meets_its_bound()
    {
        var points = Curve(Item(new PowerLawCooling(4), max: 3), Item(new PowerLawCooling(9))).Between(5, 10, 2);
        Assert.Equal([false, true, false], points.Select(point => point.IsBreak));
        Close.Equal(7.5, points[1].Total);
        Assert.Equal(3, points[1].Amounts[0]);
    }

    [Fact]
    public void The_default_range_runs_along_the_optimal_values_with_falling_multipliers()
    {
        foreach (int seed in Seeds(300))
        {
            var (items, _) = Problem(seed);
            var points = Curve(items).Between(null, null, 7);
            foreach (var (before, point) in points.Zip(points.Skip(1)))
            {
                double highest = before.Multiplier.Value + (1e-9 * Math.Abs(before.Multiplier.Value));
                Assert.True(point.Total >= before.Total && point.Multiplier <= highest, $"seed {seed}");
                double miss = Math.Abs(Solve(items, point.Total).Benefit - point.Benefit);
                Assert.True(miss <= 1e-9 * (1 + Math.Abs(point.Benefit)), $"seed {seed}");
            }
        }
    }

    [Fact]
    public void A_multiplier_at_which_an_item_takes_no_end_names_it()
    {
        var curve = Curve(Item(new PowerLawCooling(4), max: 3), Item(new PowerLawCooling(9), name: "Radar"));
        var error = Assert.Throws<ProblemException>(() => curve.At([1, 0]));
        Assert.Equal(ErrorKind.Unbounded, error.Kind);
        Assert.Equal(new UnlimitedAmount("Radar", 0), error.Fact);
    }

    [Fact]
    public void A_multiplier_jumps_from_one_valve_point_to_the_next()
    {
        var points = Curve(Item(new ValvePointLoss(new(0, 1, 0.01), 9, Math.PI / 3, 0), 0, 9)).Between(null, null, 2);
        Assert.Equal([0, 3, 3, 6, 6, 9], points.Select(point => Math.Round(point.Total, 9)));
        Assert.All(points, point => Assert.Equal(SolveStatus.Optimal, point.Proof.Status));
    }

    [Fact]
    public void Breaks_are_thinned_to_the_rows_that_may_be_emitted()
    {
        var items = Enumerable.Range(1, 1200).Select(i => Item(new PowerLawCooling(i + 0.3), 0.4, 1.7));
        var points = Curve([.. items]).Between(null, null, 20);
        Assert.InRange(points.Count, 1000, Limits.Rows / 1200);
    }

    private static FormulaSumCurve Curve(params AllocationItem[] items) => new(new(items), perItem: true, new());
}
