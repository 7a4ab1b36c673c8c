using System.Globalization;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Constrained;

/// <summary>A point, with the objective to be minimised at place 0 and the constraints after it.</summary>
internal sealed record Sample(double[] Point, double[] Values)
{
    public bool IsDefined { get; } = Array.TrueForAll(Values, value => double.IsFinite(value));
}

/// <summary>The only caller of the problem's functions. It keeps to the bounds and the time limit.</summary>
internal sealed class Sampler
{
    private const int ShownVariables = 12;

    private readonly ConstrainedProblem problem;
    private readonly SolveContext context;
    private (int Inequalities, int Equalities) counts;

    public Sampler(ConstrainedProblem problem, SolveContext context)
    {
        (this.problem, this.context) = (problem, context);
        Bounds = Box.Of(problem);
        Start = At(problem.Start);
        if (!Start.IsDefined)
        {
            throw ProblemException.InvalidInput($"{Undefined}, which is the start. Choose a -Start where it has a value.");
        }

        if (!Start.Point.SequenceEqual(problem.Start))
        {
            context.Verbose($"The start lies outside the bounds, and was moved to {Describe(Start.Point)}.");
        }
    }

    public Box Bounds { get; }

    public Sample Start { get; }

    public long Evaluations { get; private set; }

    /// <summary>What last had no finite value, and where.</summary>
    public string? Undefined { get; private set; }

    /// <summary>Whether the objective has been infinitely good anywhere.</summary>
    public bool HasSeenInfinity { get; private set; }

    /// <summary>The best sample so far that breaks no constraint at all.</summary>
    public Sample? BestInside { get; private set; }

    public static string Describe(IReadOnlyList<double> point) =>
        $"x = ({string.Join(", ", point.Take(ShownVariables).Select(value => value.ToString("G9", CultureInfo.InvariantCulture)))}{(point.Count > ShownVariables ? ", ..." : "")})";

    public bool IsInequality(int function) => function > 0 && function <= counts.Inequalities;

    public string NameOf(int function) =>
        function == 0 ? "The objective" : IsInequality(function) ? $"Inequality {function}" : $"Equality {function - counts.Inequalities}";

    /// <summary>By how much the sample breaks that constraint.</summary>
    public double Violation(Sample sample, int function) => IsInequality(function) ? Math.Max(0, sample.Values[function]) : Math.Abs(sample.Values[function]);

    /// <summary>The sample with one variable changed.</summary>
    public Sample At(double[] point, int variable, double value) => At(point.Select((old, j) => j == variable ? value : old));

    /// <exception cref="OutOfTimeException">The time limit has passed; the start is sampled regardless.</exception>
    public Sample At(IEnumerable<double> wanted)
    {
        if (context.IsOutOfTime() && Evaluations > 0)
        {
            throw new OutOfTimeException();
        }

        context.Progress($"{Evaluations} points evaluated");
        double[] point = Bounds.Clamp(wanted);
        double objective = problem.Objective([.. point]);
        double[] inequalities = problem.Inequalities([.. point]), equalities = problem.Equalities([.. point]);
        if (Evaluations++ > 0 && counts != (inequalities.Length, equalities.Length))
        {
            throw ProblemException.InvalidInput(
                $"There were {counts.Inequalities} inequality and {counts.Equalities} equality values at the start, but {inequalities.Length} and {equalities.Length} at {Describe(point)}. Return the same constraints at every point.");
        }

        counts = (inequalities.Length, equalities.Length);
        var sample = new Sample(point, [problem.Maximize ? -objective : objective, .. inequalities, .. equalities]);
        if (!sample.IsDefined)
        {
            int function = Array.FindIndex(sample.Values, value => !double.IsFinite(value));
            double value = function == 0 ? objective : sample.Values[function];
            Undefined = FormattableString.Invariant($"{NameOf(function)} returned {value} at {Describe(point)}");
            HasSeenInfinity |= double.IsNegativeInfinity(sample.Values[0]);
        }
        else if (!(sample.Values[0] >= BestInside?.Values[0]) && inequalities.All(value => value <= 0) && equalities.All(value => value == 0))
        {
            BestInside = sample;
        }

        return sample;
    }

    internal sealed class OutOfTimeException : Exception;
}
