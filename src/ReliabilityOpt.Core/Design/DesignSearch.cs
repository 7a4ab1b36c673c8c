using ReliabilityOpt.Core.Components;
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
    /// <summary>The work allowed for listing a module's designs, for each of its leaves.</summary>
    private const long ListingStepsPerLeaf = 400_000;

    /// <summary>A diagram is listed if it has no more children, and at least so many leaves lie outside it.</summary>
    private const int WidestListed = 20, FewLeaves = 8;

    /// <summary>The work of a first search over the whole of such a system, which may be enough.</summary>
    private const long StepsForWholeNetwork = 50_000_000;

    private readonly DesignProblem posed;
    private readonly CanonicalOrder? order;
    private readonly Module[] largeDiagrams;

    /// <param name="asTree">Whether even a list of stages must work, as a tree must.</param>
    /// <exception cref="ProblemException">The problem has no answer, as can be told without a search.</exception>
    public DesignSearch(DesignProblem problem, WorkLimit work, bool asTree = false)
    {
        ProblemValidation.Check(problem);
        (posed, Work) = (problem, work);
        Problem = problem = StandingPlant.AddTo(problem);
        if (asTree || problem.System.IsTree || problem.System.HasCurves)
        {
            order = new(problem.System);
            (Problem, Cheapest) = (problem with { System = order.Sorted }, new(order.Sorted));
            ProblemValidation.CheckReach(Problem, Cheapest, searchExplains: true);
        }

        IsDiscrete = !problem.System.HasCurves && !(AsTree && problem.System.Blocks.Any(b => b.Copies > int.MaxValue));

        // With a budget alone and no mixing, the envelopes are as exact as the lists, and faster.
        UsesEnvelopes = problem.Goal.Limits.Count == 0 && !problem.AllowMixing
            && !Problem.System.Groups.Any(group => group.Gate is DiagramGate);
        largeDiagrams = NetworkSearch.LargeDiagrams(Problem);
    }

    /// <summary>The problem that is searched: a tree is in its canonical order.</summary>
    public DesignProblem Problem { get; }

    public WorkLimit Work { get; }

    /// <summary>Of a tree only.</summary>
    public CheapestDesign? Cheapest { get; }

    public bool AsTree => order is not null;

    /// <summary>Whether the knapsack can take the system: it has no curve, and its copies can be counted.</summary>
    public bool IsDiscrete { get; }

    /// <summary>Whether modules go to the envelopes first. Set once their designs prove too many to list.</summary>
    public bool UsesEnvelopes { get; set; }

    /// <summary>Whether some networks, votes or shared blocks have too many designs to try them all.</summary>
    public bool HasLargeDiagrams => largeDiagrams.Length > 0 && IsDiscrete;

    /// <summary>Whether it has cost curves that the envelopes can't bound, or can't bound in time.</summary>
    public bool NeedsCurveGrid => Problem.System.HasCurves
        && (largeDiagrams.Length > 0 || Problem.System.Leaves.Any(leaf => leaf.HasCurve && !IsSeriesParallel(leaf)));

    public SeriesStages Stages => field ??= new(Problem);

    /// <summary>The outcome of a search by that method, which has a design.</summary>
    /// <exception cref="ProblemException">There is no design, or none was found.</exception>
    public SearchOutcome Solve(Goal goal, DesignMethod method = DesignMethod.Exact)
    {
        var outcome = method == DesignMethod.Exact ? Run(goal) : new StageSearch(Stages, goal, Work).Run(method);
        if (outcome is { Best: null, Stop: { } reason })
        {
            throw new ProblemException(ErrorKind.NotConverged, new NoDesignFoundYet(Work.Context.StopFor(reason)));
        }

        // Where no design of a list of stages can work, the answer is the cheapest.
        var analysis = new InfeasibilityAnalysis(this, goal);
        var best = outcome.Best ?? (goal.Target is null && !AsTree ? analysis.Cheapest() : null);
        return best is null ? throw analysis.Explain()
            : AsTree && double.IsInfinity(best.Hazard) ? throw Cheapest!.TooSmall(goal.Budget ?? 0)
            : outcome with { Best = best };
    }

    /// <summary>A design of <see cref="Problem"/> as one of the problem as posed, if it passes the check.</summary>
    public Evaluation Verify(Evaluation found, Goal goal)
    {
        // The envelopes count no further than the limit on a block's units.
        static bool IsAtLimit(Fitting fitting) =>
            fitting is { Units: Limits.UnitsPerBlock, Part: { MaxUnits: null, LeastUnits: < Limits.UnitsPerBlock } };
        if (AsTree && Problem.System.Leaves.FirstOrDefault(leaf => found.Design[leaf].Any(IsAtLimit)) is { } full)
        {
            throw new ProblemException(ErrorKind.LimitExceeded, new TooManyUnits(full, null));
        }

        var design = StandingPlant.Restore(order?.Restore(found.Design) ?? found.Design, posed.System);
        return DesignCheck.Verify(design == found.Design ? found : new(design), posed with { Goal = goal });
    }

    /// <summary>The best design for a goal that has the problem's own limits.</summary>
    /// <param name="tolerance">If not the problem's own.</param>
    public SearchOutcome Run(Goal goal, double? tolerance = null)
    {
        if (NeedsCurveGrid)
        {
            var onCurves = Problem with { Goal = goal, Tolerance = tolerance ?? Problem.Tolerance };
            return new CurveGridSearch(onCurves, Work).Run();
        }

        if (!HasLargeDiagrams || goal.Target?.Fails == 0)
        {
            return ByModules(goal, tolerance);
        }

        var network = new NetworkSearch(Problem, Cheapest!, Work);
        double gap = tolerance ?? Problem.GapToProve;

        // Several diagrams, or one among many other blocks, are quicker listed one by one, if they can be.
        int inDiagram = largeDiagrams.Max(module => module.Leaves().Length);
        if (largeDiagrams.Any(module => module.Children.Length > WidestListed)
            || Problem.System.Leaves.Length - inDiagram < FewLeaves)
        {
            return network.Run(goal, gap);
        }

        var first = Work.Within(StepsForWholeNetwork, () => network.Run(goal, gap));
        if (first.Stop is null or StopReason.Time)
        {
            return first;
        }

        var (second, incumbent) = (ByModules(goal, tolerance), new IncumbentDesign(goal));
        incumbent.Offer(second.Best);
        incumbent.Offer(first.Best);
        return new(incumbent.Best, Math.Max(first.Bound, second.Bound), second.Stop);
    }

    private SearchOutcome ByModules(Goal goal, double? tolerance)
    {
        if (IsDiscrete && (!AsTree || !Stages.HasModules || goal.Target?.Fails == 0 || TryListing(goal)))
        {
            return new StageSearch(Stages, goal, Work).Run();
        }

        var problem = Problem with { Goal = goal, Tolerance = tolerance ?? Problem.Tolerance };
        var (outcome, weights) = goal.Limits.Count == 0
            ? (new EnvelopeSolver(problem, Cheapest!, Work.Context).Search(), [1])
            : new SurrogateSearch(this, problem).Run();

        // A surrogate bound that proves the optimum has not yet broken its ties.
        bool breaksTies = goal.Limits.Count > 0 && problem.GapToProve <= Proof.ExactTolerance;
        return IsDiscrete && outcome is { Best: { } best, Stop: not (StopReason.Time or StopReason.Memory) }
            && (breaksTies || !problem.IsProved(best, outcome.Bound))
            ? ThresholdSearch.Run(this, problem, outcome, weights)
            : outcome;
    }

    private static bool IsSeriesParallel(Block block) =>
        block.Parent is not { } parent || (parent is { Gate: AdditiveGate, Train: null } && IsSeriesParallel(parent));

    private bool TryListing(Goal goal)
    {
        UsesEnvelopes = UsesEnvelopes || !Stages.TryListing(goal.Caps, ListingStepsPerLeaf, Work);
        return !UsesEnvelopes;
    }
}
