using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>The best selection so far. Its amount is that of <see cref="Objective.Resource"/>.</summary>
internal sealed class IncumbentSelection(ChoiceSets sets, Objective objective)
    : Incumbent<FixedPointAmount>(objective.IsForLoss, sets.Capacity[objective.Resource])
{
    public Selection? Selection { get; set; }

    public double Value => objective.IsForLoss ? LowestLoss : Amount.ToDouble();

    /// <summary>Keeps the selection if it is better, and returns whether it fits the limits.</summary>
    public bool Offer(Selection selection)
    {
        FixedPointAmount amount = default;
        for (int resource = 0; resource < selection.Sets.Resources; resource++)
        {
            var usage = selection.Usage(resource);
            amount = resource == objective.Resource ? usage : amount;
            if (usage > selection.Sets.Capacity[resource])
            {
                return false;
            }
        }

        double loss = selection.Loss().Value;
        if (loss <= objective.LossCap && Admit(loss, amount))
        {
            Selection = selection with { BaseChoices = [.. selection.BaseChoices] };
        }

        return loss <= objective.LossCap;
    }
}
