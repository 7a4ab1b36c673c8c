using ReliabilityOpt.Core.Constrained;
using static System.Math;

namespace ReliabilityOpt.Core.Tests.Constrained;

/// <summary>The exercises of any first course in calculus, with their optima in closed form.</summary>
/// <remarks>Each constraint is a product, whose slopes all vanish where the variables meet their bound of 0.</remarks>
internal static class Textbook
{
    private static readonly (string Name, int Size, Func<double[], double> Objective, Func<double[], double> Lack,
        double Optimum)[] Exercises =
    [
        ("fence", 2, x => 2 * (x[0] + x[1]), x => 100 - (x[0] * x[1]), 40),
        ("river fence", 2, x => (2 * x[0]) + x[1], x => 180000 - (x[0] * x[1]), 1200),
        ("can", 2, x => 2 * PI * x[0] * (x[0] + x[1]), x => 1000 - (PI * x[0] * x[0] * x[1]), 3 * Cbrt(2e6 * PI)),
        ("tiny can", 2, x => 2 * PI * x[0] * (x[0] + x[1]), x => 1e-3 - (PI * x[0] * x[0] * x[1]), 3 * Cbrt(2e-6 * PI)),
        ("box", 3, x => 2 * ((x[0] * x[1]) + (x[2] * (x[0] + x[1]))), x => 1000 - (x[0] * x[1] * x[2]), 600),
        ("open box", 3, x => (x[0] * x[1]) + (2 * x[2] * (x[0] + x[1])), x => 32 - (x[0] * x[1] * x[2]), 48),
        ("beam", 2, x => x[0] + (2 * x[1]), x => 64 - (x[0] * x[1] * x[1]), 12),
        ("mean of five", 5, x => x.Sum(), x => 32 - x.Aggregate((product, each) => product * each), 10),
    ];

    /// <summary>Each exercise with its constraint as an inequality, and as an equality.</summary>
    public static Dictionary<string, (ConstrainedProblem Problem, double Optimum)> Problems { get; } = new(
        from exercise in Exercises
        let free = new ConstrainedProblem(exercise.Objective, [.. Enumerable.Repeat(1.0, exercise.Size)]) { Min = [0] }
        from form in new[]
        {
            (Name: $"{exercise.Name}, at least", Problem: free with { Inequalities = x => [exercise.Lack(x)] }),
            (Name: $"{exercise.Name}, exactly", Problem: free with { Equalities = x => [exercise.Lack(x)] }),
        }
        select KeyValuePair.Create(form.Name, (form.Problem, exercise.Optimum)));
}
