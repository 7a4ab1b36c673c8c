using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Components;

/// <summary>What each of a leaf's first units costs and uses, where that differs from the later ones.</summary>
/// <param name="UpTo">The last unit of the tier. It starts after the tier before.</param>
internal sealed record Tier(int UpTo, decimal Cost, IReadOnlyList<decimal> Usage)
{
    /// <inheritdoc cref="Part.AmountOf(int)"/>
    public decimal AmountOf(int resource) => resource == 0 ? Cost : Usage[resource - 1];

    public bool Equals(Tier? other) => (UpTo, Cost) == (other?.UpTo, other?.Cost) && Usage.SequenceEqual(other!.Usage);

    public override int GetHashCode() => UpTo;
}

/// <summary>One way of building a leaf: a catalogue part, or one whose reliability is bought along a curve.</summary>
internal sealed record Part
{
    private const string WireStructure = "Link";

    /// <summary>The caller's handle on the part, such as its row in a table. No answer depends on it.</summary>
    public int Tag { get; init; }

    public string? Option { get; init; }

    /// <summary>What results call the arrangement of the units. No answer depends on it.</summary>
    public string Structure { get; init; } = "Parallel";

    public FailureModel Model { get; init; } = ActiveRedundancy.Parallel;

    /// <summary>One catalogue unit on its own.</summary>
    public Probability Unit { get; init; }

    /// <summary>The mean hours that a failed unit is out, if <see cref="Unit"/> is an availability.</summary>
    /// <remarks>It tells how often the system fails. No choice depends on it.</remarks>
    public double? RepairTime { get; init; }

    /// <summary>The cost of one catalogue unit, not negative.</summary>
    public decimal Cost { get; init; }

    /// <summary>Takes the place of <see cref="Unit"/> and <see cref="Cost"/> when set.</summary>
    public CostCurve? Curve { get; init; }

    /// <summary>What one unit uses of each of the goal's limits, in their order; none is negative.</summary>
    public IReadOnlyList<decimal> Usage { get; init; } = [];

    /// <summary>The first units, such as owned or running ones. Cost and usage are those of the rest.</summary>
    public Tier[] Tiers { get; init; } = [];

    /// <summary>The units that each copy of the leaf has already.</summary>
    public int Owned { get; private init; }

    /// <summary>As stated; 0 lets a leaf that has a backup stay empty.</summary>
    public int MinUnits { get; init; }

    public int? MaxUnits { get; init; }

    public bool IsWire => Structure == WireStructure;

    public int Required => Model.Required;

    /// <summary>The fewest units of a leaf that is fitted at all.</summary>
    public int LeastUnits => Math.Max(MinUnits, Required);

    public int MostUnits => MaxUnits ?? Limits.UnitsPerBlock;

    /// <summary>The most reliable that one unit can be, at any cost.</summary>
    public Probability BestUnit => Curve?.MaxReliability ?? Unit;

    /// <summary>A link of a drawn diagram, which never fails and uses nothing.</summary>
    public static Part Wire(int tag, int limits) => new()
    {
        Tag = tag,
        Structure = WireStructure,
        Unit = Probability.Perfect,
        Usage = new decimal[limits],
        MinUnits = 1,
        MaxUnits = 1,
    };

    /// <summary>What one catalogue unit uses of a resource: 0 is cost, and the limits follow.</summary>
    public decimal AmountOf(int resource) => resource == 0 ? Cost : Usage[resource - 1];

    /// <summary>What so many catalogue units use of it together.</summary>
    public decimal AmountOf(int resource, int units)
    {
        var (total, counted) = (0m, 0);
        for (int index = 0; index < Tiers.Length; index++)
        {
            int end = Math.Min(Tiers[index].UpTo, units);
            (total, counted) = (total + ((end - counted) * Tiers[index].AmountOf(resource)), end);
        }

        return counted == 0 ? units * AmountOf(resource) : total + ((units - counted) * AmountOf(resource));
    }

    /// <summary>The same part, whose units beyond the required ones use that much.</summary>
    public Part WithWaitingUsage(IReadOnlyList<decimal> usage) =>
        this with { Tiers = [new(Required, Cost, Usage)], Usage = usage };

    /// <summary>The same part, whose first units cost nothing.</summary>
    public Part WithOwned(int owned)
    {
        var last = Tiers.FirstOrDefault(tier => tier.UpTo >= owned)?.Usage ?? Usage;
        var free = Tiers.Where(tier => tier.UpTo < owned).Select(tier => tier with { Cost = 0 });
        var bought = Tiers.Where(tier => tier.UpTo > owned);
        return this with { Owned = owned, Tiers = [.. free, new(owned, 0, last), .. bought] };
    }

    /// <summary>Whether units of both parts in one leaf have a model.</summary>
    public bool MixesWith(Part other) => Required == other.Required && Model.IsIndependent && other.Model.IsIndependent;
}
