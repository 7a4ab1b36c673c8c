using ReliabilityOpt.Core.Curves;

namespace ReliabilityOpt.Core.Tests.Curves;

public class CurveMergeTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_merge_equals_the_best_split_of_any_two_curves(bool onGrid)
    {
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++)
        {
            Curve first = Jagged(random, onGrid), second = Jagged(random, onGrid);
            var merged = CurveMerge.Of(first, second, null, new());
            foreach (double total in Samples(random, first.Start + second.Start, first.End + second.End))
            {
                double expected = BestSplit(first, second, total);
                Assert.Equal(expected, merged.At(total), 1e-9);
                if (double.IsFinite(expected))
                {
                    var (own, rest) = CurveMerge.Split(first, second, total);
                    Assert.Equal(total, own + rest, 1e-12);
                    Assert.Equal(expected, first.At(own) + second.At(rest), 1e-9);
                }
            }
        }
    }

    [Fact]
    public void A_ceiling_removes_exactly_what_lies_above_it()
    {
        var random = new Random(2);
        for (int trial = 0; trial < 300; trial++)
        {
            Curve first = Jagged(random), second = Jagged(random), ceiling = Jagged(random);
            var merged = CurveMerge.Of(first, second, ceiling, new());
            foreach (double total in Samples(random, ceiling.Start - 1, ceiling.End + 1))
            {
                double best = BestSplit(first, second, total), limit = ceiling.At(total);
                double expected = double.IsFinite(limit) && best < limit ? best : double.PositiveInfinity;
                Assert.Equal(expected, merged.At(total), 1e-9);
            }
        }
    }

    [Fact]
    public void A_merge_stops_at_its_limit_on_work()
    {
        var random = new Random(7);
        Curve Teeth() => new([.. Enumerable.Range(0, 300).Select(i => i + (0.9 * random.NextDouble()))
            .Select(x => Segment.Flat(x, x + 1e-6, 1))]);
        var (first, second) = (Teeth(), Teeth());
        var stopped = Assert.Throws<SearchStoppedException>(() => CurveMerge.Of(first, second, null, new(), 1e5));
        Assert.Equal(StopReason.Work, stopped.Reason);
    }

    [Fact]
    public void Simplifying_lowers_a_curve_by_at_most_twice_the_tolerance()
    {
        var random = new Random(3);
        int before = 0, after = 0;
        for (int trial = 0; trial < 300; trial++)
        {
            var curve = CurveMerge.Of(Jagged(random), Jagged(random), null, new());
            double tolerance = random.NextDouble();
            var simple = CurveSimplifier.Below(curve, _ => tolerance);
            (before, after) = (before + curve.Pieces.Length, after + simple.Pieces.Length);
            foreach (double x in Samples(random, curve.Start, curve.End))
            {
                Assert.InRange(simple.At(x), curve.At(x) - (2 * tolerance) - 1e-12, curve.At(x));
            }
        }

        Assert.True(after < before * 0.7);
    }

    [Fact]
    public void The_running_minimum_is_the_best_for_at_most_each_amount()
    {
        var random = new Random(4);
        for (int trial = 0; trial < 300; trial++)
        {
            var curve = Jagged(random, onGrid: trial % 2 == 0);
            var running = curve.RunningMinimum();
            Assert.All(Samples(random, curve.Start, curve.End), x =>
                Assert.Equal(curve.Lowest(curve.Start, x).Y, running.At(x), 1e-12));
        }
    }

    [Fact]
    public void Tangents_keep_their_relative_accuracy_over_a_hundred_decades()
    {
        var pieces = new List<Segment>();
        SmoothBound.AddConvex(pieces, x => new(x, Math.Exp(-x), -Math.Exp(-x)), 0, 230, value => 1e-3 * value);
        var curve = new Curve([.. pieces]);
        var merged = CurveMerge.Of(curve, curve, null, new());
        Assert.All(Samples(new(5), 0, 460), x => Assert.InRange(merged.At(x) / (2 * Math.Exp(-x / 2)), 1 - 1e-3, 1));
    }

    [Fact]
    public void An_infinite_slope_at_an_end_is_bounded_too()
    {
        var pieces = new List<Segment>();
        SmoothBound.AddConvex(pieces, x => new(x, -Math.Sqrt(x), -0.5 / Math.Sqrt(x)), 0, 1, _ => 1e-4);
        var curve = new Curve([.. pieces]);
        Assert.All(Samples(new(6), 0, 1).Append(0).Append(1e-12), x =>
            Assert.InRange(-Math.Sqrt(x) - curve.At(x), 0, 1e-4));
    }

    private static double[] Samples(Random random, double from, double to) =>
        [.. Enumerable.Range(0, 40).Select(_ => from + ((to - from) * random.NextDouble()))];

    /// <summary>One of the two is at the end of a piece in some best split.</summary>
    private static double BestSplit(Curve first, Curve second, double total) =>
        new[] { (Own: first, Other: second), (Own: second, Other: first) }.Min(pair => pair.Own.Pieces.Min(piece =>
            Math.Min(piece.Y0 + pair.Other.At(total - piece.X0), piece.Y1 + pair.Other.At(total - piece.X1))));

    /// <summary>Rises, falls, jumps and gaps. On a grid, slopes and values often tie.</summary>
    private static Curve Jagged(Random random, bool onGrid = false)
    {
        double Step() => onGrid ? random.Next(-2, 3) : (4 * random.NextDouble()) - 2;
        var pieces = new Segment[random.Next(1, 30)];
        double x = 3 * Step(), y = Step();
        for (int i = 0; i < pieces.Length; i++)
        {
            x += random.Next(8) == 0 ? Math.Abs(Step()) : 0;
            y += random.Next(5) == 0 ? Step() : 0;
            pieces[i] = new(x, y, x += 0.5 + Math.Abs(Step()), y += Step());
        }

        return new(pieces);
    }
}
