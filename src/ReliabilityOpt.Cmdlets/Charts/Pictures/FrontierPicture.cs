using OxyPlot;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Charts;

internal readonly record struct FrontierMark(double Cost, Probability Reliability, bool IsSupported)
{
    /// <summary>The 5% and 95% points of the chance of failing, where the rates are uncertain.</summary>
    public (double Lower, double Upper)? Range { get; init; }
}

/// <summary>What each budget buys: a staircase on a log axis of unreliability, with its hull.</summary>
internal static class FrontierPicture
{
    /// <param name="designs">By rising cost.</param>
    public static void Draw(Canvas canvas, IReadOnlyList<FrontierMark> designs, Measure measure, string? currency)
    {
        double LossOf(FrontierMark design) => design.Reliability.Fails * measure.LossScale;
        string loss = measure == Measure.Reliability ? "Chance that the system fails" : measure.Loss;
        var ranged = designs.Where(design => design.Range?.Lower > 0).ToList();
        var ends = ranged.SelectMany(design => new[] { design.Range!.Value.Lower, design.Range.Value.Upper })
            .Select(end => end * measure.LossScale);
        var y = Scale.LogOver($"{Words.In(loss, measure.LossUnit)}, log scale", designs.Select(LossOf).Concat(ends));
        y = designs.Any(design => design.Reliability.Fails == 0) ? y with { From = y.From / 10 } : y;
        var x = Scale.Over(Words.In("Cost", currency), designs.Select(design => design.Cost));
        FrontierMark[] supported = [.. designs.Where(design => design.IsSupported)];
        FrontierMark[] inGaps = [.. designs.Where(design => !design.IsSupported)];
        canvas.Legend(
            new("What a budget buys", Palette.Main, Swatch.Line),
            new("Hull", Palette.Muted, Swatch.Dashes),
            new($"On the hull ({Words.Number(supported.Length)})", Palette.Main, Swatch.Dot),
            new($"In a gap ({Words.Number(inGaps.Length)})", Palette.Alert, Swatch.Ring));

        var corners = Corners(designs);
        DataPoint[] Edge(Func<(double Lower, double Upper), double> end) =>
            [.. ranged.Select(design => new DataPoint(design.Cost, end(design.Range!.Value) * measure.LossScale))];
        var plot = new Plot(x, y)
            .Band(Edge(range => range.Lower), Edge(range => range.Upper), Palette.MainTint)
            .Line(corners.Zip(corners.Skip(1), Chord).SelectMany(chord => chord), Palette.Muted, 1.2, isDashed: true)
            .Stairs([.. designs.Select(PointOf)], Palette.Main)
            .Draw(canvas, Plot.Reserve(canvas, 360));
        double size = designs.Count <= 40 ? 5.5 : designs.Count <= 200 ? 3.8 : 2.2;
        plot.Mark(canvas, inGaps.Select(PointOf), Swatch.Ring, Palette.Alert, size);
        plot.Mark(canvas, supported.Select(PointOf), Swatch.Dot, Palette.Main, size);
        bool hasPerfect = designs.Any(design => LossOf(design) < y.From);
        canvas.Write(
            "Of the designs shown, a price per unit of reliability picks one on the hull. "
            + "No price picks a design in a gap, yet a budget can."
            + (ranged.Count == 0 ? ""
                : " Each mark is a mean over the uncertain rates. The band runs from the 5% to the 95% point, and a "
                    + "few very bad cases can lift the mean above it.")
            + (hasPerfect ? " A design that never fails is drawn on the axis." : ""),
            Font.Quiet);

        DataPoint PointOf(FrontierMark design) => new(design.Cost, Math.Max(LossOf(design), y.From));

        // The hull is straight in ln R, and so curved on this axis.
        IEnumerable<DataPoint> Chord(FrontierMark from, FrontierMark to)
        {
            int pieces = 1 + (int)(150 * (to.Cost - from.Cost) / (x.To - x.From));
            var shares = Enumerable.Range(0, pieces + 1).Select(piece => (double)piece / pieces);
            return shares.Select(share => PointOf(share == 0 ? from : share == 1 ? to : new(
                from.Cost + (share * (to.Cost - from.Cost)),
                Probability.FromHazard(((1 - share) * from.Reliability.Hazard) + (share * to.Reliability.Hazard)),
                IsSupported: true)));
        }
    }

    /// <summary>The hull up to the last supported design. It is found afresh, as a thinned frontier has few.</summary>
    public static FrontierMark[] Corners(IReadOnlyList<FrontierMark> designs)
    {
        FrontierMark[] spanned = [.. designs.Reverse().SkipWhile(design => !design.IsSupported).Reverse()
            .Where(design => design.Reliability.Works > 0)];
        var hull = Hull.Of(
            [.. spanned.Select(design => design.Cost)],
            [.. spanned.Select(design => design.Reliability.Hazard)],
            lastSlope: null);
        return [.. spanned.Where((_, place) => hull[place].IsOn)];
    }
}
