namespace ReliabilityOpt.Core.Numerics;

/// <summary>The integral over the whole line of a smooth function whose peak may be of any height and width.</summary>
/// <remarks>
/// The trapezoidal rule after the substitution z = centre + width·sinh w, which doubles its digits each time that the
/// step is halved. Values are logarithms, so that the points beside a narrow peak still show where it is, and each pass
/// drops the ends that are negligible. MathNet's rules would see only zeros.
/// </remarks>
internal static class PeakedIntegral
{
    private const double FirstStep = 0.5;
    private const double NegligibleLog = 36;
    private const double Agreement = 1e-8;

    /// <summary>The share of a logarithm that may be noise.</summary>
    private const double Noise = 1e-12;

    private const int MostPoints = 100_000;

    /// <param name="reach">How far from the centre the function may matter.</param>
    /// <param name="logValue">The logarithm of the function.</param>
    public static double LogOf(double centre, double width, double reach, Func<double, double> logValue)
    {
        double At(double w)
        {
            double rising = Math.Exp(w) / 2, falling = 0.25 / rising;
            return logValue(centre + (width * (rising - falling))) + Math.Log(width * (rising + falling));
        }

        int side = (int)Math.Ceiling(Math.Log(2 * reach / width) / FirstStep);
        double step = FirstStep, start = -side * step, before = double.NaN;
        double[] values = [.. Enumerable.Range(0, (2 * side) + 1).Select(point => At(start + (point * step)))];
        while (values.Length < MostPoints && start + step > start)
        {
            double top = values.Max(), noise = Noise * Math.Abs(top);
            double estimate = top + Math.Log(step * values.Sum(value => Math.Exp(value - top)));
            if (Math.Abs(estimate - before) <= Agreement + noise && values.Count(value => value > top - 2 - noise) > 2)
            {
                return estimate;
            }

            bool Matters(double value) => value >= top - NegligibleLog - noise;
            int first = Math.Max(Array.FindIndex(values, Matters) - 1, 0);
            int last = Math.Min(Array.FindLastIndex(values, Matters) + 1, values.Length - 1);
            (start, step, before) = (start + (first * step), step / 2, estimate);
            var finer = new double[(2 * (last - first)) + 1];
            for (int point = 0; point < finer.Length; point++)
            {
                finer[point] = point % 2 == 0 ? values[first + (point / 2)] : At(start + (point * step));
            }

            values = finer;
        }

        throw ProblemException.FailedCheck($"an integral did not settle");
    }
}
