using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>One goal put to an <see cref="EnvelopeRefinement"/>, with the best design and bound found for it.</summary>
internal abstract class BoundedQuery
{
    private readonly IncumbentDesign incumbent;

    protected BoundedQuery(BlockCurves curves, Goal goal, Evaluation start, double tolerance)
    {
        (Curves, Goal, Tolerance, incumbent) = (curves, goal, tolerance, new(goal));
        incumbent.Offer(start);
    }

    public Evaluation Best => incumbent.Best!;

    /// <summary>No design has a lower hazard or, for a target, a lower cost.</summary>
    public double Bound { get; protected set; }

    public double Tolerance { get; }

    public Proof Proof => Goal.ProofOf(Best, Bound, Tolerance);

    /// <summary>No design that could improve on <see cref="Best"/> costs more, or has a higher hazard.</summary>
    public abstract (double Cost, double Hazard) Limit { get; }

    /// <summary>The size of the hazards that must be told apart.</summary>
    public abstract double Scale { get; }

    /// <summary>The share of that hazard to which errors are relative. It is 1 where no cost is to be proved.</summary>
    public double Removable => Goal.Target is null && Curves.Grain is null ? 1 : Curves.RemovableShare(Limit.Hazard);

    /// <summary>Whether another round has nothing to add.</summary>
    public virtual bool IsSettled => Proof.Status == SolveStatus.Optimal && !HasOpenTie;

    protected BlockCurves Curves { get; }

    protected Goal Goal { get; }

    /// <summary>Whether a design as good as <see cref="Best"/> may still beat it on the other count.</summary>
    protected bool HasOpenTie { get; set; }

    /// <summary>Whether to break ties now. They stay unbroken where the user accepts a gap, or costs are continuous.</summary>
    protected bool BreaksTies => Curves.Grain is not null && Tolerance <= Proof.ExactTolerance && Proof.Status == SolveStatus.Optimal;

    /// <summary>Whether the gap is so far beyond what curves of this step can cause that finer ones won't close it.</summary>
    public virtual bool IsStuck(double step) => false;

    /// <summary>Takes a bound and designs from the root's curve of a finished round.</summary>
    public abstract void Update(Curve root, SolveContext context);

    /// <summary>The best design is always under the ceiling, so a curve that misses it is a fault.</summary>
    protected static double RequireAtMost(double value, double most) =>
        value <= most ? value : throw ProblemException.FailedCheck($"the bound excludes a design that exists");

    /// <inheritdoc cref="IncumbentDesign.Offer"/>
    protected bool Keep(Evaluation? design) => incumbent.Offer(design);

    protected double WithDrift(double cost) => cost + Curves.Drift(cost);

    protected double WithDrift(decimal cost) => WithDrift(Amounts.ToDouble(cost));
}

/// <summary>The most reliable design within a budget.</summary>
internal sealed class BudgetQuery(BlockCurves curves, Evaluation start, decimal budget, double tolerance)
    : BoundedQuery(curves, new(budget), start, tolerance)
{
    private readonly decimal usable = curves.Grain is { } grain ? budget - (budget % grain) : budget;

    public override (double Cost, double Hazard) Limit => (WithDrift(usable), Best.Hazard);

    /// <remarks>A bound of 0 says that the last round stopped short of the hazards in reach, so the next looks lower.</remarks>
    public override double Scale => Math.Max(Losses.Least, Bound > 0 ? Bound : Math.Pow(Math.Min(Best.Hazard, 1e-4), 2));

    public override bool IsSettled => base.IsSettled || Best.Hazard <= Losses.Least;

    public override bool IsStuck(double step) => Bound > 0 && Proof.Gap > 1e5 * step;

    public override void Update(Curve root, SolveContext context)
    {
        double most = Math.Min((Best.Hazard * (1 + Losses.Tie)) + Losses.Least, double.MaxValue);
        Bound = Math.Max(Bound, RequireAtMost(root.Lowest(0, Limit.Cost).Y, most) - Accuracy.Underflow);
        if (!Offer(Curves.Trace(Limit.Cost), context))
        {
            Offer(Curves.Trace(Limit.Cost - (3 * Curves.Drift(Limit.Cost))), context);
        }

        if (BreaksTies)
        {
            double cheapest = root.FirstAtOrBelow(Best.Hazard * (1 + Losses.Tie));
            bool MayBeCheaper() => cheapest <= WithDrift(Best.Cost - Curves.Grain!.Value);
            if (MayBeCheaper())
            {
                Offer(Curves.Trace(WithDrift(cheapest)), context);
            }

            HasOpenTie = MayBeCheaper();
        }
    }

    /// <summary>Polishes a design and keeps it if it is the best yet. False if it does not fit the budget as it is.</summary>
    public bool Offer(Evaluation traced, SolveContext context)
    {
        var design = CurveCostPolish.For(Goal, traced, context);
        return Keep(design) && design!.Hazard <= traced.Hazard * (1 + Proof.ExactTolerance);
    }
}

/// <summary>The cheapest design that reaches a target, whatever the budget.</summary>
internal sealed class TargetQuery : BoundedQuery
{
    private const int MostAttempts = 6;

    public TargetQuery(BlockCurves curves, Evaluation start, Probability target, double tolerance)
        : base(curves, new(null, target), start, tolerance) => Bound = Amounts.ToDouble(curves.Cheapest.LeastBudget);

    public override (double Cost, double Hazard) Limit => (WithDrift(Best.Cost), Goal.HazardAllowed);

    public override double Scale => Math.Max(Losses.Least, Goal.HazardAllowed);

    public override void Update(Curve root, SolveContext context)
    {
        // As in the knapsack, the bound takes half of the target's allowance for rounding, and designs may take all of it.
        double allowed = Goal.HazardAllowed, level = Goal.HazardCap;
        RequireAtMost(root.FirstAtOrBelow(allowed + Accuracy.Underflow), double.MaxValue);
        double cheapest = Math.Min(root.FirstAtOrBelow(level + Accuracy.Underflow), Limit.Cost);
        double least = Math.Max(0, cheapest - Curves.Drift(cheapest));
        Bound = Math.Max(Bound, Curves.Grain is { } grain ? RoundUp(least, grain) : least);

        // Near the least hazard, that allowance saves more money than the tolerance, so the polish must take it too.
        bool takesAllowance = Removable < Math.Min(1, 100 * Losses.Tie / Tolerance);
        var aim = takesAllowance ? new(null, Probability.FromHazard((level + (3 * allowed)) / 4)) : Goal;

        // The curve is below the design that it points to. If that design falls short, aim past the target by as much.
        for (int attempt = 0; attempt < MostAttempts && cheapest <= Limit.Cost; attempt++)
        {
            var traced = Curves.Trace(WithDrift(cheapest));
            bool meets = Keep(CurveCostPolish.For(aim, traced, context));
            if (meets && (traced.Hazard <= allowed || Proof.Status == SolveStatus.Optimal))
            {
                break;
            }

            level *= Math.Max(0.25, Math.Pow(allowed / traced.Hazard, 1 << attempt));
            cheapest = root.FirstAtOrBelow(level);
        }

        if (BreaksTies)
        {
            Keep(Curves.Trace(Limit.Cost));
            HasOpenTie = root.Lowest(0, Limit.Cost).Y < Best.Hazard * (1 - Proof.ExactTolerance);
        }
    }

    private static double RoundUp(double cost, decimal grain)
    {
        decimal amount = Amounts.ToDecimal(cost), rest = amount % grain;
        return Amounts.ToDouble(rest == 0 ? amount : amount - rest + grain);
    }
}
