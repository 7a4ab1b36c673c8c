using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>Multipliers, the choices that are best at them, and the bound that they prove.</summary>
/// <remarks>
/// A design's <i>distance</i> is how far its priced objective lies above that bound. It equals the reduced costs of its choices
/// plus the priced slack of its constraints, and none of those terms is negative.
/// </remarks>
internal sealed class LagrangianDual
{
    /// <summary>Some fifty roundings: a reduced cost takes a few, each on numbers no larger than the stage's priced resources.</summary>
    private const double Rounding = 1e-14;

    /// <summary>Above any finite loss: that of one stage is below 746, and there are at most 2³¹ copies of two million stages.</summary>
    private const double MostLoss = 1e19;

    /// <summary>The priced room that the usual choices leave, which is their distance.</summary>
    private readonly double pricedRoom;

    public LagrangianDual(ChoiceSets sets, Objective objective, double[] multipliers, Choice[] usual, WorkLimit work)
    {
        (Sets, Objective, Multipliers, LagrangianSolution, Subproblem) = (sets, objective, multipliers, usual, new LagrangianSubproblem(sets, multipliers, work));
        var selection = new Selection(sets, usual, []);
        Loss = selection.Loss();
        Usage = [.. Enumerable.Range(0, sets.Resources).Select(resource => selection.Usage(resource))];
        double size = Usage.Select((total, resource) => multipliers[resource + 1] * Math.Abs(total.ToDouble())).Sum();
        foreach (int dimension in objective.Constraints(sets))
        {
            double room = multipliers[dimension] * (dimension == 0 ? RoomBelow(objective.LossCap, Loss) : (sets.Capacity[dimension - 1] - Usage[dimension - 1]).ToDouble());
            (pricedRoom, size) = (pricedRoom + room, size + Math.Abs(room));
        }

        Margin = Rounding * size;
        Nearest = new double[usual.Length];
        for (int set = 0; set < usual.Length; set++)
        {
            // Should a usual choice fall short of the best by a rounding, the bound gives that much away.
            Nearest[set] = Subproblem.Nearest(set, usual[set]);
            Margin -= Nearest[set] < 0 ? sets.Copies(set) * Nearest[set] : 0;
        }
    }

    public ChoiceSets Sets { get; }

    public Objective Objective { get; }

    /// <summary>By dimension.</summary>
    public double[] Multipliers { get; }

    public LagrangianSubproblem Subproblem { get; }

    /// <summary>By set, the best choice at the multipliers. Together they need not fit.</summary>
    public Choice[] LagrangianSolution { get; }

    /// <summary>By set, the least reduced cost of any other choice.</summary>
    public double[] Nearest { get; }

    /// <summary>Of the usual choices.</summary>
    public CompensatedSum Loss { get; }

    /// <summary>Of the usual choices, by resource.</summary>
    public FixedPointAmount[] Usage { get; }

    /// <summary>The most by which rounding can make a distance wrong.</summary>
    public double Margin { get; }

    /// <inheritdoc cref="MultiplierLineSearch.IsSlack"/>
    public bool IsSlack { get; init; }

    /// <inheritdoc cref="MultiplierLineSearch.Overshooting"/>
    public Choice[]? Overshooting { get; init; }

    /// <summary>The loss that one more step of the first resource saves; null where the loss has no multiplier.</summary>
    public double? MarginalLoss =>
        Objective.IsForLoss && IsSlack ? 0 : Multipliers[0] == 0 || IsSlack ? null : Multipliers[1] / Multipliers[0];

    public static double RoomBelow(double cap, CompensatedSum loss)
    {
        loss.Add(-cap);
        return -loss.Value;
    }

    /// <summary>The least objective of any design that lies at least that far away.</summary>
    public double BoundAt(double distance) =>
        (Objective.IsForLoss ? Loss.Value : Usage[Objective.Resource].ToDouble()) + ((distance - pricedRoom - Margin) / Objective.Weight);

    /// <summary>The distance within which lie all designs that beat the incumbent or tie with it.</summary>
    public double DistanceTo(IncumbentSelection incumbent) =>
        pricedRoom + Margin + (Objective.Weight * (Objective.IsForLoss
            ? Math.Min(incumbent.TyingLoss, MostLoss) - Loss.Value
            : (incumbent.Amount - Usage[Objective.Resource]).ToDouble()));
}
