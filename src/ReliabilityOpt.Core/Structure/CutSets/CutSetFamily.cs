namespace ReliabilityOpt.Core.Structure;

/// <summary>Some cut sets, unlisted: each of Factor's joined with each of Then's, and those of Else.</summary>
/// <remarks>It is a node of a zero-suppressed diagram whose variable is a whole module, with sets of its own.</remarks>
internal sealed class CutSetFamily
{
    /// <summary>The cost of a leaf that never fails. It is finite, so that costs can be subtracted.</summary>
    private const double CostOfNever = 1e5;

    /// <summary>Joins families that are all different sets, and of which the first two share no leaf.</summary>
    public CutSetFamily(CutSetFamily factor, CutSetFamily then, CutSetFamily otherwise)
    {
        Parts = (factor, then, otherwise);
        Count = (factor.Count * then.Count) + otherwise.Count;
        Cost = Math.Min(factor.Cost + then.Cost, otherwise.Cost);
        LeastOrder = Math.Min(factor.LeastOrder + then.LeastOrder, otherwise.LeastOrder);
        MostOrder = Math.Max(factor.MostOrder + then.MostOrder, otherwise.MostOrder);
        Depth = 1 + Math.Max(factor.Depth, Math.Max(then.Depth, otherwise.Depth));
    }

    /// <summary>The one set that holds just this leaf, which fails with that chance.</summary>
    public CutSetFamily(Block leaf, double fails) =>
        (Leaf, Count, Cost, LeastOrder, MostOrder) = (leaf, 1, Math.Min(-Math.Log(fails), CostOfNever), 1, 1);

    private CutSetFamily(double count, double least, double most) =>
        (Count, Cost, LeastOrder, MostOrder) = (count, least, least, most);

    /// <summary>Of something that never fails.</summary>
    public static CutSetFamily None { get; } = new(0, double.PositiveInfinity, double.NegativeInfinity);

    /// <summary>Of something that has failed from the start: the one set that holds no leaf.</summary>
    public static CutSetFamily EmptySet { get; } = new(1, 0, 0);

    public (CutSetFamily Factor, CutSetFamily Then, CutSetFamily Else)? Parts { get; }

    public Block? Leaf { get; }

    /// <summary>If set, the leaves lie so many copies further on among the copies of that group.</summary>
    public (Block Group, long Copies)? Shift { get; init; }

    /// <summary>Exact up to 2^53.</summary>
    public double Count { get; }

    /// <summary>−ln of the chance of the likeliest set.</summary>
    public double Cost { get; }

    public double LeastOrder { get; }

    public double MostOrder { get; }

    public int Depth { get; }
}
