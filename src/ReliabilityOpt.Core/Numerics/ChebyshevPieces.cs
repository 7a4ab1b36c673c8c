namespace ReliabilityOpt.Core.Numerics;

/// <summary>Stands in for a smooth function that is slow to compute, between two ends, to about 1e-11.</summary>
/// <remarks>
/// A Chebyshev series, or else two of these for the halves. Each is made when first asked for a value, and depends
/// only on its ends, so that neither the order of the calls nor their threads change a result.
/// </remarks>
internal sealed class ChebyshevPieces(Func<double, double> function, double from, double to, int depth = 0)
{
    private const int Terms = 20;
    private const double Tolerance = 1e-11;

    /// <summary>The share of a value that may be rounding.</summary>
    private const double Noise = 1e-14;

    /// <summary>Each halving relaxes the tolerance by this factor, so that noise in the values can't go on.</summary>
    private const double Relaxation = 2;

    private const int MostHalvings = 12;

    private static readonly double[] Cosines =
        [.. Enumerable.Range(0, 4 * Terms).Select(step => Math.Cos(Math.PI * step / (2 * Terms)))];

    private double Middle => (from + to) / 2;

    /// <summary>Empty if the series does not fit.</summary>
    private double[] Coefficients => field ??= Fit();

    private ChebyshevPieces Lower => field ??= new(function, from, Middle, depth + 1);

    private ChebyshevPieces Upper => field ??= new(function, Middle, to, depth + 1);

    public double At(double place)
    {
        double[] coefficients = Coefficients;
        if (coefficients.Length == 0)
        {
            return (place < Middle ? Lower : Upper).At(place);
        }

        // Clenshaw's recurrence.
        double x = (place - Middle) / (to - Middle), next = 0, afterNext = 0;
        for (int term = Terms - 1; term > 0; term--)
        {
            (next, afterNext) = (coefficients[term] - afterNext + (2 * x * next), next);
        }

        return (coefficients[0] / 2) - afterNext + (x * next);
    }

    private double[] Fit()
    {
        var nodes = Enumerable.Range(0, Terms);
        double[] values = [.. nodes.Select(node => function(Middle + ((to - Middle) * Cosines[(2 * node) + 1])))];
        double CoefficientOf(int term) =>
            nodes.Sum(node => values[node] * Cosines[term * ((2 * node) + 1) % Cosines.Length]) * 2 / Terms;

        double[] coefficients = [.. nodes.Select(CoefficientOf)];
        double allowed = (Tolerance + (Noise * values.Max(Math.Abs))) * Math.Pow(Relaxation, depth);
        return Math.Abs(coefficients[Terms - 1]) + Math.Abs(coefficients[Terms - 2]) <= allowed ? coefficients
            : depth < MostHalvings ? []
            : throw ProblemException.FailedCheck($"a function could not be interpolated");
    }
}
