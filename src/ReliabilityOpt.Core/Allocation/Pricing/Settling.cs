using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Removes rounding that would show: an item a hair inside a bound, or 4.999999999999999 for the one free item.</summary>
internal static class Settling
{
    public static PricedAmounts Apply(AllocationItem[] items, PricedAmounts found, double total)
    {
        const double Hair = 8 * Rounding.Unit, SamePrice = 1e-13;
        var (amounts, price) = found;
        double meanSize = Tally.Of(amounts).Magnitude / amounts.Length;
        int free = 0, lastFree = 0;
        for (int i = 0; i < amounts.Length; i++)
        {
            var (_, curve, min, max) = items[i];
            double nearer = amounts[i] - min <= max - amounts[i] ? min : max;
            if (amounts[i] != nearer && Math.Abs(amounts[i] - nearer) <= Hair * (Math.Abs(nearer) + meanSize)
                && Math.Abs(curve.Slope(nearer) - price) <= SamePrice * Math.Abs(price))
            {
                amounts[i] = nearer;
            }

            (free, lastFree) = free < 2 && items[i].IsFreeAt(amounts[i]) ? (free + 1, i) : (free, lastFree);
        }

        if (free == 1 && amounts[lastFree] + (total - Tally.Of(amounts).Total) is var rest && items[lastFree].IsFreeAt(rest)
            && Math.Abs(items[lastFree].Curve.Slope(rest) - price) <= SamePrice * Math.Abs(price))
        {
            amounts[lastFree] = rest;
        }

        return found;
    }
}
