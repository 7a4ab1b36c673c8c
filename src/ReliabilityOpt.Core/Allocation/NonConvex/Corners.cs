using ReliabilityOpt.Core.Knapsack;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Puts amounts that are a hair off a bound or a kink onto it, where the slope on the wrong side would be reported as the price.</summary>
internal static class Corners
{
    /// <summary>As shares of all the amounts: what may be handed to another item, and what the total may miss by.</summary>
    private const double Hair = 1e-10, Lost = 1e-13;

    /// <summary>Changes the amounts and returns them. Their sum and their benefit change by no more than rounding.</summary>
    public static double[] Settle(AllocationItem[] items, double[] amounts, double total)
    {
        double size = Tally.Of(amounts).Magnitude, allowance = Lost * size;
        double[] corners = [.. items.Select((item, i) => Nearest(item, amounts[i]))];
        double Room(int i) => Math.Abs(corners[i] - amounts[i]);
        double Change(int i, double amount) => items[i].Curve.Value(amount) - items[i].Curve.Value(amounts[i]);

        // Rounding of the total goes to the item furthest from any corner, if there is one.
        int freest = Enumerable.Range(0, items.Length).OrderByDescending(Room).ThenBy(i => items[i].Name, StringComparer.Ordinal).First();
        bool isFree = Room(freest) > Hair * size * items.Length;
        double affordable = Lost * items.Select((item, i) => Math.Abs(item.Curve.Value(amounts[i]))).Sum();
        for (int i = 0; i < items.Length; i++)
        {
            if (Room(i) > 0 && Room(i) <= (isFree ? Hair * size : allowance))
            {
                double balanced = amounts[freest] + (isFree ? amounts[i] - corners[i] : 0);
                double lost = -(Change(i, corners[i]) + Change(freest, balanced));
                if (lost <= affordable)
                {
                    (affordable, allowance) = (affordable - Math.Max(lost, 0), allowance - Room(i));
                    amounts[freest] = balanced;
                    amounts[i] = corners[i];
                }
            }
        }

        amounts[freest] += isFree ? total - Tally.Of(amounts).Total : 0;
        return amounts;
    }

    private static double Nearest(AllocationItem item, double amount)
    {
        IEnumerable<double> kinks = item.Curve switch
        {
            MeasuredCurve points => points.Amounts,
            ValvePointLoss valves => [valves.Origin + (Math.Round((amount - valves.Origin) / (Math.PI / valves.F)) * (Math.PI / valves.F))],
            _ => [],
        };

        // A valve point that is a bound but for rounding is that bound.
        double margin = Lost * Math.Abs(amount);
        return kinks.Where(kink => kink > item.Min + margin && kink < item.Max - margin).Append(item.Min).Append(item.Max).OrderBy(corner => Math.Abs(corner - amount)).First();
    }
}
