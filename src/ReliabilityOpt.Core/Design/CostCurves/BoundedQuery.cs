using ReliabilityOpt.Core.Allocation;
using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>One goal put to an <see cref="EnvelopeRefinement"/>, with the best design and bound found for it.</summary>
internal abstract class BoundedQuery
{
    protected BoundedQuery(BlockCurves curves, Goal goal, Evaluation start, double tolerance)
    {
        // Designs on curves spend the same but for rounding, so their costs must not overrule their hazards.
        (Curves, Goal, Tolerance) = (curves, goal, tolerance);
        Incumbent = new(goal, tie: curves.Grain is null ? 0 : Losses.Tie);
        Incumbent.Offer(start);
    }

    public Evaluation Best => Incumbent.Best!;

    /// <summary>No design has a lower hazard or, for a target, a lower cost.</summary>
    public double Bound { get; protected set; }

    public double Tolerance { get; }

    public Proof Proof => Goal.ProofOf(Best, Bound, Tolerance);

    /// <summary>No design that could improve on <see cref="Best"/> costs more, or has a higher hazard.</summary>
    public abstract (double Cost, double Hazard) Limit { get; }

    /// <summary>The size of the hazards that must be told apart.</summary>
    public abstract double Scale { get; }

    /// <summary>The share of those hazards to which errors are relative: all, unless a cost is to be proved.</summary>
    public double Removable => Goal.Target is null && Curves.Grain is null ? 1 : Curves.RemovableShare(Limit.Hazard);

    /// <summary>Whether another round has nothing to add.</summary>
    public bool IsSettled => (IsProved && !HasOpenTie) || (Goal.Target is null && Best.Hazard <= Losses.Least);

    protected BlockCurves Curves { get; }

    protected Goal Goal { get; }

    protected IncumbentDesign Incumbent { get; }

    protected bool IsProved => Proof.Status == SolveStatus.Optimal;

    /// <summary>Whether a design as good as <see cref="Best"/> may still beat it on the other count.</summary>
    protected bool HasOpenTie { get; set; }

    /// <summary>Ties stay unbroken where the user accepts a gap, or costs are continuous.</summary>
    protected bool BreaksTies => Curves.Grain is not null && Tolerance <= Proof.ExactTolerance && IsProved;

    /// <summary>Whether the gap is so far beyond what this step can cause that finer curves won't close it.</summary>
    public bool IsStuck(double step) => Goal.Target is null && Bound > 0 && Proof.Gap > 1e5 * step;

    /// <summary>Takes a bound and designs from the root's curve of a finished round.</summary>
    public abstract void Update(Curve root, SolveContext context);

    /// <summary>The best design is always under the ceiling, so a curve that misses it is a fault.</summary>
    protected static double RequireAtMost(double value, double most) =>
        value <= most ? value : throw ProblemException.FailedCheck($"the bound excludes a design that exists");

    protected double WithDrift(double cost) => cost + Curves.Drift(cost);

    protected double WithDrift(decimal cost) => WithDrift(Amounts.ToDouble(cost));
}

/// <summary>The most reliable design within a budget.</summary>
internal sealed class BudgetQuery(BlockCurves curves, Evaluation start, decimal budget, double tolerance)
    : BoundedQuery(curves, new(budget), start, tolerance)
{
    private readonly decimal usable = budget - (budget % curves.Grain ?? 0);

    public override (double Cost, double Hazard) Limit => (WithDrift(usable), Best.Hazard);

    /// <remarks>A bound of 0 says that the last round was too coarse for the hazards in reach.</remarks>
    public override double Scale =>
        Math.Max(Losses.Least, Bound > 0 ? Bound : Math.Pow(Math.Min(Best.Hazard, 1e-4), 2));

    private double TyingHazard => Best.Hazard * (1 + Losses.Tie);

    public override void Update(Curve root, SolveContext context)
    {
        double most = Math.Min(TyingHazard + Losses.Least, double.MaxValue);
        Bound = Math.Max(Bound, RequireAtMost(root.Lowest(0, Limit.Cost).Y, most) - Accuracy.Underflow);
        if (!Offer(Curves.Trace(Limit.Cost), context))
        {
            Offer(Curves.Trace(Limit.Cost - (3 * Curves.Drift(Limit.Cost))), context);
        }

        if (BreaksTies)
        {
            double cheapest = root.FirstAtOrBelow(TyingHazard);
            bool MayBeCheaper() => cheapest <= WithDrift(Best.Cost - Curves.Grain!.Value);
            Incumbent.Offer(MayBeCheaper() ? Curves.Trace(WithDrift(cheapest)) : null);
            HasOpenTie = MayBeCheaper();
        }
    }

    /// <summary>Polishes a design and keeps it if it is the best yet. False if it does not fit as it is.</summary>
    public bool Offer(Evaluation traced, SolveContext context)
    {
        var design = CurveCostPolish.For(Goal, traced, context);
        return Incumbent.Offer(design) && design!.Hazard <= traced.Hazard * (1 + Proof.ExactTolerance);
    }
}

/// <summary>The cheapest design that reaches a target, whatever the budget.</summary>
/// <remarks>As in the knapsack, the bound takes half of the target's allowance for rounding, and designs all.</remarks>
internal sealed class TargetQuery : BoundedQuery
{
    private const int MostAttempts = 6;

    public TargetQuery(BlockCurves curves, Evaluation start, Probability target, double tolerance)
        : base(curves, new(null, target), start, tolerance) => Bound = Amounts.ToDouble(curves.Cheapest.LeastBudget);

    public override (double Cost, double Hazard) Limit => (WithDrift(Best.Cost), Goal.HazardAllowed);

    public override double Scale => Math.Max(Losses.Least, Goal.HazardAllowed);

    public override void Update(Curve root, SolveContext context)
    {
        double allowed = Goal.HazardAllowed, level = Goal.HazardCap;
        RequireAtMost(root.FirstAtOrBelow(allowed + Accuracy.Underflow), double.MaxValue);
        double cheapest = Math.Min(root.FirstAtOrBelow(level + Accuracy.Underflow), Limit.Cost);
        Bound = Math.Max(Bound, RoundedUp(Math.Max(0, cheapest - Curves.Drift(cheapest))));

        // Near the least hazard, the allowance saves more money than the tolerance, so the polish must take it too.
        bool takesAllowance = Removable < Math.Min(1, 100 * Losses.Tie / Tolerance);
        var aim = takesAllowance ? new(null, Probability.FromHazard((level + (3 * allowed)) / 4)) : Goal;

        // The curve is below the design that it points to. If that design falls short, aim past the target by as much.
        for (int attempt = 0; attempt < MostAttempts && cheapest <= Limit.Cost; attempt++)
        {
            var traced = Curves.Trace(WithDrift(cheapest));
            if (Incumbent.Offer(CurveCostPolish.For(aim, traced, context)) && (traced.Hazard <= allowed || IsProved))
            {
                break;
            }

            level *= Math.Max(0.25, Math.Pow(allowed / traced.Hazard, 1 << attempt));
            cheapest = root.FirstAtOrBelow(level);
        }

        if (BreaksTies)
        {
            Incumbent.Offer(Curves.Trace(Limit.Cost));
            HasOpenTie = root.Lowest(0, Limit.Cost).Y < Best.Hazard * (1 - Proof.ExactTolerance);
        }
    }

    private double RoundedUp(double cost) => Curves.Grain is { } grain && Amounts.ToDecimal(cost) is var amount
        ? Amounts.ToDouble(amount + ((grain - (amount % grain)) % grain))
        : cost;
}
