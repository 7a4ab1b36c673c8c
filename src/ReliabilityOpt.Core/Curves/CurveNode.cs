using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Curves;

/// <summary>A part of a problem, with what is known so far of its loss against the resource it gets.</summary>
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

    /// <summary>A new <see cref="Lower"/>, from the children's. It need only cover what is under the ceiling.</summary>
    public abstract Curve Bound(SolveContext context);

    /// <summary>The most that a child may lose at each amount, if this node is to stay under its own ceiling.</summary>
    public virtual Curve CeilingOf(int child, SolveContext context) => Ceiling!;

    /// <summary>Hands <see cref="Amount"/> on to the children.</summary>
    public virtual void Share()
    {
    }
}

/// <summary>Two nodes that share a resource, and whose losses add.</summary>
/// <param name="mostSteps">The most work for one merge.</param>
internal sealed class SumNode(CurveNode first, CurveNode second, double mostSteps) : CurveNode(first, second)
{
    public override Curve Bound(SolveContext context) => CurveSimplifier.Below(
        CurveMerge.Of(Children[0].Lower, Children[1].Lower, Ceiling, context, mostSteps), Tolerance);

    /// <remarks>The largest of Ceiling(x + y) − Other(y) over y, which is a merge of the mirrored curves.</remarks>
    public override Curve CeilingOf(int child, SolveContext context)
    {
        CurveNode own = Children[child], other = Children[1 - child];
        var mirrored = CurveMerge.Of(Ceiling!.Mirrored(), other.Lower, own.Lower.Mirrored(), context, mostSteps);
        return CurveSimplifier.Below(mirrored, value => own.Tolerance(-value)).Mirrored();
    }

    public override void Share() =>
        (Children[0].Amount, Children[1].Amount) = CurveMerge.Split(Children[0].Lower, Children[1].Lower, Amount);
}
