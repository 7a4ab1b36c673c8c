using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Redundancy;

namespace ReliabilityOpt.Core.Hierarchy.Global;

/// <summary>A tree of catalogue parts with no parallel block is a list of stages, which the redundancy solver proves far sooner.</summary>
internal static class SeriesTree
{
    /// <summary>Null for any other tree.</summary>
    public static (Design Design, Proof Proof)? Solve(BlockSystem system, Goal goal, SolveContext context)
    {
        double[] copies = Designs.Copies(system);
        if (system.Blocks.Any(block => block.Kind == BlockKind.Parallel || copies[block.Index] > int.MaxValue || block.Parts.Any(part => part.Curve is not null)))
        {
            return null;
        }

        var builder = new Block.Builder();
        var stageOf = system.Leaves.ToDictionary(leaf => leaf, leaf => builder.AddLeaf(builder.Root, leaf.Name, leaf.Parts, (int)copies[leaf.Index]));
        var (evaluation, proof, _) = RedundancySolver.Solve(new(builder.Build(), goal), RedundancyMethod.Exact, context);
        return (Designs.Of(system, leaf => Designs.FittingOf(evaluation.Design, stageOf[leaf])), proof);
    }
}
