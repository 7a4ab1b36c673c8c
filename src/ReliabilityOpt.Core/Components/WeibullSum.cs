using System.Collections.Concurrent;
using MathNet.Numerics;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Components;

/// <summary>The distribution of a sum of n independent Weibull lives of scale 1, with both tails accurate.</summary>
/// <remarks>
/// The sum of n lives is the convolution of one life with the sum of n − 1. Each sum is held as the logarithm of its
/// hazard against that of one life, H = t^shape, which is smooth and nearly straight at both ends. It is interpolated
/// piece by piece, and a piece is computed when first needed. Whichever tail is smaller is integrated, so nothing
/// cancels, and chances are right to about 1e-10 of themselves.
/// </remarks>
internal sealed class WeibullSum
{
    public const double LeastShape = 0.2;
    public const double MostShape = 50;

    private const int MostLives = 1000;
    private const int MostShapesKept = 1000;

    /// <summary>A chance with this logarithm is 0 in a double.</summary>
    private const double LogOfNothing = -746;

    /// <summary>The integrand is followed until its logarithm has fallen this far.</summary>
    private const double Reach = 45;

    private static readonly ConcurrentDictionary<double, WeibullSum> ByShape = new();

    private readonly double shape;

    private readonly ConcurrentDictionary<int, Level> levels = new();

    private WeibullSum(double shape) => this.shape = shape;

    private double PieceWidth => Math.Max(2, shape);

    /// <summary>Parts of one shape share the work, whatever their scales and missions.</summary>
    public static WeibullSum Of(double shape)
    {
        if (ByShape.Count > MostShapesKept)
        {
            ByShape.Clear();
        }

        return ByShape.GetOrAdd(shape, own => new(own));
    }

    /// <summary>The chance that so many lives add up to more than <paramref name="time"/>.</summary>
    public Probability Exceeds(int lives, double time)
    {
        if (time <= 0)
        {
            return Probability.Perfect;
        }

        // One of the lives must be at least their mean; and no density is above that of t^shape.
        double logHazard = shape * Math.Log(time);
        double logMostWorks = Math.Log(lives) - Math.Pow(time / lives, shape);
        double logMostFails = (lives * (logHazard + SpecialFunctions.GammaLn(shape + 1)))
            - SpecialFunctions.GammaLn((lives * shape) + 1);
        return logMostWorks < LogOfNothing ? Probability.Failed
            : logMostFails < (lives > MostLives ? LogOfNothing / 4 : LogOfNothing) ? Probability.Perfect
            : lives <= MostLives ? Probability.FromHazard(Math.Exp(LevelOf(lives).LogHazard(logHazard)))
            : throw ProblemException.NotSupported(
                $"Standby with Weibull lives is computed for up to {MostLives:N0} units in turn. Lower their number.");
    }

    private Level LevelOf(int lives) =>
        levels.TryGetValue(lives, out var known)
            ? known
            : levels.GetOrAdd(lives, new Level(this, lives, lives == 1 ? null : LevelOf(lives - 1)));

    /// <summary>The sum of one number of lives.</summary>
    private sealed class Level(WeibullSum sums, int lives, Level? fewer)
    {
        private readonly ConcurrentDictionary<int, ChebyshevPieces> later = new();

        /// <summary>For H up to 1, where the sum's hazard over Hⁿ is a power series in H.</summary>
        private ChebyshevPieces Early =>
            field ??= new(hazard => Convolve(Math.Log(hazard)) - (lives * Math.Log(hazard)), 0, 1);

        /// <summary>The logarithm of the sum's hazard, given that of one life's.</summary>
        public double LogHazard(double ofOne) =>
            fewer is null ? ofOne
            : ofOne <= 0 ? Early.At(Math.Exp(ofOne)) + (lives * ofOne)
            : Later((int)(ofOne / sums.PieceWidth)).At(ofOne);

        private static double LogFails(double logHazard) =>
            logHazard < -Reach ? logHazard : Math.Log(-LogMath.Expm1(-Math.Exp(logHazard)));

        private ChebyshevPieces Later(int piece) =>
            later.TryGetValue(piece, out var known)
                ? known
                : later[piece] = new(Convolve, piece * sums.PieceWidth, (piece + 1) * sums.PieceWidth);

        private double Convolve(double ofOne)
        {
            double time = Math.Exp(ofOne / sums.shape), mean = lives * SpecialFunctions.Gamma(1 + (1 / sums.shape));
            if (time < mean)
            {
                double logFails = Integrate(ofOne, LogFails);
                return logFails < -Reach ? logFails : Math.Log(-LogMath.Log1p(-Math.Exp(logFails)));
            }

            double firstLasts = -Math.Exp(ofOne), restLast = Integrate(ofOne, logHazard => -Math.Exp(logHazard));
            return Math.Log(-restLast - LogMath.SoftPlus(firstLasts - restLast));
        }

        /// <summary>The logarithm of the chance that the first life ends in time, and the rest meet a fate.</summary>
        /// <param name="logChanceOfRest">Of that fate, from the logarithm of their hazard in the time left.</param>
        private double Integrate(double ofOne, Func<double, double> logChanceOfRest)
        {
            // The first life's share of the time is the logistic function of z, which peaks near an even share.
            double shape = sums.shape, even = -Math.Log(lives - 1), width = 1 / Math.Max(1, shape);
            double farthest = ((Math.Max(ofOne, 0) + Reach) / Math.Min(1, shape)) - even;
            return PeakedIntegral.LogOf(even, width, farthest, z =>
            {
                double logRest = -LogMath.SoftPlus(z), first = ofOne + (shape * (z + logRest));
                return first - Math.Exp(first) + logRest + logChanceOfRest(fewer!.LogHazard(ofOne + (shape * logRest)));
            }) + Math.Log(shape);
        }
    }
}
