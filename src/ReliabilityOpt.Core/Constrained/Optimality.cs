namespace ReliabilityOpt.Core.Constrained;

/// <summary>The Karush-Kuhn-Tucker conditions at a point, from the problem's own functions. Every measure is relative.</summary>
internal sealed class Optimality
{
    public const double FeasibilityTolerance = 1e-9;
    public const double StationarityTolerance = 1e-6;

    /// <summary>A variable that nears 0 is measured against this share of its typical size.</summary>
    private const double NearZero = 1e-6;
    private const double SmallMove = 1e-2;

    public Optimality(Sampler sampler, Differences differences, Sample at, double[] multipliers, double[] typical)
    {
        double[][] jacobian = differences.Jacobian(at);
        double[] sizes = [.. at.Point.Select((value, j) => Math.Max(Math.Abs(value), NearZero * typical[j]))];
        for (int k = 1; k < multipliers.Length; k++)
        {
            double span = jacobian.Select((slopes, j) => Math.Abs(slopes[k]) * sizes[j]).Sum();
            double violation = Ratio(sampler.Violation(at, k), span);
            if (!(violation <= Infeasibility))
            {
                (Infeasibility, WorstConstraint) = (violation, k);
            }

            Slackness = Math.Max(Slackness, multipliers[k] == 0 ? 0 : Ratio(Math.Abs(at.Values[k]), span));
        }

        double[] gradient = Merit.Gradient(jacobian, multipliers);
        double noise = Merit.Noise(at, jacobian, multipliers);
        int[] free = [.. Enumerable.Range(0, sizes.Length).Where(j => !sampler.Bounds.Blocks(at.Point, j, gradient[j]))];
        var hessian = differences.Hessian(at, multipliers, free);
        for (int row = 0; row < free.Length; row++)
        {
            // The slopes that should cancel; or, where there are none, the slope that a small move of the variables would make.
            int j = free[row];
            double terms = jacobian[j].Select((slope, k) => Math.Abs(multipliers[k] * slope)).Sum();
            double bend = SmallMove * free.Select((other, column) => Math.Abs(hessian[row, column]) * sizes[other]).Sum();
            double unexplained = Math.Max(0, Math.Abs(gradient[j]) - (noise / differences.StepOf(j)));
            Stationarity = Math.Max(Stationarity, Ratio(unexplained, terms + bend));
        }
    }

    /// <summary>The largest violation, over the change that the constraint would see if every variable doubled.</summary>
    public double Infeasibility { get; }

    public int WorstConstraint { get; }

    /// <summary>The same measure for the constraints that have a multiplier, which must be tight.</summary>
    public double Slackness { get; }

    /// <summary>The largest slope of the Lagrangian that no bound or rounding explains.</summary>
    public double Stationarity { get; }

    public bool IsFeasible => Infeasibility <= FeasibilityTolerance;

    public bool Holds => IsFeasible && Slackness <= FeasibilityTolerance && Stationarity <= StationarityTolerance;

    private static double Ratio(double part, double whole) => part == 0 ? 0 : part / whole;
}
