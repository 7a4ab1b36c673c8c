using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Redundancy.Choices;

namespace ReliabilityOpt.Core.Redundancy.Pricing;

/// <summary>Prices, the choices that are best at them, and the bound that they prove.</summary>
/// <remarks>
/// A design's <i>distance</i> is how far its priced objective lies above that bound. It equals the reduced costs of its choices
/// plus the priced slack of its constraints, and none of those terms is negative.
/// </remarks>
internal sealed class Dual
{
    /// <summary>Some fifty roundings: a reduced cost takes a few, each on numbers no larger than the stage's priced resources.</summary>
    private const double Rounding = 1e-14;

    /// <summary>Above any finite hazard: that of one stage is below 746, and there are at most 2³¹ copies of two million stages.</summary>
    private const double MostHazard = 1e19;

    /// <summary>The priced room that the usual choices leave, which is their distance.</summary>
    private readonly double pricedRoom;

    public Dual(Catalog catalog, Aim aim, double[] prices, Choice[] usual, Effort effort)
    {
        (Catalog, Aim, Prices, Usual, Shopper) = (catalog, aim, prices, usual, new Shopper(catalog, prices, effort));
        var selection = new Selection(catalog, usual, []);
        Hazard = selection.Hazard();
        Usage = [.. Enumerable.Range(0, catalog.Resources).Select(resource => selection.Usage(resource))];
        double size = Usage.Select((total, resource) => prices[resource + 1] * Math.Abs(total.ToDouble())).Sum();
        foreach (int dimension in aim.Constraints(catalog))
        {
            double room = prices[dimension] * (dimension == 0 ? RoomBelow(aim.HazardCap, Hazard) : (catalog.Capacity[dimension - 1] - Usage[dimension - 1]).ToDouble());
            (pricedRoom, size) = (pricedRoom + room, size + Math.Abs(room));
        }

        Margin = Rounding * size;
        Nearest = new double[usual.Length];
        for (int kind = 0; kind < usual.Length; kind++)
        {
            // Should a usual choice fall short of the best by a rounding, the bound gives that much away.
            Nearest[kind] = Shopper.Nearest(kind, usual[kind]);
            Margin -= Nearest[kind] < 0 ? catalog.Kinds.Copies(kind) * Nearest[kind] : 0;
        }
    }

    public Catalog Catalog { get; }

    public Aim Aim { get; }

    /// <summary>By dimension.</summary>
    public double[] Prices { get; }

    public Shopper Shopper { get; }

    /// <summary>By kind, the best choice at the prices. Together they need not fit.</summary>
    public Choice[] Usual { get; }

    /// <summary>By kind, the least reduced cost of any other choice.</summary>
    public double[] Nearest { get; }

    /// <summary>Of the usual choices.</summary>
    public CompensatedSum Hazard { get; }

    /// <summary>Of the usual choices, by resource.</summary>
    public Ticks[] Usage { get; }

    /// <summary>The most by which rounding can make a distance wrong.</summary>
    public double Margin { get; }

    /// <inheritdoc cref="PriceRay.IsSlack"/>
    public bool IsSlack { get; init; }

    /// <inheritdoc cref="PriceRay.Overshooting"/>
    public Choice[]? Overshooting { get; init; }

    /// <summary>The ln R that one more unit of money gains; null where reliability has no price.</summary>
    public double? ShadowPrice =>
        Aim.IsForHazard && IsSlack ? 0 : Prices[0] == 0 || IsSlack ? null : Prices[1] / Prices[0] / Catalog.Kinds.Scales[0].Step;

    public static double RoomBelow(double cap, CompensatedSum hazard)
    {
        hazard.Add(-cap);
        return -hazard.Value;
    }

    /// <summary>The least objective of any design that lies at least that far away.</summary>
    public double BoundAt(double distance) =>
        (Aim.IsForHazard ? Hazard.Value : Usage[Aim.Resource].ToDouble()) + ((distance - pricedRoom - Margin) / Aim.Weight);

    /// <summary>The distance within which lie all designs that beat the incumbent or tie with it.</summary>
    public double DistanceTo(Incumbent incumbent) =>
        pricedRoom + Margin + (Aim.Weight * (Aim.IsForHazard
            ? Math.Min(incumbent.TyingHazard, MostHazard) - Hazard.Value
            : (incumbent.Amount - Usage[Aim.Resource]).ToDouble()));
}
