using ReliabilityOpt.Core.Components;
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
}

/// <summary>A node with no curves under it, which chooses the fittings of its leaves.</summary>
internal abstract class TerminalNode(Accuracy accuracy) : BlockNode(accuracy)
{
    /// <summary>Sets the most reliable fittings for at most this much money, by block index; the cheaper of equals.</summary>
    public abstract void Fit(double money, Fitting[]?[] fittings);
}

/// <summary>Two modules in series or in parallel, as the measure says.</summary>
internal sealed class PairNode(BlockNode first, BlockNode second, Accuracy accuracy) : BlockNode(accuracy, first, second)
{
    public override Curve Bound(SolveContext context) =>
        Accuracy.Finish(CurveMerge.Of(Children[0].Lower, Children[1].Lower, Ceiling, context));

    /// <remarks>The largest of Ceiling(x + y) − Other(y) over y, which is a merge in the mirror.</remarks>
    public override Curve CeilingOf(int child, SolveContext context)
    {
        var mirrored = CurveMerge.Of(Ceiling!.Mirrored(), Children[1 - child].Lower, Children[child].Lower.Mirrored(), context);
        return CurveSimplifier.Below(mirrored.RunningMinimum(), value => Children[child].Tolerance(-value)).Mirrored();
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
    private Accuracy Inner => ((BlockNode)Children[0]).Accuracy;

    public override Curve Bound(SolveContext context) => Accuracy.Finish(MonotoneCurves.Convert(
        Children[0].Lower,
        top: Inner.Express(Accuracy.Cutoff),
        bottom: Inner.Express(Accuracy.Negligible),
        sink: !Accuracy.IsLogFailure ? 0 : Accuracy.Express(Accuracy.PerfectHazard),
        Tolerance,
        context));

    public override Curve CeilingOf(int child, SolveContext context)
    {
        Func<double, double> tolerance = value => Inner.Tolerance(-value);
        var mirrored = MonotoneCurves.Convert(
            Ceiling!.Mirrored(),
            top: -Accuracy.Express(Accuracy.Negligible),
            bottom: -Accuracy.Express(Accuracy.Cutoff),
            sink: !Accuracy.IsLogFailure ? 0 : -Accuracy.AnyHazard,
            tolerance,
            context);
        return CurveSimplifier.Below(mirrored.RunningMinimum(), tolerance).Mirrored();
    }

    public override void Share() => Children[0].Amount = Amount;
}

/// <summary>Copies of a module in series, all built alike.</summary>
internal sealed class CopiesNode(BlockNode copy, int copies, Accuracy accuracy) : BlockNode(accuracy, copy)
{
    public int Copies => copies;

    public override Curve Bound(SolveContext context) => Accuracy.Finish(Children[0].Lower.Scaled(copies));

    public override Curve CeilingOf(int child, SolveContext context) => Ceiling!.Mirrored().Scaled(1.0 / copies).Mirrored();

    public override void Share() => Children[0].Amount = Amount / copies * (1 + (2 * Segment.Ulp));
}
