namespace ReliabilityOpt.Core.Constrained;

/// <summary>The Karush-Kuhn-Tucker conditions at a point, in relative terms, from the functions alone.</summary>
internal sealed class Optimality
{
    public const double FeasibilityTolerance = 1e-9;
    public const double StationarityTolerance = 1e-6;

    /// <summary>A variable that nears 0 is measured against this share of its typical size.</summary>
    private const double NearZero = 1e-6;
    private const double SmallMove = 1e-2;

    public Optimality(Sampler sampler, Differences differences, Sample at, double[] multipliers, Scales scales)
    {
        double[] typical = scales.Typical;
        double[][] jacobian = differences.Jacobian(at);
        double[] sizes = [.. at.Point.Select((x, j) => Math.Max(Math.Abs(x), NearZero * typical[j]))];
        for (int k = 1; k < multipliers.Length; k++)
        {
            double span = Merit.Span(jacobian, k, sizes);
            double violation = Ratio(sampler.Violation(at, k), span);
            if (!(violation <= Infeasibility))
            {
                (Infeasibility, WorstConstraint) = (violation, k);
            }

            Slackness = Math.Max(Slackness, multipliers[k] == 0 ? 0 : Ratio(Math.Abs(at.Values[k]), span));
        }

        double[] gradient = Merit.Gradient(jacobian, multipliers);
        IsFlatOnBound = typical
            .Where((size, j) => sampler.Bounds.Touches(at.Point[j], j, NearZero * size) && differences.StepOf(j) > 0
                && Math.Abs(gradient[j]) * size <= NearZero * scales.Functions[0])
            .Any();
        double noise = Merit.Noise(at, jacobian, multipliers);
        int[] free = sampler.Bounds.Free(at.Point, gradient);
        var hessian = differences.Hessian(at, multipliers, free);
        for (int row = 0; row < free.Length; row++)
        {
            // The scale is the slopes that should cancel, plus the slope that a small move would make.
            int j = free[row];
            double terms = jacobian[j].Select((slope, k) => Math.Abs(multipliers[k] * slope)).Sum();
            double curved = free.Select((other, column) => Math.Abs(hessian[row, column]) * sizes[other]).Sum();
            double unexplained = Math.Max(0, Math.Abs(gradient[j]) - (noise / differences.StepOf(j)));
            Stationarity = Math.Max(Stationarity, Ratio(unexplained, terms + (SmallMove * curved)));
        }
    }

    /// <summary>The largest violation, over the constraint's change if every variable doubled.</summary>
    public double Infeasibility { get; }

    public int WorstConstraint { get; }

    /// <summary>The same measure for the constraints that have a multiplier, which must be tight.</summary>
    public double Slackness { get; }

    /// <summary>The largest slope of the Lagrangian that no bound or rounding explains.</summary>
    public double Stationarity { get; }

    /// <summary>Whether a variable rests on a bound with no slope to hold it there, as at a saddle.</summary>
    public bool IsFlatOnBound { get; }

    public bool IsFeasible => Infeasibility <= FeasibilityTolerance;

    public bool Holds => IsFeasible && Slackness <= FeasibilityTolerance && Stationarity <= StationarityTolerance;

    private static double Ratio(double part, double whole) => part == 0 ? 0 : part / whole;
}
