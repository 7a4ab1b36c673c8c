namespace ReliabilityOpt.Core.Search;

/// <summary>When two losses, such as hazards, count as the same.</summary>
internal static class Losses
{
    /// <summary>Rounding can set equal losses this far apart, relatively.</summary>
    public const double Tie = 1e-12;

    /// <summary>Below this a double soon loses digits, so every such loss counts as none.</summary>
    public const double Least = 1e-300;

    /// <summary>Whether one loss is lower than another by more than a tie.</summary>
    public static bool IsBelow(double loss, double other) => loss * (1 + Tie) < other && other > Least;
}

/// <summary>The loss and the spending of the best solution so far. One is minimised; the other breaks ties.</summary>
/// <param name="limit">The most that a solution may spend.</param>
internal class Incumbent<TAmount>(bool minimisesLoss, TAmount limit, double tie = Losses.Tie)
    where TAmount : struct, IComparable<TAmount>
{
    public double Loss { get; private set; } = double.PositiveInfinity;

    /// <summary>The limit, until there is a solution.</summary>
    public TAmount Amount { get; private set; } = limit;

    /// <summary>The least loss seen, which the solution's own may pass by <see cref="Losses.Tie"/>.</summary>
    public double LowestLoss { get; private set; } = double.PositiveInfinity;

    /// <summary>The most loss that still ties with the lowest.</summary>
    public double TyingLoss => LowestLoss * (1 + tie);

    /// <summary>Whether the lowest loss has crept down, so that one passed over may be the cheapest tie.</summary>
    public bool MayHaveMissedTie { get; private set; }

    /// <summary>Weighs a feasible solution. If it is better, the caller must keep it.</summary>
    public bool Admit(double loss, TAmount amount)
    {
        int order = amount.CompareTo(Amount);
        bool isBetter = order < 0 || (order == 0 && loss < Loss);
        if (minimisesLoss)
        {
            double before = LowestLoss;
            LowestLoss = Math.Min(before, loss);
            MayHaveMissedTie |= Loss > TyingLoss && before <= TyingLoss;
            isBetter = loss <= TyingLoss && (isBetter || Loss > TyingLoss);
        }

        if (isBetter)
        {
            (Loss, Amount) = (loss, amount);
        }

        return isBetter;
    }
}
