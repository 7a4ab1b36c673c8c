using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Hierarchy.Global;

/// <summary>One question put to a <see cref="TreeSearch"/>, with the best design and bound that the search has found for it.</summary>
internal abstract class Aim(BlockCurves curves, Evaluation start, double? tolerance)
{
    /// <summary>Hazards this close, relatively, count as equal; then the cheaper design wins.</summary>
    public const double Tie = 1e-12;

    public Evaluation Best { get; protected set; } = start;

    /// <summary>No design that could improve on <see cref="Best"/> costs more, or has a higher hazard.</summary>
    public abstract (double Cost, double Hazard) Limit { get; }

    /// <summary>The size of the hazards that must be told apart.</summary>
    public abstract double Scale { get; }

    public double Tolerance => tolerance ?? (curves.Grain is null ? Proof.CurveTolerance : Proof.ExactTolerance);

    public Proof Proof => ProofOf(Best);

    /// <summary>Whether another round has nothing to add.</summary>
    public virtual bool IsSettled => Proof.Status == SolveStatus.Optimal && !HasOpenTie;

    protected BlockCurves Curves => curves;

    /// <summary>Whether, with catalogue parts only, a design as good as <see cref="Best"/> may still beat it on the other count.</summary>
    protected bool HasOpenTie { get; set; }

    /// <summary>Whether ties are broken at all: not where the user accepts a gap, or prices are continuous.</summary>
    protected bool IsExact => curves.Grain is not null && Tolerance <= Proof.ExactTolerance;

    /// <summary>Whether the gap is so far beyond what curves of this step can cause that finer ones won't close it.</summary>
    public virtual bool IsStuck(double step) => false;

    /// <summary>The proof for <see cref="Best"/>, or for the same design evaluated anew.</summary>
    public abstract Proof ProofOf(Evaluation design);

    /// <summary>Takes a bound and designs from the root's curve of a finished round.</summary>
    public abstract void Update(Curve root, SolveContext context);

    protected double WithDrift(decimal cost) => Amounts.ToDouble(cost) + curves.Drift(Amounts.ToDouble(cost));

    /// <summary>The best design is always under the ceiling, so a curve that misses it is a fault.</summary>
    protected static double Found(double value) =>
        double.IsFinite(value) ? value : throw ProblemException.FailedCheck($"the bound excludes a design that exists");
}

/// <summary>The most reliable design within a budget.</summary>
internal sealed class BudgetAim(BlockCurves curves, Evaluation start, decimal budget, double? tolerance) : Aim(curves, start, tolerance)
{
    private readonly decimal usable = curves.Grain is { } grain ? budget - (budget % grain) : budget;
    private double bound;

    public override (double Cost, double Hazard) Limit => (WithDrift(usable), Best.Hazard);

    /// <remarks>A bound of 0 says that the last round stopped short of the hazards within reach, so the next looks far lower.</remarks>
    public override double Scale => Math.Max(Accuracy.LeastHazard, bound > 0 ? bound : Math.Pow(Math.Min(Best.Hazard, 1e-4), 2));

    public override bool IsSettled => base.IsSettled || Best.Hazard <= Accuracy.LeastHazard;

    public override bool IsStuck(double step) => bound > 0 && Proof.Gap > 1e5 * step;

    public override Proof ProofOf(Evaluation design) =>
        design.Hazard <= Accuracy.LeastHazard ? Proof.OfReliability(0, 0, Tolerance)
        : Proof.OfReliability(Math.Min(design.Hazard, Accuracy.AnyHazard), bound, Tolerance);

    public override void Update(Curve root, SolveContext context)
    {
        double lowest = Found(root.Lowest(0, Limit.Cost).Y);
        if (lowest > Best.Hazard * (1 + Tie) + Accuracy.LeastHazard)
        {
            Found(double.NaN);
        }

        bound = Math.Max(bound, lowest - (Accuracy.LeastHazard * 1e-10));
        if (!Offer(Curves.Trace(Limit.Cost), context))
        {
            Offer(Curves.Trace(Limit.Cost - (3 * Curves.Drift(Limit.Cost))), context);
        }

        if (IsExact && Proof.Status == SolveStatus.Optimal)
        {
            double cheapest = root.FirstAtOrBelow(Best.Hazard * (1 + Tie));
            bool MayBeCheaper() => cheapest <= WithDrift(Best.Cost - Curves.Grain!.Value);
            if (MayBeCheaper())
            {
                Offer(Curves.Trace(cheapest + Curves.Drift(cheapest)), context);
            }

            HasOpenTie = MayBeCheaper();
        }
    }

    /// <summary>Polishes a design and keeps it if it is the best yet. False if it does not fit the budget as it is.</summary>
    public bool Offer(Evaluation traced, SolveContext context)
    {
        var design = Curves.Grain is null ? PricePolish.Within(Curves, traced, usable, context) : traced.Cost <= usable ? traced : null;
        double tie = Curves.Grain is null ? 0 : Tie;
        if (design is not null && (design.Hazard < Best.Hazard * (1 - tie) || (design.Hazard <= Best.Hazard * (1 + tie) && design.Cost < Best.Cost)))
        {
            Best = design;
        }

        return design?.Hazard <= traced.Hazard * (1 + Proof.ExactTolerance);
    }
}

/// <summary>The cheapest design that reaches a target.</summary>
internal sealed class TargetAim(BlockCurves curves, Evaluation start, Goal goal, decimal leastBudget, double? tolerance) : Aim(curves, start, tolerance)
{
    private const int MostAttempts = 6;

    private double bound = Amounts.ToDouble(leastBudget);

    public override (double Cost, double Hazard) Limit => (WithDrift(Best.Cost), goal.HazardAllowed);

    public override double Scale => Math.Max(Accuracy.LeastHazard, goal.HazardAllowed);

    public override Proof ProofOf(Evaluation design) => Proof.OfMinimum(Amounts.ToDouble(design.Cost), bound, Tolerance);

    public override void Update(Curve root, SolveContext context)
    {
        double cheapest = Found(root.FirstAtOrBelow(goal.HazardAllowed + (Accuracy.LeastHazard * 1e-10)));
        double least = Math.Max(0, cheapest - Curves.Drift(cheapest));
        bound = Math.Max(bound, Curves.Grain is { } grain ? Amounts.ToDouble(RoundUp(Amounts.ToDecimal(least), grain)) : least);

        // The curve flatters the design that it points to. If prices can't make up the shortfall cheaply, aim past the target by as much.
        double level = goal.HazardAllowed;
        for (int attempt = 0; attempt < MostAttempts && cheapest <= Limit.Cost; attempt++)
        {
            var traced = Curves.Trace(cheapest + Curves.Drift(cheapest));
            if (Offer(traced, context) && (traced.Hazard <= goal.HazardAllowed || Proof.Status == SolveStatus.Optimal))
            {
                break;
            }

            level *= Math.Max(0.25, Math.Pow(goal.HazardAllowed / traced.Hazard, 1 << attempt));
            cheapest = root.FirstAtOrBelow(level);
        }

        if (IsExact && Proof.Status == SolveStatus.Optimal)
        {
            Offer(Curves.Trace(Limit.Cost), context);
            HasOpenTie = root.Lowest(0, Limit.Cost).Y < Best.Hazard * (1 - Proof.ExactTolerance);
        }
    }

    /// <summary>Polishes a design and keeps it if it is the best yet. False if it misses the target.</summary>
    public bool Offer(Evaluation traced, SolveContext context)
    {
        var design = Curves.Grain is null ? PricePolish.Reaching(Curves, traced, goal.Target!.Value.Hazard, context) : traced;
        if (design.Hazard > goal.HazardAllowed)
        {
            return false;
        }

        if (design.Cost < Best.Cost || (design.Cost == Best.Cost && design.Hazard < Best.Hazard))
        {
            Best = design;
        }

        return true;
    }

    private static decimal RoundUp(decimal amount, decimal grain) => amount % grain == 0 ? amount : amount - (amount % grain) + grain;
}
