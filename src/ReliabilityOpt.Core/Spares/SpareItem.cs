using ReliabilityOpt.Core.Components;

namespace ReliabilityOpt.Core.Spares;

/// <summary>A place where an item is stocked: the one store, a site or the depot.</summary>
/// <param name="Mean">
/// The mean of its own pipeline, or of the demand over a voyage. At a site it leaves out the wait for the depot.
/// </param>
/// <param name="Share">A site's share of the demand on the depot.</param>
internal readonly record struct StockPoint(double Mean, double Share = 0, int MinStock = 0, int? MaxStock = null);

/// <summary>One kind of spare.</summary>
/// <param name="Points">The one store, or else the sites and then the depot.</param>
internal sealed record SpareItem(string Name, decimal Cost, StockPoint[] Points)
{
    /// <summary>How many are fitted in each system.</summary>
    public int Quantity { get; init; } = 1;

    /// <summary>What one spare uses of each of the goal's limits, in their order.</summary>
    public decimal[] Usage { get; init; } = [];

    /// <summary>How well its rate is known; null if exactly. All its points share the one true rate.</summary>
    public RateDistribution? Uncertainty { get; init; }

    public bool HasDepot => Points.Length > 1;

    public StockPoint Depot => Points[Points.Length - 1];

    /// <summary>How many of the points serve systems, and so count in the backorders. They come first.</summary>
    public int Sites => Math.Max(Points.Length - 1, 1);

    /// <summary>The backorders with an empty shelf.</summary>
    public double Mean => HasDepot ? Points.Sum(point => point.Mean) : Points[0].Mean;

    public long LeastStock => HasDepot ? Points.Sum(point => (long)point.MinStock) : Points[0].MinStock;

    /// <summary>What one spare uses of a resource: 0 is cost, and the limits follow.</summary>
    public decimal AmountOf(int resource) => resource == 0 ? Cost : Usage[resource - 1];

    /// <summary>Whether a further spare always helps somewhere that has no cap.</summary>
    public bool AlwaysGains() => Array.Exists(
        Points, point => point.MaxStock is null && (point.Mean > 0 || (point.Share > 0 && Depot.Mean > 0)));

    /// <summary>Equates the items that differ only in name, and so offer the same choices.</summary>
    public sealed class Likeness : IEqualityComparer<SpareItem>
    {
        public bool Equals(SpareItem? left, SpareItem? right) =>
            left!.Cost == right!.Cost && left.Quantity == right.Quantity && left.Uncertainty == right.Uncertainty
            && left.Points.SequenceEqual(right.Points) && left.Usage.SequenceEqual(right.Usage);

        public int GetHashCode(SpareItem item) =>
            (item.Points[0].Mean, item.Depot, item.Cost, item.Quantity, item.Usage.Sum()).GetHashCode();
    }
}
