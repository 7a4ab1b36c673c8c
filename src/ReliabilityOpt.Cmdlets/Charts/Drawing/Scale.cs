using OxyPlot;
using OxyPlot.Axes;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>The range, title and tick labels of an axis.</summary>
internal sealed record Scale(string Title, double From, double To)
{
    /// <summary>A narrower range than this share of its values would need tick labels of many digits.</summary>
    private const double NarrowestRange = 2e-3;

    public bool IsLog { get; init; }

    public bool IsHidden { get; init; }

    public bool HasGrid { get; init; } = true;

    /// <summary>The distance between ticks, where it is not OxyPlot's to choose.</summary>
    public double Step { get; init; } = double.NaN;

    public Func<double, string> Format { get; init; } = Words.Tick;

    /// <summary>Holds the finite values, with a margin at each end that is not zero.</summary>
    public static Scale Over(string title, IEnumerable<double> values)
    {
        double[] finite = [.. values.Where(double.IsFinite).DefaultIfEmpty()];
        double least = finite.Min(), most = finite.Max(), size = Math.Max(Math.Abs(least), Math.Abs(most));
        double leastMargin = (least == most ? 0.1 : NarrowestRange) * size;
        double margin = size < 1e-300 ? 1 : Math.Max(0.04 * (most - least), leastMargin);
        double from = least >= 0 ? Math.Max(least - margin, 0) : least - margin;
        return new(title, from, most == 0 && least < 0 ? 0 : most + margin);
    }

    /// <summary>The same on a log axis, for the positive values.</summary>
    public static Scale LogOver(string title, IEnumerable<double> values)
    {
        double[] positive = [.. values.Where(value => value > 0 && double.IsFinite(value)).DefaultIfEmpty(1)];
        double least = Math.Max(positive.Min(), 1e-290), most = Math.Max(positive.Max(), least);
        double margin = Math.Max(Math.Exp(0.04 * (Math.Log(most) - Math.Log(least))), least == most ? 2 : 1.02);
        return new(title, least / margin, most * margin) { IsLog = true };
    }

    /// <summary>A log axis for positive values that span decades, and otherwise a linear one.</summary>
    public static Scale Suiting(string title, IReadOnlyCollection<double> values) =>
        values.Count > 0 && values.Min() is > 0 and var least && values.Max() > 12 * least
            ? LogOver($"{title}, log scale", values)
            : Over(title, values);

    /// <summary>Periods side by side, the first from 0.5 to 1.5, with as many of their labels as fit.</summary>
    public static Scale Periods(Canvas canvas, string title, IReadOnlyList<string> labels)
    {
        const double LongestLabel = 110;
        double length = canvas.Frame.Width - Plot.Gutter - 24;
        double each = Math.Min(labels.Max(label => Font.Body.WidthOf(PlainText.Of(label, 100))), LongestLabel) + 14;
        double step = Enumerable.Range(0, 30)
            .Select(place => (place % 3) switch { 0 => 1, 1 => 2, _ => 5 } * Math.Pow(10, place / 3))
            .First(stride => stride * length / labels.Count >= Math.Max(each, 30));
        return new(title, 0.5, labels.Count + 0.5) { Step = step, HasGrid = false, Format = LabelAt };

        // A label at the right end has little room beyond its tick, and OxyPlot would read ^{ and _{ as markup.
        string LabelAt(double tick)
        {
            int period = (int)Math.Round(tick);
            string label = period >= 1 && period <= labels.Count ? Font.Body.Fit(labels[period - 1], LongestLabel) : "";
            double room = (canvas.IsNarrow ? 52 : 64) + (2 * length * (labels.Count + 0.5 - period) / labels.Count);
            return Font.Body.WidthOf(label) <= room ? label.Replace("{", "\u200B{") : "";
        }
    }

    public bool Holds(double value) => value >= From && value <= To;

    public Axis ToAxis(AxisPosition position)
    {
        Axis axis = IsLog ? new DecadeAxis() : new LinearAxis { MajorStep = Step };
        (axis.Position, axis.Minimum, axis.Maximum) = (position, From, To);
        (axis.IsAxisVisible, axis.LabelFormatter) = (!IsHidden, Format);
        (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (HasGrid ? LineStyle.Solid : LineStyle.None, Palette.Grid);
        (axis.AxislineStyle, axis.AxislineColor, axis.TicklineColor) = (LineStyle.Solid, Palette.Faint, Palette.Faint);
        (axis.MinorTickSize, axis.MajorTickSize) = (0, 4);
        axis.IntervalLength = position == AxisPosition.Left ? 40 : 76;
        return axis;
    }

    /// <summary>A log axis whose ticks are round numbers at any range.</summary>
    private sealed class DecadeAxis : LogarithmicAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            double first = Math.Log10(Minimum), decades = Math.Log10(Maximum) - first;
            int stride = (int)Math.Ceiling(decades / 9);
            double[] digits = decades > 2.5 ? [1] : [1, 2, 5];
            double span = Math.Pow(10, Math.Ceiling(Math.Log10(Maximum - Minimum)));
            double step = AxisUtilities.CalculateMinorInterval(span) / 2;
            step = (Maximum - Minimum) / step < 3 ? step / 2.5 : (Maximum - Minimum) / step > 6 ? 2 * step : step;
            var ticks = decades < 1
                ? Enumerable.Range(0, 12).Select(place => (Math.Ceiling(Minimum / step) + place) * step)
                : Enumerable.Range((int)Math.Floor(first), (int)decades + 2).Where(power => power % stride == 0)
                    .SelectMany(power => digits.Select(digit => digit * Math.Pow(10, power)));
            majorLabelValues = majorTickValues = [.. ticks.Where(tick => tick >= Minimum && tick <= Maximum)];
            minorTickValues = [];
        }
    }
}
