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

    public static ApportionmentSolution Solve(ApportionmentProblem problem, SolveContext context)
    {
        var subsystems = problem.Subsystems;
        return problem.Method switch
        {
            ApportionmentMethod.Equal => InProportion(problem, _ => 1),
            ApportionmentMethod.Arinc => InProportion(problem, subsystem => subsystem.Hazard),
            ApportionmentMethod.Agree or ApportionmentMethod.Feasibility => InProportion(problem, subsystem => subsystem.Weight),
            ApportionmentMethod.MinimumEffort => ForLeastEffort(problem, context, () => ToCommonLevel(problem), (i, goal) => goal == subsystems[i].Hazard ? 0 : Math.Log(subsystems[i].Hazard / goal)),
            _ => ForLeastEffort(problem, context, () => Mettas.Solve(problem, context), (i, goal) => Mettas.Effort(subsystems[i], goal)),
        };
    }

    private static ApportionmentSolution InProportion(ApportionmentProblem problem, Func<Subsystem, double> weightOf)
    {
        double total = CompensatedSum.Of(problem.Subsystems.Select(subsystem => subsystem.Copies * weightOf(subsystem)));
        return total is > 0 and < double.PositiveInfinity
            ? Checked(problem, [.. problem.Subsystems.Select(subsystem => problem.Target.Hazard * (weightOf(subsystem) / total) / subsystem.Importance)], problem.Target.Hazard)
            : throw ProblemException.InvalidInput($"{problem.Method} shares the target in proportion to figures that add up to {total} here. Check them, or use -Method Equal.");
    }

    private static ApportionmentSolution ForLeastEffort(ApportionmentProblem problem, SolveContext context, Func<double[]> solve, Func<int, double, double> effortOf)
    {
        var subsystems = problem.Subsystems;
        double[] present = [.. subsystems.Select(subsystem => subsystem.Hazard)];
        double target = problem.Target.Hazard, now = problem.SystemHazard(present);
        bool isMet = now <= target * (1 + Rounding.Printed);
        if (isMet)
        {
            context.Warn($"The system meets the target already, with a reliability of {RoundedDown(now)}. Each goal is the present value.");
        }
        else
        {
            RequireReachable(problem);
        }

        double[] goals = isMet ? present : solve();
        if (subsystems.Where((subsystem, i) => !(goals[i] >= subsystem.LeastHazard && goals[i] <= subsystem.Hazard)).FirstOrDefault() is { } outside)
        {
            throw ProblemException.FailedCheck($"the goal of '{outside.Name}' is outside its bounds");
        }

        double? effort = CompensatedSum.Of(goals.Select((goal, i) => subsystems[i].Copies * effortOf(i, goal))) is var sum && double.IsFinite(sum) ? sum : null;
        return Checked(problem, goals, isMet ? now : target) with { Effort = effort, Proof = new(SolveStatus.Optimal, effort, 0) };
    }

    private static void RequireReachable(ApportionmentProblem problem)
    {
        // Mettas's effort is infinite at a maximum, so there the target must lie strictly below.
        bool mayTouch = problem.Method == ApportionmentMethod.MinimumEffort;
        double least = problem.SystemHazard(problem.Subsystems.Select(subsystem => subsystem.LeastHazard));
        if (least > problem.Target.Hazard * (1 + (mayTouch ? Rounding.Printed : -Rounding.Printed)))
        {
            throw ProblemException.Infeasible(
                $"The target is out of reach: with every subsystem at its MaxReliability, the system has a reliability of {RoundedDown(least)}. Give a target {(mayTouch ? "up to" : "below")} that, or raise a MaxReliability.");
        }
    }

    /// <summary>Brings every hazard above one level down to it, or as near as it can go.</summary>
    private static double[] ToCommonLevel(ApportionmentProblem problem)
    {
        double target = problem.Target.Hazard;
        double[] GoalsAt(double level) => [.. problem.Subsystems.Select(subsystem => Math.Clamp(level, subsystem.LeastHazard, subsystem.Hazard))];
        Probe At(double level) => new(level, problem.SystemHazard(GoalsAt(level)) - target);
        return GoalsAt(At(0) is { Excess: < 0 } lowest ? new Bracket(lowest, At(target)).Narrow(At).Above.At : 0);
    }

    private static ApportionmentSolution Checked(ApportionmentProblem problem, double[] goals, double expected)
    {
        double total = problem.SystemHazard(goals);
        if (!(Math.Abs(total - expected) <= TotalTolerance * expected))
        {
            throw ProblemException.FailedCheck($"the goals add up to a hazard of {total}, not {expected}");
        }

        double[] shares = [.. problem.Subsystems.Select((subsystem, i) => total > 0 ? subsystem.Copies * subsystem.Importance * goals[i] / total : 0)];
        return new(goals, shares, expected == problem.Target.Hazard ? problem.Target : Probability.FromHazard(total), null, Proof.None);
    }

    /// <summary>The reliability with that hazard, with all its nines, in a form that will do as a target.</summary>
    private static string RoundedDown(double hazard)
    {
        const int DigitsAfterNines = 9, MostDecimals = 28;
        var chance = Probability.FromHazard(hazard);
        if (chance.Works < 1e-6 || chance.Fails == 0)
        {
            return FormattableString.Invariant($"{chance.Works:G9}");
        }

        decimal scale = (decimal)Math.Pow(10, Math.Min(MostDecimals, DigitsAfterNines - Math.Ceiling(Math.Log10(chance.Fails))));
        return FormattableString.Invariant($"{1 - (Math.Ceiling((decimal)(chance.Fails * (1 - (Rounding.Printed / 4))) * scale) / scale)}");
    }
}
