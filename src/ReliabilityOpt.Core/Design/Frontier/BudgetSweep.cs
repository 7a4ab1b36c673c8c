using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>Finds points of a frontier by solving the problem at many budgets, which takes little memory.</summary>
internal sealed class BudgetSweep(DesignSearch search)
{
    /// <summary>The work of setting up one solve, and what it adds for each block.</summary>
    private const long StepsPerSolve = 20_000, StepsPerBlock = 200;

    private readonly DesignProblem problem = search.Problem;
    private readonly WorkLimit work = search.Work;
    private readonly SolveContext context = search.Work.Context;

    /// <summary>A design is held as text; a tree's also as an evaluation, while its budget is solved.</summary>
    private readonly long bytesPerPoint = search.AsTree
        ? 200L * (2 + search.Problem.System.Blocks.Count)
        : 200 + (sizeof(char) * DesignText.Length(search.Problem.System));

    public long MostPoints => Math.Min(Limits.Rows, context.MemoryCapBytes / 2 / bytesPerPoint);

    /// <summary>The design for the whole budget.</summary>
    /// <exception cref="ProblemException">There is none.</exception>
    private FrontierPoint Last => field ??= PointOf(search.Solve(problem.Goal));

    /// <exception cref="ProblemException">So many points would pass the memory cap.</exception>
    public int Room(int points) => points <= MostPoints
        ? points
        : throw new ProblemException(ErrorKind.LimitExceeded, new FrontierTooLong(points, MostPoints));

    /// <summary>Checks a design that the search has found.</summary>
    public FrontierPoint PointOf(Evaluation found, double bound)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        var design = search.Verify(found, problem.Goal);
        string text = DesignText.Of(design.Design);
        return new(design.Cost, design.Reliability, design.Hazard, text, problem.ProofOf(design, bound))
        {
            Outages = Outages.Of(design),
            Fitted = problem.KeepsDesigns ? design.Design : null,
        };
    }

    /// <summary>Every undominated design: each is the best that costs less than the one found before.</summary>
    /// <exception cref="SearchStoppedException">That takes more than the steps or the time allowed.</exception>
    public List<FrontierPoint> Descend(long steps)
    {
        var (found, lastStep, scale) = (new List<FrontierPoint>(), work.Steps + steps, search.Stages.Table.Scales[0]);
        for (var point = Last; point is not null; point = point.Cost > 0 ? At(scale.JustBelow(point.Cost)) : null)
        {
            found.Add(point);
            context.Progress($"{Room(found.Count):N0} designs so far, down to a cost of {point.Cost}");
            work.SpendRegardless(StepsPerSolve + (StepsPerBlock * problem.System.Blocks.Count));
            if (work.Steps > lastStep)
            {
                throw new SearchStoppedException(StopReason.Work);
            }

            context.Checkpoint();
        }

        return context.IsOutOfTime() ? throw new SearchStoppedException(StopReason.Time) : Undominated(found);
    }

    /// <summary>The best designs at evenly spaced budgets. Once time is up, only a few more are solved.</summary>
    public List<FrontierPoint> Sample(int points)
    {
        var found = new List<FrontierPoint?> { Last };
        var cheapest = search.AsTree
            ? new InfeasibilityAnalysis(search, problem.Goal).Cheapest()
            : search.Run(problem.Goal with { Target = Probability.Failed }).Best;
        decimal least = Math.Min(cheapest?.Cost ?? Last.Cost, Last.Cost);
        for (int point = 0, stride = ((points - 1) / FrontierSolver.StagePoints) + 1; point < points - 1; point++)
        {
            context.Progress($"Solving budget {point + 1:N0} of {points:N0}", (double)point / points);
            if (point % stride == 0 || !context.IsOutOfTime())
            {
                found.Add(At(least + ((Last.Cost - least) / (points - 1) * point)));
            }
        }

        if (found.Count < points)
        {
            context.Warn(new FrontierSampled(context.StopFor(StopReason.Time), null));
        }

        var kept = Undominated(found.OfType<FrontierPoint>());
        return search.AsTree ? Hull.Spread(kept, null) : kept.ConvertAll(WithOwnMultiplier);
    }

    /// <summary>The same for a tree with no other limit, where all budgets share the envelopes.</summary>
    public List<FrontierPoint> SampleTogether(int points)
    {
        // The budgets rise from the least, or from a step above it if that buys nothing, and are rounded to read well.
        var (cheapest, budget) = (search.Cheapest!, problem.Goal.Budget!.Value);
        int steps = cheapest.IsAttained ? points - 1 : points;
        decimal least = cheapest.LeastBudget, step = (budget - least) / Math.Max(1, steps);
        int places = step == 0 ? 28 : (int)Math.Clamp(Math.Ceiling(1 - Math.Log10((double)step)), 0, 28);
        var budgets = Enumerable.Range(steps - points + 1, points).Select(taken =>
            taken == steps ? budget : taken == 0 ? least : Math.Round(least + (taken * step), places));
        var solver = new EnvelopeSolver(problem, cheapest, context);
        var (queries, _) = solver.ForBudgets(budgets.Distinct(), problem.GapToProve);
        if (queries is not [.., { Best.Hazard: < double.PositiveInfinity } last])
        {
            throw cheapest.TooSmall(budget);
        }

        // A design's bound holds for its own cost, which is within its budget.
        var working = queries.Where(query => query == last || query.Best.Reliability.Works > 0);
        double? slope = problem.System.HasCurves ? MarginalValues.Solution(last.Best, Proof.None).ShadowPrice : null;
        return Hull.Spread(Undominated(working.Select(query => PointOf(query.Best, query.Bound))), slope);
    }

    /// <summary>From the cheapest on, the points that beat all before them.</summary>
    private static List<FrontierPoint> Undominated(IEnumerable<FrontierPoint> points)
    {
        var kept = new List<FrontierPoint>();
        kept.AddRange(points.OrderBy(point => point.Cost).ThenBy(point => point.Hazard)
            .Where(point => kept is not [.., var last] || Losses.IsBelow(point.Hazard, last.Hazard)));
        return kept;
    }

    private FrontierPoint PointOf(SearchOutcome outcome) => PointOf(outcome.Best!, outcome.Bound);

    /// <summary>The best design for a smaller budget; null if none that can work was found.</summary>
    private FrontierPoint? At(decimal budget)
    {
        work.HeldBytes = 0;
        var outcome = search.Run(problem.Goal with { Budget = budget });
        return outcome.Best?.Hazard < double.PositiveInfinity ? PointOf(outcome) : null;
    }

    /// <summary>A multiplier reaches a design just when the dual for its own cost leaves no gap.</summary>
    private FrontierPoint WithOwnMultiplier(FrontierPoint point)
    {
        var knapsack = search.Stages.Knapsack((problem.Goal with { Budget = point.Cost }).Caps, Offering.Working, work);
        var state = new SolveState(knapsack.Sets, Objective.LeastLoss, work);
        double? slope = StageSearch.ShadowPrice(state.Dual, search.Stages);
        bool isSupported = state.Bound >= point.Hazard * (1 - (10 * Losses.Tie));
        return point with { Supported = isSupported, ShadowPrice = slope > 0 ? slope : null };
    }
}
