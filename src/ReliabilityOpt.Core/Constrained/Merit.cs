namespace ReliabilityOpt.Core.Constrained;

/// <summary>The augmented Lagrangian f + Σ(a·g² + λ·g), where an inequality's g counts as no less than −λ/2a.</summary>
/// <param name="multipliers">λ by function; place 0, the objective's, holds 1.</param>
/// <param name="penalties">a by function; place 0 holds 0.</param>
internal sealed class Merit(Sampler sampler, double[] multipliers, double[] penalties)
{
    public IReadOnlyList<double> Penalties => penalties;

    /// <summary>Infinite where a function has no value, which turns a line search back.</summary>
    public double At(Sample sample) =>
        !sample.IsDefined ? double.PositiveInfinity
        : penalties.Select((penalty, k) => Residual(sample, k) * (multipliers[k] + (penalty * Residual(sample, k)))).Sum();

    /// <summary>How far the constraint is from holding, or from being tight where its multiplier says that it should be.</summary>
    public double Residual(Sample sample, int function) =>
        sampler.IsInequality(function) ? Math.Max(sample.Values[function], -multipliers[function] / (2 * penalties[function])) : sample.Values[function];

    /// <summary>λ + 2a·g: the weight of each function in the merit's gradient, and the next multipliers.</summary>
    public double[] Weights(Sample sample) =>
        [.. multipliers.Select((multiplier, k) => Math.Max(multiplier + (2 * penalties[k] * sample.Values[k]), sampler.IsInequality(k) ? 0 : double.NegativeInfinity))];

    /// <summary>The gradient of a weighted sum of the functions. Differencing the merit itself would magnify errors by a.</summary>
    public static double[] Gradient(double[][] jacobian, double[] weights) => [.. jacobian.Select(slopes => slopes.Select((slope, k) => weights[k] * slope).Sum())];

    /// <summary>The change in a weighted sum of the functions that rounding alone can cause.</summary>
    public static double Noise(Sample sample, double[][] jacobian, double[] weights) =>
        Differences.Rounding * weights
            .Select((weight, k) => Math.Abs(weight) * (Math.Abs(sample.Values[k]) + jacobian.Select((slopes, j) => Math.Abs(slopes[k] * sample.Point[j])).Sum()))
            .Sum();
}
