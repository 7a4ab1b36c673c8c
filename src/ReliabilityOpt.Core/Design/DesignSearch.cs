using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>Chooses the way to the best design of one system, for one goal after another.</summary>
/// <remarks>
/// Where the designs of every module can be listed, the knapsack decides. Otherwise envelopes bound the hazard against
/// one resource: cost, or under further limits a weighted sum of all resources. With catalogue parts only, a gap that
/// they leave is then closed by the knapsack, over the designs that the envelopes can't rule out.
/// </remarks>
internal sealed class DesignSearch
{
    /// <summary>The work allowed for listing the designs of all modules, before the envelopes take over.</summary>
    private const long ListingSteps = 3_000_000, ListingStepsPerBlock = 100_000, MostListingSteps = 200_000_000;

    private readonly DesignProblem posed;
    private readonly CanonicalOrder? order;

    /// <param name="asTree">Whether even a list of stages must work, as a tree must.</param>
    /// <exception cref="ProblemException">The problem has no answer, as can be told without a search.</exception>
    public DesignSearch(DesignProblem problem, WorkLimit work, bool asTree = false)
    {
        (posed, Problem, Work) = (problem, problem, work);
        ProblemValidation.Check(problem);
        if (asTree || !problem.IsStageList)
        {
            order = new(problem.System);
            Problem = problem with { System = order.Sorted };
            Cheapest = new(order.Sorted);
            ProblemValidation.CheckReach(Problem, Cheapest);
        }
    }

    /// <summary>The problem that is searched: a tree is in its canonical order.</summary>
    public DesignProblem Problem { get; }

    public WorkLimit Work { get; }

    /// <summary>Of a tree only.</summary>
    public CheapestDesign? Cheapest { get; }

    /// <summary>Whether listing all designs of the modules has been given up.</summary>
    public bool ListsAreTooLong { get; set; }

    public bool AsTree => order is not null;

    /// <summary>A part on a cost curve stands here at its least cost, which serves only to ask what fits.</summary>
    public SeriesStages Stages => field ??= new(!Problem.System.HasCurves ? Problem : Problem with
    {
        System = Problem.System.WithParts(leaf => leaf.Parts.Select(
            part => part with { Cost = Fitting.Least(part).UnitCost, Unit = part.BestUnit, Curve = null })),
    });

    /// <summary>Whether the knapsack can take the system: it has no cost curve, and its copies can be counted.</summary>
    public bool IsDiscrete => !Problem.System.HasCurves && !(AsTree && Problem.System.Blocks.Any(block => block.Copies > int.MaxValue));

    /// <summary>The outcome of a search, and its design as checked against the problem as posed.</summary>
    /// <exception cref="ProblemException">There is no design, or none was found.</exception>
    public (SearchOutcome Outcome, Evaluation Design) Solve(Goal goal, DesignMethod method = DesignMethod.Exact)
    {
        var outcome = method is DesignMethod.Exact or DesignMethod.Global ? Run(goal) : new StageSearch(Stages, goal, Work).Run(method);
        if (outcome is { Best: null, Stop: { } reason })
        {
            throw new ProblemException(ErrorKind.NotConverged, new NoDesignFoundYet(Work.Context.StopFor(reason)));
        }

        var analysis = new InfeasibilityAnalysis(this, goal);
        var best = outcome.Best ?? (goal.Target is null && !AsTree ? analysis.Cheapest() : null) ?? throw analysis.Explain();
        return (outcome, Verify(AsTree && double.IsInfinity(best.Hazard) ? throw Cheapest!.TooSmall(goal.Budget ?? 0) : best, goal));
    }

    /// <summary>A design of <see cref="Problem"/> as one of the problem as posed, if it meets the goal and the rules.</summary>
    public Evaluation Verify(Evaluation found, Goal goal)
    {
        var design = order is null ? found : new(order.Restore(found.Design));

        // The envelopes count no further than the limit on a block's units.
        static bool IsAtLimit(Fitting fitting) =>
            fitting is { Units: Limits.UnitsPerBlock, Part: { MaxUnits: null, LeastUnits: < Limits.UnitsPerBlock } };
        return AsTree && posed.System.Leaves.FirstOrDefault(leaf => design.Design[leaf].Any(IsAtLimit)) is { } full
            ? throw new ProblemException(ErrorKind.LimitExceeded, new TooManyUnits(full, null))
            : DesignCheck.Verify(design, posed with { Goal = goal });
    }

    /// <summary>The best design for a goal with the problem's own limits.</summary>
    public SearchOutcome Run(Goal goal)
    {
        if (IsDiscrete && (!AsTree || !Stages.HasModules || TryListing(goal)))
        {
            return new StageSearch(Stages, goal, Work).Run(DesignMethod.Exact);
        }

        var problem = Problem with { Goal = goal };
        var (outcome, weights) = goal.Limits.Count == 0
            ? (new EnvelopeSolver(problem, Cheapest!, Work.Context).Search(), [1])
            : new SurrogateSearch(this, problem).Run();
        bool isOpen = outcome.Best is { } best ? problem.ProofOf(best, outcome.Bound).Status != SolveStatus.Optimal : outcome.Stop is not null;
        return IsDiscrete && isOpen && outcome.Stop is not (StopReason.Time or StopReason.Memory)
            ? ThresholdSearch.Run(this, problem, outcome, weights)
            : outcome;
    }

    /// <remarks>With a budget alone and no mixing, the envelopes are as exact, and faster on all but small trees.</remarks>
    private bool TryListing(Goal goal)
    {
        if (ListsAreTooLong || (goal.Limits.Count == 0 && !Problem.AllowMixing) || goal.Target?.Fails == 0)
        {
            return goal.Target?.Fails == 0;
        }

        try
        {
            long steps = Math.Min(ListingSteps + (ListingStepsPerBlock * Problem.System.Blocks.Count), MostListingSteps);
            Work.Within(steps, () => Stages.ListModules(goal.Caps, Offering.Working, Work));
        }
        catch (SearchStoppedException)
        {
            ListsAreTooLong = true;
        }

        return !ListsAreTooLong;
    }
}
