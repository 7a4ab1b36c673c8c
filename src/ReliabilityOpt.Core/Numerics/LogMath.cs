namespace ReliabilityOpt.Core.Numerics;

/// <summary>ln(1 + x) and eˣ − 1, accurate for tiny x.</summary>
/// <remarks>
/// .NET's own LogP1 and ExpM1 compute the naive formulas, and MathNet's sum a series, which is too slow for the
/// solvers' inner loops. These use Kahan's correction, in which the rounding error of the naive formula cancels.
/// </remarks>
internal static class LogMath
{
    private const double SeriesRange = 1e-4;

    public static double Log1p(double x)
    {
        if (Math.Abs(x) < SeriesRange)
        {
            return x * (1 - (x * (0.5 - (x * ((1.0 / 3) - (x * 0.25))))));
        }

        double rounded = 1 + x;
        return Math.Abs(x) < 0.5 ? Math.Log(rounded) * (x / (rounded - 1)) : Math.Log(rounded);
    }

    /// <summary>ln(1 + eˣ).</summary>
    public static double SoftPlus(double x) => Math.Max(x, 0) + Log1p(Math.Exp(-Math.Abs(x)));

    public static double Expm1(double x)
    {
        if (Math.Abs(x) < SeriesRange)
        {
            return x * (1 + (x * (0.5 + (x * ((1.0 / 6) + (x * (1.0 / 24)))))));
        }

        double rounded = Math.Exp(x);
        return Math.Abs(x) < 0.5 ? (rounded - 1) * (x / Math.Log(rounded)) : rounded - 1;
    }
}
