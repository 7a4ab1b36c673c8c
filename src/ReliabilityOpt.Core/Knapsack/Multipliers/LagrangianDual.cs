using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>Multipliers, the choices that are best at them, and the bound that they prove.</summary>
/// <remarks>
/// A selection's <i>distance</i> is how far its weighted objective lies above that bound. It equals the reduced costs
/// of its choices plus the weighted slack of its constraints, and none of those terms is negative.
/// </remarks>
internal sealed class LagrangianDual
{
    /// <summary>Some fifty roundings. A reduced cost takes a few, on numbers up to the set's weighted usage.</summary>
    private const double Rounding = 1e-14;

    /// <summary>Above any finite loss, given at most 746 from each of 2³¹ copies of two million sets.</summary>
    private const double MostLoss = 1e19;

    public LagrangianDual(ChoiceSets sets, Objective objective, double[] multipliers, Choice[] best, WorkLimit work)
    {
        (Sets, Objective, Multipliers, BaseChoices) = (sets, objective, multipliers, best);
        Subproblem = new(sets, multipliers, work);
        var selection = new Selection(sets, best, []);
        Loss = selection.Loss();
        Usage = [.. Enumerable.Range(0, sets.Resources).Select(selection.Usage)];
        double size = Usage.Select((total, resource) => multipliers[resource + 1] * total.ToDouble()).Sum();
        foreach (int dimension in objective.Constraints(sets))
        {
            double slack = multipliers[dimension] * Slack(dimension);
            (WeightedSlack, size) = (WeightedSlack + slack, size + Math.Abs(slack));
        }

        Margin = Rounding * size;
        Nearest = new double[best.Length];
        for (int set = 0; set < best.Length; set++)
        {
            // Should a base choice fall short of the best by a rounding, the bound gives that much away.
            Nearest[set] = Subproblem.Nearest(set, best[set]);
            Margin -= Nearest[set] < 0 ? sets.Copies(set) * Nearest[set] : 0;
        }
    }

    public ChoiceSets Sets { get; }

    public Objective Objective { get; }

    /// <summary>By dimension.</summary>
    public double[] Multipliers { get; }

    public LagrangianSubproblem Subproblem { get; }

    /// <summary>The Lagrangian solution: by set, the best choice at the multipliers. It need not fit.</summary>
    public Choice[] BaseChoices { get; }

    /// <summary>By set, the least reduced cost of any other choice.</summary>
    public double[] Nearest { get; }

    /// <summary>Of the base choices.</summary>
    public CompensatedSum Loss { get; }

    /// <summary>Of the base choices, by resource.</summary>
    public FixedPointAmount[] Usage { get; }

    /// <summary>Of the base choices. It is their distance.</summary>
    public double WeightedSlack { get; }

    /// <summary>The most by which rounding can make a distance wrong.</summary>
    public double Margin { get; }

    /// <inheritdoc cref="MultiplierLineSearch.IsSlack"/>
    public bool IsSlack { get; init; }

    /// <inheritdoc cref="MultiplierLineSearch.Overshooting"/>
    public Choice[]? Overshooting { get; init; }

    /// <summary>The loss that one more step of the first resource saves; null if the loss has no multiplier.</summary>
    public double? MarginalLoss =>
        Objective.IsForLoss && IsSlack ? 0 : Multipliers[0] == 0 || IsSlack ? null : Multipliers[1] / Multipliers[0];

    public static double RoomBelow(double cap, CompensatedSum loss)
    {
        loss.Add(-cap);
        return -loss.Value;
    }

    /// <summary>The room that the base choices leave in a dimension.</summary>
    public double Slack(int dimension) => dimension == 0
        ? RoomBelow(Objective.LossCap, Loss)
        : (Sets.Capacity[dimension - 1] - Usage[dimension - 1]).ToDouble();

    /// <summary>A distance with room for the rounding errors of a search within it.</summary>
    public double Widened(double distance) => (distance * (1 + 1e-10)) + Margin;

    /// <summary>The least objective of any selection that lies at least that far away.</summary>
    public double BoundAt(double distance) =>
        (Objective.IsForLoss ? Loss.Value : Usage[Objective.Resource].ToDouble())
        + ((distance - WeightedSlack - Margin) / Objective.Weight);

    /// <summary>The distance within which lie all selections that beat the incumbent or tie with it.</summary>
    public double DistanceTo(IncumbentSelection incumbent) => WeightedSlack + Margin + Allowance(incumbent, 0);

    /// <summary>How far a bound may pass the base choices' weighted objective and leave a better selection.</summary>
    /// <param name="lossMultiplier">That of the cap on the loss in the bound, or less.</param>
    public double Allowance(IncumbentSelection incumbent, double lossMultiplier)
    {
        if (Objective.IsForLoss)
        {
            double most = Math.Min(Objective.LossCap * (1 + Losses.Tie), MostLoss);
            return Objective.Weight * (Math.Min(incumbent.TyingLoss, most) - Loss.Value);
        }

        // A better selection spends a whole step less, or leaves at least the incumbent's slack in the loss.
        double slack = Objective.LossCap - (incumbent.Loss * (1 + Losses.Tie));
        double saved = lossMultiplier > 0 && slack > 0 ? Math.Min(lossMultiplier * slack, Objective.Weight) : 0;
        return (Objective.Weight * (incumbent.Amount - Usage[Objective.Resource]).ToDouble()) - saved;
    }
}
