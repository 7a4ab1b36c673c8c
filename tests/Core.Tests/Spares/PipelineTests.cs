using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Spares;

namespace ReliabilityOpt.Core.Tests.Spares;

public class PipelineTests
{
    [Theory]
    [InlineData(1e-6, 1, 4.999998333333750e-13)]
    [InlineData(1, 1, 0.36787944117144233)]
    [InlineData(10_000, 10_000, 39.893895589628256)]
    [InlineData(10_000, 5000, 5000)]
    public void Backorders_keep_their_digits(double mean, int stock, double expected) =>
        Close.Equal(expected, new Pipeline(mean).Backorders(stock), 1e-10);

    [Theory]
    [InlineData(0, 1e-6, 2)]
    [InlineData(0, 3, 40)]
    [InlineData(7, 3, 5)]
    [InlineData(7, 3, 30)]
    [InlineData(2, 10_000, 25_000)]
    [InlineData(500, 300, 350)]
    public void A_gamma_rate_gives_negative_binomial_demand(int failures, double mean, int stock)
    {
        double shape = failures + 0.5, ratio = mean / (mean + shape);
        double chance = Math.Pow(shape / (mean + shape), shape), beyond = 0, backorders = 0;
        for (int count = 0; count <= stock || chance > 1e-22 * beyond; chance *= ratio * (shape + count) / ++count)
        {
            beyond += count > stock ? chance : 0;
            backorders += Math.Max(count - stock, 0) * chance;
        }

        var pipeline = new Pipeline(mean, GammaRate.OfFailures(failures));
        Close.Equal(beyond, pipeline.AtMost(stock).Fails, 1e-10);
        Close.Equal(backorders, pipeline.Backorders(stock), 1e-10);
    }

    [Theory]
    [InlineData(3, 1e-6, 3)]
    [InlineData(1.2, 2, 4)]
    [InlineData(3, 2, 60)]
    [InlineData(10, 0.3, 1)]
    [InlineData(1.1, 900, 1500)]
    [InlineData(10, 10_000, 40_000)]
    public void A_lognormal_rate_agrees_with_gauss_legendre_panels(double errorFactor, double mean, int stock)
    {
        var rate = LognormalRate.OfErrorFactor(errorFactor);
        double Mean(Func<double, double> ofMean) => Enumerable.Range(-1000, 3000).Sum(panel => Integrate.GaussLegendre(
            z => Normal.PDF(0, 1, z) * ofMean(mean * Math.Exp(rate.Sigma * (z - (rate.Sigma / 2)))),
            panel / 100.0,
            (panel + 1) / 100.0,
            order: 12));

        var pipeline = new Pipeline(mean, rate);
        Close.Equal(Mean(each => Tails.PoissonAtMost(stock, each).Fails), pipeline.AtMost(stock).Fails, 1e-11);
        Close.Equal(Mean(each => new Pipeline(each).Backorders(stock)), pipeline.Backorders(stock), 1e-11);
    }

    /// <summary>Follows each failure through local repair, or through the depot's queue and the journey back.</summary>
    [Theory]
    [InlineData(0, 1, 2)]
    [InlineData(3, 1, 1)]
    [InlineData(4, 0, 3)]
    public void Sites_agree_with_a_simulation_of_the_supply_chain(int depotStock, int firstStock, int secondStock)
    {
        const double LeadTime = 4, RepairTime = 1.5;
        (double Rate, double LocalShare, double ShipTime, int Stock)[] sites =
            [(0.5, 0.3, 0.5, firstStock), (1, 0.1, 1, secondStock)];
        var random = new Random(depotStock);
        var depot = new Queue<double>(new double[depotStock]);
        var demands = Array.ConvertAll(sites, _ => new List<double>());
        var arrivals = Array.ConvertAll(sites, site => new List<double>(new double[site.Stock]));
        double now = 0, totalRate = sites.Sum(site => site.Rate);
        for (int failure = 0; failure < 1_000_000; failure++)
        {
            now += Exponential.Sample(random, totalRate);
            int at = random.NextDouble() * totalRate < sites[0].Rate ? 0 : 1;
            demands[at].Add(now);
            if (random.NextDouble() < sites[at].LocalShare)
            {
                arrivals[at].Add(now + Exponential.Sample(random, 1 / RepairTime));
            }
            else
            {
                depot.Enqueue(now + LeadTime);
                arrivals[at].Add(Math.Max(now, depot.Dequeue()) + sites[at].ShipTime);
            }
        }

        double[] sent = Array.ConvertAll(sites, site => site.Rate * (1 - site.LocalShare));
        for (int at = 0; at < sites.Length; at++)
        {
            double[] waits = [.. demands[at].Zip(arrivals[at].Order(), (asked, met) => Math.Max(met - asked, 0))];
            double ownMean = ((sites[at].Rate - sent[at]) * RepairTime) + (sent[at] * sites[at].ShipTime);
            var exact = new SitePipeline(ownMean, sent[at] / sent.Sum(), LeadTime * sent.Sum(), depotStock)
                .With(sites[at].Stock);
            Close.Equal(waits.Sum() / now, exact.Backorders, 0.015);
            Close.Equal(waits.Count(wait => wait == 0) / (double)waits.Length, exact.FillRate, 0.015);
        }
    }
}
