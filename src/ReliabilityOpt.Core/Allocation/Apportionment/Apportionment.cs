using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Gives each member of a series system a goal, so that together they meet a target.</summary>
/// <remarks>
/// Hazards add in series and keep their digits at any number of nines, so every method shares out the target's hazard.
/// Four do so in proportion to a weight. The other two only ever improve a subsystem, for the least of some effort.
/// </remarks>
internal static class Apportionment
{
    private const double TotalTolerance = 1e-12;

    public static ApportionmentSolution Solve(ApportionmentProblem problem, SolveContext context) =>
        problem.Method switch
        {
            ApportionmentMethod.MinimumEffort or ApportionmentMethod.Mettas => ForLeastEffort(problem, context),
            ApportionmentMethod.Equal => InProportion(problem, _ => 1),
            ApportionmentMethod.Arinc => InProportion(problem, subsystem => subsystem.Hazard),
            _ => InProportion(problem, subsystem => subsystem.Weight),
        };

    private static ApportionmentSolution InProportion(ApportionmentProblem problem, Func<Subsystem, double> weightOf)
    {
        double target = problem.Target.Hazard;
        double sum = CompensatedSum.Of(problem.Subsystems.Select(subsystem => subsystem.Copies * weightOf(subsystem)));
        double GoalOf(Subsystem subsystem) => target * (weightOf(subsystem) / sum) / subsystem.Importance;
        return sum is > 0 and < double.PositiveInfinity
            ? Checked(problem, [.. problem.Subsystems.Select(GoalOf)], target)
            : throw new ProblemException(ErrorKind.InvalidInput, new WeightsUnusable(problem.Method, sum));
    }

    private static ApportionmentSolution ForLeastEffort(ApportionmentProblem problem, SolveContext context)
    {
        var subsystems = problem.Subsystems;
        double[] present = [.. subsystems.Select(subsystem => subsystem.Hazard)];
        double target = problem.Target.Hazard, now = problem.SystemHazard(present);
        double least = problem.SystemHazard(subsystems.Select(subsystem => subsystem.LeastHazard));
        bool isMet = now <= target * (1 + Rounding.Printed), isMettas = problem.Method == ApportionmentMethod.Mettas;
        if (isMet)
        {
            context.Warn(new TargetAlreadyMet(Probability.FromHazard(now)));
        }
        else if (least > target * (1 + (isMettas ? -Rounding.Printed : Rounding.Printed)))
        {
            // Mettas's effort is infinite at a maximum, so there the target must lie strictly below.
            var best = Probability.FromHazard(least);
            throw new ProblemException(ErrorKind.Infeasible, new TargetAboveMaxima(best, IsLimit: isMettas));
        }

        double[] goals = isMet ? present : isMettas ? Mettas.Solve(problem, context) : ToCommonLevel(problem);
        double sum = CompensatedSum.Of(subsystems.Zip(goals, (each, goal) => each.Copies * Effort(each, goal)));
        double? effort = double.IsFinite(sum) ? sum : null;
        var proof = new Proof(SolveStatus.Optimal, effort, 0);
        return Checked(problem, goals, isMet ? now : target) with { Effort = effort, Proof = proof };

        double Effort(Subsystem subsystem, double goal) =>
            !(goal >= subsystem.LeastHazard && goal <= subsystem.Hazard)
                ? throw ProblemException.FailedCheck($"the goal of '{subsystem.Name}' is outside its bounds")
            : isMettas ? Mettas.Effort(subsystem, goal)
            : goal == subsystem.Hazard ? 0 : Math.Log(subsystem.Hazard / goal);
    }

    /// <summary>Brings every hazard above one level down to it, or as near as it can go.</summary>
    private static double[] ToCommonLevel(ApportionmentProblem problem)
    {
        double target = problem.Target.Hazard;
        double[] GoalsAt(double level) =>
            [.. problem.Subsystems.Select(subsystem => Math.Clamp(level, subsystem.LeastHazard, subsystem.Hazard))];
        return GoalsAt(Bracket.Root(level => problem.SystemHazard(GoalsAt(level)) - target, 0, target));
    }

    private static ApportionmentSolution Checked(ApportionmentProblem problem, double[] goals, double expected)
    {
        double total = problem.SystemHazard(goals);
        double Share(Subsystem each, double goal) => total > 0 ? each.Copies * each.Importance * goal / total : 0;
        var system = expected == problem.Target.Hazard ? problem.Target : Probability.FromHazard(total);
        return Math.Abs(total - expected) <= TotalTolerance * expected
            ? new(goals, [.. problem.Subsystems.Zip(goals, Share)], system, null, Proof.None)
            : throw ProblemException.FailedCheck($"the goals add up to a hazard of {total}, not {expected}");
    }
}
