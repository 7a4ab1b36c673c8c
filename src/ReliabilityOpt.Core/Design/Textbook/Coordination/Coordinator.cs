using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>The upper level of the method: one block moves money among its children along the projected gradient.</summary>
internal sealed class Coordinator(BudgetTree tree, SubsystemBudget block)
{
    /// <summary>The relative difference between the children's slopes at which the block is at rest.</summary>
    public const double Tolerance = 1e-7;

    private const double FirstStep = 0.125;
    private const double LeastStep = 1e-9;
    private const double LargestStep = 1e9;

    private readonly Child[] children = new Child[block.Children.Length];
    private readonly double[] moves = new double[block.Children.Length];
    private double plainStep = FirstStep;
    private double weightedStep = FirstStep;

    private double Worth => block.Children.Sum(child => child.Worth);

    /// <summary>Takes one step, which never makes the block worse.</summary>
    /// <param name="weighted">Whether a child moves in proportion to its budget, which suits children of very different cost.</param>
    /// <returns>The projected gradient before the step, relative to the largest slope.</returns>
    public double Step(bool weighted)
    {
        if (block.Block.Gate == Gate.Parallel && tree.Leaves[0].IsFree)
        {
            TryDroppingBranch();
        }

        double bestGain = block.Children.Max(child => child.Headroom > 0 ? child.Gain * child.WorthRate : 0);
        double leastLoss = block.Children.Min(child => child.Spare > 0 ? child.Loss * child.WorthRate : double.PositiveInfinity);
        double gradient = 1 - (leastLoss / bestGain);
        if (!(gradient > Tolerance) || !double.IsFinite(Worth))
        {
            return 0;
        }

        double meanSpare = block.Children.Average(child => child.Spare);
        for (int i = 0; i < children.Length; i++)
        {
            var child = block.Children[i];
            double weight = weighted ? Math.Max(child.Spare, child.Appetite) : meanSpare;
            children[i] = new(child.Gain * child.WorthRate / bestGain, child.Loss * child.WorthRate / bestGain, weight, child.Spare, child.Headroom);
        }

        tree.Save(block);
        LineSearch(ref weighted ? ref weightedStep : ref plainStep);
        return gradient;
    }

    /// <summary>From the last step that served: shortens it until it gains, or doubles it while it gains more.</summary>
    private void LineSearch(ref double step)
    {
        double start = Worth;
        double best = WorthAfter(step);
        if (best > start)
        {
            for (; step < LargestStep && WorthAfter(2 * step) is var longer && longer > best; step *= 2)
            {
                best = longer;
            }

            // A step of nearly twice the best length gains almost nothing, and would be kept for ever.
            if (WorthAfter(step / 2) > best)
            {
                step /= 2;
                return;
            }

            WorthAfter(step);
            return;
        }

        while (step > LeastStep)
        {
            step /= 4;
            if (WorthAfter(step) > start)
            {
                return;
            }
        }

        step = FirstStep;
        WorthAfter(0);
    }

    private double WorthAfter(double step)
    {
        // The level is the mean slope of the children that are free to move. Positive doubles sort as their bits do.
        long below = 0, above = BitConverter.DoubleToInt64Bits(1);
        while (above - below > 1)
        {
            long middle = below + ((above - below) / 2);
            var (added, removed) = Move(step, BitConverter.Int64BitsToDouble(middle));
            (below, above) = added > removed ? (middle, above) : (below, middle);
        }

        var (given, taken) = Move(step, BitConverter.Int64BitsToDouble(below));
        double moved = Math.Min(given, taken);
        for (int i = 0; i < moves.Length; i++)
        {
            tree.Rescale(block.Children[i], moves[i] == 0 ? 0 : moves[i] * (moved / (moves[i] > 0 ? given : taken)));
        }

        tree.Update(block);
        return Worth;
    }

    private (double Given, double Taken) Move(double step, double level)
    {
        double given = 0, taken = 0;
        for (int i = 0; i < children.Length; i++)
        {
            var child = children[i];
            double move = moves[i] = Math.Clamp(step * child.Weight * (child.Gain - level), 0, child.Headroom)
                - Math.Clamp(step * child.Weight * (level - child.Loss), 0, child.Spare);
            given += Math.Max(move, 0);
            taken -= Math.Min(move, 0);
        }

        return (given, taken);
    }

    /// <summary>Of the branches that the gradient has pressed down to their least working cost, lets the poorest fall to nothing.</summary>
    private void TryDroppingBranch()
    {
        var poorest = block.Children
            .Where(child => (child.Spare == 0 || child.Worth == 0) && child.Money > child.AllowedCost * LeafResponse.Rounding)
            .OrderBy(child => child.Worth / (child.Money - child.AllowedCost))
            .FirstOrDefault();
        if (poorest is null)
        {
            return;
        }

        double start = Worth;
        double freed = poorest.Money - poorest.AllowedCost;
        double appetite = block.Children.Sum(child => child == poorest ? 0 : child.Appetite);
        tree.Save(block);
        foreach (var child in block.Children)
        {
            tree.Rescale(child, appetite > 0 ? freed * (child.Appetite / appetite) : 0);
        }

        tree.Withdraw(poorest);
        tree.Update(block);
        if (!(Worth >= start))
        {
            tree.Rescale(block, 0);
            tree.Update(block);
        }
    }

    private readonly record struct Child(double Gain, double Loss, double Weight, double Spare, double Headroom);
}
