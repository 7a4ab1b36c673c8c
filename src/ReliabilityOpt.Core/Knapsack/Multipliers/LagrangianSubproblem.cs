using System.Runtime.CompilerServices;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>What a set chooses on its own at given multipliers, and which choices come close.</summary>
/// <remarks>Choices are compared by differences, so that a large loss that they share drowns nothing.</remarks>
internal readonly struct LagrangianSubproblem(ChoiceSets sets, double[] multipliers, WorkLimit work)
{
    private readonly double lossPerWeight = 1 / multipliers[0];

    /// <summary>The choice with the least weighted sum of loss and usage.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Choice Best(int set)
    {
        Choice best = default;
        double bestUsage = double.PositiveInfinity;
        for (int row = sets.FirstRow(set), end = sets.FirstRow(set + 1); row < end; row++)
        {
            ref var cursor = ref sets.Cursor(row);
            if (!cursor.IsEmpty)
            {
                double usage = MoveToBest(ref cursor, row) * cursor.Units;
                if (best.Units == 0 || (multipliers[0] * (cursor.Loss - best.Loss)) + (usage - bestUsage) < 0)
                {
                    (best, bestUsage) = (new Choice(cursor.Loss, row, cursor.Units), usage);
                }
            }
        }

        return sets.HasGenerators ? BestGenerated(set, best, bestUsage) : best;
    }

    /// <summary>The reduced cost: how far a choice's weighted sum is above the best one's.</summary>
    public double Reduced(Choice choice, Choice best) =>
        (multipliers[0] * (choice.Loss - best.Loss)) + (WeightedUsage(choice) - WeightedUsage(best));

    /// <summary>The least reduced cost of any choice but the best; no more than 0 if the set has generators.</summary>
    public double Nearest(int set, Choice best)
    {
        const double None = double.PositiveInfinity;
        double nearest = sets.GeneratorsOf(set).Length > 0 ? Math.Min(0, Reduced(Best(set), best)) : None;
        double bestUsage = WeightedUsage(best), weight = multipliers[0];
        for (int row = sets.FirstRow(set), end = sets.FirstRow(set + 1); row < end; row++)
        {
            ref var cursor = ref sets.Cursor(row);
            if (cursor.IsEmpty)
            {
                continue;
            }

            double unit = MoveToBest(ref cursor, row), loss = cursor.Loss;
            double reduced = (weight * (loss - best.Loss)) + ((unit * cursor.Units) - bestUsage);
            if (row == best.Row && cursor.Units == best.Units)
            {
                double fewer = cursor.Units > cursor.Least ? (weight * (cursor.LossBelow - loss)) - unit : None;
                double more = cursor.LossAbove < loss ? (weight * (cursor.LossAbove - loss)) + unit : None;
                reduced = fewer < more ? fewer : more;
            }

            nearest = reduced < nearest ? reduced : nearest;
        }

        return nearest;
    }

    /// <summary>Shows every choice within that reduced cost, but no count past the last to lower the loss.</summary>
    public void Within(int set, Choice best, double distance, Action<Choice> show)
    {
        for (int row = sets.FirstRow(set); row < sets.FirstRow(set + 1); row++)
        {
            ref var cursor = ref sets.Cursor(row);
            if (!cursor.IsEmpty)
            {
                MoveToBest(ref cursor, row);
                ShowCounts(cursor, row, -1, best, distance, show);
                ShowCounts(cursor, row, 1, best, distance, show);
            }
        }

        if (sets.GeneratorsOf(set).Length > 0)
        {
            double ceiling = (multipliers[0] * best.Loss) + WeightedUsage(best) + distance;
            new PricingProblem(sets, set, multipliers, work).Solve(ceiling, (found, loss, _) => show(found.Keep(loss)));
        }
    }

    private double WeightedUsage(Choice choice) => choice.Units * sets.WeightedUsage(choice.Row, multipliers);

    /// <summary>Moves the cursor to its best count, and returns the weighted usage of one unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double MoveToBest(ref UnitCountCursor cursor, int row)
    {
        double unit = sets.WeightedUsage(row, multipliers);
        cursor.MoveTo(unit == 0 ? 0 : unit * lossPerWeight);
        return unit;
    }

    /// <param name="step">−1 for the cursor's count and those below it, 1 for those above.</param>
    private void ShowCounts(
        in UnitCountCursor cursor, int row, int step, Choice best, double distance, Action<Choice> show)
    {
        double previous = cursor.Loss;
        for (int units = cursor.Units + Math.Max(step, 0); units >= cursor.Least && units <= cursor.Most; units += step)
        {
            var choice = new Choice(units == cursor.Units ? cursor.Loss : cursor.LossAt(units), row, units);
            if ((step > 0 && choice.Loss >= previous) || !(Reduced(choice, best) <= distance))
            {
                break;
            }

            work.Spend(15);
            show(choice);
            previous = choice.Loss;
        }
    }

    private Choice BestGenerated(int set, Choice best, double bestUsage)
    {
        double weight = multipliers[0], ceiling = (weight * best.Loss) + bestUsage;
        if (ceiling > 0 && sets.GeneratorsOf(set).Length > 0)
        {
            new PricingProblem(sets, set, multipliers, work).Solve(ceiling, (found, loss, usage) =>
            {
                if ((weight * (loss - best.Loss)) + (usage - bestUsage) < 0)
                {
                    (best, bestUsage) = (found.Keep(loss), usage);
                    found.Ceiling = (weight * loss) + usage;
                }
            });
        }

        return best;
    }
}
