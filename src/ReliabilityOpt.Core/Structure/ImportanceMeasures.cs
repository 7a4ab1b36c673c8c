using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Structure;

/// <summary>How much one block matters to the system. The ratios are null for a system that never fails.</summary>
internal readonly record struct Importance(
    double Birnbaum, double? Criticality, double? RiskAchievement, double? RiskReduction)
{
    /// <summary>Of a group that shares blocks with others, if that was not asked for or would take too long.</summary>
    public static Importance Unknown => new(double.NaN, null, null, null);

    public bool IsKnown => !double.IsNaN(Birnbaum);
}

/// <summary>The importance of every block, in one pass from the top down.</summary>
/// <remarks>
/// The system's unreliability is linear in that of any one block: Q = Q(works) + Birnbaum·q. Each block gets its two
/// terms from its parent's by sums and products alone, so nothing cancels at many nines. A block counts with all its
/// own copies, within one copy of its parent.
/// </remarks>
internal static class ImportanceMeasures
{
    /// <summary>By block index.</summary>
    /// <param name="ofLeaves">Whether groups that are no modules, each of which needs a diagram, are left out.</param>
    public static Importance[] Of(Evaluation evaluation, bool ofLeaves = false)
    {
        var (system, tree) = (evaluation.Design.System, evaluation.Modular);

        // How the system depends on each block of the tree, and on one copy of each group.
        var terms = new Terms[tree.Design.System.Blocks.Count];
        var ofCopy = new Terms[terms.Length];
        terms[0] = ofCopy[0] = new(0, 1);
        foreach (var block in tree.Design.System.Blocks.Skip(1))
        {
            terms[block.Index] = ofCopy[block.Parent!.Index].Through(tree.Sensitivities[block.Index]);
            ofCopy[block.Index] = block.IsLeaf ? default : OfOneCopy(tree, block, terms[block.Index]);
        }

        Terms TermsOf(Block block, int place) => system.Form?.IsModule(block) != false ? terms[place]
            : ofCopy[place].Through(evaluation.GroupsWith(block).SensitivityTo(block));
        double fails = evaluation.Reliability.Fails;
        return [.. system.Blocks.Select(block =>
        {
            if (system.Form?.IsModule(block) == false && (ofLeaves || evaluation.GroupsWith(block).IsSpent))
            {
                return Importance.Unknown;
            }

            var (ifWorks, birnbaum) = TermsOf(block, system.InModular(block).Index);

            // A group that shares blocks is not independent of the rest, so the system is not linear in its chance.
            double criticality = system.Form?.IsModule(block) == false
                ? Math.Max(0, 1 - (ifWorks / fails))
                : birnbaum * evaluation.ReliabilityOf(block).Fails / fails;
            return fails > 0
                ? new Importance(birnbaum, criticality, (ifWorks + birnbaum) / fails, fails / ifWorks)
                : new Importance(birnbaum, null, null, null);
        })];
    }

    /// <summary>The system's unreliability if the block never failed, in any copy of the blocks above it.</summary>
    public static double FailsIfAllCopiesWork(Evaluation evaluation, Block block)
    {
        var (tree, system, fails) = (evaluation.Modular, evaluation.Design.System, 0.0);
        void Rise(Sensitivity own, Block parent)
        {
            fails = Math.Min(1, own.FailsIfWorks + (own.Birnbaum * fails));
            var copy = BlockState.Of(Probability.FromUnreliability(fails));
            var train = parent.Train?.Of(copy, tree.Design.CountOf(parent)) ?? copy;
            fails = train.Repeated(parent.Quantity).Reliability.Fails;
        }

        if (system.Form?.IsModule(block) == false)
        {
            Rise(evaluation.GroupsWith(block).SensitivityTo(block), system.InModular(block));
        }

        for (block = system.InModular(block); block.Parent is { } parent; block = parent)
        {
            Rise(tree.Sensitivities[block.Index], parent);
        }

        return fails;
    }

    private static Terms OfOneCopy(Evaluation tree, Block group, Terms terms)
    {
        if (group.Quantity > 1)
        {
            double others = tree.HazardOf(group) / group.Quantity * (group.Quantity - 1);
            terms = terms.Through(new(Probability.FromHazard(others).Fails, -others));
        }

        return group.Train is { } train
            ? terms.Through(train.SensitivityTo(tree.CopyOf(group), tree.Design.CountOf(group)))
            : terms;
    }

    /// <summary>The system's unreliability is IfWorks + Birnbaum·q, for a block that fails with q.</summary>
    private readonly record struct Terms(double IfWorks, double Birnbaum)
    {
        /// <summary>The same for a part of the block.</summary>
        public Terms Through(Sensitivity part) =>
            new(IfWorks + (Birnbaum * part.FailsIfWorks), Birnbaum * part.Birnbaum);
    }
}
