using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Spares;

/// <summary>A site's exact pipeline: its own Poisson count, and a binomial share of the depot's backorders.</summary>
/// <remarks>
/// It sums upwards over the depot's backorders, keeping the chances of the pipelines that the stock covers. The search
/// uses <see cref="SiteBackorders"/>, which works another way, so that each checks the other.
/// </remarks>
internal readonly record struct SitePipeline(double OwnMean, double Share, double DepotMean, int DepotStock)
{
    private const double Negligible = 1e-18;

    /// <summary>Chances below this are dropped, before they lose digits and slow the arithmetic.</summary>
    private const double Vanishing = 1e-305;

    /// <summary>The mean number of demands that wait, and the chance that a demand is met from the shelf.</summary>
    public (double Backorders, double FillRate) With(int stock, CancellationToken cancellation = default)
    {
        // These four describe the site while the depot has so many backorders as are "owed".
        var own = new Pipeline(OwnMean);
        double waiting = own.Backorders(stock);
        var (covered, uncovered) = own.AtMost(stock - 1);
        if (Share == 0 || DepotMean == 0)
        {
            return (waiting, covered);
        }

        double[] chances = covered > Negligible ? PoissonChances(stock) : [];
        double depotChance = Tails.PoissonAtMost(DepotStock, DepotMean).Works;
        var (backorders, fillRate, first, owed) = (depotChance * waiting, depotChance * covered, 0, 0);
        for (depotChance = 0; covered > Negligible;)
        {
            cancellation.ThrowIfCancellationRequested();
            waiting += Share * uncovered;
            uncovered += Share * chances[stock - 1];
            covered = AddTrial(chances, ref first);
            int count = DepotStock + ++owed;
            depotChance = depotChance > Vanishing / Negligible
                ? depotChance * DepotMean / count
                : Tails.PoissonExactly(count, DepotMean);
            backorders += depotChance * waiting;
            fillRate += depotChance * covered;

            // Past the mean the depot's chances fall faster than a geometric series with this sum.
            double series = (count + 1) / (count + 1 - DepotMean);
            if (count > DepotMean && depotChance * series * (waiting + series) <= (Negligible * backorders) + Vanishing)
            {
                return (backorders, Math.Min(fillRate, 1));
            }
        }

        // The shelf is empty from here on, so each further backorder of the depot adds the site's share of one.
        var depot = new Pipeline(DepotMean);
        backorders += (waiting * depot.AtMost(DepotStock + owed).Fails) + (Share * depot.Backorders(DepotStock + owed));
        return (backorders, Math.Min(fillRate, 1));
    }

    private double[] PoissonChances(int counts)
    {
        var chances = new double[counts];
        for (int count = 0; count < counts; count++)
        {
            double chance = count > 0 && chances[count - 1] > 0
                ? chances[count - 1] * OwnMean / count
                : Tails.PoissonExactly(count, OwnMean);
            chances[count] = chance < Vanishing ? 0 : chance;
        }

        return chances;
    }

    /// <summary>Adds a backorder that may be this site's, and returns the sum of the chances.</summary>
    /// <param name="first">No chance before this one is above 0.</param>
    private double AddTrial(double[] chances, ref int first)
    {
        var (sum, below, share, rest) = (0.0, 0.0, Share, 1 - Share);
        for (int count = first; count < chances.Length; count++)
        {
            double chance = (rest * chances[count]) + (share * below);
            below = chances[count];
            sum += chances[count] = chance < Vanishing ? 0 : chance;
        }

        while (first < chances.Length && chances[first] == 0)
        {
            first++;
        }

        return sum;
    }
}
