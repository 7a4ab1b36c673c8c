using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>A module of catalogue parts with any gates, models and mixes. Its curve is the steps of its listed designs.</summary>
internal sealed class ListedNode(Module module, bool allowMixing, Accuracy accuracy, SolveContext solve) : TerminalNode(accuracy)
{
    private readonly PartTable table = new(module.Leaves(), _ => 1, resources: 1);

    /// <summary>From the dearest to the cheapest, which is listed whatever it costs.</summary>
    private ModuleDesign[] designs = [];
    private double listedUpTo = -1;

    public override Curve Bound(SolveContext context)
    {
        if (Ceiling!.IsEmpty)
        {
            return Curve.Empty;
        }

        List(Ceiling.End);
        var steps = designs.Select((design, i) =>
        {
            double hazard = Math.Min(design.State.Hazard, Accuracy.Cutoff);
            double ulps = 256 - (8 * Math.Log(Math.Clamp(hazard, Accuracy.PerfectHazard, 1)));
            return Segment.Flat(design.Size, i == 0 ? Ceiling.End : designs[i - 1].Size, Segment.Below(hazard, ulps));
        });
        var envelope = new Envelope(Ceiling);
        envelope.Add(new Curve([.. steps.Where(step => step.X0 < step.X1).Reverse()]));
        return Accuracy.Finish(envelope.ToCurve());
    }

    public override void Fit(double money, Fitting[]?[] fittings)
    {
        if (Lower.IsEmpty && money > listedUpTo)
        {
            List(money);
        }

        (Array.Find(designs, design => design.Size <= money * (1 + (16 * Segment.Ulp))) ?? designs.LastOrDefault())?.Fit(fittings);
    }

    private void List(double money)
    {
        double least = table.Leaves.Sum(leaf => leaf.Copies * leaf.Parts.Max(part => part.LeastUnits * (double)part.Cost));
        listedUpTo = (Lower.IsEmpty ? Math.Max(money, least) : money) * (1 + BlockCurves.Headroom);
        designs = new ModuleLister(table, [FixedPointAmount.Unlimited], Offering.Working, allowMixing, new(solve))
        {
            Ceilings = new([1], _ => (listedUpTo, _ => double.PositiveInfinity)),
            NegligibleHazard = Accuracy.Negligible / table.Leaves.Count,
        }.ListAll(module);
    }
}
