using ReliabilityOpt.Core.Curves;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Points on an <see cref="OpaqueCurve"/>: an even grid, then ever finer around the amounts chosen.</summary>
internal sealed class CurveSamples
{
    private const int GridPieces = 128;

    /// <summary>Shares of the value: a smaller bend is rounding, and a deeper dent disproves concavity.</summary>
    private const double Straight = 1e-14, Dent = 1e-9;

    /// <summary>Shares of the amount, and of the range, below which no piece is halved.</summary>
    private const double Narrowest = 1e-10, NarrowestOfRange = 1e-13;

    private readonly OpaqueCurve curve;
    private readonly List<double> amounts;
    private readonly Dictionary<double, double> known = [];

    /// <param name="reach">The most that the item could get above its Min.</param>
    public CurveSamples(AllocationItem item, double reach)
    {
        double start = item.Min, end = Math.Min(item.Max, item.Min + reach);
        curve = ((OpaqueCurve)item.Curve) with { Range = end - start };
        Original = item with { Curve = curve };
        double inset = Math.Max(NarrowestOfRange * curve.Range, Straight * Math.Max(Math.Abs(start), Math.Abs(end)));
        start += curve.Range > 0 && double.IsInfinity(curve.Value(start)) ? inset : 0;
        end -= curve.Range > 0 && double.IsInfinity(curve.Value(end)) ? inset : 0;
        var grid = Enumerable.Range(0, GridPieces).Select(step => start + ((end - start) * step / GridPieces));
        amounts = [.. grid.Append(end).Distinct()];
        for (int i = 1; i < amounts.Count - 1; i++)
        {
            Bend(amounts[i - 1], amounts[i], amounts[i + 1]);
        }
    }

    /// <summary>The item, whose curve knows the range that was sampled.</summary>
    public AllocationItem Original { get; }

    /// <summary>Whether the curve has had the same value at every one of many amounts.</summary>
    public bool IsFlat => amounts.Count > 1 && known.Values.Distinct().Count() == 1;

    /// <summary>For a concave curve, the most by which it is above the pieces last looked at.</summary>
    public double Shortfall { get; private set; }

    public AllocationItem Sampled =>
        new(Original.Name, new MeasuredCurve([.. amounts], [.. amounts.Select(ValueAt)]), amounts[0], amounts[^1]);

    /// <summary>Halves the pieces near an amount that are not yet straight, and says whether there were any.</summary>
    public bool RefineAt(double amount)
    {
        int found = amounts.BinarySearch(amount), near = found >= 0 ? found : ~found, before = amounts.Count;
        Shortfall = 0;
        for (int piece = Math.Min(near + 1, amounts.Count - 2); piece >= Math.Max(near - 2, 0); piece--)
        {
            double start = amounts[piece], end = amounts[piece + 1], middle = (start + end) / 2;
            var (bend, size) = Bend(start, middle, end);

            // A concave curve is nowhere more than twice as far above a chord as at its middle.
            Shortfall = Math.Max(Shortfall, 2 * bend);
            double narrowest = Math.Max(Narrowest * Math.Abs(middle), NarrowestOfRange * curve.Range);
            if (Math.Abs(bend) > Straight * size && end - start > narrowest)
            {
                amounts.Insert(piece + 1, middle);
            }
        }

        return amounts.Count > before;
    }

    /// <summary>How far the curve is above the chord, and the size of the values compared.</summary>
    private (double Bend, double Size) Bend(double start, double middle, double end)
    {
        double first = ValueAt(start), last = ValueAt(end), size = Math.Max(Math.Abs(first), Math.Abs(last));
        double bend = ValueAt(middle) - first - ((last - first) * ((middle - start) / (end - start)));

        // A narrow piece can't disprove anything: rounding inside the function may be all that it shows.
        return curve.DeclaredConcave && bend < -Dent * size && end - start > curve.Range / GridPieces
            ? throw new ProblemException(ErrorKind.InvalidInput, new SamplesNotConcave(Original.Name, start, end))
            : (bend, size);
    }

    private double ValueAt(double amount)
    {
        double value = known.TryGetValue(amount, out double seen) ? seen : known[amount] = curve.Value(amount);
        return double.IsFinite(value)
            ? value
            : throw new ProblemException(ErrorKind.InvalidInput, new SampleIsInfinite(Original.Name, amount));
    }
}
