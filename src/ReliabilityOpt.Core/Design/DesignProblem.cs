using ReliabilityOpt.Core.Allocation;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>How many units of which part to fit in each leaf, and at what cost where a part has a curve.</summary>
/// <param name="AllowMixing">Whether a leaf may hold units of several parts.</param>
/// <param name="Tolerance">The gap to prove, if not the default.</param>
internal sealed record DesignProblem(BlockSystem System, Goal Goal, bool AllowMixing = false, double? Tolerance = null)
{
    /// <summary>Whether the points of a frontier hold their whole designs, which takes much more memory.</summary>
    public bool KeepsDesigns { get; init; }

    public double GapToProve => Tolerance ?? (System.HasCurves ? Proof.CurveTolerance : Proof.ExactTolerance);

    public Proof ProofOf(Evaluation design, double bound) => Goal.ProofOf(design, bound, GapToProve);

    public bool IsProved(Evaluation design, double bound) => ProofOf(design, bound).Status == SolveStatus.Optimal;
}

/// <summary>Where a search ended.</summary>
/// <param name="Best">Null if it found no design.</param>
/// <param name="Bound">No design has a lower <see cref="Goal.ValueOf"/>. Infinite if none beats the best.</param>
/// <param name="Stop">Why it ended early, if it did.</param>
internal sealed record SearchOutcome(Evaluation? Best, double Bound, StopReason? Stop = null)
{
    public static SearchOutcome Infeasible { get; } = new(null, double.PositiveInfinity);

    /// <inheritdoc cref="DesignSolution.ShadowPrice"/>
    public double? ShadowPrice { get; init; }

    /// <summary>Of a search for the least hazard, where it has a multiplier.</summary>
    public HazardLine? Line { get; init; }
}

/// <summary>The Lagrangian bound: no design within the goal's caps has a hazard below AtNoCost − Slope·cost.</summary>
internal sealed record HazardLine(double AtNoCost, double Slope);

/// <summary>The best design so far that meets a goal.</summary>
internal sealed class IncumbentDesign(Goal goal, double tie = Losses.Tie)
    : Incumbent<decimal>(goal.Target is null, decimal.MaxValue, tie)
{
    public Evaluation? Best { get; private set; }

    public double Value => Best is null ? double.PositiveInfinity : goal.ValueOf(Best);

    /// <summary>Keeps the design if it is better, and returns whether it meets the goal.</summary>
    public bool Offer(Evaluation? design)
    {
        bool meets = design is not null && goal.IsMetBy(design);
        Best = meets && Admit(design!.Hazard, design.Cost) ? design : Best;
        return meets;
    }
}
