using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>The upper level of the method: a group moves money among its children by projected gradient.</summary>
internal sealed class Coordinator(SubsystemBudget group)
{
    /// <summary>The relative difference between the children's slopes at which the group is at rest.</summary>
    private const double Tolerance = 1e-7;

    private const double FirstStep = 0.125, LeastStep = 1e-9, LargestStep = 1e9;

    private readonly SubsystemBudget[] children = group.Children;
    private double plainStep = FirstStep, weightedStep = FirstStep;

    /// <summary>What the group maximises: ln R in series, and −ln(1 − R) in parallel.</summary>
    private double Objective => (group.Block.Gate == Gate.Series ? -1 : 1) * children.Sum(child => child.Term);

    /// <summary>Takes one step, which never makes the group worse.</summary>
    /// <param name="weighted">Whether children move in proportion to their budgets, which may differ widely.</param>
    /// <returns>The projected gradient before the step, relative to the largest slope.</returns>
    public double Step(bool weighted, bool mayDropBranch)
    {
        if (mayDropBranch && group.Block.Gate == Gate.Parallel)
        {
            TryDroppingBranch();
        }

        double best = children.Max(child => child.Room > 0 ? child.Gain * child.TermRate : 0);
        double least = children.Min(child => child.Spare > 0 ? child.Loss * child.TermRate : double.PositiveInfinity);
        double gradient = 1 - (least / best);
        if (!(gradient > Tolerance) || !double.IsFinite(Objective))
        {
            return 0;
        }

        double meanSpare = children.Average(child => child.Spare);
        var directions = Array.ConvertAll(children, child => new Direction(
            Gain: child.Gain * child.TermRate / best,
            Loss: child.Loss * child.TermRate / best,
            Weight: weighted ? Math.Max(child.Spare, child.RiseWeight) : meanSpare,
            child.Spare,
            child.Room));
        group.Save();
        ref double step = ref weighted ? ref weightedStep : ref plainStep;
        step = LineSearch(length => ObjectiveAfter(directions, length), step);
        return gradient;
    }

    /// <summary>From the last step that served: doubles it while it gains more, or shortens it till it gains.</summary>
    private double LineSearch(Func<double, double> moveBy, double step)
    {
        double start = Objective, best = moveBy(step);
        if (best > start)
        {
            for (; step < LargestStep && moveBy(2 * step) is var longer && longer > best; step *= 2)
            {
                best = longer;
            }

            // A step of nearly twice the best length gains almost nothing, and would be kept for ever.
            if (moveBy(step / 2) > best)
            {
                return step / 2;
            }

            moveBy(step);
            return step;
        }

        while (step > LeastStep)
        {
            if (moveBy(step /= 4) > start)
            {
                return step;
            }
        }

        moveBy(0);
        return FirstStep;
    }

    private double ObjectiveAfter(Direction[] directions, double step)
    {
        // Money is conserved at a multiplier that is the mean slope of the children that are free to move.
        double given = 0, taken = 0;
        Probe At(double multiplier)
        {
            given = taken = 0;
            foreach (var direction in directions)
            {
                double move = direction.Move(step, multiplier);
                (given, taken) = (given + Math.Max(move, 0), taken - Math.Min(move, 0));
            }

            return new(multiplier, taken - given);
        }

        var bracket = new Bracket(new(0, double.NegativeInfinity), new(1, double.PositiveInfinity));
        double mean = At(bracket.Narrow(At).Below.At).At, moved = Math.Min(given, taken);
        for (int i = 0; i < children.Length; i++)
        {
            double move = directions[i].Move(step, mean);
            children[i].Rescale(move == 0 ? 0 : move * (moved / (move > 0 ? given : taken)));
        }

        group.Update();
        return Objective;
    }

    /// <summary>Of the branches at their least working cost, drops the poorest, unless the group loses by it.</summary>
    private void TryDroppingBranch()
    {
        var poorest = children
            .Where(child => child.Spare == 0 || child.Term == 0)
            .Where(child => child.Money > child.AllowedCost * SubsystemBudget.Allowance)
            .OrderBy(child => child.Term / (child.Money - child.AllowedCost))
            .FirstOrDefault();
        if (poorest is null)
        {
            return;
        }

        double start = Objective, freed = poorest.Money - poorest.AllowedCost;
        double weight = children.Sum(child => child == poorest ? 0 : child.RiseWeight);
        group.Save();
        Array.ForEach(children, child => child.Rescale(weight > 0 ? freed * (child.RiseWeight / weight) : 0));
        poorest.Withdraw();
        group.Update();
        if (!(Objective >= start))
        {
            group.Rescale(0);
            group.Update();
        }
    }

    /// <summary>A child's slopes relative to the best, and how far it may move.</summary>
    private readonly record struct Direction(double Gain, double Loss, double Weight, double Spare, double Room)
    {
        public double Move(double step, double multiplier) =>
            Math.Clamp(step * Weight * (Gain - multiplier), 0, Room)
            - Math.Clamp(step * Weight * (multiplier - Loss), 0, Spare);
    }
}
