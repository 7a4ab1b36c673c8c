using ReliabilityOpt.Core.Curves;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Points on an <see cref="OpaqueCurve"/>: an even grid at first, then ever finer around the amounts chosen.</summary>
internal sealed class CurveSamples
{
    private const int GridPieces = 128;

    /// <summary>Shares of the value: a smaller bend is rounding, and a greater one the wrong way disproves concavity.</summary>
    private const double Straight = 1e-14, Dent = 1e-9;

    /// <summary>Shares of the amount, and of the range, below which no piece is halved.</summary>
    private const double Narrowest = 1e-10, NarrowestOfRange = 1e-13;

    private readonly string name;
    private readonly OpaqueCurve curve;
    private readonly List<double> amounts;
    private readonly Dictionary<double, double> known = [];

    /// <param name="reach">The most that the item could get above its Min.</param>
    public CurveSamples(AllocationItem item, double reach)
    {
        (name, curve) = (item.Name, (OpaqueCurve)item.Curve);
        double start = item.Min, end = Math.Min(item.Max, item.Min + reach);
        Range = end - start;
        double inset = Math.Max(NarrowestOfRange * Range, Straight * Math.Max(Math.Abs(start), Math.Abs(end)));
        start += Range > 0 && double.IsInfinity(curve.Value(start)) ? inset : 0;
        end -= Range > 0 && double.IsInfinity(curve.Value(end)) ? inset : 0;
        amounts = [.. Enumerable.Range(0, GridPieces).Select(step => start + ((end - start) * step / GridPieces)).Append(end).Distinct()];
        for (int i = 1; i < amounts.Count - 1; i++)
        {
            Bend(amounts[i - 1], amounts[i], amounts[i + 1]);
        }
    }

    public double Range { get; }

    /// <summary>Whether the curve has had the same value at every one of many amounts.</summary>
    public bool IsFlat => amounts.Count > 1 && known.Values.Distinct().Count() == 1;

    /// <summary>For a concave curve, the most by which it rises above the pieces beside the amount last refined at.</summary>
    public double Shortfall { get; private set; }

    public AllocationItem Item => new(name, new MeasuredCurve([.. amounts], [.. amounts.Select(ValueAt)]), amounts[0], amounts[amounts.Count - 1]);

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
            if (Math.Abs(bend) > Straight * size && end - start > Math.Max(Narrowest * Math.Abs(middle), NarrowestOfRange * Range))
            {
                amounts.Insert(piece + 1, middle);
            }
        }

        return amounts.Count > before;
    }

    /// <summary>How far the curve is above the chord, and the size of the values that this is a difference of.</summary>
    private (double Bend, double Size) Bend(double start, double middle, double end)
    {
        double first = ValueAt(start), last = ValueAt(end), size = Math.Max(Math.Abs(first), Math.Abs(last));
        double bend = ValueAt(middle) - first - ((last - first) * ((middle - start) / (end - start)));

        // A narrow piece can't disprove anything: rounding inside the function may be all that it shows.
        return curve.DeclaredConcave && bend < -Dent * size && end - start > Range / GridPieces
            ? throw ProblemException.InvalidInput(
                $"The Curve of '{name}' is marked Concave, but its slope rises between {start:G6} and {end:G6}. Correct it, or leave Concave out.")
            : (bend, size);
    }

    private double ValueAt(double amount)
    {
        if (!known.TryGetValue(amount, out double value))
        {
            known[amount] = value = curve.Value(amount);
        }

        return double.IsFinite(value)
            ? value
            : throw ProblemException.InvalidInput($"The Curve of '{name}' is infinite at {amount}. Set Min and Max to a range where it is finite.");
    }
}
