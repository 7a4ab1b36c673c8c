using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>A design that no other beats on both cost and reliability.</summary>
/// <param name="Design">The parts and unit counts, as text.</param>
internal sealed record FrontierPoint(decimal Cost, Probability Reliability, double Hazard, string Design, Proof Proof)
{
    public Outages? Outages { get; init; }

    /// <summary>Only with <see cref="DesignProblem.KeepsDesigns"/>.</summary>
    public SystemDesign? Fitted { get; init; }

    /// <summary>Whether it lies on the concave hull of ln R against cost, where a multiplier reaches it.</summary>
    public bool Supported { get; init; }

    /// <summary>The slope of that hull just above this cost, if the hull goes on.</summary>
    public double? ShadowPrice { get; init; }
}

/// <summary>Finds the designs of any system that no other beats on both cost and reliability, up to a budget.</summary>
/// <remarks>
/// With catalogue parts and no other limit, the knapsack lists them all at once. Under other limits its lists would
/// hold every trade between them, so each design is solved as a problem of its own. With cost curves, or where the
/// designs are too many, evenly spaced budgets are solved.
/// </remarks>
internal static class FrontierSolver
{
    /// <summary>The budgets solved where none are asked for.</summary>
    public const int TreePoints = 40, StagePoints = 20;

    /// <summary>The work, about half a second's, after which a thinned frontier is not worth listing whole.</summary>
    private const long StepsBeforeSampling = 50_000_000;

    /// <param name="points">At most so many, spread evenly over the costs, with both ends; null for all.</param>
    /// <returns>From the cheapest to the most reliable.</returns>
    public static IReadOnlyList<FrontierPoint> Solve(DesignProblem problem, int? points, SolveContext context)
    {
        var search = new DesignSearch(problem, new(context));
        var sweep = new BudgetSweep(search);
        bool sharesCurves = search.AsTree && problem.Goal.Limits.Count == 0
            && !search.HasLargeDiagrams && !search.NeedsCurveGrid;
        int samples = points ?? (int)Math.Clamp(sweep.MostPoints, 1, search.AsTree ? TreePoints : StagePoints);
        List<FrontierPoint>? found = null;
        try
        {
            // Shared curves take a while, so the list leaves them about half of the time limit.
            double seconds = Math.Min(points is null ? 1e9 : 2, sharesCurves ? context.TimeLimitSeconds : 1e9);
            long steps = (long)(StepsBeforeSampling * (points is null || search.AsTree ? seconds : 1));
            found = !search.IsDiscrete ? null
                : problem.Goal.Limits.Count > 0 ? Hull.Spread(sweep.Descend(steps), null, points)
                : Listed(search, sweep, points, steps);
        }
        catch (SearchStoppedException stop)
        {
            if (points is null)
            {
                context.Warn(new FrontierSampled(context.StopFor(stop.Reason), samples));
            }
        }

        found ??= sharesCurves ? sweep.SampleTogether(sweep.Room(samples)) : sweep.Sample(sweep.Room(samples));
        if (found.Count(point => point.Proof.Status != SolveStatus.Optimal) is > 0 and int unproved)
        {
            context.Warn(new FrontierUnproved(unproved, found.Count));
        }

        return found;
    }

    /// <exception cref="SearchStoppedException">The budgets had better be sampled.</exception>
    private static List<FrontierPoint> Listed(DesignSearch search, BudgetSweep sweep, int? points, long steps)
    {
        var (problem, work, stages) = (search.Problem, search.Work, search.Stages);
        var knapsack = work.Within(steps, () => stages.Knapsack(problem.Goal.Caps, Offering.Working, work));
        var dual = new SolveState(knapsack.Sets, Objective.LeastLoss, work).Dual;
        EfficientSelections? designs = null;
        try
        {
            designs = dual is null ? null : work.Within(steps, () => new EfficientSelections(dual, work));
        }
        catch (SearchStoppedException stop) when (stop.Reason == StopReason.Memory && points is null && !search.AsTree)
        {
            // With mixing it may be the mixes that are too many, not the designs.
            if (!problem.AllowMixing)
            {
                throw new ProblemException(ErrorKind.LimitExceeded, new FrontierTooLong(0, null));
            }
        }

        // Beyond the budget, the hull of a list of stages goes on at the budget's multiplier.
        double? lastSlope = search.AsTree ? null : StageSearch.ShadowPrice(dual, stages);
        if (designs is not { Amounts.Length: > 0 })
        {
            return Hull.Spread(sweep.Descend(steps), lastSlope, points);
        }

        int count = Math.Min(designs.Amounts.Length, points ?? int.MaxValue), done = 0;
        if (search.AsTree && count > sweep.MostPoints)
        {
            throw new SearchStoppedException(StopReason.Memory);
        }

        work.Status = () => $"Checking design {done:N0} of {count:N0}";
        double step = stages.Table.Scales[0].Step;
        double[] costs = Array.ConvertAll(designs.Amounts, amount => amount * step);
        return Hull.Spread(costs, designs.TotalLosses, lastSlope, sweep.Room(count), index =>
        {
            work.Spend(20L * problem.System.Blocks.Count);
            done++;
            return sweep.PointOf(new(knapsack.DesignOf(designs[index])), double.PositiveInfinity);
        });
    }
}
