using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Hierarchy;

/// <summary>Small facts about a tree's designs, and repairs to them, that any search needs.</summary>
internal static class Designs
{
    public static int MostUnits(Part part) => part.MaxUnits ?? Limits.UnitsPerBlock;

    /// <summary>The most reliable that one unit can be, at any price.</summary>
    public static Probability BestUnit(Part part) => part.Curve?.MaxReliability ?? part.Unit;

    /// <summary>By block index: how many copies of the block the whole system holds.</summary>
    public static double[] Copies(BlockSystem system)
    {
        var copies = new double[system.Blocks.Count];
        foreach (var block in system.Blocks)
        {
            copies[block.Index] = block.Quantity * (block.Parent is { } parent ? copies[parent.Index] : 1);
        }

        return copies;
    }

    /// <summary>The design with one fitting, or none, in each leaf.</summary>
    public static Design Of(BlockSystem system, Func<Block, Fitting?> fittingOf) =>
        new(system, [.. system.Blocks.Select(block => block.IsLeaf && fittingOf(block) is { } fitting ? new[] { fitting } : null)]);

    public static Fitting? FittingOf(Design design, Block leaf) => design[leaf] is [var fitting] ? fitting : null;

    /// <summary>The reliability that designs reach or approach when money is no object.</summary>
    /// <param name="unitOf">By default <see cref="BestUnit"/>.</param>
    public static Probability BestReachable(BlockSystem system, Func<Part, Probability>? unitOf = null) =>
        new Evaluation(Of(system, leaf => leaf.Parts
            .Where(part => part.LeastUnits <= MostUnits(part))
            .Select(part => new Fitting(part with { Unit = (unitOf ?? BestUnit)(part), Curve = null, Cost = 0 }, MostUnits(part)))
            .OrderBy(fitting => UnitGroup.Of([fitting]).Hazard)
            .Cast<Fitting?>()
            .FirstOrDefault())).Reliability;

    /// <summary>Lowers the curves' prices until the exact cost fits, which sums of doubles miss by a few digits; null if that is not enough.</summary>
    public static Evaluation? ShavedTo(Design design, decimal budget)
    {
        var evaluation = new Evaluation(design);
        for (double share = 1.0 / (1L << 52); evaluation.Cost > budget; share *= 2)
        {
            if (share > 1)
            {
                return null;
            }

            evaluation = new Evaluation(Of(design.System, leaf => FittingOf(design, leaf) is { } fitting ? Shaved(fitting, share) : null));
        }

        return evaluation;
    }

    /// <remarks>A unit that barely works keeps its price: with a common cause, its block's reliability would jump to 0.</remarks>
    private static Fitting Shaved(Fitting fitting, double share) =>
        fitting.Part.Curve?.MinCost is { } least
        && fitting with { CurveCost = Math.Max(least, fitting.CurveCost - (share * (fitting.CurveCost - least))) } is var shaved
        && (shaved.Unit.Works > 0 || fitting.Unit.Works == 0 || share == 1) ? shaved : fitting;
}
