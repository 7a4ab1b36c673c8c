using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Curves;

namespace ReliabilityOpt.Core.Hierarchy.Global;

/// <summary>One copy of a leaf: the least hazard for its money, over all its parts, counts and prices.</summary>
internal sealed class LeafNode(Block leaf, Accuracy accuracy) : CurveNode, IBlockNode
{
    private readonly PartModel[] parts = [.. leaf.Parts.Select(part => new PartModel(part)).Where(part => part.Fewest <= part.Most)];

    public Accuracy Accuracy => accuracy;

    public Block Leaf => leaf;

    /// <summary>The cheapest fitting that keeps the leaf's rules, whether it works or not.</summary>
    public Fitting? Cheapest => leaf.MayBeEmpty
        ? null
        : parts.OrderBy(part => part.Fewest * part.LeastPrice).Select(part => new Fitting(part.Part, part.Fewest, part.Part.Curve?.MinCost ?? 0)).First();

    public PartModel ModelOf(Part part) => Array.Find(parts, model => ReferenceEquals(model.Part, part))!;

    public override Curve Bound(SolveContext context)
    {
        if (Ceiling!.IsEmpty)
        {
            return Curve.Empty;
        }

        var envelope = new Envelope(Ceiling);
        double least = leaf.MayBeEmpty ? 0 : parts.Min(part => part.Fewest * part.LeastPrice);
        envelope.Add(Curve.Flat(least, Math.Max(least, Ceiling.End), accuracy.Hopeless));
        foreach (var part in parts)
        {
            new PartCurves(part, envelope, accuracy, context).Add(Math.Max(0, Ceiling.Start), Ceiling.End);
        }

        return accuracy.Finish(envelope.ToCurve());
    }

    /// <summary>The most reliable fitting for at most this much money; the cheaper of equals.</summary>
    public Fitting? Best(double money)
    {
        var best = (Fitting: Cheapest, Hazard: double.PositiveInfinity);
        foreach (var part in parts)
        {
            if (part.Best(money) is { Hazard: < double.PositiveInfinity } found
                && (found.Hazard < best.Hazard || (found.Hazard == best.Hazard && CostOf(found.Fitting) < CostOf(best.Fitting!.Value))))
            {
                best = found;
            }
        }

        return best.Fitting;
    }

    private static decimal CostOf(Fitting fitting) => fitting.Units * fitting.UnitCost;
}
