using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Spares;

/// <summary>One site's backorders at each of its own stocks, for one depot stock after another downwards.</summary>
/// <remarks>
/// Let W(d, s) be the site's backorders with stock s, counted only while the depot's pipeline X is at least its stock
/// d. With one spare fewer the depot then has one more backorder, which is this site's with chance p. So
/// W(d, s) = (1 − p) W(d + 1, s) + p W(d + 1, s − 1) + P(X = d) B(s), where B is the backorders of the site's own
/// pipeline, and the site's backorders are W(d, s) + P(X &lt; d) B(s). No term is negative, so no digits are lost.
/// With an uncertain rate, each product of P and B is averaged over the nodes of a quadrature.
/// </remarks>
internal sealed class SiteBackorders
{
    private const double Vanishing = 1e-305;

    private readonly double share;

    /// <summary>B by node and then by stock, for as long as it matters.</summary>
    private readonly double[][] own;

    /// <summary>W by stock.</summary>
    private readonly double[] whileDepotIsOut;

    /// <param name="stocks">How many of the site's stocks to cover, from 0 up.</param>
    /// <param name="depot">At the depot stock to start from.</param>
    public SiteBackorders(StockPoint site, int stocks, DepotChances depot, double negligible)
    {
        (share, whileDepotIsOut, Values) = (site.Share, new double[stocks], new double[stocks]);
        own = Array.ConvertAll(depot.Nodes, node => Enumerable.Range(0, stocks)
            .Select(stock => Pipeline.PoissonBackorders(stock, node.Factor * site.Mean))
            .TakeWhile(backorders => backorders * node.Weight > negligible).ToArray());

        // The start is so far up that the depot is never out, or else the site is always out by the time it matters.
        for (int node = 0; node < own.Length; node++)
        {
            var (factor, weight) = depot.Nodes[node];
            double isOut = weight * Tails.PoissonAtMost(depot.Stock - 1, factor * depot.Mean).Fails;
            double owed = weight * share * Pipeline.PoissonBackorders(depot.Stock, factor * depot.Mean);
            for (int stock = 0; stock < stocks && isOut > 0; stock++)
            {
                double alone = stock < own[node].Length ? isOut * own[node][stock] : 0;
                whileDepotIsOut[stock] += Math.Max(alone, (isOut * ((factor * site.Mean) - stock)) + owed);
            }
        }
    }

    /// <summary>The backorders by the site's stock, as of the last <see cref="Update"/>.</summary>
    public double[] Values { get; }

    /// <summary>Follows the depot down by one spare, and returns the number of terms that it took.</summary>
    public long Lower(DepotChances depot)
    {
        var (values, rest) = (whileDepotIsOut, 1 - share);
        double below = values[0] + depot.Beyond;
        for (int stock = 0; stock < values.Length; stock++)
        {
            double value = (rest * values[stock]) + (share * below);
            (below, values[stock]) = (values[stock], value < Vanishing ? 0 : value);
        }

        return values.Length + AddOwn(values, depot.Exactly);
    }

    /// <summary>Brings <see cref="Values"/> to the depot's stock, and returns the number of terms it took.</summary>
    /// <param name="inStock">By node, its weight times the chance that the depot has a spare.</param>
    public long Update(double[] inStock)
    {
        whileDepotIsOut.CopyTo(Values, 0);
        return AddOwn(Values, inStock);
    }

    private long AddOwn(double[] sums, double[] weights)
    {
        long terms = weights.Length;
        for (int node = 0; node < weights.Length; node++)
        {
            var (weight, backorders) = (weights[node], own[node]);
            int count = weight > 0 ? backorders.Length : 0;
            for (int stock = 0; stock < count; stock++)
            {
                sums[stock] += weight * backorders[stock];
            }

            terms += count;
        }

        return terms;
    }
}
