using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Constrained;

/// <summary>Finds a local optimum of a small smooth problem with equalities, inequalities and bounds.</summary>
/// <remarks>
/// Each constraint g enters the objective as a·g² + λ·g. An iteration minimises that sum within the bounds, moves λ by 2a·g,
/// and raises a where the violation fell too slowly. Derivatives are differences: for n variables, a quasi-Newton step takes
/// about 2n evaluations and a Newton step n². An answer is Stationary only once <see cref="Optimality"/> holds.
/// </remarks>
internal sealed class AugmentedLagrangian
{
    private const int MostIterations = 150;
    private const int MostIdle = 4;
    private const double Unmoved = 1e-12;

    /// <summary>A minimisation whose relative gradient is above this says nothing about the multipliers.</summary>
    private const double Roughly = 1e-3;

    /// <summary>Penalties, in units of the objective's size over the square of the constraint's.</summary>
    private const double FirstStiffness = 10;
    private const double MostStiffness = 1e24;
    private const double Stiffening = 10;
    private const double WantedFall = 0.1;

    /// <summary>How many times its size a variable may move in one iteration, since the merit may have no minimum while a is small.</summary>
    private const double MostReach = 10;
    private const double Runaway = 1e25;

    private readonly ConstrainedProblem problem;
    private readonly SolveContext context;
    private readonly Sampler sampler;
    private readonly Differences differences;
    private readonly Scales scales;
    private readonly double[] stiffness;
    private double[] multipliers;
    private Sample current;
    private Optimality? conditions;
    private ConstrainedSolution? bestFeasible;
    private int iteration;
    private bool isFeasibilityOnly;
    private double reach = MostReach;

    private AugmentedLagrangian(ConstrainedProblem problem, SolveContext context)
    {
        (this.problem, this.context) = (problem, context);
        sampler = new(problem, context);
        differences = new(sampler);
        scales = new(sampler, differences);
        current = sampler.Start;
        multipliers = [1, .. Constraints.Select(_ => 0.0)];
        stiffness = [0, .. Constraints.Select(_ => FirstStiffness)];
    }

    private IEnumerable<int> Constraints => Enumerable.Range(1, current.Values.Length - 1);

    private double[] Penalties => [.. stiffness.Select((value, k) => value * (scales.Functions[0] / scales.Functions[k]) / scales.Functions[k])];

    private double Objective => problem.Maximize ? -current.Values[0] : current.Values[0];

    private double Violation => Constraints.Select(k => sampler.Violation(current, k)).DefaultIfEmpty().Max();

    public static ConstrainedSolution Solve(ConstrainedProblem problem, SolveContext context) => new AugmentedLagrangian(problem, context).Run();

    private ConstrainedSolution Run()
    {
        ConstrainedSolution solution;
        try
        {
            solution = Iterate() ?? Unfinished(isOutOfTime: false);
        }
        catch (Sampler.OutOfTimeException)
        {
            solution = Unfinished(isOutOfTime: true);
        }

        return solution with { Iterations = iteration, Evaluations = sampler.Evaluations };
    }

    private ConstrainedSolution? Iterate()
    {
        scales.MeasureFunctions(current);
        Check(multipliers);
        for (int idle = 0; iteration < MostIterations && idle < MostIdle;)
        {
            iteration++;
            var (previous, merit) = (current, new Merit(sampler, multipliers, Penalties));
            var (next, isFenced) = Minimize(merit);
            if (Stiffen(k => sampler.Violation(next, k) > Math.Max(2 * sampler.Violation(previous, k), scales.Functions[k])))
            {
                context.Verbose($"Iteration {iteration}: the search ran away from the constraints, and starts again with larger penalties.");
                scales.MoveTo(current);
                reach /= 2;
                continue;
            }

            current = next;
            reach = Math.Min(MostReach, 2 * reach);
            scales.MoveTo(current);
            var found = Check(merit.Weights(current));
            context.Verbose($"Iteration {iteration}: objective {Objective:G12}, violation {Violation:G3}, relative gradient {found.Stationarity:G3}.");
            bool isStiffer = false;
            if (isFenced)
            {
                RefuseRunaway();
                scales.MeasureFunctions(current);
            }
            else if (found.Holds)
            {
                return Solution(SolveStatus.Stationary, merit.Weights(current));
            }
            else
            {
                isStiffer = Adjust(merit, previous, found);
            }

            idle = isStiffer || current.Point.Where((value, j) => Math.Abs(value - previous.Point[j]) > Unmoved * Math.Abs(value)).Any() ? 0 : idle + 1;
        }

        return null;
    }

    /// <summary>The least merit within reach, and whether it lies at the edge of that reach.</summary>
    private (Sample Best, bool IsFenced) Minimize(Merit merit)
    {
        var region = new Box(Shifted(-reach), Shifted(reach));
        var best = new QuasiNewton(sampler, differences).Minimize(merit, current, region, scales.Variables, scales.Functions[0]);
        best = new NewtonPolish(sampler, differences, scales).Minimize(merit, best, region);
        var (min, max) = sampler.Bounds;
        return (best, best.Point.Where((value, j) => (value == region.Min[j] || value == region.Max[j]) && value > min[j] && value < max[j]).Any());
    }

    /// <summary>Updates both multipliers, and says whether a penalty rose.</summary>
    private bool Adjust(Merit merit, Sample previous, Optimality found)
    {
        multipliers = found.Stationarity <= Roughly ? merit.Weights(current) : multipliers;
        if (found.Stationarity > Optimality.StationarityTolerance && (found.IsFeasible || (found.Stationarity > Roughly && found.Infeasibility <= Roughly)))
        {
            // The constraints are near enough, and large penalties only narrow the valley that the search must follow.
            foreach (int k in Constraints)
            {
                stiffness[k] /= Stiffening;
            }

            return false;
        }

        return Stiffen(k => Math.Abs(merit.Residual(current, k)) > WantedFall * Math.Abs(merit.Residual(previous, k)));
    }

    private double[] Shifted(double sizes) => sampler.Bounds.Clamp(current.Point.Select((value, j) => value + (sizes * scales.Variables[j])));

    private bool Stiffen(Func<int, bool> isWanted)
    {
        var wanted = Constraints.Where(k => stiffness[k] < MostStiffness && isWanted(k)).ToList();
        wanted.ForEach(k => stiffness[k] *= Stiffening);
        return wanted.Count > 0;
    }

    private Optimality Check(double[] estimates)
    {
        conditions = new(sampler, differences, current, estimates, scales.Typical);
        if (conditions.IsFeasible)
        {
            KeepIfBest(estimates);
        }

        return conditions;
    }

    private void KeepIfBest(double[] estimates)
    {
        if (bestFeasible is null || (problem.Maximize ? Objective >= bestFeasible.Objective : Objective <= bestFeasible.Objective))
        {
            bestFeasible = Solution(SolveStatus.Feasible, estimates);
        }
    }

    private ConstrainedSolution Solution(SolveStatus status, double[] estimates) =>
        new(current.Point, Objective, [.. current.Values.Skip(1)], [.. estimates.Skip(1)], [.. Penalties.Skip(1)], Violation, status);

    private void RefuseRunaway()
    {
        int runaway = Array.FindIndex([.. current.Point.Select((value, j) => Math.Abs(value) / Math.Max(1, scales.Typical[j]))], size => size > Runaway);
        if (runaway >= 0)
        {
            throw Unbounded($"The objective was still improving, at {Objective:G6}, when x[{runaway}] reached {current.Point[runaway]:G3}");
        }
    }

    private ProblemException Unbounded(FormattableString evidence)
    {
        if (!conditions!.IsFeasible && !isFeasibilityOnly)
        {
            // Constraints that can't be met are the deeper fault; this throws if so.
            new AugmentedLagrangian(problem with { Objective = _ => 0 }, context) { isFeasibilityOnly = true }.Run();
        }

        return ProblemException.Unbounded($"There is no finite optimum. {evidence}. Bound the variables with -Min, -Max or a constraint, or check -Maximize.");
    }

    private ConstrainedSolution Unfinished(bool isOutOfTime)
    {
        if (!isOutOfTime && sampler.Undefined is { } undefined)
        {
            throw sampler.HasSeenInfinity ? Unbounded($"{undefined}") : ProblemException.InvalidInput($"{undefined}, and no optimum was found short of that. Use -Min and -Max to keep the search where it has a value.");
        }

        string reason = isOutOfTime ? FormattableString.Invariant($"The time limit of {context.TimeLimitSeconds} s passed") : $"The search ended after {iteration} iterations";
        if (sampler.BestInside is { } inside)
        {
            current = inside;
            KeepIfBest(multipliers);
        }

        if (bestFeasible is not null)
        {
            context.Warn($"{reason} before the optimality conditions held. This is the best point found that meets the constraints. {(isOutOfTime ? "Raise -TimeLimit." : "Check that the functions are smooth there, or try another -Start.")}");
            return bestFeasible;
        }

        int worst = conditions?.WorstConstraint ?? 0;
        throw isOutOfTime || stiffness[worst] < MostStiffness
            ? ProblemException.NotConverged($"{reason} with the constraints still broken by {Violation:G6}, at {Sampler.Describe(current.Point)}. Try another -Start{(isOutOfTime ? " or a larger -TimeLimit" : "")}.")
            : ProblemException.Infeasible(
                $"The constraints could not be met. {sampler.NameOf(worst)} is still broken by {sampler.Violation(current, worst):G6} at {Sampler.Describe(current.Point)}, the nearest point found. The search is local: if they can be met elsewhere, give a -Start near there.");
    }
}
