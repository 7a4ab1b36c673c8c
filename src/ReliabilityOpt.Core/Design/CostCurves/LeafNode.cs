using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>One copy of a leaf of one part at a time: its least hazard over all parts, counts and unit costs.</summary>
internal sealed class LeafNode(Block leaf, CheapestDesign cheapest, Accuracy accuracy) : TerminalNode(accuracy)
{
    private readonly PartModel[] parts = PartModel.Of(leaf);

    /// <summary>Whether the leaf's parts don't mix, and their hazards never rise with the count.</summary>
    public static bool Suits(Block leaf, bool allowMixing) =>
        leaf.Parts.All(part => part.Model is DifferentiableModel)
        && (leaf.HasCurve || !allowMixing || leaf.Parts.Count(part => part.Model.IsIndependent) < 2);

    public override Curve Bound(SolveContext context)
    {
        if (Ceiling!.IsEmpty)
        {
            return Curve.Empty;
        }

        var envelope = new Envelope(Ceiling);
        double least = leaf.MayBeEmpty ? 0 : parts.Min(part => part.Fewest * part.LeastCost);
        envelope.Add(Curve.Flat(least, Math.Max(least, Ceiling.End), Accuracy.Cutoff));
        foreach (var part in parts)
        {
            new PartCurves(part, envelope, Accuracy, context).Add(Math.Max(0, Ceiling.Start), Ceiling.End);
        }

        return Accuracy.Finish(envelope.ToCurve());
    }

    public override void Fit(double money, Fitting[]?[] fittings)
    {
        (Fitting Fitting, double Hazard) best = (default, double.PositiveInfinity);
        static decimal CostOf(Fitting fitting) => fitting.Units * fitting.UnitCost;
        foreach (var part in parts)
        {
            if (part.Best(money) is { Hazard: < double.PositiveInfinity } found
                && (found.Hazard < best.Hazard || (found.Hazard == best.Hazard && CostOf(found.Fitting) < CostOf(best.Fitting))))
            {
                best = found;
            }
        }

        fittings[leaf.Index] = double.IsFinite(best.Hazard) ? [best.Fitting] : cheapest.AllowedFittings(leaf);
    }
}
