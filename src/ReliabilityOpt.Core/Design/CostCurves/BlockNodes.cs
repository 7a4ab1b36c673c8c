using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Design;

/// <summary>A node of the curves of a system.</summary>
internal abstract class BlockNode : CurveNode
{
    protected BlockNode(Accuracy accuracy, params CurveNode[] children)
        : base(children) => (Accuracy, Tolerance) = (accuracy, accuracy.Tolerance);

    public Accuracy Accuracy { get; }

    /// <summary>When money is no object.</summary>
    public double LeastHazard { get; set; }

    /// <summary>A child's ceiling, from its mirror image as a lower curve.</summary>
    protected Curve Unmirrored(Curve mirrored, int child) =>
        CurveSimplifier.Below(mirrored.RunningMinimum(), value => Children[child].Tolerance(-value)).Mirrored();
}

/// <summary>Two modules in series or in parallel, as the measure says. They need not spend all their money.</summary>
/// <remarks>Unlike a <see cref="SumNode"/>, it keeps every curve from rising, and has an accuracy of its own.</remarks>
internal sealed class PairNode(BlockNode first, BlockNode second, Accuracy accuracy)
    : BlockNode(accuracy, first, second)
{
    public override Curve Bound(SolveContext context) =>
        Accuracy.Finish(CurveMerge.Of(Children[0].Lower, Children[1].Lower, Ceiling, context));

    /// <remarks>The largest of Ceiling(x + y) − Other(y) over y, which is a merge in the mirror.</remarks>
    public override Curve CeilingOf(int child, SolveContext context)
    {
        var (own, other) = (Children[child].Lower, Children[1 - child].Lower);
        return Unmirrored(CurveMerge.Of(Ceiling!.Mirrored(), other, own.Mirrored(), context), child);
    }

    public override void Share()
    {
        Amount = Lower.Lowest(Lower.Start, Math.Max(Lower.Start, Amount * (1 + (8 * Segment.Ulp)))).X;
        (Children[0].Amount, Children[1].Amount) = CurveMerge.Split(Children[0].Lower, Children[1].Lower, Amount);
    }
}

/// <summary>The same module in the other measure.</summary>
internal sealed class ConvertNode(BlockNode inner, Accuracy accuracy) : BlockNode(accuracy, inner)
{
    private Accuracy Inner { get; } = inner.Accuracy;

    public override Curve Bound(SolveContext context)
    {
        var (top, bottom) = (Inner.Express(Accuracy.Cutoff), Inner.Express(Accuracy.Negligible));
        double sink = Accuracy.IsLogFailure ? Accuracy.Express(Accuracy.PerfectHazard) : 0;
        return Accuracy.Finish(MonotoneCurves.Convert(Children[0].Lower, top, bottom, sink, Tolerance, context));
    }

    public override Curve CeilingOf(int child, SolveContext context)
    {
        var (top, bottom) = (-Accuracy.Express(Accuracy.Negligible), -Accuracy.Express(Accuracy.Cutoff));
        double sink = Accuracy.IsLogFailure ? -Accuracy.AnyHazard : 0;
        double Mirrored(double value) => Inner.Tolerance(-value);
        return Unmirrored(MonotoneCurves.Convert(Ceiling!.Mirrored(), top, bottom, sink, Mirrored, context), child);
    }

    public override void Share() => Children[0].Amount = Amount;
}

/// <summary>Copies of a module in series, all built alike.</summary>
internal sealed class CopiesNode(BlockNode copy, int copies, Accuracy accuracy) : BlockNode(accuracy, copy)
{
    public int Copies => copies;

    public override Curve Bound(SolveContext context) => Accuracy.Finish(Children[0].Lower.Scaled(copies));

    public override Curve CeilingOf(int child, SolveContext context) =>
        Ceiling!.Mirrored().Scaled(1.0 / copies).Mirrored();

    public override void Share() => Children[0].Amount = Amount / copies * (1 + (2 * Segment.Ulp));
}
