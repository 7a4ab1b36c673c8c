using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Gives every block of a design a goal, so that the system, with its redundancy, meets a target.</summary>
/// <remarks>
/// Goals go down level by level. A series block's is shared by <see cref="Apportionment"/>, and any other block's
/// children get the one value that meets it. Arinc scales every unit's hazard by one factor, which needs no levels.
/// </remarks>
internal sealed class TreeApportionment
{
    private const double Tolerance = 1e-9;

    private readonly SystemGoalProblem problem;
    private readonly SolveContext context;
    private readonly BlockGoal[] goals;
    private readonly Func<Block, double> atBest, atWorst;

    private TreeApportionment(SystemGoalProblem problem, SolveContext context)
    {
        (this.problem, this.context, goals) = (problem, context, new BlockGoal[problem.System.Blocks.Count]);
        (atBest, atWorst) = (problem.Evaluate(_ => 0), problem.Evaluate(_ => double.PositiveInfinity));
    }

    private Func<Block, double> Present => field ??= Evaluate(figures => figures.Hazard);

    private Func<Block, double> Least => field ??= LeastHazards();

    private bool OnlyImproves => problem.Method is ApportionmentMethod.MinimumEffort or ApportionmentMethod.Mettas;

    public static SystemGoals Solve(SystemGoalProblem problem, SolveContext context)
    {
        var tree = new TreeApportionment(problem, context);
        if (!tree.Matters(problem.System.Root))
        {
            string fixedState = tree.atBest(problem.System.Root) > 0
                ? "can't work whatever its parts do, since a block has too few Units"
                : "can't fail whatever its parts do, since links bypass them";
            throw ProblemException.InvalidInput($"The system {fixedState}. There is no goal to share.");
        }

        bool scalesAll = problem.Method == ApportionmentMethod.Arinc && !problem.IsPureSeries;
        return tree.Checked(scalesAll ? tree.ByOneFactor() : tree.LevelByLevel());
    }

    private Func<Block, double> Evaluate(Func<Subsystem, double> unitOf) =>
        problem.Evaluate(leaf => unitOf(problem.Figures[leaf.Index]) is >= 0 and var known ? known : 0);

    /// <summary>Whether the block's units decide if it works.</summary>
    private bool Matters(Block block) => atBest(block) == 0 && atWorst(block) > 0;

    private SystemGoals ByOneFactor()
    {
        var (system, root) = (problem.System, problem.System.Root);
        if (Present(root) == 0)
        {
            throw new ProblemException(ErrorKind.InvalidInput, new WeightsUnusable(problem.Method, 0));
        }

        Func<Block, double> Scaled(double factor) => Evaluate(figures => factor * figures.Hazard);
        double found = Meet(root, problem.Target.Hazard, factor => Scaled(factor)(root));
        var hazardOf = Scaled(found);
        goals[0] = new(problem.Target.Hazard, null, system.Form is null ? 1 : null);
        foreach (var block in system.Blocks.Skip(1).Where(Matters))
        {
            double hazard = hazardOf(block), unit = block.IsLeaf ? found * problem.Figures[block.Index].Hazard : hazard;
            goals[block.Index] = new(hazard, unit, null);
        }

        foreach (var group in system.Groups.Where(group => group.Gate == Gate.Series))
        {
            double TotalOf(Block child) => child.Quantity * goals[child.Index].Hazard ?? 0;
            double sum = group.Children.Sum(TotalOf);
            foreach (var child in group.Children.Where(Matters))
            {
                double? share = goals[group.Index].Share * (sum > 0 ? TotalOf(child) / sum : 0);
                goals[child.Index] = goals[child.Index] with { Share = share };
            }
        }

        return new(goals, problem.Target, null, Proof.None);
    }

    private SystemGoals LevelByLevel()
    {
        var system = problem.System;
        if (system.Blocks.FirstOrDefault(block => block.IsShared) is { } shared)
        {
            string clash = $"each of them would give it another goal under the {problem.Method} method";
            throw ProblemException.NotSupported($"'{shared.Name}' has several parents, and {clash}. Use Arinc.");
        }

        double[] weights = Weights();
        goals[0] = new(problem.Target.Hazard, null, 1);
        var top = Split(system.Root, problem.Target, weights);
        foreach (var block in system.Blocks.Skip(1))
        {
            if (goals[block.Index].Hazard is not { } goal)
            {
                continue;
            }

            bool stays = OnlyImproves && goal >= Present(block) * (1 - (block.IsLeaf ? 0 : 2 * Rounding.Printed));
            if (block.IsLeaf)
            {
                double unit = stays ? problem.Figures[block.Index].Hazard : UnitGoal(block, goal);
                goals[block.Index] = goals[block.Index] with { Unit = unit };
            }
            else
            {
                Split(block, stays || goal == 0 ? null : Probability.FromHazard(CopyGoal(block, goal)), weights);
            }
        }

        // The least effort at each level in turn is not the least for the whole.
        return top is not null && !system.IsTree
            ? new(goals, top.System, top.Effort, top.Proof)
            : new(goals, top?.System ?? problem.Target, null, Proof.None);
    }

    /// <summary>Sets the goals of a group's children.</summary>
    /// <param name="goal">For one copy of the group; null if its children are to stay as they are.</param>
    private ApportionmentSolution? Split(Block group, Probability? goal, double[] weights)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        Block[] children = [.. group.Children.Where(Matters)];
        double? share = goals[group.Index].Share;
        bool adds = group.Gate == Gate.Series || children.Length == 1;
        if (!adds && problem.Method != ApportionmentMethod.Equal)
        {
            string rule = $"The {problem.Method} method shares a goal among blocks in series";
            string fix = "Use Equal or Arinc, or give that block one row, with Units if its children are alike.";
            throw ProblemException.NotSupported($"{rule}, and '{group.Name}' is {group.Gate!.Name}. {fix}");
        }

        if (!adds)
        {
            double common = CommonGoal(group, goal!.Value.Hazard);
            Array.ForEach(children, child => Set(child, common / child.Quantity, null));
            return null;
        }

        if (goal is not { } target)
        {
            double sum = children.Sum(child => child.Quantity * Present(child));
            Array.ForEach(children, child =>
                Set(child, Present(child), sum > 0 ? child.Quantity * Present(child) / sum : 0));
            return null;
        }

        var solution = Apportionment.Solve(new([.. children.Select(SubsystemOf)], target, problem.Method), context);
        for (int child = 0; child < children.Length; child++)
        {
            Set(children[child], solution.Hazards[child], solution.Shares[child]);
        }

        return solution;

        void Set(Block child, double hazard, double? ofGroup) =>
            goals[child.Index] = new(hazard, hazard, share * ofGroup);

        Subsystem SubsystemOf(Block child) => problem.Figures[child.Index] with
        {
            Copies = child.Quantity,
            Weight = weights[child.Index],
            Hazard = Present(child),
            LeastHazard = OnlyImproves ? Least(child) : 0,
        };
    }

    private double[] Weights()
    {
        double[] weights = Array.ConvertAll(problem.Figures, figures => figures.Weight);
        foreach (var group in problem.System.Groups.Reverse().Where(group => weights[group.Index] == 0))
        {
            weights[group.Index] = group.Children.Where(Matters).Sum(child => child.Quantity * weights[child.Index]);
        }

        return weights;
    }

    /// <summary>A group is held back by its own maximum, and by those of the blocks under it.</summary>
    private Func<Block, double> LeastHazards()
    {
        var least = new double[goals.Length];
        foreach (var block in problem.System.Blocks.Skip(1).Reverse().Where(Matters))
        {
            double own = problem.Figures[block.Index].LeastHazard;
            double inside = block.Children.Sum(child => child.Quantity * least[child.Index]);
            double hazard = block.IsLeaf ? problem.HazardOf(block, own) : Math.Max(own, OfTrain(block, inside));
            least[block.Index] = Math.Min(hazard, Present(block));
        }

        return block => least[block.Index];
    }

    private double OfTrain(Block group, double copy) =>
        group.Train?.Of(BlockState.OfHazard(copy), problem.Design.CountOf(group)).Hazard ?? copy;

    private double CopyGoal(Block group, double goal) =>
        group.Train is null ? goal : Meet(group, goal, copy => OfTrain(group, copy));

    private double UnitGoal(Block leaf, double goal) =>
        problem.Design[leaf][0].Units == 1 || goal == 0 ? goal : Meet(leaf, goal, unit => problem.HazardOf(leaf, unit));

    private double CommonGoal(Block group, double goal) => Meet(group, goal, common => group.Gate!.Evaluate(
        [.. group.Children.Select(child => BlockState.OfHazard(Matters(child) ? common : atBest(child)))]).Hazard);

    /// <summary>The value at which a block's hazard, which rises with it, meets a goal.</summary>
    private double Meet(Block block, double goal, Func<double, double> hazardAt)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        double found = Bracket.Root(value => Math.Log(hazardAt(value) / goal), 0, 1e300);
        return Math.Abs(hazardAt(found) - goal) <= Tolerance * goal
            ? found
            : throw ProblemException.NotSupported(
                $"'{block.Name}' beats its goal of {Math.Exp(-goal):G6} however poor its parts are. Raise the target.");
    }

    /// <summary>Agree's goals allow for failures that spare the system, so they are checked only by level.</summary>
    private SystemGoals Checked(SystemGoals solution)
    {
        double expected = solution.System.Hazard;
        double found = problem.Evaluate(leaf => goals[leaf.Index].Unit ?? 0)(problem.System.Root);
        return !problem.System.IsTree || Array.Exists(problem.Figures, figures => figures.Importance < 1)
            || Math.Abs(found - expected) <= problem.System.Blocks.Count * Tolerance * expected
                ? solution
                : throw ProblemException.FailedCheck($"the goals give a hazard of {found}, not {expected}");
    }
}
