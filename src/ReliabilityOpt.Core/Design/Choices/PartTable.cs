using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>The parts of some leaves, with what a unit of each uses as exact amounts on common scales.</summary>
internal sealed class PartTable
{
    private readonly int[] firstPart;

    /// <param name="quantityAt">By place in the list: how many copies of the leaf choose as one.</param>
    /// <param name="resources">Cost, and the limits after it.</param>
    public PartTable(IReadOnlyList<Block> leaves, Func<int, int> quantityAt, int resources)
    {
        (Leaves, firstPart) = (leaves, new int[leaves.Count + 1]);
        for (int place = 0; place < firstPart.Length - 1; place++)
        {
            firstPart[place + 1] = firstPart[place] + leaves[place].Parts.Count;
        }

        Parts = new StagePart[firstPart[leaves.Count]];
        var tiered = new List<StagePart>();
        for (int place = 0; place < firstPart.Length - 1; place++)
        {
            var (offered, quantity) = (leaves[place].Parts, quantityAt(place));
            for (int part = firstPart[place]; part < firstPart[place + 1]; part++)
            {
                Parts[part] = new(offered[part - firstPart[place]], quantity, resources);
                if (Parts[part].TierUsage is not null)
                {
                    tiered.Add(Parts[part]);
                }
            }
        }

        // The tiers are measured on the same scales, in rows after those of the parts.
        Tier[] tiers = [.. tiered.SelectMany(part => part.Part.Tiers)];
        decimal AmountAt(int row, int resource) =>
            row < Parts.Length ? Parts[row].Part.AmountOf(resource) : tiers[row - Parts.Length].AmountOf(resource);
        Usage = new FixedPointAmount[(Parts.Length + tiers.Length) * resources];
        Scales = [.. Enumerable.Range(0, resources).Select(resource =>
            FixedPointScale.Measure(Parts.Length + tiers.Length, row => AmountAt(row, resource), resource, Usage))];
        for (int part = 0, cell = Parts.Length * resources; part < tiered.Count; part++)
        {
            var own = tiered[part].TierUsage!;
            Array.Copy(Usage, cell, own, 0, own.Length);
            cell += own.Length;
        }
    }

    public IReadOnlyList<Block> Leaves { get; }

    /// <summary>Leaf after leaf.</summary>
    public StagePart[] Parts { get; }

    /// <summary>A row of resources for each part.</summary>
    public FixedPointAmount[] Usage { get; }

    public FixedPointScale[] Scales { get; }

    private Dictionary<Block, int> Places =>
        field ??= Enumerable.Range(0, Leaves.Count).ToDictionary(place => Leaves[place]);

    public ArraySegment<StagePart> PartsAt(int place) =>
        new(Parts, firstPart[place], firstPart[place + 1] - firstPart[place]);

    public ArraySegment<StagePart> PartsOf(Block leaf) => PartsAt(Places[leaf]);

    public FixedPointAmount[] Capacity(decimal?[] caps) =>
        [.. caps.Select((cap, resource) => Scales[resource].Floor(cap))];
}
