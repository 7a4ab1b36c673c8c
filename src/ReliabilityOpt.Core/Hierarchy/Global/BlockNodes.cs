using ReliabilityOpt.Core.Curves;

namespace ReliabilityOpt.Core.Hierarchy.Global;

/// <summary>Two siblings, or groups of them, in series or in parallel as the measure says.</summary>
internal sealed class PairNode(CurveNode first, CurveNode second, Accuracy accuracy) : SumNode(first, second), IBlockNode
{
    public Accuracy Accuracy => accuracy;

    public override Curve Bound(SolveContext context) => accuracy.Finish(CurveMerge.Of(Children[0].Lower, Children[1].Lower, Ceiling, context));

    public override void Share()
    {
        Amount = Lower.Lowest(Lower.Start, Math.Max(Lower.Start, Amount * (1 + (8 * Segment.Ulp)))).X;
        base.Share();
    }

    protected override Curve Tidy(Curve merged) => merged.RunningMinimum();
}

/// <summary>The same block in the other measure.</summary>
internal sealed class ConvertNode(CurveNode inner, Accuracy accuracy) : CurveNode(inner), IBlockNode
{
    public Accuracy Accuracy => accuracy;

    private Accuracy Inner => ((IBlockNode)Children[0]).Accuracy;

    public override Curve Bound(SolveContext context) => accuracy.Finish(Falling.Convert(
        Children[0].Lower,
        top: Inner.Express(accuracy.Hopeless),
        bottom: Inner.Express(accuracy.Negligible),
        sink: accuracy.Measure == Measure.Hazard ? 0 : accuracy.Express(Accuracy.PerfectHazard),
        Tolerance,
        context));

    public override Curve CeilingOf(int child, SolveContext context)
    {
        Func<double, double> tolerance = value => Inner.Tolerance(-value);
        var mirrored = Falling.Convert(
            Ceiling!.Mirrored(),
            top: -accuracy.Express(accuracy.Negligible),
            bottom: -accuracy.Express(accuracy.Hopeless),
            sink: accuracy.Measure == Measure.Hazard ? 0 : -Accuracy.AnyHazard,
            tolerance,
            context);
        return CurveSimplifier.Below(mirrored.RunningMinimum(), tolerance).Mirrored();
    }

    public override void Share() => Children[0].Amount = Amount;
}

/// <summary>Copies of a block in series, all built alike.</summary>
internal sealed class CopiesNode(CurveNode copy, int copies, Accuracy accuracy) : CurveNode(copy), IBlockNode
{
    public Accuracy Accuracy => accuracy;

    public int Copies => copies;

    public override Curve Bound(SolveContext context) => accuracy.Finish(Children[0].Lower.Scaled(copies));

    public override Curve CeilingOf(int child, SolveContext context) => Ceiling!.Mirrored().Scaled(1.0 / copies).Mirrored();

    public override void Share() => Children[0].Amount = Amount / copies * (1 + (2 * Segment.Ulp));
}
