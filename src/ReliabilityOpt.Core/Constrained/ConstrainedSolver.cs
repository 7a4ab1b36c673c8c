using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Constrained;

/// <summary>Finds a local optimum of a small smooth problem with equalities, inequalities and bounds.</summary>
/// <remarks>
/// It runs the <see cref="AugmentedLagrangian"/> from the start. That may end where slopes tell nothing: with a
/// constraint broken, or on a bound where all is flat, as x·y·z is at 0. It is then run again from a few points nearby.
/// </remarks>
internal static class ConstrainedSolver
{
    /// <summary>How far each further start may lie from the end of the first search, in sizes of a variable.</summary>
    private static readonly double[] RestartDistances = [1, 10, 100];

    public static ConstrainedSolution Solve(ConstrainedProblem problem, SolveContext context)
    {
        var sampler = new Sampler(problem, context);
        List<AugmentedLagrangian> searches = [new(sampler, sampler.Start, context)];
        double? timeLimit = null;
        ProblemException? undefined = null;
        try
        {
            searches[0].Run();
            undefined = UndefinedIn(sampler);
            Restart(searches, sampler, context);
        }
        catch (Sampler.OutOfTimeException)
        {
            timeLimit = context.TimeLimitSeconds;
        }

        if (searches[^1] is { Divergence: { } divergence } last && (last.IsFeasible || searches.Count == 1))
        {
            if (!last.IsFeasible)
            {
                // Constraints that can't be met are the deeper fault. This throws if so.
                Solve(problem with { Objective = _ => 0 }, context);
            }

            throw new ProblemException(ErrorKind.Unbounded, divergence);
        }

        var stop = new Ending(searches.Sum(search => search.Iterations), timeLimit);
        var found = searches.Select(search => search.Best).OfType<ConstrainedSolution>().ToList();
        var solution = BestOf(found.Where(each => each.Status == SolveStatus.Stationary), sampler)
            ?? (undefined is null ? Unfinished(found, searches[0], sampler, stop) : throw undefined);
        if (solution.Status != SolveStatus.Stationary)
        {
            context.Warn(new StoppedFeasible(stop));
        }

        return solution with { Iterations = stop.Iterations, Evaluations = sampler.Evaluations };
    }

    private static void Restart(List<AugmentedLagrangian> searches, Sampler sampler, SolveContext context)
    {
        var random = new Random(1);
        try
        {
            foreach (double distance in RestartDistances.TakeWhile(_ => searches[^1].IsInconclusive))
            {
                var start = sampler.At(sampler.Bounds.Near(searches[0].Current.Point, distance, random));
                if (start.IsDefined)
                {
                    context.Verbose($"The search starts again at {Sampler.Describe(start.Point)}.");
                    searches.Add(new(sampler, start, context));
                    searches[^1].Run();
                }
            }
        }
        catch (ProblemException)
        {
            // A function need not work so far from where the caller's start led.
        }
    }

    private static ProblemException? UndefinedIn(Sampler sampler) =>
        sampler.Undefined is not { } at ? null
        : sampler.HasSeenInfinity ? new(ErrorKind.Unbounded, new InfiniteObjective(at))
        : new(ErrorKind.InvalidInput, new UndefinedValue(at, IsStart: false));

    private static ConstrainedSolution? BestOf(IEnumerable<ConstrainedSolution> solutions, Sampler sampler) =>
        solutions.OrderBy(each => sampler.ObjectiveSign * each.Objective).FirstOrDefault();

    /// <summary>The best point that meets the constraints, where none met the optimality conditions.</summary>
    private static ConstrainedSolution Unfinished(
        List<ConstrainedSolution> found, AugmentedLagrangian first, Sampler sampler, Ending stop)
    {
        found = sampler.BestInside is { } inside ? [first.SolutionAt(inside), .. found] : found;
        if (BestOf(found, sampler) is { } best)
        {
            return best;
        }

        var (end, worst) = (first.Current, first.WorstConstraint);
        var violation = new FunctionValue(sampler.NameOf(worst), sampler.Violation(end, worst), end.Point);
        throw first.IsStuck
            ? new ProblemException(ErrorKind.Infeasible, new ConstraintUnmet(violation))
            : new ProblemException(ErrorKind.NotConverged, new StoppedInfeasible(stop, first.SolutionAt(end)));
    }
}
