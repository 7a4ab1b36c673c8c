using System.Runtime.ExceptionServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace ReliabilityOpt.Core.Constrained;

/// <summary>Lowers the merit with MathNet's BFGS-B, in variables and values of about 1.</summary>
/// <remarks>
/// BFGS-B throws away its point at an iteration limit, a failed line search or an indefinite Hessian, and may step a
/// rounding error outside the bounds. So the best sample is kept here, and its own result is not used.
/// </remarks>
internal sealed class QuasiNewton(Sampler sampler, Differences differences, Scales scales)
{
    private const double GradientTolerance = 1e-6, StepTolerance = 1e-9;
    private const int BaseTrials = 60, TrialsPerVariable = 10;

    /// <summary>The best sample seen, which is never worse than <paramref name="start"/>.</summary>
    public Sample Minimize(Merit merit, Sample start, Box region)
    {
        var (best, sizes, objectiveSize) = (start, scales.Variables, scales.Functions[0]);
        double origin = merit.At(start);
        int trialsLeft = BaseTrials + (TrialsPerVariable * sizes.Length);
        ExceptionDispatchInfo? interruption = null;
        Vector<double> Scaled(double[] point) => Vector<double>.Build.Dense(sizes.Length, j => point[j] / sizes[j]);

        (double, Vector<double>) Evaluate(Vector<double> scaled)
        {
            if (trialsLeft-- == 0 || scaled.Exists(double.IsNaN))
            {
                throw new MaximumIterationsException("The quasi-Newton run has ended.");
            }

            try
            {
                var sample = sampler.At(region.Clamp(scaled.Select((value, j) => value * sizes[j])));
                double[] gradient = sample.IsDefined
                    ? Merit.Gradient(differences.Jacobian(sample), merit.Weights(sample))
                    : [double.NaN];
                if (!gradient.All(slope => double.IsFinite(slope)))
                {
                    return (double.MaxValue, Vector<double>.Build.Dense(sizes.Length));
                }

                best = merit.At(sample) < merit.At(best) ? sample : best;
                var slopes = Vector<double>.Build.Dense(sizes.Length, j => gradient[j] * sizes[j] / objectiveSize);
                return ((merit.At(sample) - origin) / objectiveSize, slopes);
            }
            catch (Exception failure)
            {
                // MathNet would wrap it as a failure of its own.
                interruption = ExceptionDispatchInfo.Capture(failure);
                throw;
            }
        }

        try
        {
            new BfgsBMinimizer(GradientTolerance, StepTolerance, 0, trialsLeft).FindMinimum(
                ObjectiveFunction.Gradient(Evaluate), Scaled(region.Min), Scaled(region.Max), Scaled(start.Point));
        }
        catch (Exception error) when (interruption is not null || error is OptimizationException or ArgumentException)
        {
            interruption?.Throw();
        }

        return best;
    }
}
