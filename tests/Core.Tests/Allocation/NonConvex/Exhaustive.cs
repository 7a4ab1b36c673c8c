using ReliabilityOpt.Core.Allocation;

namespace ReliabilityOpt.Core.Tests.Allocation;

/// <summary>Searches that read only the items' values.</summary>
internal static class Exhaustive
{
    /// <summary>The best benefit with each item a whole number of steps above its Min: dynamic programming.</summary>
    public static double OnGrid(AllocationItem[] items, double total, int steps, bool allowUnused = false)
    {
        double step = (total - items.Sum(item => item.Min)) / Math.Max(steps, 1);
        double[] best = [0, .. Enumerable.Repeat(allowUnused ? 0 : double.NegativeInfinity, steps)];
        foreach (var item in items)
        {
            double[] values = [.. Enumerable.Range(0, steps + 1).Select(taken => item.Min + (taken * step))
                .TakeWhile(amount => amount <= item.Max).Select(item.Curve.Value)];
            for (int used = steps; used >= 0; used--)
            {
                double most = double.NegativeInfinity;
                for (int taken = 0; taken <= used && taken < values.Length; taken++)
                {
                    most = Math.Max(most, best[used - taken] + values[taken]);
                }

                best[used] = most;
            }
        }

        return best[steps];
    }

    /// <summary>The best with all items but one on a bound or a valve point: the optimum, if no C > 0.</summary>
    public static double OnCorners(AllocationItem[] items, double total)
    {
        return Enumerable.Range(0, items.Length).Max(free => Best(free, 0, total));

        double Best(int free, int next, double left) =>
            next == items.Length ? ValueIfInRange(items[free], left)
            : next == free ? Best(free, next + 1, left)
            : Corners(items[next]).Max(amount => items[next].Curve.Value(amount) + Best(free, next + 1, left - amount));
    }

    /// <summary>The best benefit met on a walk from these amounts, by moves of every size between two items.</summary>
    public static double Nearby(AllocationItem[] items, IReadOnlyList<double> start, Random random)
    {
        double[] amounts = [.. start];
        for (int move = 0; move < 300; move++)
        {
            int taker = random.Next(items.Length), giver = random.Next(items.Length);
            double room = Math.Min(items[taker].Max - amounts[taker], amounts[giver] - items[giver].Min);
            double step = room * Math.Pow(10, -6 * random.NextDouble());
            double Both(double moved) =>
                items[taker].Curve.Value(amounts[taker] + moved) + items[giver].Curve.Value(amounts[giver] - moved);
            if (taker != giver && Both(step) > Both(0))
            {
                (amounts[taker], amounts[giver]) = (amounts[taker] + step, amounts[giver] - step);
            }
        }

        return items.Select((item, i) => item.Curve.Value(amounts[i])).Sum();
    }

    private static double ValueIfInRange(AllocationItem item, double amount) =>
        amount >= item.Min && amount <= item.Max ? item.Curve.Value(amount) : double.NegativeInfinity;

    private static IEnumerable<double> Corners(AllocationItem item) => item.Curve is ValvePointLoss valves
        ? Enumerable.Range(0, 99).Select(k => item.Min + (k * Math.PI / valves.F))
            .TakeWhile(amount => amount < item.Max).Append(item.Max)
        : [item.Min, item.Max];
}
