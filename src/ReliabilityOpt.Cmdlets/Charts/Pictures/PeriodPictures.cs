using OxyPlot;
using OxyPlot.Series;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>Something with a value in each period.</summary>
internal sealed record Course(string Name, double[] Values);

/// <summary>Pictures over time: a load profile and an effort schedule.</summary>
internal static class PeriodPictures
{
    private const int MostColumns = 400;

    /// <summary>The units' outputs stacked under the load, negative ones downwards, and the price below.</summary>
    public static void Profile(
        Canvas canvas, IReadOnlyList<string> periods, IReadOnlyList<Course> units, Course load, Course price)
    {
        var layers = Layers(units);
        var bands = new List<(DataPoint[] Lower, DataPoint[] Upper, OxyColor Color)>();
        foreach (int sign in new[] { 1, -1 })
        {
            var level = new double[periods.Count];
            bool HasSign(Course course) => course.Values.Any(value => sign * value > 0);
            double Part(Course course, int period) => sign * course.Values[period] > 0 ? course.Values[period] : 0;

            foreach (var (courses, key) in layers.Where(layer => layer.Courses.Any(HasSign)))
            {
                var lower = Stairs(level);
                level = [.. level.Select((height, period) => height + courses.Sum(course => Part(course, period)))];
                bands.Add((lower, Stairs(level), key.Color));
            }
        }

        canvas.Legend([new("Load", Palette.Ink, Swatch.Line), .. layers.Select(layer => layer.Key)]);
        var x = Scale.Periods(canvas, "Period", periods);
        var heights = bands.SelectMany(band => band.Upper).Concat(Stairs(load.Values)).Select(point => point.Y);
        var plot = new Plot(x, Scale.Over(load.Name, heights.Append(0)));
        bands.ForEach(band => plot.Band(band.Lower, band.Upper, band.Color));
        plot.Line(Stairs(load.Values), Palette.Ink, periods.Count > 100 ? 1 : 2)
            .Draw(canvas, Plot.Reserve(canvas, 290));
        new Plot(x, Scale.Over(price.Name, Stairs(price.Values).Select(point => point.Y)))
            .Line(Stairs(price.Values), Palette.Alert, 1.5)
            .Draw(canvas, Plot.Reserve(canvas, 120));
        NoteAveraging(canvas, periods.Count);
    }

    /// <summary>The effort of each period, and below it the level that this reaches.</summary>
    public static void Schedule(
        Canvas canvas, IReadOnlyList<string> periods, double[] effort, double[] levels, double? initial, double? target)
    {
        var x = Scale.Periods(canvas, "Period", periods);
        var stairs = Stairs(effort);
        var top = new Plot(x, Scale.Over("Effort", stairs.Select(point => point.Y).Append(0)));
        var bars = effort.Select((spent, period) =>
            new RectangleBarItem(period + 0.62, 0, period + 1.38, spent) { Color = Palette.Main });
        (periods.Count > 100 ? top.Band([new(x.From, 0), new(x.To, 0)], stairs, Palette.Main) : top.Bars(bars))
            .Draw(canvas, Plot.Reserve(canvas, 190));

        DataPoint[] course = [.. levels.Select((level, period) => new DataPoint(period + 1, level))];
        string note = target is null ? "" : $" (dashed: the target of {Words.Amount(target)})";
        var y = Scale.Over($"Level reached{note}", [0, target ?? 0, initial ?? 0, .. levels]);
        var bottom = new Plot(x, y).Line(initial is { } start ? [new(0.5, start), .. course] : course, Palette.Ink);
        (target is { } goal ? bottom.Level(goal, Palette.Alert) : bottom)
            .Draw(canvas, Plot.Reserve(canvas, 190))
            .Mark(canvas, periods.Count <= 40 ? course : [], Swatch.Dot, Palette.Ink, 5);
        NoteAveraging(canvas, periods.Count);
    }

    /// <summary>The largest units and the rest or, where the largest count for little, equal groups by size.</summary>
    private static List<(Course[] Courses, Key Key)> Layers(IReadOnlyList<Course> units)
    {
        static double SizeOf(Course unit) => unit.Values.Sum(Math.Abs);
        var bySize = units.OrderByDescending(SizeOf).ToList();
        int colors = Palette.Items.Length;
        int each = 4 * bySize.Take(colors).Sum(SizeOf) < bySize.Sum(SizeOf) ? ((units.Count - 1) / colors) + 1 : 1;
        var layers = bySize.Select((unit, place) => (unit, place))
            .GroupBy(entry => Math.Min(entry.place / each, colors), entry => entry.unit);
        return [.. layers.Select(layer => (layer.ToArray(), KeyOf(layer.Key, [.. layer])))];

        Key KeyOf(int rank, Course[] members)
        {
            string text = members is [var only] ? only.Name
                : each == 1 ? Words.Count(members.Length, "smaller unit")
                : $"{(rank == 0 ? "Largest" : "Next")} {Words.Count(members.Length, "unit")}";
            return new(text, rank < colors ? Palette.Items[rank] : Palette.Faint);
        }
    }

    /// <summary>Periods are often hours, so a stride is a part or a multiple of a day, to avoid aliasing.</summary>
    private static int StrideOf(int periods) =>
        periods <= MostColumns ? 1 : periods <= 3 * MostColumns ? 3 : 24 * (((periods - 1) / (24 * MostColumns)) + 1);

    /// <summary>A level stretch for each period or, of many, for the mean of each few.</summary>
    private static DataPoint[] Stairs(double[] values)
    {
        int stride = StrideOf(values.Length);
        return [.. Enumerable.Range(0, ((values.Length - 1) / stride) + 1).SelectMany(column =>
        {
            int first = column * stride, count = Math.Min(stride, values.Length - first);
            double mean = new ArraySegment<double>(values, first, count).Average();
            return new DataPoint[] { new(first + 0.5, mean), new(first + count + 0.5, mean) };
        })];
    }

    private static void NoteAveraging(Canvas canvas, int periods)
    {
        if (StrideOf(periods) > 1)
        {
            canvas.Write(
                $"The {Words.Count(periods, "period")} are drawn as means of {StrideOf(periods)}, "
                + "which flattens short peaks.",
                Font.Quiet);
        }
    }
}
