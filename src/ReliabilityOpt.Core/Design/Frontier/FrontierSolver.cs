using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>A design that no other beats on both cost and reliability.</summary>
/// <param name="Design">The parts and unit counts, as text.</param>
internal sealed record FrontierPoint(decimal Cost, Probability Reliability, double Hazard, string Design, Proof Proof)
{
    /// <summary>Whether it lies on the concave hull of ln R against cost, where a multiplier reaches it.</summary>
    public bool Supported { get; init; }

    /// <summary>The slope of that hull just above this cost, if the hull goes on.</summary>
    public double? ShadowPrice { get; init; }
}

/// <summary>Finds the designs of any system that no other beats on both cost and reliability, up to the budget.</summary>
/// <remarks>
/// With catalogue parts and no other limit, the knapsack lists them all at once. Under other limits its lists would hold
/// every trade between them, so each design is solved as a problem of its own. With cost curves, or where the designs
/// are too many, evenly spaced budgets are solved.
/// </remarks>
internal sealed class FrontierSolver
{
    /// <summary>The budgets solved where none are asked for.</summary>
    public const int TreePoints = 40, StagePoints = 20;

    /// <summary>The work, about half a second's, after which a thinned frontier is not worth listing whole.</summary>
    private const long StepsBeforeSampling = 50_000_000;

    /// <summary>The work of setting up one solve, and what it adds for each block.</summary>
    private const long StepsPerSolve = 20_000, StepsPerBlock = 200;

    private readonly DesignSearch search;
    private readonly DesignProblem problem;
    private readonly WorkLimit work;
    private readonly long mostPoints;

    public FrontierSolver(DesignProblem posed, SolveContext context)
    {
        search = new(posed, work = new(context));
        problem = search.Problem;

        // A design is held as text; a tree's also as an evaluation, while its budget is solved.
        long bytes = 200 + (search.AsTree ? 200L * (1 + problem.System.Blocks.Count) : sizeof(char) * DesignText.Length(problem.System));
        mostPoints = Math.Min(Limits.Rows, context.MemoryCapBytes / 2 / bytes);
    }

    private SolveContext Context => work.Context;

    private Goal Goal => problem.Goal;

    /// <summary>The design for the whole budget.</summary>
    private FrontierPoint Last => field ??= search.Solve(Goal) is var (outcome, design) ? PointOf(design, outcome.Bound) : null!;

    /// <param name="points">At most so many, spread evenly over the costs, with both ends; null for all.</param>
    /// <returns>From the cheapest to the most reliable.</returns>
    public static IReadOnlyList<FrontierPoint> Solve(DesignProblem problem, int? points, SolveContext context) =>
        new FrontierSolver(problem, context).Solve(points);

    /// <summary>Of points from the cheapest on, those that beat all before them.</summary>
    private static List<FrontierPoint> Undominated(IEnumerable<FrontierPoint> points)
    {
        var kept = new List<FrontierPoint>();
        foreach (var point in points.OrderBy(point => point.Cost).ThenBy(point => point.Hazard))
        {
            kept.AddRange(kept is [.., var last] && !Losses.IsBelow(point.Hazard, last.Hazard) ? [] : [point]);
        }

        return kept;
    }

    private static List<FrontierPoint> OnHull(List<FrontierPoint> all, int? points, double? lastSlope) => Hull.Spread(
        [.. all.Select(point => Amounts.ToDouble(point.Cost - all[0].Cost))], [.. all.Select(point => point.Hazard)], lastSlope, points, index => all[index]);

    private List<FrontierPoint> Solve(int? points)
    {
        RequireRoom(search.AsTree ? points ?? 0 : 0);
        List<FrontierPoint>? found = null;
        try
        {
            // A tree leaves about half of its time limit for sampling.
            double steps = points is null ? double.PositiveInfinity : StepsBeforeSampling * (search.AsTree ? 2 : 1);
            steps = Math.Min(steps, search.AsTree && Goal.Limits.Count == 0 ? Context.TimeLimitSeconds * StepsBeforeSampling : 1e18);
            found = !search.IsDiscrete ? null : Goal.Limits.Count > 0 ? Stepped(points, null) : Listed(points, (long)Math.Min(steps, 1e18));
        }
        catch (SearchStoppedException stop)
        {
            int budgets = search.AsTree ? TreePoints : StagePoints;
            Array.ForEach(points is null ? [new FrontierSampled(Context.StopFor(stop.Reason), budgets)] : Array.Empty<Fact>(), Context.Warn);
        }

        int count = points ?? (int)Math.Clamp(mostPoints, 1, search.AsTree ? TreePoints : StagePoints);
        found ??= search.AsTree && Goal.Limits.Count == 0 ? SampledTogether(count) : SampledOneByOne(RequireRoom(count));
        if (found.Count(point => point.Proof.Status != SolveStatus.Optimal) is > 0 and int unproved)
        {
            Context.Warn(new FrontierUnproved(unproved, found.Count));
        }

        return found;
    }

    /// <exception cref="SearchStoppedException">The budgets had better be sampled.</exception>
    private List<FrontierPoint> Listed(int? points, long steps)
    {
        var knapsack = work.Within(steps, () => search.Stages.Knapsack(Goal.Caps, Offering.Working, work));
        var dual = new SolveState(knapsack.Sets, Objective.LeastLoss, work).Dual;

        // Beyond the budget, the hull of a list of stages goes on at the budget's multiplier.
        double? lastSlope = search.AsTree ? null : StageSearch.ShadowPrice(dual, search.Stages);
        EfficientSelections? designs = null;
        try
        {
            designs = dual is null ? null : work.Within(steps, () => new EfficientSelections(dual, work));
        }
        catch (SearchStoppedException stop) when (stop.Reason == StopReason.Memory && points is null && !search.AsTree)
        {
            // With mixing it may be the mixes that are too many, not the designs.
            _ = problem.AllowMixing ? 0 : throw new ProblemException(ErrorKind.LimitExceeded, new FrontierTooLong(0, null));
        }

        if (designs is not { Amounts.Length: > 0 })
        {
            return Stepped(points, lastSlope);
        }

        int count = Math.Min(designs.Amounts.Length, points ?? int.MaxValue), done = 0;
        count = search.AsTree && count > mostPoints ? throw new SearchStoppedException(StopReason.Memory) : RequireRoom(count);
        work.Status = () => $"Checking design {done:N0} of {count:N0}";
        double step = search.Stages.Table.Scales[0].Step;
        return Hull.Spread(Array.ConvertAll(designs.Amounts, steps => steps * step), designs.TotalLosses, lastSlope, count, index =>
        {
            work.Spend(20L * problem.System.Blocks.Count);
            done++;
            return PointOf(search.Verify(new(knapsack.DesignOf(designs[index])), Goal), double.PositiveInfinity);
        });
    }

    /// <summary>Every undominated design, from the dearest on: each is the best that costs less than the one before.</summary>
    /// <inheritdoc cref="Listed"/>
    private List<FrontierPoint> Stepped(int? points, double? lastSlope)
    {
        var found = new List<FrontierPoint>();
        long lastStep = points is null ? long.MaxValue : work.Steps + StepsBeforeSampling;
        for (var point = Last; point is not null; point = point.Cost > 0 ? At(search.Stages.Table.Scales[0].JustBelow(point.Cost)) : null)
        {
            found.Add(point);
            Context.Progress($"{found.Count:N0} designs so far, down to a cost of {point.Cost}");
            work.SpendRegardless(StepsPerSolve + (StepsPerBlock * problem.System.Blocks.Count));
            RequireRoom(found.Count);
            _ = work.Steps > lastStep ? throw new SearchStoppedException(StopReason.Work) : 0;
            Context.Checkpoint();
        }

        Context.Checkpoint();
        return OnHull(Undominated(found), points, lastSlope);
    }

    /// <summary>Once time is up, about <see cref="StagePoints"/> budgets are still solved, as far as their multipliers go.</summary>
    public List<FrontierPoint> SampledOneByOne(int points)
    {
        var found = new List<FrontierPoint> { Last };
        var cheapest = search.AsTree ? new InfeasibilityAnalysis(search, Goal).Cheapest() : search.Run(Goal with { Target = Probability.Failed }).Best;
        decimal least = Math.Min(cheapest?.Cost ?? Last.Cost, Last.Cost);
        bool hasSkipped = false;
        for (int point = 0; point < points - 1; point++)
        {
            Context.Progress($"Solving budget {point + 1:N0} of {points:N0}", (double)point / points);
            bool skips = point % (((points - 1) / StagePoints) + 1) != 0 && Context.IsOutOfTime();
            found.AddRange(!skips && At(least + ((Last.Cost - least) / (points - 1) * point)) is { } own ? [own] : []);
            hasSkipped |= skips;
        }

        Array.ForEach(hasSkipped ? [new FrontierSampled(Context.StopFor(StopReason.Time), null)] : Array.Empty<Fact>(), Context.Warn);
        return search.AsTree ? OnHull(Undominated(found), null, null) : Undominated(found).ConvertAll(WithOwnMultiplier);
    }

    /// <summary>A multiplier reaches a design just when the dual for its own cost leaves no gap.</summary>
    private FrontierPoint WithOwnMultiplier(FrontierPoint point)
    {
        var knapsack = search.Stages.Knapsack((Goal with { Budget = point.Cost }).Caps, Offering.Working, work);
        var state = new SolveState(knapsack.Sets, Objective.LeastLoss, work);
        double? slope = StageSearch.ShadowPrice(state.Dual, search.Stages);
        return point with { Supported = state.Bound >= point.Hazard * (1 - (10 * Losses.Tie)), ShadowPrice = slope > 0 ? slope : null };
    }

    /// <summary>One search answers all budgets. They rise evenly from the least, or a step above it, rounded to read well.</summary>
    private List<FrontierPoint> SampledTogether(int points)
    {
        var (cheapest, budget) = (search.Cheapest!, Goal.Budget!.Value);
        int steps = cheapest.IsAttained ? points - 1 : points;
        decimal least = cheapest.LeastBudget, step = (budget - least) / Math.Max(1, steps);
        int places = step == 0 ? 28 : (int)Math.Clamp(Math.Ceiling(1 - Math.Log10((double)step)), 0, 28);
        var budgets = Enumerable.Range(steps - points + 1, points)
            .Select(taken => taken == steps ? budget : taken == 0 ? least : Math.Round(least + (taken * step), places));
        var (queries, _) = new EnvelopeSolver(problem, cheapest, Context).ForBudgets(budgets.Distinct(), problem.GapToProve);
        var last = queries is [.., { Best.Hazard: < double.PositiveInfinity } query] ? query : throw cheapest.TooSmall(budget);

        // A design's bound holds for its own cost, which is within its budget.
        var found = queries.Where(each => each == last || each.Best.Reliability.Works > 0).Select(each => PointOf(search.Verify(each.Best, Goal), each.Bound));
        return OnHull(Undominated(found), null, problem.System.HasCurves ? MarginalValues.Solution(last.Best, Proof.None).ShadowPrice : null);
    }

    /// <summary>The best design for a smaller budget; null if none that can work was found.</summary>
    private FrontierPoint? At(decimal budget)
    {
        work.HeldBytes = 0;
        var outcome = search.Run(Goal with { Budget = budget });
        return outcome.Best?.Hazard < double.PositiveInfinity ? PointOf(search.Verify(outcome.Best, Goal), outcome.Bound) : null;
    }

    private FrontierPoint PointOf(Evaluation design, double bound)
    {
        Context.Cancellation.ThrowIfCancellationRequested();
        return new(design.Cost, design.Reliability, design.Hazard, DesignText.Of(design.Design), problem.ProofOf(design, bound));
    }

    private int RequireRoom(int points) =>
        points <= mostPoints ? points : throw new ProblemException(ErrorKind.LimitExceeded, new FrontierTooLong(points, mostPoints));
}
