using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Hierarchy;

namespace ReliabilityOpt.Core.Tests.Hierarchy;

internal static class Exhaustive
{
    /// <summary>Every design of a tree whose parts all have MaxUnits, with each cost curve bought at each of the given prices.</summary>
    public static List<Evaluation> DesignsOf(BlockSystem system, Func<CostCurve, int, IEnumerable<double>> prices = null)
    {
        IEnumerable<Dictionary<Block, Fitting?>> designs = [[]];
        foreach (var leaf in system.Leaves)
        {
            List<Fitting?> fittings = leaf.MayBeEmpty ? [null] : [];
            fittings.AddRange(
                from part in leaf.Parts
                from units in Enumerable.Range(part.LeastUnits, part.MaxUnits.Value - part.LeastUnits + 1)
                from price in part.Curve is { } curve ? prices(curve, units) : [0]
                select (Fitting?)new Fitting(part, units, price));
            designs = designs.SelectMany(design => fittings.Select(fitting => new Dictionary<Block, Fitting?>(design) { [leaf] = fitting }));
        }

        return [.. designs.Select(design => new Evaluation(Designs.Of(system, leaf => design[leaf])))];
    }
}
