using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Puts amounts that are just off a bound or a kink onto it, so that the right slope is reported.</summary>
/// <remarks>Unlike <see cref="SnapToBounds"/> it has no multiplier to go by, so it values each move.</remarks>
internal static class SnapToKinks
{
    /// <summary>Shares of all the amounts: what may go to another item, and what the total may miss by.</summary>
    private const double Movable = 1e-10, Lost = 1e-13;

    /// <summary>The sum of the amounts and their benefit change by no more than rounding.</summary>
    public static void Apply(AllocationItem[] items, double[] amounts, double total)
    {
        double size = RoundedSum.Of(amounts).Magnitude, allowance = Lost * size;
        double[] kinks = [.. items.Zip(amounts, Nearest)];
        double Distance(int i) => Math.Abs(kinks[i] - amounts[i]);
        double Gain(int i, double amount) => items[i].Curve.Value(amount) - items[i].Curve.Value(amounts[i]);

        // Rounding of the total goes to the item farthest from any kink, if there is one.
        int farthest = Enumerable.Range(0, items.Length)
            .OrderByDescending(Distance).ThenBy(i => items[i].Name, StringComparer.Ordinal).First();
        bool isFree = Distance(farthest) > Movable * size * items.Length;
        double affordable = Lost * items.Select((item, i) => Math.Abs(item.Curve.Value(amounts[i]))).Sum();
        for (int i = 0; i < items.Length; i++)
        {
            double balanced = amounts[farthest] + (isFree ? amounts[i] - kinks[i] : 0);
            if (Distance(i) > 0 && Distance(i) <= (isFree ? Movable * size : allowance)
                && -(Gain(i, kinks[i]) + Gain(farthest, balanced)) is var lost && lost <= affordable)
            {
                (affordable, allowance) = (affordable - Math.Max(lost, 0), allowance - Distance(i));
                amounts[farthest] = balanced;
                amounts[i] = kinks[i];
            }
        }

        amounts[farthest] += isFree ? total - RoundedSum.Of(amounts).Total : 0;
    }

    private static double Nearest(AllocationItem item, double amount)
    {
        double[] kinks = item.Curve switch
        {
            MeasuredCurve points => points.Amounts,
            ValvePointLoss { Origin: var origin, Period: var period } =>
                [origin + (Math.Round((amount - origin) / period) * period)],
            _ => [],
        };

        // A valve point that is a bound but for rounding is that bound.
        double margin = Lost * Math.Abs(amount);
        return kinks.Where(kink => kink > item.Min + margin && kink < item.Max - margin).Concat([item.Min, item.Max])
            .OrderBy(kink => Math.Abs(kink - amount)).First();
    }
}
