using System.Runtime.CompilerServices;
using ReliabilityOpt.Core.Redundancy.Choices;

namespace ReliabilityOpt.Core.Redundancy.Pricing;

/// <summary>What one stage chooses on its own when the hazard and every resource have a price, and what comes close.</summary>
/// <remarks>Choices are compared by differences, so that a hazard they share, such as a common cause, drowns nothing.</remarks>
internal readonly struct Shopper(Catalog catalog, double[] prices, Effort effort)
{
    private readonly double perHazardPrice = 1 / prices[0];

    /// <summary>The choice with the least priced total.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Choice Best(int kind)
    {
        Choice best = default;
        double bestPrice = double.PositiveInfinity;
        for (int row = catalog.FirstRow(kind), end = catalog.FirstRow(kind + 1); row < end; row++)
        {
            ref var ladder = ref catalog.Ladder(row);
            if (!ladder.IsEmpty)
            {
                double price = Settle(ref ladder, row) * ladder.Units;
                if (best.Units == 0 || (prices[0] * (ladder.Hazard - best.Hazard)) + (price - bestPrice) < 0)
                {
                    (best, bestPrice) = (new Choice(ladder.Hazard, row, ladder.Units), price);
                }
            }
        }

        return catalog.Mixers is null ? best : BestMix(kind, best, bestPrice);
    }

    /// <summary>How much more the choice costs than the usual one, at these prices.</summary>
    public double Reduced(Choice choice, Choice usual) => (prices[0] * (choice.Hazard - usual.Hazard)) + (Price(choice) - Price(usual));

    /// <summary>The least reduced cost of any choice but the usual one; no more than 0 where parts mix.</summary>
    public double Nearest(int kind, Choice usual)
    {
        double nearest = catalog.Mixers?[kind].Length > 0 ? Math.Min(0, Reduced(Best(kind), usual)) : double.PositiveInfinity;
        double usualPrice = Price(usual);
        for (int row = catalog.FirstRow(kind), end = catalog.FirstRow(kind + 1); row < end; row++)
        {
            ref var ladder = ref catalog.Ladder(row);
            if (ladder.IsEmpty)
            {
                continue;
            }

            double unitPrice = Settle(ref ladder, row);
            double reduced = (prices[0] * (ladder.Hazard - usual.Hazard)) + ((unitPrice * ladder.Units) - usualPrice);
            if (row == usual.Row && ladder.Units == usual.Units)
            {
                double fewer = ladder.Units > ladder.Least ? (prices[0] * (ladder.HazardBelow - ladder.Hazard)) - unitPrice : double.PositiveInfinity;
                double more = ladder.HazardAbove < ladder.Hazard ? (prices[0] * (ladder.HazardAbove - ladder.Hazard)) + unitPrice : double.PositiveInfinity;
                reduced = fewer < more ? fewer : more;
            }

            nearest = reduced < nearest ? reduced : nearest;
        }

        return nearest;
    }

    /// <summary>Shows every choice whose reduced cost is within the distance, except counts past the last that lowers the hazard.</summary>
    public void Within(int kind, Choice usual, double distance, Action<Choice> show)
    {
        for (int row = catalog.FirstRow(kind); row < catalog.FirstRow(kind + 1); row++)
        {
            ref var ladder = ref catalog.Ladder(row);
            if (!ladder.IsEmpty)
            {
                Settle(ref ladder, row);
                Climb(ladder, new Choice(ladder.Hazard, row, ladder.Units), usual, distance, show);
            }
        }

        double ceiling = (prices[0] * usual.Hazard) + Price(usual) + distance;
        foreach (var mixer in catalog.Mixers?[kind] ?? [])
        {
            mixer.Walk(prices, ceiling, effort, (hazard, _) =>
            {
                show(mixer.Keep(hazard));
                return ceiling;
            });
        }
    }

    private double Price(Choice choice) => choice.Units * catalog.UnitPrice(choice.Row, prices);

    /// <summary>Moves the ladder's cursor to its best count, and returns the price of one unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Settle(ref Ladder ladder, int row)
    {
        double price = catalog.UnitPrice(row, prices);
        ladder.MoveTo(price == 0 ? 0 : price * perHazardPrice);
        return price;
    }

    private void Climb(in Ladder ladder, Choice start, Choice usual, double distance, Action<Choice> show)
    {
        for (var rung = start; Reduced(rung, usual) <= distance;)
        {
            effort.Spend(10);
            show(rung);
            if (rung.Units == ladder.Least)
            {
                break;
            }

            rung = new Choice(ladder.HazardAt(rung.Units - 1), rung.Row, rung.Units - 1);
        }

        for (var rung = start; rung.Units < ladder.Most;)
        {
            effort.Spend(10);
            var next = new Choice(ladder.HazardAt(rung.Units + 1), rung.Row, rung.Units + 1);
            if (next.Hazard >= rung.Hazard || Reduced(next, usual) > distance)
            {
                break;
            }

            show(rung = next);
        }
    }

    private Choice BestMix(int kind, Choice best, double bestPrice)
    {
        double hazardPrice = prices[0];
        foreach (var mixer in (hazardPrice * best.Hazard) + bestPrice > 0 ? catalog.Mixers![kind] : [])
        {
            mixer.Walk(prices, (hazardPrice * best.Hazard) + bestPrice, effort, (hazard, price) =>
            {
                if ((hazardPrice * (hazard - best.Hazard)) + (price - bestPrice) < 0)
                {
                    (best, bestPrice) = (mixer.Keep(hazard), price);
                }

                return (hazardPrice * best.Hazard) + bestPrice;
            });
        }

        return best;
    }
}
