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
        (this.problem, this.context, Bounds) = (problem, context, Box.Of(problem));
        Start = At(problem.Start);
        if (Undefined is not null)
        {
            throw new ProblemException(ErrorKind.InvalidInput, new UndefinedValue(Undefined, IsStart: true));
        }
    }

    public Box Bounds { get; }

    public Sample Start { get; }

    /// <summary>−1 for a maximum.</summary>
    public int ObjectiveSign => problem.Maximize ? -1 : 1;

    public IEnumerable<int> Constraints => Enumerable.Range(1, counts.Inequalities + counts.Equalities);

    public long Evaluations { get; private set; }

    /// <summary>What last had no finite value, and where.</summary>
    public FunctionValue? Undefined { get; private set; }

    /// <summary>Whether the objective has been infinitely good anywhere.</summary>
    public bool HasSeenInfinity { get; private set; }

    /// <summary>The best sample so far that breaks no constraint at all.</summary>
    public Sample? BestInside { get; private set; }

    public static string Describe(IReadOnlyList<double> point)
    {
        var shown = point.Take(ShownVariables).Select(x => x.ToString("G9", CultureInfo.InvariantCulture));
        return $"x = ({string.Join(", ", shown)}{(point.Count > ShownVariables ? ", ..." : "")})";
    }

    public bool IsInequality(int function) => function > 0 && function <= counts.Inequalities;

    public string NameOf(int k) =>
        k == 0 ? "The objective" : IsInequality(k) ? $"Inequality {k}" : $"Equality {k - counts.Inequalities}";

    /// <summary>By how much the sample breaks that constraint.</summary>
    public double Violation(Sample at, int k) => IsInequality(k) ? Math.Max(0, at.Values[k]) : Math.Abs(at.Values[k]);

    /// <summary>The sample with one variable changed.</summary>
    public Sample At(double[] point, int j, double value) => At(point.Select((x, place) => place == j ? value : x));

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
        counts = Evaluations++ == 0 ? (inequalities.Length, equalities.Length) : counts;
        if (counts != (inequalities.Length, equalities.Length))
        {
            var change = new ConstraintCountChanged(counts, (inequalities.Length, equalities.Length), point);
            throw new ProblemException(ErrorKind.InvalidInput, change);
        }

        var sample = new Sample(point, [ObjectiveSign * objective, .. inequalities, .. equalities]);
        if (!sample.IsDefined)
        {
            int k = Array.FindIndex(sample.Values, value => !double.IsFinite(value));
            Undefined = new(NameOf(k), k == 0 ? objective : sample.Values[k], point);
            HasSeenInfinity |= double.IsNegativeInfinity(sample.Values[0]);
        }
        else if (!(sample.Values[0] >= BestInside?.Values[0]) && Constraints.All(k => Violation(sample, k) == 0))
        {
            BestInside = sample;
        }

        return sample;
    }

    internal sealed class OutOfTimeException : Exception;
}
