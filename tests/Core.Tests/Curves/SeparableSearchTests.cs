using ReliabilityOpt.Core.Curves;

namespace ReliabilityOpt.Core.Tests.Curves;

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
            var result = SeparableSearch.Minimize(items, total, total, 1e-7, new());

            var onGrid = from first in Grid(items[0])
                         from second in Grid(items[1])
                         let third = total - first - second
                         where third >= items[2].Min && third <= items[2].Max
                         select items[0].Loss(first) + items[1].Loss(second) + items[2].Loss(third);
            Assert.True(result.LowerBound <= Math.Min(result.Loss, onGrid.DefaultIfEmpty(result.Loss).Min()));
            Close.Equal(result.Loss, result.LowerBound, 1e-7);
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
        Wave[] items = [.. Enumerable.Range(0, 30).Select(_ => Wave.Random(random)), .. Enumerable.Repeat(twin, 8), twin with { Max = twin.Min }];
        double total = items.Sum(item => item.Min + (share * (item.Max - item.Min)));
        var result = SeparableSearch.Minimize(items, total, total, 1e-8, new());

        Assert.InRange(result.Loss - result.LowerBound, 0, 1e-8 * Math.Abs(result.Loss));
        Assert.Equal(total, result.Amounts.Sum(), 1e-10);
    }

    [Fact]
    public void With_no_time_the_answer_is_still_valid()
    {
        Wave[] items = [new(0, 5, 1, 0), new(0, 5, 2, 0)];
        var result = SeparableSearch.Minimize(items, 7, 7, 1e-6, new(timeLimitSeconds: 0));

        Assert.NotNull(result.Stopped);
        Assert.Equal(7, result.Amounts.Sum());
    }

    private static IEnumerable<double> Grid(Wave item) => Enumerable.Range(0, 101).Select(step => item.Min + ((item.Max - item.Min) * step / 100));

    /// <summary>10 + Height·sin x + Tilt·x: concave on even half-periods and convex on odd ones.</summary>
    private sealed record Wave(double Min, double Max, double Height, double Tilt) : ISeparableItem
    {
        public static Wave Random(Random random) =>
            new(-8 * random.NextDouble(), 12 * random.NextDouble(), 3 * random.NextDouble(), random.NextDouble() - 0.5);

        public double Loss(double amount) => 10 + (Height * Math.Sin(amount)) + (Tilt * amount);

        public Curve Below(double from, double to, double error)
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
                    SmoothBound.AddConvex(pieces, x => new(x, Loss(x), (Height * Math.Cos(x)) + Tilt), start, end, _ => error);
                }
            }

            return new([.. pieces]);
        }
    }
}
