using MathNet.Numerics;

namespace ReliabilityOpt.Core.Numerics;

/// <summary>Binomial and Poisson tails with both sides accurate.</summary>
/// <remarks>
/// The side away from the mean is summed outwards from its largest term, and the other is its complement.
/// MathNet's distributions take one probability and return one side, which loses a chance of 1e-20.
/// </remarks>
internal static class Tails
{
    private const double Negligible = 1e-18;

    /// <summary>The chance that at least the required number of so many independent units work.</summary>
    public static Probability AtLeast(int required, int units, Probability unit)
    {
        if (units < required || unit.Works == 0)
        {
            return Probability.Failed;
        }

        if (required == 1)
        {
            return unit.Opposite.Repeated(units).Opposite;
        }

        return required - 0.5 < units * unit.Works
            ? Probability.FromUnreliability(BinomialUpTo(required - 1, units, unit))
            : Probability.FromUnreliability(BinomialUpTo(units - required, units, unit.Opposite)).Opposite;
    }

    /// <summary>The chance that exactly <paramref name="working"/> of <paramref name="units"/> work.</summary>
    public static double Exactly(int working, int units, Probability unit)
    {
        int failed = units - working;
        return Math.Exp(SpecialFunctions.BinomialLn(units, working)
            - (working == 0 ? 0 : working * unit.Hazard)
            - (failed == 0 ? 0 : failed * unit.Assurance));
    }

    /// <summary>The chance of at most so many events where <paramref name="mean"/> are expected.</summary>
    public static Probability PoissonAtMost(int events, double mean)
    {
        if (events == 0)
        {
            return Probability.FromHazard(mean);
        }

        double sum = 0;
        if (mean < events + 1)
        {
            double term = PoissonExactly(events + 1, mean);
            for (int next = events + 2; term > sum * Negligible; term *= mean / next++)
            {
                sum += term;
            }

            return Probability.FromUnreliability(sum);
        }

        for (double term = PoissonExactly(events, mean); term > sum * Negligible; term *= events-- / mean)
        {
            sum += term;
        }

        return Probability.FromUnreliability(sum).Opposite;
    }

    public static double PoissonExactly(int events, double mean)
    {
        double count = events, excess = count - mean;
        if (events < 1000 || !(Math.Abs(excess) < count / 2))
        {
            return Math.Exp((events == 0 ? 0 : events * Math.Log(mean)) - mean - SpecialFunctions.FactorialLn(events));
        }

        // Stirling's series, in which the large logarithms have cancelled before they can cost digits.
        double deviance = (count * LogMath.Log1p(excess / mean)) - excess;
        double correction = (1 - (1 / (30 * count * count))) / (12 * count);
        return Math.Exp(-deviance - correction) / Math.Sqrt(2 * Math.PI * count);
    }

    private static double BinomialUpTo(int working, int units, Probability unit)
    {
        double odds = unit.Fails / unit.Works;
        double sum = 0;
        for (double term = Exactly(working, units, unit); term > sum * Negligible; working--)
        {
            sum += term;
            term *= odds * working / (units - working + 1);
        }

        return sum;
    }
}
