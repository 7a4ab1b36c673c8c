using System.Runtime.CompilerServices;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>What one stage chooses on its own when the loss and every resource have a price, and what comes close.</summary>
/// <remarks>Choices are compared by differences, so that a loss they share, such as a common cause, drowns nothing.</remarks>
internal readonly struct LagrangianSubproblem(ChoiceSets sets, double[] multipliers, WorkLimit work)
{
    private readonly double perLossPrice = 1 / multipliers[0];

    /// <summary>The choice with the least priced total.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Choice Best(int set)
    {
        Choice best = default;
        double bestPrice = double.PositiveInfinity;
        for (int row = sets.FirstRow(set), end = sets.FirstRow(set + 1); row < end; row++)
        {
            ref var cursor = ref sets.Cursor(row);
            if (!cursor.IsEmpty)
            {
                double price = Settle(ref cursor, row) * cursor.Units;
                if (best.Units == 0 || (multipliers[0] * (cursor.Loss - best.Loss)) + (price - bestPrice) < 0)
                {
                    (best, bestPrice) = (new Choice(cursor.Loss, row, cursor.Units), price);
                }
            }
        }

        return sets.HasGenerators ? BestGenerated(set, best, bestPrice) : best;
    }

    /// <summary>How much more the choice costs than the usual one, at these multipliers.</summary>
    public double Reduced(Choice choice, Choice usual) => (multipliers[0] * (choice.Loss - usual.Loss)) + (Price(choice) - Price(usual));

    /// <summary>The least reduced cost of any choice but the usual one; no more than 0 where parts mix.</summary>
    public double Nearest(int set, Choice usual)
    {
        double nearest = sets.GeneratorsOf(set).Length > 0 ? Math.Min(0, Reduced(Best(set), usual)) : double.PositiveInfinity;
        double usualPrice = Price(usual);
        for (int row = sets.FirstRow(set), end = sets.FirstRow(set + 1); row < end; row++)
        {
            ref var cursor = ref sets.Cursor(row);
            if (cursor.IsEmpty)
            {
                continue;
            }

            double unitPrice = Settle(ref cursor, row);
            double reduced = (multipliers[0] * (cursor.Loss - usual.Loss)) + ((unitPrice * cursor.Units) - usualPrice);
            if (row == usual.Row && cursor.Units == usual.Units)
            {
                double fewer = cursor.Units > cursor.Least ? (multipliers[0] * (cursor.LossBelow - cursor.Loss)) - unitPrice : double.PositiveInfinity;
                double more = cursor.LossAbove < cursor.Loss ? (multipliers[0] * (cursor.LossAbove - cursor.Loss)) + unitPrice : double.PositiveInfinity;
                reduced = fewer < more ? fewer : more;
            }

            nearest = reduced < nearest ? reduced : nearest;
        }

        return nearest;
    }

    /// <summary>Shows every choice whose reduced cost is within the distance, except counts past the last that lowers the loss.</summary>
    public void Within(int set, Choice usual, double distance, Action<Choice> show)
    {
        for (int row = sets.FirstRow(set); row < sets.FirstRow(set + 1); row++)
        {
            ref var cursor = ref sets.Cursor(row);
            if (!cursor.IsEmpty)
            {
                Settle(ref cursor, row);
                Climb(cursor, new Choice(cursor.Loss, row, cursor.Units), usual, distance, show);
            }
        }

        if (sets.GeneratorsOf(set).Length > 0)
        {
            double ceiling = (multipliers[0] * usual.Loss) + Price(usual) + distance;
            new PricingProblem(sets, set, multipliers, work).Solve(ceiling, (pricing, loss, _) => show(pricing.Keep(loss)));
        }
    }

    private double Price(Choice choice) => choice.Units * sets.WeightedUsage(choice.Row, multipliers);

    /// <summary>Moves the cursor's cursor to its best count, and returns the price of one unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Settle(ref UnitCountCursor cursor, int row)
    {
        double price = sets.WeightedUsage(row, multipliers);
        cursor.MoveTo(price == 0 ? 0 : price * perLossPrice);
        return price;
    }

    private void Climb(in UnitCountCursor cursor, Choice start, Choice usual, double distance, Action<Choice> show)
    {
        for (var rung = start; Reduced(rung, usual) <= distance;)
        {
            work.Spend(10);
            show(rung);
            if (rung.Units == cursor.Least)
            {
                break;
            }

            rung = new Choice(cursor.LossAt(rung.Units - 1), rung.Row, rung.Units - 1);
        }

        for (var rung = start; rung.Units < cursor.Most;)
        {
            work.Spend(10);
            var next = new Choice(cursor.LossAt(rung.Units + 1), rung.Row, rung.Units + 1);
            if (next.Loss >= rung.Loss || Reduced(next, usual) > distance)
            {
                break;
            }

            show(rung = next);
        }
    }

    private Choice BestGenerated(int set, Choice best, double bestPrice)
    {
        double lossMultiplier = multipliers[0], ceiling = (lossMultiplier * best.Loss) + bestPrice;
        if (ceiling > 0 && sets.GeneratorsOf(set).Length > 0)
        {
            new PricingProblem(sets, set, multipliers, work).Solve(ceiling, (pricing, loss, price) =>
            {
                if ((lossMultiplier * (loss - best.Loss)) + (price - bestPrice) < 0)
                {
                    (best, bestPrice) = (pricing.Keep(loss), price);
                    pricing.Ceiling = (lossMultiplier * loss) + price;
                }
            });
        }

        return best;
    }
}
