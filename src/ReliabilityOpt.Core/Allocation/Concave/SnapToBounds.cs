using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Removes rounding that would show: an item just inside a bound, or 4.999999999999999 for 5.</summary>
/// <remarks>A move is safe if the slope stays at the multiplier. <see cref="SnapToKinks"/> has none to go by.</remarks>
internal static class SnapToBounds
{
    private const double SameAmount = 8 * Rounding.Unit, SameSlope = 1e-13;

    public static void Apply(AllocationItem[] items, double[] amounts, double multiplier, double total)
    {
        bool IsBest(int item, double amount) =>
            Math.Abs(items[item].Curve.Slope(amount) - multiplier) <= SameSlope * Math.Abs(multiplier);

        double meanSize = RoundedSum.Of(amounts).Magnitude / amounts.Length;
        int freeCount = 0, free = 0;
        for (int i = 0; i < amounts.Length; i++)
        {
            double bound = amounts[i] - items[i].Min <= items[i].Max - amounts[i] ? items[i].Min : items[i].Max;
            bool isBeside = Math.Abs(amounts[i] - bound) <= SameAmount * (Math.Abs(bound) + meanSize);
            amounts[i] = amounts[i] != bound && isBeside && IsBest(i, bound) ? bound : amounts[i];
            (freeCount, free) = freeCount < 2 && items[i].IsFreeAt(amounts[i]) ? (freeCount + 1, i) : (freeCount, free);
        }

        if (freeCount == 1)
        {
            double rest = amounts[free] + (total - RoundedSum.Of(amounts).Total);
            amounts[free] = items[free].IsFreeAt(rest) && IsBest(free, rest) ? rest : amounts[free];
        }
    }
}
