using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Spares;

/// <summary>A Poisson count of demands, whose mean may be uncertain, against a stock.</summary>
/// <remarks>
/// Under a wide uncertainty the Poisson terms are a sharp step in the rate. The mean is then taken the other way round:
/// over the gamma-distributed moment of the demand that takes the last spare, of the rate's own tail.
/// </remarks>
internal readonly record struct Pipeline(double Mean, RateDistribution? Uncertainty = null)
{
    private const double Negligible = 1e-18;

    /// <summary>The mean number of demands beyond the stock.</summary>
    public double Backorders(int stock)
    {
        var (mean, rate) = this;
        return stock == 0 || mean == 0 ? mean
            : rate is null ? PoissonBackorders(stock, mean)
            : IsWide(rate, stock) ? mean * new GammaRate(stock).Mean(time => rate.MeanExcess(time * stock / mean))
            : mean * rate.Mean(factor => PoissonBackorders(stock, mean * factor) / mean);
    }

    /// <summary>The chance of no more than so many demands.</summary>
    public Probability AtMost(int count)
    {
        var (mean, rate) = this;
        return count < 0 ? Probability.Failed
            : rate is null || mean == 0 ? Tails.PoissonAtMost(count, mean)
            : IsWide(rate, count) ? new GammaRate(count + 1).MeanChance(time => rate.AtMost(time * (count + 1) / mean))
            : rate.MeanChance(factor => Tails.PoissonAtMost(count, mean * factor));
    }

    /// <summary>Sums outwards from the stock on the side away from the mean, where no term cancels another.</summary>
    public static double PoissonBackorders(int stock, double mean)
    {
        double sum = 0;
        if (mean < stock)
        {
            double chance = Tails.PoissonExactly(stock + 1, mean);
            for (int beyond = 1; chance * beyond > sum * Negligible; chance *= mean / (stock + ++beyond))
            {
                sum += chance * beyond;
            }

            return sum;
        }

        double term = stock == 0 ? 0 : Tails.PoissonExactly(stock - 1, mean);
        for (int unused = 1; term * unused > sum * Negligible; term *= (stock - unused++) / mean)
        {
            sum += term * unused;
        }

        return mean - stock + sum;
    }

    private static bool IsWide(RateDistribution rate, int stock) => rate.Variance * stock > 1;
}
