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
/// <remarks>Parts lie in memory in the rows' order. Any other order would miss the cache on a large table.</remarks>
/// <param name="quantity">How many copies of the leaf choose as one.</param>
internal readonly struct StagePart(Part part, int quantity)
{
    private readonly int least = part.LeastUnits;
    private readonly int most = part.MaxUnits ?? int.MaxValue;
    private readonly int convexFrom = part.Model.ConvexFrom;

    /// <summary>The unit's unreliability q, where qⁿ is all there is to compute; otherwise 0.</summary>
    private readonly double ratio =
        part is { Model: ActiveRedundancy { Required: 1 }, Unit.Fails: <= 0.5 } ? part.Unit.Fails : 0;

    public Part Part { get; } = part;

    public int Quantity { get; } = quantity;

    /// <summary>One for its convex counts, and one for any below them.</summary>
    public int Items => least < convexFrom && convexFrom <= most ? 2 : 1;

    /// <summary>Adds a set for a leaf with those parts. The items' tags are the parts' places in the segment.</summary>
    /// <param name="usage">A row of resources for each part of the segment's array.</param>
    public static void AddSet(
        ChoiceSets sets, ArraySegment<StagePart> parts, FixedPointAmount[] usage, int copies, Offering offering,
        bool mixes)
    {
        List<IChoiceGenerator>? generators = null;
        List<(int Item, Part Part)>? mixable = mixes && parts.Count > 1 ? [] : null;
        int quantity = parts.Array![parts.Offset].Quantity;
        for (int rank = 0, item = 0; rank < parts.Count; item += parts.Array[parts.Offset + rank++].Items)
        {
            ref readonly var own = ref parts.Array[parts.Offset + rank];
            var loss = offering == Offering.Working ? own.Loss() : default;
            int first = (parts.Offset + rank) * sets.Resources;
            int most = offering == Offering.Perfect && own.Part.Unit.Fails > 0 ? 0 : own.most;
            if (own.least < own.convexFrom)
            {
                int last = Math.Min(Math.Min(most, own.convexFrom - 1), Limits.UnitsPerBlock + 1), start = own.least;
                while (start < last && double.IsInfinity(loss.At(start)))
                {
                    start++;
                }

                sets.AddItem(rank, loss, (start, Math.Min(start, last)), usage, first, quantity);
                if (offering == Offering.Working && start < last)
                {
                    (generators ??= []).Add(new CountEnumerator(item, own.Part, quantity, last));
                }
            }

            if (own.least >= own.convexFrom || own.Items == 2)
            {
                sets.AddItem(rank, loss, (Math.Max(own.least, own.convexFrom), most), usage, first, quantity);
            }

            mixable?.Add((item, own.Part));
        }

        if (mixable is not null)
        {
            (generators ??= []).AddRange(Mixes(mixable, quantity, offering));
        }

        sets.EndSet(copies, generators?.ToArray());
    }

    private static IEnumerable<MixEnumerator> Mixes(List<(int, Part Part)> parts, int quantity, Offering offering) =>
        parts.Where(each => each.Part.Model.IsIndependent).GroupBy(each => each.Part.Required)
            .Where(family => family.Count() > 1).Select(family => new MixEnumerator([.. family], quantity, offering));

    private LossFunction Loss() => ratio > 0 ? new(Quantity, null, ratio) : new(Quantity, HazardOf(Part));

    private static Func<int, double> HazardOf(Part part) => units => part.Model.Of(part.Unit, units).Hazard;
}
