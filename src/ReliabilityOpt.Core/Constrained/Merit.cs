namespace ReliabilityOpt.Core.Constrained;

/// <summary>The augmented Lagrangian f + Σ(a·g² + λ·g), where an inequality's g counts as at least −λ/2a.</summary>
/// <param name="multipliers">λ by function; place 0, the objective's, holds 1.</param>
/// <param name="penalties">a by function; place 0 holds 0.</param>
internal sealed class Merit(Sampler sampler, double[] multipliers, double[] penalties)
{
    public IReadOnlyList<double> Penalties => penalties;

    /// <summary>Infinite where a function has no value, which turns a line search back.</summary>
    public double At(Sample at) => at.IsDefined
        ? penalties.Select((penalty, k) => Residual(at, k) * (multipliers[k] + (penalty * Residual(at, k)))).Sum()
        : double.PositiveInfinity;

    /// <summary>How far constraint k is from holding, or from being tight if its multiplier says it must be.</summary>
    public double Residual(Sample at, int k) =>
        sampler.IsInequality(k) ? Math.Max(at.Values[k], -multipliers[k] / (2 * penalties[k])) : at.Values[k];

    /// <summary>λ + 2a·g: the weight of each function in the merit's gradient, and the next multipliers.</summary>
    public double[] Weights(Sample at) =>
    [
        .. multipliers.Select((multiplier, k) => multiplier + (2 * penalties[k] * at.Values[k]))
            .Select((weight, k) => sampler.IsInequality(k) ? Math.Max(weight, 0) : weight),
    ];

    /// <summary>Of a weighted sum of the functions. Differencing the merit itself would magnify errors by a.</summary>
    public static double[] Gradient(double[][] jacobian, double[] weights) =>
        [.. jacobian.Select(slopes => slopes.Select((slope, k) => weights[k] * slope).Sum())];

    /// <summary>Σ|size·∂g/∂x|: how much function k can change when the variables move by those sizes.</summary>
    public static double Span(double[][] jacobian, int k, double[] sizes) =>
        jacobian.Select((slopes, j) => Math.Abs(slopes[k] * sizes[j])).Sum();

    /// <summary>The change in a weighted sum of the functions that rounding alone can cause.</summary>
    public static double Noise(Sample at, double[][] jacobian, double[] weights) => Differences.Rounding * weights
        .Select((weight, k) => Math.Abs(weight) * (Math.Abs(at.Values[k]) + Span(jacobian, k, at.Point))).Sum();
}
