using MathNet.Numerics.LinearAlgebra;

namespace ReliabilityOpt.Core.Constrained;

/// <summary>Derivatives by second-order finite differences that stay within the bounds.</summary>
/// <remarks>MathNet's differentiators step across bounds, take one function and assume variables of about 1.</remarks>
internal sealed class Differences(Sampler sampler)
{
    /// <summary>The relative error allowed in a function's value.</summary>
    public const double Rounding = 8 * 1.1e-16;

    private const double LargestStep = 1e-2, SmallestStep = 1e-8, StepRatio = 8;
    private const int MostTrials = 30;

    private readonly Box bounds = sampler.Bounds;
    private readonly double[] steps = new double[sampler.Start.Point.Length];

    public double StepOf(int variable) => steps[variable];

    /// <summary>Picks each variable's step where the slope differs least from a finer one, rounding included.</summary>
    /// <param name="sizes">A typical size of each variable.</param>
    /// <param name="weights">The importance of each function.</param>
    public void Calibrate(Sample at, double[] sizes, double[] weights)
    {
        double Weighted(Func<int, double> term) => weights.Select((weight, k) => weight * term(k)).Sum();

        for (int j = 0; j < steps.Length; j++)
        {
            double size = Math.Abs(at.Point[j]);
            double step = steps[j] = FirstStep(at, j, sizes[j]);
            double smallest = SmallestStep * Math.Min(step / LargestStep, size > 0 ? size : sizes[j]);
            double leastError = double.PositiveInfinity;
            double[] slopes = Slopes(at, j, step);
            for (int trial = 0; trial < MostTrials && step > smallest; trial++, step /= StepRatio)
            {
                double[] finer = Slopes(at, j, step / StepRatio);
                double noise = Rounding * Weighted(k => Math.Abs(at.Values[k]) + (size * Math.Abs(finer[k]))) / step;
                double error = noise + Weighted(k => Math.Abs(slopes[k] - finer[k]));
                if (error < leastError)
                {
                    (leastError, steps[j]) = (error, step);
                }

                // Finer steps only add rounding. Once lost in it, their slopes of 0 would seem to agree.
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

    /// <summary>Of a weighted sum of the functions, in those variables; 0 where a neighbour has no value.</summary>
    public Matrix<double> Hessian(Sample at, double[] weights, int[] variables)
    {
        double[] centre = [.. at.Point];
        foreach (int j in variables)
        {
            centre[j] = Math.Clamp(centre[j], bounds.Min[j] + steps[j], bounds.Max[j] - steps[j]);
        }

        double[] middle = sampler.At(centre).Values;
        double SecondDifference(int first, int second)
        {
            double[] Side(int sign) =>
                sampler.At(centre.Select((x, j) => j == first || j == second ? x + (sign * steps[j]) : x)).Values;
            double[] above = Side(1), below = Side(-1);
            return weights.Select((weight, k) => weight * (above[k] - middle[k] + (below[k] - middle[k]))).Sum();
        }

        double[] own = [.. variables.Select(j => SecondDifference(j, j))];
        var hessian = Matrix<double>.Build.Dense(variables.Length, variables.Length);
        for (int row = 0; row < variables.Length; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                var (first, second) = (variables[row], variables[column]);
                double change = row == column ? own[row]
                    : (SecondDifference(first, second) - own[row] - own[column]) / 2;
                double curvature = change / steps[first] / steps[second];
                hessian[row, column] = hessian[column, row] = double.IsFinite(curvature) ? curvature : 0;
            }
        }

        return hessian;
    }

    /// <summary>A share of the variable's size, or more if no function notices so small a step.</summary>
    private double FirstStep(Sample at, int j, double size)
    {
        const double Noticed = 1e6 * Rounding;
        double most = Math.Min(LargestStep * Math.Max(1, size), (bounds.Max[j] - bounds.Min[j]) / 4);
        double step = LargestStep * size;
        bool IsUnnoticed(Sample moved) =>
            at.Values.Select((here, k) => Math.Abs(moved.Values[k] - here) <= Noticed * Math.Abs(here))
                .All(same => same);

        while (step < most && IsUnnoticed(sampler.At(at.Point, j, at.Point[j] + Inward(at, j, step))))
        {
            step *= StepRatio;
        }

        return Math.Min(step, most);
    }

    private double Inward(Sample at, int j, double step) => at.Point[j] + step > bounds.Max[j] ? -step : step;

    /// <summary>Of the parabolas through the point and two neighbours: one each side, unless at a bound.</summary>
    private double[] Slopes(Sample at, int j, double step)
    {
        if (step == 0)
        {
            return new double[at.Values.Length];
        }

        double value = at.Point[j];
        step = Inward(at, j, step);
        bool isCentral = value - step >= bounds.Min[j] && value - step <= bounds.Max[j];
        var first = sampler.At(at.Point, j, value + step);
        var second = sampler.At(at.Point, j, isCentral ? value - step : value + (2 * step));
        double near = first.Point[j] - value, far = second.Point[j] - value;
        return [.. at.Values.Select((here, k) =>
            (((first.Values[k] - here) / near * far) - ((second.Values[k] - here) / far * near)) / (far - near))];
    }
}
