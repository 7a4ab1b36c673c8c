using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>A design's hazard as a function of the costs on its cost curves, with Newton's step at a constant total.</summary>
/// <remarks>
/// Each block sums up its subtree as a parabola of loss against money. Two parabolas that share money make a third, so the
/// step takes one pass up the tree and one down, and no matrix.
/// </remarks>
internal sealed class NewtonModel
{
    private readonly IReadOnlyList<Block> blocks;

    private readonly StructureFunction structure;

    /// <summary>By block index, in the measure of the parent: the block itself, and its elder siblings together.</summary>
    private readonly Parabola?[] own;
    private readonly Parabola?[] elders;

    public NewtonModel(Evaluation start)
    {
        var (design, dead) = (start.Design, BlockCurves.DeadBlocks(start));
        (blocks, structure) = (design.System.Blocks, new(design.System));
        (own, elders) = (new Parabola?[blocks.Count], new Parabola?[blocks.Count]);
        var variables = new List<Variable>();
        foreach (var leaf in design.System.Leaves)
        {
            structure.Set(leaf, Fitting.ReliabilityOf(design[leaf]));
            if (design[leaf] is [{ Part.Curve: not null } fitting] && !dead.Contains(leaf))
            {
                variables.Add(new(leaf, new(fitting.Part), fitting.Units));
            }
        }

        Variables = [.. variables];
    }

    public Variable[] Variables { get; }

    public double Hazard(double[] costs)
    {
        for (int i = 0; i < costs.Length; i++)
        {
            structure.Set(Variables[i].Leaf, new Fitting(Variables[i].Part.Part, Variables[i].Units, costs[i]).Reliability);
        }

        return structure.Evaluate().Hazard;
    }

    /// <summary>The change of each cost, and the slope of the hazard against the total. <see cref="Hazard"/> was last given these costs.</summary>
    public (double[] Moves, double Slope) NewtonStep(double[] costs)
    {
        var local = Variables.Select((variable, i) => variable.At(costs[i])).ToArray();
        bool[] isFree = [.. Variables.Select((variable, i) => variable.IsInside(costs[i]))];
        if (!isFree.Contains(true))
        {
            Array.Fill(isFree, true);
        }

        var (moves, slopes) = Solve(local, isFree);
        bool isReleased = false;
        for (int i = 0; i < costs.Length; i++)
        {
            // A cost leaves its limit if money earns more, or less, there than elsewhere.
            double elsewhere = slopes[Variables[i].Leaf.Index];
            if (!isFree[i] && (costs[i] < Variables[i].Part.TopCost ? local[i]?.Slope < elsewhere : local[i]?.Slope > elsewhere))
            {
                isFree[i] = isReleased = true;
            }
        }

        (moves, slopes) = isReleased ? Solve(local, isFree) : (moves, slopes);
        return ([.. Variables.Select(variable => moves[variable.Leaf.Index] / variable.Units).Select(move => double.IsNaN(move) ? 0 : move)], slopes[0]);
    }

    private double WithCopies(Block block) => structure[block].Hazard;

    /// <summary>By block index, for one copy: the change in its money, and the slope of its hazard that matches the system's.</summary>
    private (double[] Moves, double[] Slopes) Solve(Parabola?[] local, bool[] isFree)
    {
        var whole = new Parabola?[blocks.Count];
        for (int i = 0; i < local.Length; i++)
        {
            whole[Variables[i].Leaf.Index] = isFree[i] ? local[i] : null;
        }

        foreach (var block in blocks.Reverse().Where(block => !block.IsLeaf))
        {
            Parabola? sum = null;
            foreach (var child in block.Children)
            {
                var copies = whole[child.Index] is { } copy ? copy with { Curvature = copy.Curvature / child.Quantity } : (Parabola?)null;
                own[child.Index] = block.Gate == Gate.Series ? copies : copies?.InParallel(WithCopies(child));
                elders[child.Index] = sum;
                sum = sum is { } first && own[child.Index] is { } second ? first.Sharing(second) : sum ?? own[child.Index];
            }

            whole[block.Index] = block.Gate == Gate.Series ? sum : sum?.InSeries(WithCopies(block) / block.Quantity);
        }

        double[] moves = new double[blocks.Count], slopes = new double[blocks.Count];
        slopes[0] = whole[0]?.Slope ?? 0;
        foreach (var block in blocks)
        {
            double left = moves[block.Index];
            foreach (var child in block.Children.Reverse())
            {
                double move = own[child.Index] is not { } parabola || whole[block.Index] is null ? 0
                    : elders[child.Index] is { } others ? parabola.ShareOf(left, others)
                    : left;
                left -= move;
                moves[child.Index] = move / child.Quantity;
                slopes[child.Index] = block.Gate == Gate.Series
                    ? slopes[block.Index]
                    : slopes[block.Index] / LogMath.Expm1(WithCopies(block) / block.Quantity) * LogMath.Expm1(WithCopies(child));
            }
        }

        return (moves, slopes);
    }

    /// <summary>The cost of the units of a working leaf.</summary>
    public sealed record Variable(Block Leaf, PartModel Part, int Units)
    {
        /// <summary>The units in all copies of the leaf.</summary>
        public double Bought { get; } = Units * Leaf.Copies;

        public double Beta => Part.Part.Curve!.Beta;

        public double Clamp(double cost) => Math.Clamp(cost, Part.WorkingCost, Part.TopCost);

        public bool IsInside(double cost) => cost > Part.WorkingCost && cost < Part.TopCost;

        public Parabola? At(double cost)
        {
            double nudge = Math.Max(1e-7 * (cost - Beta), 1e-13 * cost);
            double slope = Part.WithSlope(Units, cost).Slope;
            return Parabola.Of(slope / Units, (Part.WithSlope(Units, cost + nudge).Slope - slope) / nudge / Units / Units);
        }
    }
}
