using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Constrained;

/// <summary>One local search by the augmented Lagrangian method of Hestenes, Powell and Rockafellar.</summary>
/// <remarks>
/// Each constraint g enters the objective as a·g² + λ·g. An iteration minimises that sum within the bounds and a trust
/// region, moves λ by 2a·g, and raises a where the violation fell too slowly. Derivatives are differences: for n
/// variables, a quasi-Newton step takes about 2n evaluations and a Newton step n².
/// </remarks>
internal sealed class AugmentedLagrangian
{
    private const int MostIterations = 150, MostIdle = 4;

    /// <summary>A minimisation whose relative gradient is above this says nothing about the multipliers.</summary>
    private const double Roughly = 1e-3;

    /// <summary>Penalties, in units of the objective's size over the square of the constraint's.</summary>
    private const double FirstPenalty = 10, MostPenalty = 1e24, PenaltyFactor = 10;
    private const double WantedFall = 0.1;

    /// <summary>The trust region, in sizes of each variable. The merit may have no minimum while a is small.</summary>
    private const double MostRadius = 10;

    /// <summary>How much of its way to a bound a variable may go, in the step after a collapse.</summary>
    private const double FractionToBoundary = 0.9;

    /// <summary>Relative sizes of a move that counts as none, and of a variable that counts as infinite.</summary>
    private const double Unmoved = 1e-12, Diverged = 1e25;

    private readonly Sampler sampler;
    private readonly SolveContext context;
    private readonly Differences differences;
    private readonly Scales scales;
    private readonly double[] relativePenalties;
    private double[] multipliers;
    private Optimality? conditions;
    private bool hasCollapsed;
    private double radius = MostRadius;

    public AugmentedLagrangian(Sampler sampler, Sample start, SolveContext context)
    {
        (this.sampler, Current, this.context) = (sampler, start, context);
        differences = new(sampler);
        scales = new(sampler, differences, start);
        multipliers = [1, .. sampler.Constraints.Select(_ => 0.0)];
        relativePenalties = [0, .. sampler.Constraints.Select(_ => FirstPenalty)];
    }

    public Sample Current { get; private set; }

    public int Iterations { get; private set; }

    /// <summary>The best point so far that meets the constraints; Stationary once it is optimal.</summary>
    public ConstrainedSolution? Best { get; private set; }

    public Divergence? Divergence { get; private set; }

    public bool IsInconclusive => Divergence is null && (!IsFeasible || conditions!.IsFlatOnBound);

    public bool IsFeasible => conditions?.IsFeasible == true;

    public int WorstConstraint => conditions?.WorstConstraint ?? 0;

    /// <summary>Whether a constraint stays broken under the largest penalty.</summary>
    public bool IsStuck => !IsFeasible && relativePenalties[WorstConstraint] >= MostPenalty;

    private double[] Penalties =>
        [.. relativePenalties.Zip(scales.Functions, (penalty, size) => penalty * (scales.Functions[0] / size) / size)];

    public void Run()
    {
        scales.MeasureFunctions(Current);
        Check(multipliers);
        for (int idle = 0; Iterations < MostIterations && idle < MostIdle && Divergence is null;)
        {
            Iterations++;
            var (previous, merit) = (Current, new Merit(sampler, multipliers, Penalties));
            bool followsCollapse = hasCollapsed;
            var (next, isAtEdge) = Minimize(merit);
            if (Reject(next))
            {
                context.Verbose($"Iteration {Iterations}: the step left the constraints, and is taken again.");
                scales.MoveTo(Current);
                continue;
            }

            if (followsCollapse)
            {
                scales.ShrinkTo(next);
            }

            (Current, radius) = (next, Math.Min(MostRadius, 2 * radius));
            scales.MoveTo(Current);
            var found = Check(merit.Weights(Current));
            var now = SolutionAt(Current, merit.Weights(Current));
            context.Verbose($"Iteration {Iterations}: objective {now.Objective:G12}, violation {now.Violation:G3}.");
            if (found.Holds && !isAtEdge)
            {
                Best = now with { Status = SolveStatus.Stationary };
                return;
            }

            if (isAtEdge)
            {
                Divergence = Current.Values[0] < previous.Values[0] ? FindDivergence(now.Objective) : null;
                scales.MeasureFunctions(Current);
            }

            bool hasRaised = !isAtEdge && Adjust(merit, previous, found);
            var moves = Current.Point.Zip(previous.Point, (to, from) => Math.Abs(to - from) > Unmoved * Math.Abs(to));
            idle = hasRaised || moves.Contains(true) ? 0 : idle + 1;
        }
    }

    /// <summary>The sample as a Feasible solution, by default with the latest multipliers.</summary>
    public ConstrainedSolution SolutionAt(Sample at, double[]? estimates = null) => new(
        at.Point,
        sampler.ObjectiveSign * at.Values[0],
        [.. at.Values.Skip(1)],
        [.. (estimates ?? multipliers).Skip(1)],
        [.. Penalties.Skip(1)],
        sampler.Constraints.Select(k => sampler.Violation(at, k)).DefaultIfEmpty().Max(),
        SolveStatus.Feasible);

    /// <summary>The least merit in the trust region, and whether it lies at that region's edge.</summary>
    private (Sample Best, bool IsAtEdge) Minimize(Merit merit)
    {
        var bounds = sampler.Bounds;
        var allowed = hasCollapsed ? bounds.ShrunkTowards(Current.Point, FractionToBoundary) : bounds;
        double[] Corner(double sizes) =>
            allowed.Clamp(Current.Point.Select((x, j) => x + (sizes * scales.Variables[j])));

        var region = new Box(Corner(-radius), Corner(radius));
        var best = new QuasiNewton(sampler, differences, scales).Minimize(merit, Current, region);
        best = new NewtonPolish(sampler, differences, scales).Minimize(merit, best, region);
        return (best, best.Point.Where((x, j) => region.Touches(x, j) && !bounds.Touches(x, j)).Any());
    }

    /// <summary>Refuses a step that bought its objective by giving up a constraint, and prepares a safer one.</summary>
    /// <remarks>
    /// A step may run far from a constraint. Or it may collapse to where the constraint's slopes are too small to
    /// lead back, as those of 100 − x·y are at the origin; no later penalty could undo that.
    /// </remarks>
    private bool Reject(Sample next)
    {
        double Tolerated(int k) => Math.Max(2 * sampler.Violation(Current, k), scales.Functions[k]);

        if (RaisePenalties(k => sampler.Violation(next, k) > Tolerated(k)))
        {
            radius /= 2;
            return true;
        }

        double[] after = scales.Distances(next), before = after.Max() > 1 ? scales.Distances(Current) : after;
        return hasCollapsed = RaisePenalties(k => after[k] > Math.Max(1, 2 * before[k]));
    }

    /// <summary>Updates multipliers and penalties, and says whether a penalty rose.</summary>
    private bool Adjust(Merit merit, Sample previous, Optimality found)
    {
        // Far from the constraints, λ + 2a·g would grow with a alone.
        bool isMinimum = found.Stationarity <= Roughly;
        multipliers = isMinimum && found.Infeasibility <= 1 ? merit.Weights(Current) : multipliers;
        bool isNearEnough = found.IsFeasible || (!isMinimum && found.Infeasibility <= Roughly);
        if (isNearEnough && found.Stationarity > Optimality.StationarityTolerance)
        {
            // Large penalties would only narrow the valley that the search must follow.
            foreach (int k in sampler.Constraints)
            {
                relativePenalties[k] /= PenaltyFactor;
            }

            return false;
        }

        return RaisePenalties(k =>
            Math.Abs(merit.Residual(Current, k)) > WantedFall * Math.Abs(merit.Residual(previous, k)));
    }

    private bool RaisePenalties(Func<int, bool> isWanted)
    {
        var wanted = sampler.Constraints.Where(k => relativePenalties[k] < MostPenalty && isWanted(k)).ToList();
        wanted.ForEach(k => relativePenalties[k] *= PenaltyFactor);
        return wanted.Count > 0;
    }

    private Optimality Check(double[] estimates)
    {
        conditions = new(sampler, differences, Current, estimates, scales);
        if (conditions.IsFeasible && !(Current.Values[0] > sampler.ObjectiveSign * Best?.Objective))
        {
            Best = SolutionAt(Current, estimates);
        }

        return conditions;
    }

    private Divergence? FindDivergence(double objective) => Enumerable.Range(0, Current.Point.Length)
        .Where(j => Math.Abs(Current.Point[j]) > Diverged * Math.Max(1, scales.Typical[j]))
        .Select(j => new Divergence(objective, j, Current.Point[j])).FirstOrDefault();
}
