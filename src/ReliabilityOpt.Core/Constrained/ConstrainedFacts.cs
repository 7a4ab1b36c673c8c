namespace ReliabilityOpt.Core.Constrained;

/// <param name="Function">Such as "Inequality 2".</param>
internal sealed record FunctionValue(string Function, double Value, double[] Point);

/// <param name="TimeLimit">In seconds, if that is what stopped it.</param>
internal sealed record Ending(int Iterations, double? TimeLimit);

/// <summary>A function has no finite value at the start, or somewhere that the search needed to go.</summary>
internal sealed record UndefinedValue(FunctionValue At, bool IsStart) : Fact;

internal sealed record InfiniteObjective(FunctionValue At) : Fact;

/// <summary>The objective was still improving when a variable had grown to that value.</summary>
internal sealed record Divergence(double Objective, int Variable, double Value) : Fact;

internal sealed record ConstraintUnmet(FunctionValue Violation) : Fact;

/// <summary>The constraints hold at the answer, but the optimality conditions don't.</summary>
internal sealed record StoppedFeasible(Ending Stop) : Fact;

internal sealed record StoppedInfeasible(Ending Stop, ConstrainedSolution Last) : Fact;

/// <summary>The numbers of inequalities and of equalities differ between the start and a point.</summary>
internal sealed record ConstraintCountChanged(
    (int Inequalities, int Equalities) AtStart, (int Inequalities, int Equalities) AtPoint, double[] Point) : Fact;
