using ReliabilityOpt.Core.Allocation;
using ReliabilityOpt.Core.Curves;

namespace ReliabilityOpt.Core.Tests.Allocation;

public class SeparableSearchTests
{
    [Fact]
    public void No_point_of_a_grid_beats_the_bound_or_the_answer()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 40; trial++)
        {
            Wave[] items = [Wave.Random(random), Wave.Random(random), Wave.Random(random)];
            double total = items.Sum(item => item.Min + ((item.Max - item.Min) * random.NextDouble()));
            var result = Minimize(items, total, 1e-7);

            var onGrid = from first in Grid(items[0])
                         from second in Grid(items[1])
                         let third = total - first - second
                         where third >= items[2].Min && third <= items[2].Max
                         select items[0].Loss(first) + items[1].Loss(second) + items[2].Loss(third);
            Assert.True(result.Bound <= Math.Min(result.Loss, onGrid.DefaultIfEmpty(result.Loss).Min()));
            Close.Equal(result.Loss, result.Bound, 1e-7);
            Assert.Equal(total, result.Amounts.Sum(), 1e-12);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.37)]
    [InlineData(1)]
    public void Many_items_with_twins_and_fixed_ones_are_proved_at_any_total(double share)
    {
        var random = new Random(2);
        var twin = Wave.Random(random);
        var others = Enumerable.Range(0, 30).Select(_ => Wave.Random(random));
        Wave[] items = [.. others, .. Enumerable.Repeat(twin, 8), new(twin.Min, twin.Min, 1, 0)];
        double total = items.Sum(item => item.Min + (share * (item.Max - item.Min)));
        var result = Minimize(items, total, 1e-8);

        Assert.InRange(result.Loss - result.Bound, 0, 1e-8 * Math.Abs(result.Loss));
        Assert.Equal(total, result.Amounts.Sum(), 1e-10);
    }

    [Fact]
    public void With_no_time_the_answer_is_still_valid()
    {
        Wave[] items = [new(0, 5, 1, 0), new(0, 5, 2, 0)];
        var result = new SeparableSearch(items, 7, new(timeLimitSeconds: 0));

        Assert.Equal(StopReason.Time, result.Run(slope: null, 1e-6, isBrief: false));
        Assert.Equal(7, result.Amounts.Sum());
    }

    private static SeparableSearch Minimize(Wave[] items, double total, double tolerance)
    {
        var search = new SeparableSearch(items, total, new());
        Assert.Null(search.Run(slope: null, tolerance, isBrief: false));
        return search;
    }

    private static IEnumerable<double> Grid(Wave item) =>
        Enumerable.Range(0, 101).Select(step => item.Min + ((item.Max - item.Min) * step / 100));

    /// <summary>10 + Height·sin x + Tilt·x: concave on even half-periods and convex on odd ones.</summary>
    private sealed class Wave(double min, double max, double height, double tilt)
        : LossShape([min, .. Enumerable.Range(-3, 8).Select(k => k * Math.PI).Where(x => x > min && x < max), max])
    {
        public static Wave Random(Random random) =>
            new(-8 * random.NextDouble(), 12 * random.NextDouble(), 3 * random.NextDouble(), random.NextDouble() - 0.5);

        public override double Loss(double amount) => 10 + (height * Math.Sin(amount)) + (tilt * amount);

        public override double Slope(double amount, int direction) => (height * Math.Cos(amount)) + tilt;

        public override Curve Below(double from, double to, double error)
        {
            var pieces = new List<Segment>();
            for (int half = (int)Math.Floor(from / Math.PI); half * Math.PI < to; half++)
            {
                double start = Math.Max(from, half * Math.PI), end = Math.Min(to, (half + 1) * Math.PI);
                if (half % 2 == 0)
                {
                    SmoothBound.AddConcave(pieces, Loss, start, end, _ => error);
                }
                else
                {
                    SmoothBound.AddConvex(pieces, x => new(x, Loss(x), Slope(x, 1)), start, end, _ => error);
                }
            }

            return new([.. pieces]);
        }
    }
}
