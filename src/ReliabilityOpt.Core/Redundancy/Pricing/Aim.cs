using ReliabilityOpt.Core.Redundancy.Choices;

namespace ReliabilityOpt.Core.Redundancy.Pricing;

/// <summary>What a search minimises, and how much hazard it may leave. The limits on resources are the catalog's.</summary>
/// <param name="Objective">A dimension: 0 is the hazard, 1 the cost, and the limited resources follow.</param>
internal sealed record Aim(int Objective, double HazardCap = double.PositiveInfinity)
{
    /// <summary>Hazards that differ by less than this share are the same, as rounding can set equal ones that far apart.</summary>
    public const double SameHazard = 1e-12;

    /// <summary>Below this a double soon loses digits, so all such hazards are the same.</summary>
    public const double LeastHazard = 1e-300;

    public static Aim MostReliable { get; } = new(0);

    public bool IsForHazard => Objective == 0;

    /// <summary>The objective's own price. It centres the other prices in the range of a double, down to <see cref="LeastHazard"/>.</summary>
    public double Weight => IsForHazard ? 1e60 : 1e-60;

    /// <summary>The resource that is minimised, or that breaks ties in the hazard.</summary>
    public int Resource => Math.Max(Objective - 1, 0);

    public static Aim Cheapest(double hazardCap = double.PositiveInfinity) => new(1, hazardCap);

    public double Cap(Catalog catalog, int dimension) =>
        dimension == 0 ? HazardCap
        : catalog.Capacity[dimension - 1] == Ticks.Unlimited ? double.PositiveInfinity
        : catalog.Capacity[dimension - 1].ToDouble();

    /// <summary>The dimensions that get a price: those with a cap, other than the objective.</summary>
    public int[] Constraints(Catalog catalog) =>
        [.. Enumerable.Range(0, catalog.Resources + 1).Where(dimension => dimension != Objective && double.IsFinite(Cap(catalog, dimension)))];

    /// <summary>Prices by dimension, with none yet on the constraints.</summary>
    public double[] BarePrices(Catalog catalog)
    {
        var prices = new double[catalog.Resources + 1];
        prices[Objective] = Weight;
        return prices;
    }
}
