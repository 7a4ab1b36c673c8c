using OxyPlot;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>Reliability and failure rate against time.</summary>
internal static class LifePicture
{
    /// <summary>So few points are marked, since the lines between them are only straight.</summary>
    private const int MostMarked = 20;

    /// <param name="curves">Each by rising time. A single one needs no name.</param>
    /// <param name="lives">Times to mark with an upright line, where the axis holds them.</param>
    /// <returns>The axis of time.</returns>
    public static Scale Draw(
        Canvas canvas, (string Name, DataPoint[] Points)[] curves, (string Name, double Hours)[] lives)
    {
        DataPoint[] all = [.. curves.SelectMany(curve => curve.Points)];
        var x = TimeScale([.. all.Select(point => point.X).Distinct().OrderBy(time => time)]);
        var y = Scale.Over("Reliability: the chance that it still works", all.Select(point => point.Y).Append(1));
        var marks = lives.Zip([Palette.Alert, Palette.Muted], (life, color) => (life.Name, life.Hours, Color: color))
            .Where(life => x.Holds(life.Hours)).ToList();
        Key[] keys =
        [
            .. curves.Where(_ => curves.Length > 1)
                .Select((curve, place) => new Key(curve.Name, Palette.Items[place], Swatch.Line)),
            .. marks.Select(life =>
                new Key($"{life.Name}, {Words.Number(life.Hours)} hours", life.Color, Swatch.Dashes)),
        ];
        if (keys.Length > 0)
        {
            canvas.Legend(keys);
        }

        var plot = new Plot(x, y);
        marks.ForEach(life =>
            plot.Line([new(life.Hours, y.From), new(life.Hours, y.To)], life.Color, 1.5, isDashed: true));
        DrawLines(canvas, plot, x, 280, [.. curves.Select(curve => curve.Points)]);
        return x;
    }

    public static void DrawRates(Canvas canvas, Scale x, DataPoint[] rates)
    {
        if (rates.Length > 0)
        {
            var y = Scale.Over(
                "Failures per hour of a system that still works", rates.Select(point => point.Y).Append(0));
            DrawLines(canvas, new(x, y), x, 150, [rates]);
        }
    }

    /// <summary>A log axis if most of the times would crowd at the left of a linear one.</summary>
    private static Scale TimeScale(double[] times) => times.Length > 4 && times[times.Length / 2] < 0.05 * times[^1]
        ? Scale.LogOver("Hours, log scale", times)
        : Scale.Over("Hours", times);

    private static void DrawLines(Canvas canvas, Plot plot, Scale x, double height, DataPoint[][] lines)
    {
        for (int place = 0; place < lines.Length; place++)
        {
            plot.Line(lines[place].Where(point => x.Holds(point.X)), Palette.Items[place]);
        }

        plot.Draw(canvas, Plot.Reserve(canvas, height));
        for (int place = 0; place < lines.Length; place++)
        {
            var marked = lines[place].Length <= MostMarked ? lines[place] : [];
            plot.Mark(canvas, marked, Swatch.Dot, Palette.Items[place], 5);
        }
    }
}
