using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Curves;

/// <summary>A part of a problem, with what is known so far of its loss against the resource that it gets.</summary>
/// <remarks>
/// In every answer that could still beat the best one known, the node's amount and loss lie on or above
/// <see cref="Lower"/>, and on or under <see cref="Ceiling"/>. A <see cref="CurveTree"/> tightens both in turn.
/// </remarks>
internal abstract class CurveNode(params CurveNode[] children)
{
    public CurveNode[] Children => children;

    /// <summary>The longest way down to a leaf.</summary>
    public int Height { get; } = children.Length == 0 ? 0 : children.Max(child => child.Height) + 1;

    public int Leaves { get; } = Math.Max(1, children.Sum(child => child.Leaves));

    public Curve Lower { get; set; } = Curve.Empty;

    /// <summary>Null until something is known.</summary>
    public Curve? Ceiling { get; set; }

    /// <summary>How far under the truth this node may put a point of its curve, given the value there.</summary>
    public Func<double, double> Tolerance { get; set; } = _ => 0;

    /// <summary>The node's share in the latest <see cref="CurveTree.Allocate"/>.</summary>
    public double Amount { get; set; }

    /// <summary>A new <see cref="Lower"/>, from those of the children. It need only cover what is under the ceiling.</summary>
    public abstract Curve Bound(SolveContext context);

    /// <summary>The most that a child may lose at each amount, if this node is to stay under its own ceiling.</summary>
    public virtual Curve CeilingOf(int child, SolveContext context) => Ceiling!;

    /// <summary>Hands <see cref="Amount"/> on to the children.</summary>
    public virtual void Share()
    {
    }
}

/// <summary>Two nodes that share a resource, and whose losses add.</summary>
internal class SumNode(CurveNode first, CurveNode second) : CurveNode(first, second)
{
    public override Curve Bound(SolveContext context) =>
        CurveSimplifier.Below(Tidy(CurveMerge.Of(Children[0].Lower, Children[1].Lower, Ceiling, context)), Tolerance);

    /// <remarks>The largest of Ceiling(x + y) − Other(y) over y, which is a merge in the mirror.</remarks>
    public override Curve CeilingOf(int child, SolveContext context)
    {
        var mirrored = CurveMerge.Of(Ceiling!.Mirrored(), Children[1 - child].Lower, Children[child].Lower.Mirrored(), context);
        return CurveSimplifier.Below(Tidy(mirrored), value => Children[child].Tolerance(-value)).Mirrored();
    }

    public override void Share() => (Children[0].Amount, Children[1].Amount) = CurveMerge.Split(Children[0].Lower, Children[1].Lower, Amount);

    /// <summary>Applied to each merge before it is simplified. It may only lower the curve or fill its gaps.</summary>
    protected virtual Curve Tidy(Curve merged) => merged;
}
