using ReliabilityOpt.Core.Allocation;
using static ReliabilityOpt.Core.Tests.Allocation.RandomItems;

namespace ReliabilityOpt.Core.Tests.Allocation;

public class AllocatorTests
{
    private const double None = double.PositiveInfinity;

    [Fact]
    public void Coolant_follows_the_square_root_rule()
    {
        var solution = Solve([.. new[] { 4, 9, 25 }.Select(k => Item(new PowerLawCooling(k)))], 20);
        Assert.Equal([4, 6, 10], solution.Amounts);
        Assert.Equal((-5, 0.25), (solution.Benefit, solution.ShadowPrice));
    }

    [Fact]
    public void Saturation_is_offset_by_K_and_not_by_P()
    {
        // x = −K + √(PK)·θ gives −3 + 6θ and −1 + 2θ, which add up to 12 at θ = 2.
        Assert.Equal([9, 3], Solve([Item(new SaturationGain(12, 3)), Item(new SaturationGain(4, 1))], 12).Amounts);
    }

    [Fact]
    public void Losses_have_a_negative_price()
    {
        Close.Equal(-12, Solve([Item(new PowerLoss(1, 3))], 2).ShadowPrice.Value);
        Close.Equal(-2, Solve([Item(new CongestionLoss(8, 5))], 3).ShadowPrice.Value);
    }

    [Fact]
    public void Ties_share_by_headroom()
    {
        Assert.Equal([60, 150, 0], Solve([Linear(35, 110, min: 10), Linear(35, 300), Linear(36, 50)], 210).Amounts);
        Assert.Equal([0, 44, 54], Solve([Linear(35, 100), Linear(35, None), Linear(35, None, min: 10)], 98).Amounts);
    }

    [Fact]
    public void Measured_slopes_that_are_equal_as_typed_tie()
    {
        var solution = Solve([Item(new MeasuredCurve([0, 2], [-0.1, -0.3])), Linear(0.1, 6)], 4);
        Assert.Equal([1, 3], solution.Amounts);
    }

    [Theory]
    [InlineData(0, 10)]
    [InlineData(0.1, 20)]
    [InlineData(0.3, 30)]
    [InlineData(0.5, 30)]
    [InlineData(0.8, 30)]
    public void At_a_kink_the_price_is_that_of_the_next_unit_and_at_capacity_of_the_last(double load, double cost) =>
        Assert.Equal(-cost, Solve([Linear(10, 0.1), Linear(20, 0.2), Linear(30, 0.5)], load).ShadowPrice);

    [Fact]
    public void Between_two_curves_at_their_bounds_the_price_is_that_of_the_next_unit()
    {
        AllocationItem[] costs =
            [Item(new QuadraticLoss(0, 1, 0.3), 0, 0.7), Item(new QuadraticLoss(0, 48, 10), 0.1, 5)];
        Assert.Equal(-50, Solve(costs, 0.8).ShadowPrice);
        AllocationItem[] gains = [Item(new SquareRootGain(9), 0, 0.7), Item(new LogarithmicGain(1, 0.5))];
        Assert.Equal(0.5, Solve(gains, 0.7).ShadowPrice);
    }

    [Fact]
    public void An_item_whose_slope_at_its_bound_is_the_price_sits_exactly_on_the_bound()
    {
        var other = Item(new QuadraticLoss(0, 2, 0.01));
        Assert.Equal([-50, 150], Solve([Item(new QuadraticLoss(0, 10, 0.05), -50, 100), other], 100).Amounts);
        Assert.Equal([0, 150], Solve([Item(new QuadraticLoss(0, 5, 0.07), 0, 100), other], 150).Amounts);
    }

    [Fact]
    public void Fixed_items_have_no_price()
    {
        var solution = Solve([Linear(1, 0.1, min: 0.1), Linear(2, 0.7, min: 0.7)], 0.8);
        Assert.Equal((null, SolveStatus.Optimal), (solution.ShadowPrice, solution.Proof.Status));
    }

    [Fact]
    public void An_item_that_flow_does_not_help_gets_only_what_is_left_over()
    {
        AllocationItem[] items = [Item(new PowerLawCooling(0, 1, 2)), Item(new PowerLawCooling(4), max: 8)];
        Assert.Equal([0, 5], Solve(items, 5).Amounts);
        Assert.Equal([2, 8], Solve(items, 10).Amounts);
        Assert.Equal([0, 8], Solve(items, 10, allowUnused: true).Amounts);
    }

    [Fact]
    public void Past_the_peak_the_price_is_negative_unless_some_may_stay_unused()
    {
        AllocationItem[] items = [Item(new QuadraticLoss(9, -6, 1))];
        Assert.Equal((-4, -4), (Solve(items, 5).Benefit, Solve(items, 5).ShadowPrice));
        var free = Solve(items, 5, allowUnused: true);
        Assert.Equal((3, 0, 0, SolveStatus.Optimal), (free.Used, free.Benefit, free.ShadowPrice, free.Proof.Status));
    }

    [Theory]
    [InlineData(1300, 1200)]
    [InlineData(250, 300)]
    public void An_impossible_total_names_the_limit(double total, double limit)
    {
        AllocationItem[] items = [Linear(1, 700, min: 100), Linear(2, 500, min: 200)];
        var error = Assert.Throws<ProblemException>(() => Solve(items, total));
        Assert.Equal((ErrorKind.Infeasible, new TotalOutOfRange(total, limit)), (error.Kind, error.Fact));
    }

    [Fact]
    public void A_total_that_forces_an_item_onto_its_pole_is_infeasible()
    {
        var (gain, queue) = (Item(new ReciprocalGain(1, 1)), Item(new CongestionLoss(1, 4)));
        Assert.Equal(new ItemOnPole(gain, 0, 2), Refusal(() => Solve([gain, Linear(1, 9, min: 2)], 2)));
        Assert.Equal(new ItemOnPole(queue, 4, 6), Refusal(() => Solve([queue, Linear(1, 2)], 6)));
    }

    [Fact]
    public void Queues_near_capacity_share_the_slack_by_the_root_of_their_weights()
    {
        var solution = Solve([Item(new CongestionLoss(1, 4)), Item(new CongestionLoss(9, 8))], 12 - 4e-9);
        Assert.Equal(SolveStatus.Optimal, solution.Proof.Status);
        Close.Equal(1e-9, 4 - solution.Amounts[0], 1e-5);
    }

    [Fact]
    public void Badly_conditioned_tables_still_meet_the_total()
    {
        AllocationItem[][] tables =
        [
            [Item(new QuadraticLoss(0, 10, 1e-18), 0, 100), Item(new QuadraticLoss(0, 10, 1e-13), 0, 100)],
            [Linear(5, 1e12, min: -1e12), Item(new QuadraticLoss(0, 1, 1), -1e12, 1e30)],
            [Item(new LogarithmicGain(1e9, 1e-9)), Item(new LogarithmicGain(1e10, 1e-10))],
            [Item(new PowerLoss(3, 1.0001)), Item(new PowerLoss(2, 1.0001))],
            [Item(new ExponentialGain(1, 500)), Item(new ExponentialGain(2, 900))],
            [Item(new ExponentialGain(1, 500)), Item(new SquareRootGain(1), max: 1)],
            [Item(new PowerLawCooling(1e-250)), Item(new PowerLawCooling(1e-240, 2))],
        ];
        foreach (var items in tables)
        {
            var solution = Solve(items, 7.3);
            Close.Equal(7.3, solution.Amounts.Sum(), 1e-14);
            Assert.Equal(SolveStatus.Optimal, solution.Proof.Status);
        }
    }

    [Fact]
    public void The_check_refuses_amounts_that_are_not_optimal_or_miss_the_total()
    {
        AllocationItem[] items = [Item(new PowerLawCooling(4)), Item(new PowerLawCooling(9))];
        double Bound(params double[] amounts) =>
            AllocationCheck.Bound(items, amounts, 1, AllocationCheck.Benefit(items, amounts, 5));
        Assert.Throws<ProblemException>(() => AllocationCheck.Benefit(items, [2, 3.00000001], 5));
        Assert.Throws<ProblemException>(() => Bound(2.001, 2.999));
        Assert.InRange(Bound(2.000001, 2.999999), -5, -5 + 1e-10);
    }

    [Fact]
    public void Curves_that_bend_the_wrong_way_are_known_for_it()
    {
        var dented = new MeasuredCurve([0, 1, 2, 3], [0, 1, 5, 6]);
        Assert.False(Item(dented).IsConcave);
        Assert.True(Item(dented, min: 1).IsConcave);
        Assert.False(Item(new QuadraticLoss(0, 10, -0.02), 0, 100).IsConcave);
        Assert.False(Item(new ValvePointLoss(new(0, 1, 1), 300, 0.03, 0), 0, 100).IsConcave);
    }

    [Fact]
    public void A_hull_proves_an_answer_that_lies_on_the_true_curves()
    {
        var solution = Solve([Item(new QuadraticLoss(0, 10, -0.02), 0, 100), Linear(9, 100)], 100);
        Assert.Equal((-800, SolveStatus.Optimal), (solution.Benefit, solution.Proof.Status));
    }
}
