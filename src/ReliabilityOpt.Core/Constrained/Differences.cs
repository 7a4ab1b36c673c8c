using MathNet.Numerics.LinearAlgebra;
using ReliabilityOpt.Core.Allocation;

namespace ReliabilityOpt.Core.Constrained;

/// <summary>Derivatives by second-order finite differences that stay within the bounds.</summary>
/// <remarks>MathNet's differentiators step across bounds, take one function at a time and assume variables of about 1.</remarks>
internal sealed class Differences(Sampler sampler)
{
    /// <summary>The relative error allowed in a function's value.</summary>
    public const double Rounding = 8 * 1.1e-16;

    private const double LargestStep = 1e-2;
    private const double SmallestStep = 1e-8;
    private const double Rung = 8;
    private const int MostRungs = 30;

    private readonly Box bounds = sampler.Bounds;
    private readonly double[] steps = new double[sampler.Start.Point.Length];

    public double StepOf(int variable) => steps[variable];

    /// <summary>Picks each variable's step from a ladder: where the slope differs least from the next rung's, rounding included.</summary>
    /// <param name="sizes">A typical size of each variable.</param>
    /// <param name="weights">The importance of each function.</param>
    public void Calibrate(Sample at, double[] sizes, double[] weights)
    {
        for (int j = 0; j < steps.Length; j++)
        {
            double size = Math.Abs(at.Point[j]);
            double step = steps[j] = TopRung(at, j, sizes[j]);
            double smallest = SmallestStep * Math.Min(step / LargestStep, size > 0 ? size : sizes[j]);
            double leastError = double.PositiveInfinity;
            double[] slopes = Slopes(at, j, step);
            for (int rung = 0; rung < MostRungs && step > smallest; rung++, step /= Rung)
            {
                double[] finer = Slopes(at, j, step / Rung);
                double noise = Rounding * weights.Select((weight, k) => weight * (Math.Abs(at.Values[k]) + (size * Math.Abs(finer[k])))).Sum() / step;
                double error = noise + weights.Select((weight, k) => weight * Math.Abs(slopes[k] - finer[k])).Sum();
                if (error < leastError)
                {
                    (leastError, steps[j]) = (error, step);
                }

                // Finer steps only add rounding; and once they are lost in it, their slopes of 0 would seem to agree.
                if (noise > leastError || (finer.All(slope => slope == 0) && double.IsFinite(leastError)))
                {
                    break;
                }

                slopes = finer;
            }
        }
    }

    /// <summary>By variable, the slope of every function; NaN where a neighbour has no value.</summary>
    public double[][] Jacobian(Sample at) => [.. steps.Select((step, j) => Slopes(at, j, step))];

    /// <summary>The second derivatives of a weighted sum of the functions, in those variables; 0 where a neighbour has no value.</summary>
    public Matrix<double> Hessian(Sample at, double[] weights, int[] variables)
    {
        double[] centre = [.. at.Point];
        foreach (int j in variables)
        {
            centre[j] = Math.Clamp(centre[j], bounds.Min[j] + steps[j], bounds.Max[j] - steps[j]);
        }

        double[] middle = sampler.At(centre).Values;
        double Bend(int first, int second)
        {
            double[] Side(int sign) => sampler.At(centre.Select((value, j) => j == first || j == second ? value + (sign * steps[j]) : value)).Values;
            double[] above = Side(1), below = Side(-1);
            return weights.Select((weight, k) => weight * (above[k] - middle[k] + (below[k] - middle[k]))).Sum();
        }

        double[] own = [.. variables.Select(j => Bend(j, j))];
        var hessian = Matrix<double>.Build.Dense(variables.Length, variables.Length);
        for (int row = 0; row < variables.Length; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                var (first, second) = (variables[row], variables[column]);
                double bend = row == column ? own[row] : (Bend(first, second) - own[row] - own[column]) / 2;
                double curvature = bend / steps[first] / steps[second];
                hessian[row, column] = hessian[column, row] = double.IsFinite(curvature) ? curvature : 0;
            }
        }

        return hessian;
    }

    /// <summary>A share of the variable's size; more for a variable that starts so small that no function notices such a step.</summary>
    private double TopRung(Sample at, int j, double size)
    {
        const double Noticed = 1e6 * Rounding;
        double most = Math.Min(LargestStep * Math.Max(1, size), (bounds.Max[j] - bounds.Min[j]) / 4);
        double step = LargestStep * size;
        while (step < most && sampler.At(at.Point, j, at.Point[j] + (at.Point[j] + step <= bounds.Max[j] ? step : -step)).Values
            .Zip(at.Values, (there, here) => Math.Abs(there - here) <= Noticed * Math.Abs(here)).All(isUnnoticed => isUnnoticed))
        {
            step *= Rung;
        }

        return Math.Min(step, most);
    }

    /// <summary>The slopes of the parabolas through the point and two neighbours: one on each side, unless a bound is in the way.</summary>
    private double[] Slopes(Sample at, int j, double step)
    {
        if (step == 0)
        {
            return new double[at.Values.Length];
        }

        double value = at.Point[j];
        step = value + step > bounds.Max[j] ? -step : step;
        bool isCentral = value - step >= bounds.Min[j] && value - step <= bounds.Max[j];
        var first = sampler.At(at.Point, j, value + step);
        var second = sampler.At(at.Point, j, isCentral ? value - step : value + (2 * step));
        double near = first.Point[j] - value, far = second.Point[j] - value;
        return [.. at.Values.Select((here, k) => (((first.Values[k] - here) / near * far) - ((second.Values[k] - here) / far * near)) / (far - near))];
    }
}
