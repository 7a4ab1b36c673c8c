using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Structure;

/// <summary>The chances of a block, with its hazard −ln R, which stays finite where R underflows.</summary>
internal readonly record struct BlockState(Probability Reliability, double Hazard)
{
    public static BlockState Of(Probability reliability) => new(reliability, reliability.Hazard);

    public static BlockState OfHazard(double hazard) => new(Probability.FromHazard(hazard), hazard);

    /// <summary>That many independent copies in series.</summary>
    public BlockState Repeated(int copies) => copies == 1 ? this : OfHazard(copies * Hazard);
}

/// <summary>A group's chance of failing is linear in one child's, q: it is FailsIfWorks + Birnbaum·q.</summary>
/// <param name="LogBirnbaum">The logarithm, since the chance that the child decides may underflow.</param>
internal readonly record struct Sensitivity(double FailsIfWorks, double LogBirnbaum)
{
    public double Birnbaum => Math.Exp(LogBirnbaum);
}

/// <summary>What it costs to make some blocks work.</summary>
/// <param name="NeedsMore">Whether they work only above that cost.</param>
internal readonly record struct PathCost(decimal Cost, bool NeedsMore)
{
    public static PathCost operator +(PathCost left, PathCost right) =>
        new(left.Cost + right.Cost, left.NeedsMore || right.NeedsMore);

    /// <summary>Whether it is at least as good as another, or as none.</summary>
    public bool IsAtMost(PathCost? other) =>
        other is not { } known || Cost < known.Cost || (Cost == known.Cost && (!NeedsMore || known.NeedsMore));
}

/// <summary>How a group's independent children make it work or fail. A better child never makes it worse.</summary>
internal abstract class Gate
{
    public static Gate Series { get; } = new SeriesGate();

    public static Gate Parallel { get; } = new ParallelGate();

    /// <summary>As a table's Structure column has it.</summary>
    public abstract string Name { get; }

    /// <summary>Whether the order of the children makes no difference.</summary>
    public virtual bool IsSymmetric => false;

    public abstract BlockState Evaluate(BlockState[] children);

    /// <summary>The gradient, by child.</summary>
    public abstract Sensitivity[] Sensitivities(BlockState[] children);

    /// <summary>The gate's function of so many children.</summary>
    public abstract DecisionDiagram DiagramFor(int children);

    /// <inheritdoc cref="DecisionDiagram.CheapestPathSet"/>
    public virtual int[]? CheapestPathSet(PathCost?[] costs) => DiagramFor(costs.Length).CheapestPathSet(costs);
}
