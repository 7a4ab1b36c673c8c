using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Design;

/// <summary>Which designs a search is offered.</summary>
internal enum Offering
{
    /// <summary>Those that can work.</summary>
    Working,

    /// <summary>With every hazard taken as 0, to ask only what fits. A stage that is one leaf need not work.</summary>
    Any,

    /// <summary>Those that can't fail.</summary>
    Perfect,
}

/// <summary>A part in a leaf, with a copy of all that the knapsack reads of a plain one.</summary>
/// <remarks>
/// Parts lie in memory in the rows' order. Any other order would miss the cache on a large table.
/// The regular counts, where usage is in proportion and the hazard is convex, are one item. The irregular ones below
/// them are an item each if they are few, and are otherwise generated.
/// </remarks>
/// <param name="quantity">How many copies of the leaf choose as one.</param>
internal readonly struct StagePart(Part part, int quantity, int resources)
{
    private const int MostListed = 8;

    private readonly int least = part.LeastUnits;
    private readonly int most = part.MaxUnits ?? int.MaxValue;
    private readonly int regularFrom = part.Tiers.Length > 0 ? int.MaxValue : part.Model.ConvexFromFor(part.Unit);

    /// <summary>The unit's unreliability q, where qⁿ is all there is to compute; otherwise 0.</summary>
    private readonly double ratio =
        part is { Model: ActiveRedundancy { Required: 1 }, Unit.Fails: <= 0.5 } ? part.Unit.Fails : 0;

    public Part Part { get; } = part;

    public int Quantity { get; } = quantity;

    /// <summary>A row of resources for each of the part's tiers, which its table fills in; null if none.</summary>
    public FixedPointAmount[]? TierUsage { get; } =
        part.Tiers.Length > 0 ? new FixedPointAmount[part.Tiers.Length * resources] : null;

    public int Items => Listed + (HasRegular ? 1 : 0) + (TierUsage is null ? 0 : Part.Tiers.Length + 1);

    private bool HasRegular => least >= regularFrom || (regularFrom <= most && regularFrom < int.MaxValue);

    private int LastIrregular => Math.Min(Math.Min(most, regularFrom - 1), Limits.UnitsPerBlock + 1);

    private int Listed =>
        least >= regularFrom ? 0 : LastIrregular - least is >= 0 and < MostListed and var more ? more + 1 : 1;

    /// <summary>Adds a set for a leaf with those parts. <see cref="FittingsOf"/> reads its choices.</summary>
    /// <param name="usage">A row of resources for each part of the segment's array.</param>
    public static void AddSet(
        ChoiceSets sets, ArraySegment<StagePart> parts, FixedPointAmount[] usage, int copies, Offering offering,
        bool mixes)
    {
        List<IChoiceGenerator>? generators = null;
        List<PartItems>? mixable = mixes && parts.Count > 1 ? [] : null;
        int quantity = parts.Array![parts.Offset].Quantity;
        for (int rank = 0, item = 0; rank < parts.Count; item += parts.Array[parts.Offset + rank++].Items)
        {
            ref readonly var own = ref parts.Array[parts.Offset + rank];
            var loss = offering == Offering.Working ? own.Loss() : default;
            int first = (parts.Offset + rank) * sets.Resources;
            int most = offering == Offering.Perfect && own.Part.Unit.Fails > 0 ? 0 : own.most;
            if (own.least < own.regularFrom)
            {
                int last = Math.Min(most, own.LastIrregular);
                int listed = own.AddIrregular(sets, (rank, parts.Count), loss, last, usage, first);
                if (offering == Offering.Working && listed < last)
                {
                    (generators ??= []).Add(new CountEnumerator(new(own.Part, item), quantity, last));
                }
            }

            if (own.HasRegular)
            {
                sets.AddItem(rank, loss, (Math.Max(own.least, own.regularFrom), most), usage, first, quantity);
            }

            mixable?.Add(new(own.Part, item));
        }

        if (mixable is not null)
        {
            (generators ??= []).AddRange(Mixes(mixable, quantity, offering));
        }

        sets.EndSet(copies, generators?.ToArray());
    }

    /// <summary>What a choice of such a set fits.</summary>
    /// <remarks>A tag is a part's rank, plus the number of parts times any count that the item stands for.</remarks>
    /// <param name="partOf">By rank, which is the place in the segment.</param>
    public static Fitting[] FittingsOf(ChoiceSets sets, (int Tag, int Units) item, int parts, Func<int, Part> partOf)
    {
        if (item.Tag >= 0)
        {
            return [new(partOf(item.Tag % parts), item.Tag < parts ? item.Units : item.Tag / parts)];
        }

        // The tiers of one part are neighbours.
        var (fittings, last) = (new List<Fitting>(), -1);
        foreach (var (tag, units) in sets.Combination(item.Tag))
        {
            if (tag != last)
            {
                fittings.Add(new(partOf(last = tag), 0));
            }

            fittings[^1] = fittings[^1] with { Units = fittings[^1].Units + units };
        }

        return [.. fittings];
    }

    /// <summary>By resource, what so many units use in one copy of the leaf.</summary>
    /// <param name="usage">Has the part's own row, from <paramref name="first"/> on.</param>
    public FixedPointAmount[] UsageOf(int units, int resources, FixedPointAmount[] usage, int first)
    {
        var total = new FixedPointAmount[resources];
        for (int tier = 0, counted = 0; counted < units; tier++)
        {
            var (end, rows, start) = tier < Part.Tiers.Length
                ? (Math.Min(Part.Tiers[tier].UpTo, units), TierUsage!, tier * resources)
                : (units, usage, first);
            for (int resource = 0; resource < resources; resource++)
            {
                total[resource] += rows[start + resource] * (end - counted);
            }

            counted = end;
        }

        return total;
    }

    private static IEnumerable<MixEnumerator> Mixes(List<PartItems> parts, int quantity, Offering offering) =>
        parts.Where(each => each.Part.Model.IsIndependent).GroupBy(each => each.Part.Required)
            .Where(family => family.Count() > 1).Select(family => new MixEnumerator([.. family], quantity, offering));

    private static Func<int, double> HazardOf(Part part) => units => part.Model.Of(part.Unit, units).Hazard;

    /// <summary>Adds the items of the irregular counts up to the last, and returns the last that it lists.</summary>
    private int AddIrregular(
        ChoiceSets sets, (int Rank, int Of) place, LossFunction loss, int last, FixedPointAmount[] usage, int first)
    {
        // Each tier has an item with no count of its own, from which generators take units.
        for (int tier = 0; TierUsage is not null && tier <= Part.Tiers.Length; tier++)
        {
            var (rows, start) = tier < Part.Tiers.Length ? (TierUsage, tier * sets.Resources) : (usage, first);
            sets.AddItem(place.Rank, default, (1, 0), rows, start, Quantity);
        }

        int units = least;
        while (Listed == 1 && units < last && double.IsInfinity(loss.At(units)))
        {
            units++;
        }

        for (int end = units + Listed; units < end; units++)
        {
            var fixedLoss = new LossFunction(units <= last ? loss.At(units) : double.PositiveInfinity);
            if (TierUsage is null)
            {
                sets.AddItem(place.Rank, fixedLoss, (units, units), usage, first, Quantity);
            }
            else
            {
                var whole = UsageOf(units, sets.Resources, usage, first);
                sets.AddItem(checked(place.Rank + (place.Of * units)), fixedLoss, (1, 1), whole, 0, Quantity);
            }
        }

        return units - 1;
    }

    private LossFunction Loss() => ratio > 0 ? new(Quantity, null, ratio) : new(Quantity, HazardOf(Part));
}
