using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Spares;

/// <summary>So many of one item at each of its points, and what they achieve.</summary>
internal sealed class ItemStock
{
    private readonly CancellationToken cancellation;
    private readonly double[]? siteBackorders;

    /// <param name="stock">By point.</param>
    public ItemStock(SpareProblem problem, SpareItem item, int[] stock, CancellationToken cancellation = default)
    {
        cancellation.ThrowIfCancellationRequested();
        (Item, Stock, this.cancellation) = (item, stock, cancellation);
        foreach (int count in stock)
        {
            Total += count;
        }

        if (problem.IsVoyage)
        {
            Confidence = OwnPipeline(0).AtMost(stock[0]);
            Loss = ConfidenceLoss(Confidence);
            return;
        }

        siteBackorders = item.HasDepot ? [.. Enumerable.Range(0, item.Sites).Select(MeanBackordersAtSite)] : null;
        Backorders = siteBackorders?.Sum() ?? OwnPipeline(0).Backorders(stock[0]);
        Loss = problem.LossOf(item, Backorders);
    }

    public SpareItem Item { get; }

    public int[] Stock { get; }

    public long Total { get; }

    /// <summary>Over all sites, without the depot's own. Not of a voyage.</summary>
    public double Backorders { get; }

    /// <summary>The chance that the stock lasts a voyage.</summary>
    public Probability Confidence { get; }

    /// <summary>Of the problem's measure.</summary>
    public double Loss { get; }

    /// <summary>A chance so small that it loses digits counts as none.</summary>
    public static double ConfidenceLoss(Probability confidence) =>
        confidence.Works < Losses.Least ? double.PositiveInfinity : confidence.Hazard;

    public double BackordersAt(int point) =>
        point == Item.Sites ? OwnPipeline(point).Backorders(Stock[point]) : siteBackorders?[point] ?? Backorders;

    /// <summary>The chance that the shelf is not empty, and so that a demand is met at once.</summary>
    public double FillRateAt(int point) =>
        !Item.HasDepot || point == Item.Sites ? OwnPipeline(point).AtMost(Stock[point] - 1).Works
        : Stock[point] == 0 ? 0
        : Item.Uncertainty?.Mean(factor => AtSite(point, factor).FillRate) ?? AtSite(point, 1).FillRate;

    /// <summary>The variance that the uncertain rate gives the backorders, or the confidence over its mean.</summary>
    public double Variance(bool isVoyage)
    {
        cancellation.ThrowIfCancellationRequested();
        double mean = Item.Mean;
        if (Item.Uncertainty is not { } rate || mean == 0)
        {
            return 0;
        }

        double ConfidenceChange(double factor) =>
            Tails.PoissonAtMost(Stock[0], mean * factor) is var chance && Confidence.Fails < 0.5
                ? chance.Fails - Confidence.Fails
                : chance.Works - Confidence.Works;
        double BackordersChange(double factor) => -Backorders + (Item.HasDepot
            ? Enumerable.Range(0, Item.Sites).Sum(site => AtSite(site, factor).Backorders)
            : Pipeline.PoissonBackorders(Stock[0], mean * factor));

        return !isVoyage ? mean * mean * rate.Mean(factor => Math.Pow(BackordersChange(factor) / mean, 2))
            : Confidence.Works < Losses.Least ? 0
            : rate.Mean(factor => Math.Pow(ConfidenceChange(factor), 2)) / Confidence.Works / Confidence.Works;
    }

    private Pipeline OwnPipeline(int point) => new(Item.Points[point].Mean, Item.Uncertainty);

    private double MeanBackordersAtSite(int site) => Item is { Uncertainty: { } rate, Mean: > 0 and var mean }
        ? mean * rate.Mean(factor => AtSite(site, factor).Backorders / mean)
        : AtSite(site, 1).Backorders;

    /// <param name="factor">The true rate over the mean rate.</param>
    private (double Backorders, double FillRate) AtSite(int site, double factor)
    {
        var (point, depotMean) = (Item.Points[site], Item.Depot.Mean);
        return new SitePipeline(factor * point.Mean, point.Share, factor * depotMean, Stock[Item.Sites])
            .With(Stock[site], cancellation);
    }
}
