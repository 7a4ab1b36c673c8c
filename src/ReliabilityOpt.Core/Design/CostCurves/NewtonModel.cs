using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>A design's hazard as a function of the costs on its curves, with Newton's step at a fixed total.</summary>
/// <remarks>
/// Each block sums up its subtree as a parabola of loss against money. Two parabolas that share money make a third, so
/// the step takes one pass up the tree and one down, and no matrix.
/// </remarks>
internal sealed class NewtonModel(Evaluation start)
{
    private readonly IReadOnlyList<Block> blocks = start.Design.System.Blocks;
    private readonly StructureFunction structure = StructureFunction.Of(start.Design);

    public Variable[] Variables { get; } = [..
        from leaf in start.Design.System.Leaves.Except(BlockCurves.DeadBlocks(start))
        from fitting in start.Design[leaf]
        where fitting.Part.Curve is not null
        select new Variable(leaf, new(fitting.Part), fitting.Units)];

    public double Hazard(double[] costs)
    {
        for (int i = 0; i < costs.Length; i++)
        {
            var (leaf, model, units) = Variables[i];
            structure.Set(leaf, new Fitting(model.Part, units, costs[i]).Reliability);
        }

        return structure.Evaluate().Hazard;
    }

    /// <summary>The change of each cost, and the slope of the hazard against the total.</summary>
    /// <param name="costs">Those that <see cref="Hazard"/> was last given.</param>
    public (double[] Moves, double Slope) NewtonStep(double[] costs)
    {
        var local = Variables.Select((variable, i) => variable.At(costs[i])).ToArray();
        bool[] isFree = [.. Variables.Select((variable, i) => variable.IsInside(costs[i]))];
        if (!isFree.Contains(true))
        {
            Array.Fill(isFree, true);
        }

        // A cost leaves its limit if money earns more, or less, there than elsewhere.
        var (moves, slopes) = Solve(local, isFree);
        bool[] shouldBeFree = [.. Variables.Select((variable, i) => isFree[i] || (costs[i] < variable.Model.TopCost
            ? local[i]?.Slope < slopes[variable.Leaf.Index]
            : local[i]?.Slope > slopes[variable.Leaf.Index]))];
        (moves, slopes) = shouldBeFree.SequenceEqual(isFree) ? (moves, slopes) : Solve(local, shouldBeFree);
        var perUnit = Variables.Select(variable => moves[variable.Leaf.Index] / variable.Units);
        return ([.. perUnit.Select(move => double.IsNaN(move) ? 0 : move)], slopes[0]);
    }

    /// <summary>The odds of failing, of so many copies of the block.</summary>
    private double Odds(Block block, int copies) => LogMath.Expm1(structure[block].Hazard / (block.Quantity / copies));

    /// <summary>By block, for one copy: the change in its money, and the slope that matches the system's.</summary>
    private (double[] Moves, double[] Slopes) Solve(Parabola?[] local, bool[] isFree)
    {
        // By block: one copy; and in its parent's measure, all its copies and its elder siblings together.
        var whole = new Parabola?[blocks.Count];
        var (own, elders) = (new Parabola?[blocks.Count], new Parabola?[blocks.Count]);
        for (int i = 0; i < local.Length; i++)
        {
            whole[Variables[i].Leaf.Index] = isFree[i] ? local[i] : null;
        }

        foreach (var group in start.Design.System.Groups.Reverse())
        {
            Parabola? sum = null;
            foreach (var child in group.Children)
            {
                var copies = whole[child.Index]?.Repeated(child.Quantity);
                var term = group.Gate == Gate.Series ? copies : copies?.InParallel(Odds(child, child.Quantity));
                (own[child.Index], elders[child.Index]) = (term, sum);
                sum = sum is { } first && term is { } second ? first.Sharing(second) : sum ?? term;
            }

            whole[group.Index] = group.Gate == Gate.Series ? sum : sum?.InSeries(Odds(group, 1));
        }

        double[] moves = new double[blocks.Count], slopes = new double[blocks.Count];
        slopes[0] = whole[0]?.Slope ?? 0;
        foreach (var group in start.Design.System.Groups)
        {
            double left = moves[group.Index];
            foreach (var child in group.Children.Reverse())
            {
                double move = own[child.Index] is not { } parabola || whole[group.Index] is null ? 0
                    : elders[child.Index] is { } others ? parabola.ShareOf(left, others)
                    : left;
                (left, moves[child.Index]) = (left - move, move / child.Quantity);
                slopes[child.Index] = group.Gate == Gate.Series
                    ? slopes[group.Index]
                    : slopes[group.Index] / Odds(group, 1) * Odds(child, child.Quantity);
            }
        }

        return (moves, slopes);
    }

    /// <summary>The unit cost of a working leaf.</summary>
    public sealed record Variable(Block Leaf, PartModel Model, int Units)
    {
        /// <summary>The units in all copies of the leaf.</summary>
        public double Bought { get; } = Units * Leaf.Copies;

        public double Beta => Model.Part.Curve!.Beta;

        public bool IsInside(double cost) => cost > Model.WorkingCost && cost < Model.TopCost;

        public Parabola? At(double cost)
        {
            double nudge = Math.Max(1e-7 * (cost - Beta), 1e-13 * cost), slope = Model.WithSlope(Units, cost).Slope;
            double curvature = (Model.WithSlope(Units, cost + nudge).Slope - slope) / nudge;
            return Parabola.Of(slope / Units, curvature / Units / Units);
        }
    }
}
