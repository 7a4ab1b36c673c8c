using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Points joined by straight lines, and not extended past the first or the last.</summary>
internal sealed class MeasuredCurve : BenefitCurve
{
    /// <summary>So few that slopes which are equal as typed, such as (0.3 − 0.1)/2 and 0.1, tie as prices.</summary>
    private const int PriceDigits = 12;

    private readonly double[] amounts;
    private readonly double[] values;
    private readonly double[] prices;

    /// <param name="amounts">At least one, strictly rising.</param>
    public MeasuredCurve(double[] amounts, double[] values)
    {
        (this.amounts, this.values) = (amounts, values);
        prices = new double[amounts.Length - 1];
        for (int piece = 0; piece < prices.Length; piece++)
        {
            prices[piece] = Rounding.ToDigits(SlopeOf(piece), PriceDigits);
        }
    }

    public IReadOnlyList<double> Amounts => amounts;

    public IReadOnlyList<double> Values => values;

    /// <summary>The slope of each piece: the price at which the best amount jumps across it.</summary>
    public IReadOnlyList<double> Prices => prices;

    public override double Lowest => amounts[0];

    public override double Highest => amounts[prices.Length];

    public override double Value(double amount)
    {
        int found = Array.BinarySearch(amounts, amount);
        if (found >= 0)
        {
            return values[found];
        }

        // From the nearer end, so that a large value at the other does not swamp a small one.
        int piece = Piece(~found - 1);
        int near = amount - amounts[piece] <= amounts[piece + 1] - amount ? piece : piece + 1;
        return values[near] + (SlopeOf(piece) * (amount - amounts[near]));
    }

    public override double Slope(double amount) => prices.Length == 0 ? 0 : SlopeOf(PieceAbove(amount));

    public override double SlopeBelow(double amount) => prices.Length == 0 ? 0 : SlopeOf(PieceBelow(amount));

    public override bool IsConcave(double min, double max)
    {
        for (int piece = PieceAbove(min), last = PieceBelow(max); piece < last; piece++)
        {
            if (prices[piece + 1] > prices[piece])
            {
                return false;
            }
        }

        return true;
    }

    public override BenefitCurve Hull(double min, double max)
    {
        List<double> corners = [], heights = [];
        foreach (double amount in amounts.Where(amount => amount > min && amount < max).Prepend(min).Append(max))
        {
            double value = Value(amount);
            for (int last = corners.Count - 1; last > 0 && Rise(last - 1, corners[last], heights[last]) < Rise(last, amount, value); last--)
            {
                corners.RemoveAt(last);
                heights.RemoveAt(last);
            }

            corners.Add(amount);
            heights.Add(value);
        }

        return new MeasuredCurve([.. corners], [.. heights]);

        double Rise(int from, double amount, double value) => (value - heights[from]) / (amount - corners[from]);
    }

    private double SlopeOf(int piece) => (values[piece + 1] - values[piece]) / (amounts[piece + 1] - amounts[piece]);

    private int PieceAbove(double amount)
    {
        int found = Array.BinarySearch(amounts, amount);
        return Piece(found >= 0 ? found : ~found - 1);
    }

    private int PieceBelow(double amount)
    {
        int found = Array.BinarySearch(amounts, amount);
        return Piece((found >= 0 ? found : ~found) - 1);
    }

    private int Piece(int index) => Math.Max(0, Math.Min(index, prices.Length - 1));
}
