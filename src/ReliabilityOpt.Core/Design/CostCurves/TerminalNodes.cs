using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>A node with no curves under it, which chooses the fittings of its leaves.</summary>
internal abstract class TerminalNode(Accuracy accuracy) : BlockNode(accuracy)
{
    public override Curve Bound(SolveContext context) =>
        Ceiling!.IsEmpty ? Curve.Empty : Accuracy.Finish(Fill(new(Ceiling), Ceiling.End, context).ToCurve());

    /// <summary>Sets the most reliable fittings for this much money, by block index; the cheaper of equals.</summary>
    public abstract void Fit(double money, Fitting[]?[] fittings);

    /// <summary>Adds lower bounds for all the node's designs up to that cost.</summary>
    protected abstract Envelope Fill(Envelope envelope, double most, SolveContext context);
}

/// <summary>One copy of a leaf of one part at a time: its least hazard over all parts, counts and unit costs.</summary>
internal sealed class LeafNode(Block leaf, CheapestDesign cheapest, Accuracy accuracy) : TerminalNode(accuracy)
{
    private readonly PartModel[] parts = PartModel.Of(leaf);

    /// <summary>Whether the leaf's parts don't mix or have tiers, and more units never harm.</summary>
    public static bool Suits(Block leaf, bool allowMixing) =>
        leaf.Parts.All(part => part is { Model: DifferentiableModel, Tiers.Length: 0 })
        && (leaf.HasCurve || !allowMixing || leaf.Parts.Count(part => part.Model.IsIndependent) < 2);

    public override void Fit(double money, Fitting[]?[] fittings)
    {
        static decimal CostOf(Fitting fitting) => fitting.Units * fitting.UnitCost;
        var (best, least) = (default(Fitting), double.PositiveInfinity);
        foreach (var (fitting, hazard) in parts.Select(part => part.Best(money)))
        {
            bool isCheaperTie = hazard == least && double.IsFinite(least) && CostOf(fitting) < CostOf(best);
            (best, least) = hazard < least || isCheaperTie ? (fitting, hazard) : (best, least);
        }

        fittings[leaf.Index] = double.IsFinite(least) ? [best] : cheapest.AllowedFittings(leaf);
    }

    protected override Envelope Fill(Envelope envelope, double most, SolveContext context)
    {
        double least = leaf.MayBeEmpty ? 0 : parts.Min(part => part.Part.LeastUnits * part.LeastCost);
        envelope.Add(Curve.Flat(least, Math.Max(least, most), Accuracy.Cutoff));
        double from = Math.Max(0, Ceiling!.Start);
        Array.ForEach(parts, part => new PartCurves(part, envelope, Accuracy, context).Add(from, most));
        return envelope;
    }
}

/// <summary>A module of catalogue parts with any gates, models and mixes, whose designs are listed.</summary>
internal sealed class ListedNode(Module module, bool allowMixing, Accuracy accuracy, SolveContext solve)
    : TerminalNode(accuracy)
{
    private readonly PartTable table = new(module.Leaves(), _ => 1, resources: 1);

    /// <summary>From the dearest to the cheapest, which is listed whatever it costs.</summary>
    private ModuleDesign[] designs = [];
    private double listedUpTo = -1;

    public override void Fit(double money, Fitting[]?[] fittings)
    {
        if (Lower.IsEmpty && money > listedUpTo)
        {
            List(money);
        }

        var best = Array.Find(designs, design => design.Size <= money * (1 + (16 * Segment.Ulp)));
        (best ?? designs.LastOrDefault())?.Fit(fittings);
    }

    protected override Envelope Fill(Envelope envelope, double most, SolveContext context)
    {
        List(most);
        var steps = designs.Select((design, i) =>
        {
            double hazard = Math.Min(design.State.Hazard, Accuracy.Cutoff);
            double ulps = 256 - (8 * Math.Log(Math.Clamp(hazard, Accuracy.PerfectHazard, 1)));
            return Segment.Flat(design.Size, i == 0 ? most : designs[i - 1].Size, hazard).Lowered(ulps);
        });
        envelope.Add(new Curve([.. steps.Where(step => step.X0 < step.X1).Reverse()]));
        return envelope;
    }

    private void List(double money)
    {
        double least = table.Leaves.Sum(leaf => leaf.Copies * leaf.Parts.Max(own => (double)Fitting.Least(own).Cost));
        listedUpTo = (Lower.IsEmpty ? Math.Max(money, least) : money) * (1 + BlockCurves.Headroom);
        designs = new ModuleLister(table, [FixedPointAmount.Unlimited], Offering.Working, allowMixing, new(solve))
        {
            Ceilings = new([1], _ => (listedUpTo, _ => double.PositiveInfinity)),
            NegligibleHazard = Accuracy.Negligible / table.Leaves.Count,
        }.ListAll(module);
    }
}
