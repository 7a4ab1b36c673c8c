using ReliabilityOpt.Core.Constrained;

namespace ReliabilityOpt.Cmdlets.Output;

/// <summary>The one row of a constrained optimum.</summary>
internal static class ConstrainedRows
{
    public static Result From(ConstrainedSolution solution)
    {
        var result = new Result("Constrained", 1)
            .Item("Point", _ => solution.Point.ToArray())
            .Item("Multipliers", _ => solution.Multipliers.ToArray())
            .Item("Penalties", _ => solution.Penalties.ToArray())
            .Item("ConstraintValues", _ => solution.ConstraintValues.ToArray());
        AddElements(result, "Point", solution.Point);
        AddElements(result, "Multiplier", solution.Multipliers);
        return result.System("Objective", solution.Objective)
            .System("Violation", solution.Violation)
            .System("Iterations", solution.Iterations)
            .System("Evaluations", solution.Evaluations)
            .Proof(new(solution.Status, null, null));
    }

    /// <summary>The column that holds one element of an array, such as Point0.</summary>
    public static string ElementName(string stem, int index) => FormattableString.Invariant($"{stem}{index}");

    /// <summary>An array does not survive a CSV file, so each element gets a column too.</summary>
    private static void AddElements(Result result, string stem, IReadOnlyList<double> values)
    {
        foreach (int index in Enumerable.Range(0, values.Count))
        {
            result.Item(ElementName(stem, index), _ => values[index]);
        }
    }
}
