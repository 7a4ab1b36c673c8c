using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Blocks;

/// <summary>How much one block matters to the system. The ratios are null for a system that never fails.</summary>
internal readonly record struct Importance(double Birnbaum, double? Criticality, double? RiskAchievement, double? RiskReduction);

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
        foreach (var block in blocks.Where(block => !block.IsLeaf))
        {
            var otherCopies = Probability.FromHazard(block.Quantity == 1 ? 0 : evaluation.HazardOf(block) / block.Quantity * (block.Quantity - 1));
            var copy = InSeries(terms[block.Index], otherCopies);
            bool isSeries = block.Kind == BlockKind.Series;
            double[] others = SumsOfOthers([.. block.Children.Select(child => isSeries ? evaluation.HazardOf(child) : evaluation.ReliabilityOf(child).Assurance)]);
            for (int place = 0; place < others.Length; place++)
            {
                terms[block.Children[place].Index] = isSeries
                    ? InSeries(copy, Probability.FromHazard(others[place]))
                    : (copy.IfWorks, copy.Birnbaum * Math.Exp(-others[place]));
            }
        }

        double fails = evaluation.Reliability.Fails;
        return [.. blocks.Select(block => terms[block.Index] is var (ifWorks, birnbaum) && fails > 0
            ? new Importance(birnbaum, birnbaum * evaluation.ReliabilityOf(block).Fails / fails, (ifWorks + birnbaum) / fails, fails / ifWorks)
            : new Importance(birnbaum, null, null, null))];
    }

    private static (double IfWorks, double Birnbaum) InSeries((double IfWorks, double Birnbaum) whole, Probability others) =>
        (whole.IfWorks + (whole.Birnbaum * others.Fails), whole.Birnbaum * others.Works);

    /// <summary>For each term, the sum of all the others, without subtracting.</summary>
    private static double[] SumsOfOthers(double[] terms)
    {
        var others = new double[terms.Length];
        double before = 0;
        double after = 0;
        for (int place = 0; place < terms.Length; place++)
        {
            others[place] += before;
            others[terms.Length - 1 - place] += after;
            before += terms[place];
            after += terms[terms.Length - 1 - place];
        }

        return others;
    }
}
