using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Structure;

/// <summary>Identical copies of a whole group, all running, of which so many must work.</summary>
/// <param name="Least">The fewest copies that a design may have. In a finished design it is their number.</param>
internal sealed record Train(int Required, int Least, int Most)
{
    private static readonly Part Copy = new();

    /// <summary>What a <see cref="SystemDesign"/> holds at the index of a group with so many copies.</summary>
    public static Fitting[] Fitted(int copies) => [new(Copy, copies)];

    public BlockState Of(BlockState copy, int copies) =>
        copies == Required ? copy.Repeated(copies) : BlockState.Of(Tails.AtLeast(Required, copies, copy.Reliability));

    /// <summary>How the copies together depend on one of them.</summary>
    public Sensitivity SensitivityTo(Probability copy, int copies) => copies < Required
        ? new(1, double.NegativeInfinity)
        : new(
            Required == 1 ? 0 : Tails.AtLeast(Required - 1, copies - 1, copy).Fails,
            Math.Log(Tails.Exactly(Required - 1, copies - 1, copy)));
}
