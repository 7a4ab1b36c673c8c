using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Structure;

/// <summary>How much one block matters to the system. The ratios are null for a system that never fails.</summary>
internal readonly record struct Importance(
    double Birnbaum, double? Criticality, double? RiskAchievement, double? RiskReduction);

/// <summary>The importance of every block, in one pass from the top down.</summary>
/// <remarks>
/// The system's unreliability is linear in that of any one block: Q = Q(works) + Birnbaum·q. Each block gets its two
/// terms from its parent's by sums and products alone, so nothing cancels at many nines. A block counts with all its
/// own copies, within one copy of its parent.
/// </remarks>
internal static class ImportanceMeasures
{
    /// <summary>By block index.</summary>
    public static Importance[] Of(Evaluation evaluation)
    {
        var blocks = evaluation.Design.System.Blocks;
        var terms = new (double IfWorks, double Birnbaum)[blocks.Count];
        terms[0] = (0, 1);
        foreach (var block in blocks.Skip(1))
        {
            var (parent, own) = (block.Parent!, evaluation.Sensitivities[block.Index]);
            var otherCopies = parent.Quantity == 1 ? Probability.Perfect
                : Probability.FromHazard(evaluation.HazardOf(parent) / parent.Quantity * (parent.Quantity - 1));
            var (ifWorks, birnbaum) = terms[parent.Index];
            (ifWorks, birnbaum) = (ifWorks + (birnbaum * otherCopies.Fails), birnbaum * otherCopies.Works);
            terms[block.Index] = (ifWorks + (birnbaum * own.FailsIfWorks), birnbaum * own.Birnbaum);
        }

        double fails = evaluation.Reliability.Fails;
        return [.. blocks.Select(block =>
        {
            var (ifWorks, birnbaum) = terms[block.Index];
            double criticality = birnbaum * evaluation.ReliabilityOf(block).Fails / fails;
            return fails > 0
                ? new Importance(birnbaum, criticality, (ifWorks + birnbaum) / fails, fails / ifWorks)
                : new Importance(birnbaum, null, null, null);
        })];
    }

    /// <summary>The system's unreliability if the block never failed, in any copy of the blocks above it.</summary>
    public static double FailsIfAllCopiesWork(Evaluation evaluation, Block block)
    {
        double fails = 0;
        for (; block.Parent is { } parent; block = parent)
        {
            var own = evaluation.Sensitivities[block.Index];
            double copyFails = Math.Min(1, own.FailsIfWorks + (own.Birnbaum * fails));
            fails = Probability.FromUnreliability(copyFails).Repeated(parent.Quantity).Fails;
        }

        return fails;
    }
}
