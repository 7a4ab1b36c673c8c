using ReliabilityOpt.Core.Allocation;

namespace ReliabilityOpt.Core.Tests.Allocation;

public class EffortScheduleTests
{
    [Theory]
    [InlineData(10, 0.5, 0.9, 0)]
    [InlineData(1, 0.3, 0.5, 20)]
    [InlineData(12, 0.8, 1, 30)]
    [InlineData(40, 0.999, 0.99, 30)]
    [InlineData(5000, 0.5, 0.5, 30)]
    public void Like_periods_follow_the_closed_form(int count, double exponent, double retention, double initial)
    {
        var schedule = Solve([.. Enumerable.Repeat(new EffortPeriod("", 4, exponent, retention), count)], initial, 100);

        // Going back from the last period, effort shrinks by this factor, and so does its share of the last level.
        double shrink = Math.Pow(retention, 1 / (1 - exponent));
        double series = Enumerable.Range(0, count).Sum(back => Math.Pow(shrink, back));
        double last = Math.Pow((100 - (initial * Math.Pow(retention, count))) / (4 * series), 1 / exponent);
        Close.Equal(last * series, schedule.TotalEffort, 1e-11);
        Close.Equal(last, schedule.Steps[^1].Effort, 1e-11);
        Close.Equal(100, schedule.Steps[^1].Level);
        Assert.Equal(SolveStatus.Optimal, schedule.Proof.Status);
    }

    [Fact]
    public void Unlike_periods_meet_their_optimality_conditions()
    {
        EffortPeriod[] periods =
        [
            new("1", 4, 0.5, 0.9, 2), new("2", 0, 0.5, 0.7),
            new("3", 6, 0.7, 0.95, 1, Max: 3), new("4", 3, 0.4, 0.8, 1.5),
        ];
        var schedule = Solve(periods, 10, 50);
        Assert.Equal((0, 3), (schedule.Steps[1].Effort, schedule.Steps[2].Effort));
        foreach (int i in new[] { 0, 3 })
        {
            var (effort, _, multiplier) = schedule.Steps[i];
            double marginalGain = periods[i].Gain * periods[i].Exponent * Math.Pow(effort, periods[i].Exponent - 1);
            Close.Equal(periods[i].Cost, multiplier * marginalGain);
        }

        double rise = Solve(periods, 10, 50.0001).TotalCost - Solve(periods, 10, 49.9999).TotalCost;
        Close.Equal(rise / 0.0002, schedule.ShadowPrice.Value, 1e-7);
    }

    [Fact]
    public void A_level_that_stays_above_the_target_needs_no_effort()
    {
        var schedule = Solve([new("1", 4, 0.5, 0.9)], 200, 100);
        Assert.Equal((0, 180, 0), (schedule.TotalEffort, schedule.Steps[0].Level, schedule.ShadowPrice));
    }

    [Fact]
    public void A_target_beyond_the_caps_names_the_level_in_reach() => Assert.Equal(
        new LevelOutOfReach(100, 21), RandomItems.Refusal(() => Solve([new("1", 4, 0.5, 0.9, Max: 9)], 10, 100)));

    private static EffortSchedule Solve(EffortPeriod[] periods, double initial, double target) =>
        EffortSchedule.Solve(periods, initial, target, new());
}
