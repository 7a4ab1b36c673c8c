using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>A balanced <see cref="CurveTree"/> with a shape at each leaf, whose root bounds their least loss.</summary>
internal sealed class ShapeTree
{
    private readonly Leaf[] leaves;

    /// <param name="steps">The most work for the merges of one level, of which each has its leaves' share.</param>
    public ShapeTree(LossShape[] shapes, SolveContext context, double steps = double.PositiveInfinity)
    {
        Scale = shapes.Sum(shape => Enumerable.Range(0, 8)
            .Max(step => Math.Abs(shape.Loss(shape.Min + (shape.Width * step / 7)))));
        Reach = shapes.Sum(shape => Math.Max(Math.Abs(shape.Min), Math.Abs(shape.Max)));
        leaves = [.. shapes.Select(shape => new Leaf(shape, Margin / 4, CoarsestError / shapes.Length))];
        Tree = new(leaves.Balanced<CurveNode>(Sum), context);

        SumNode Sum(CurveNode first, CurveNode second) =>
            new(first, second, mostSteps: steps * (first.Leaves + second.Leaves) / shapes.Length);
    }

    public CurveTree Tree { get; }

    /// <summary>The sizes of the losses and of the amounts, summed over the shapes.</summary>
    public double Scale { get; }

    /// <inheritdoc cref="Scale"/>
    public double Reach { get; }

    /// <summary>Amounts round at every merge, so a total is widened by this, which covers all that rounding.</summary>
    public double Margin => 1024 * Rounding.Unit * (Reach > 0 ? Reach : 1);

    /// <summary>What rounding may have added to a bound.</summary>
    public double Noise => 64 * Rounding.Unit * Scale;

    public double CoarsestError => Scale / 256;

    /// <summary>Draws all curves anew. The nodes of each level share the error by their leaves.</summary>
    public void Draw(double error)
    {
        foreach (var node in Tree.Nodes)
        {
            double share = error * node.Leaves / leaves.Length;
            node.Tolerance = _ => share;
        }

        Tree.Bound();
    }

    /// <summary>The root's loss at a total, and the amounts behind it; null where its curve has a gap.</summary>
    public (double[] Amounts, double Loss)? Read(double total)
    {
        var lowest = Tree.Root.Lower.Lowest(total - Margin, total + Margin);
        if (!double.IsFinite(lowest.Y))
        {
            return null;
        }

        Tree.Allocate(lowest.X);
        return ([.. leaves.Select(leaf => leaf.Amount)], lowest.Y);
    }

    /// <summary>Keeps every node within a height of the sum of its shapes' supporting lines.</summary>
    /// <param name="intercepts">By shape, a value that loss − slope·amount never falls below.</param>
    public void Cap(double slope, double[] intercepts, double height)
    {
        int next = 0;
        CapBelow(Tree.Root);

        (double Min, double Max, double Intercept) CapBelow(CurveNode node)
        {
            var (min, max, intercept) = node is Leaf leaf ? (leaf.Shape.Min, leaf.Shape.Max, intercepts[next++])
                : node.Children.Select(CapBelow)
                    .Aggregate((a, b) => (a.Min + b.Min, a.Max + b.Max, a.Intercept + b.Intercept));
            double from = min - Margin, to = max + Margin, level = intercept + height;
            node.Ceiling = new([new(from, level + (slope * from), to, level + (slope * to))]);
            (node as Leaf)?.NeedsSketch = true;
            return (min, max, intercept);
        }
    }

    /// <param name="width">The least width of a curve, which a shape with a fixed amount is given.</param>
    private sealed class Leaf(LossShape shape, double width, double sketchError) : CurveNode
    {
        private const double Refinement = 32;

        public LossShape Shape => shape;

        /// <summary>Under a new ceiling the shape is drawn coarsely, then ever finer over what is left.</summary>
        public bool NeedsSketch { get; set; }

        public override Curve Bound(SolveContext context)
        {
            if (shape.Width < width)
            {
                double loss = Math.Min(shape.Loss(shape.Min), shape.Loss(shape.Max));
                return UnderCeiling([Curve.Flat(shape.Min, shape.Min + width, loss)]);
            }

            var allowed = Ceiling ?? Curve.Flat(shape.Min, shape.Max, 0);
            for (double error = sketchError; NeedsSketch && error > Refinement * Tolerance(0); error /= Refinement)
            {
                allowed = UnderCeiling(Below(allowed.Pieces, error));
            }

            NeedsSketch = false;
            return CurveSimplifier.Below(UnderCeiling(Below(allowed.Pieces, Tolerance(0))), Tolerance);
        }

        /// <summary>The shape's lower curve over each unbroken stretch of those pieces.</summary>
        private IEnumerable<Curve> Below(Segment[] allowed, double error)
        {
            for (int first = 0, last = 0; last < allowed.Length; last++)
            {
                if (last + 1 == allowed.Length || allowed[last + 1].X0 != allowed[last].X1)
                {
                    double from = Math.Max(shape.Min, allowed[first].X0), to = Math.Min(shape.Max, allowed[last].X1);
                    first = last + 1;
                    yield return from < to ? shape.Below(from, to, error) : Curve.Empty;
                }
            }
        }

        private Curve UnderCeiling(IEnumerable<Curve> curves)
        {
            var envelope = new Envelope(Ceiling);
            foreach (var curve in curves)
            {
                envelope.Add(curve);
            }

            return envelope.ToCurve();
        }
    }
}
