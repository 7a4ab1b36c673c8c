using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Constrained;

/// <summary>A smooth objective within bounds, where each inequality is at most 0 and each equality is 0.</summary>
/// <remarks>The functions are called only within bounds, on the caller's thread, with a copy of the point.</remarks>
internal sealed record ConstrainedProblem(Func<double[], double> Objective, IReadOnlyList<double> Start)
{
    /// <summary>The method holds a dense Hessian, and differences it.</summary>
    public const int MostVariables = 500;

    public Func<double[], double[]> Inequalities { get; init; } = _ => [];

    public Func<double[], double[]> Equalities { get; init; } = _ => [];

    /// <summary>None, one for all the variables, or one for each.</summary>
    public IReadOnlyList<double> Min { get; init; } = [];

    /// <inheritdoc cref="Min"/>
    public IReadOnlyList<double> Max { get; init; } = [];

    public bool Maximize { get; init; }
}

/// <summary>A point and its values. Lists by constraint hold the inequalities, then the equalities.</summary>
/// <param name="Multipliers">λ: the objective's gain for each unit by which the constraint's 0 is raised.</param>
/// <param name="Penalties">a: the multiplier of the constraint's square.</param>
/// <param name="Violation">The most by which any constraint is broken, in its own unit.</param>
internal sealed record ConstrainedSolution(
    IReadOnlyList<double> Point,
    double Objective,
    IReadOnlyList<double> ConstraintValues,
    IReadOnlyList<double> Multipliers,
    IReadOnlyList<double> Penalties,
    double Violation,
    SolveStatus Status)
{
    public int Iterations { get; init; }

    public long Evaluations { get; init; }
}
