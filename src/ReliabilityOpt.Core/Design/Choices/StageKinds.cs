using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>Groups the stages that are one leaf into kinds that differ only in name, in any row order.</summary>
/// <remarks>The knapsack works in the kinds' order, so even rounding errors and ties fall the same way.</remarks>
internal sealed class StageKinds
{
    private readonly PartTable table;
    private readonly int resources;
    private readonly int[] partOrder;
    private readonly int[] stageOrder;
    private readonly int[] firstStage;
    private readonly int[] firstPart;
    private readonly StagePart[] parts;
    private readonly FixedPointAmount[] usage;

    /// <param name="stages">How many of the table's leaves, from the first, are stages.</param>
    public StageKinds(PartTable table, int stages)
    {
        (this.table, resources, partOrder) = (table, table.Scales.Length, new int[table.Parts.Length]);
        ulong[] prints = OrderParts(stages);
        (stageOrder, firstStage) = (Fingerprint.Order(prints), new int[stages + 1]);
        FindKinds(prints);

        // Each kind's parts are copied into the kinds' order. The loops are short, so that their cache misses overlap.
        var sources = new int[table.Parts.Length];
        firstPart = new int[Count + 1];
        for (int kind = 0; kind < Count; kind++)
        {
            var own = table.PartsAt(PlaceOf(kind, 0));
            firstPart[kind + 1] = firstPart[kind] + own.Count;
            for (int rank = 0; rank < own.Count; rank++)
            {
                sources[firstPart[kind] + rank] = partOrder[own.Offset + rank];
            }
        }

        (parts, usage) = (new StagePart[firstPart[Count]], new FixedPointAmount[firstPart[Count] * resources]);
        for (int part = 0; part < parts.Length; part++)
        {
            Items += (parts[part] = table.Parts[sources[part]]).Items;
            for (int resource = 0; resource < resources; resource++)
            {
                usage[(part * resources) + resource] = table.Usage[(sources[part] * resources) + resource];
            }
        }
    }

    public int Count { get; private set; }

    /// <summary>In the choice sets of all kinds together.</summary>
    public int Items { get; }

    public int Copies(int kind) => firstStage[kind + 1] - firstStage[kind];

    public Block Stage(int kind, int copy = 0) => table.Leaves[PlaceOf(kind, copy)];

    /// <summary>The place among the table's leaves. Stages of one kind are in the order of their names.</summary>
    public int PlaceOf(int kind, int copy) => stageOrder[firstStage[kind] + copy];

    /// <summary>The part of that rank in the choice set of the stage at that place.</summary>
    public Part PartAt(int place, int rank) => table.Parts[partOrder[table.PartsAt(place).Offset + rank]].Part;

    /// <summary>Adds a set for each kind.</summary>
    public void AddSets(ChoiceSets sets, Offering offering, bool allowMixing)
    {
        for (int kind = 0; kind < Count; kind++)
        {
            var own = new ArraySegment<StagePart>(parts, firstPart[kind], firstPart[kind + 1] - firstPart[kind]);
            StagePart.AddSet(sets, own, usage, Copies(kind), offering, allowMixing);
        }
    }

    /// <summary>Orders the parts within each stage, and returns the stages' fingerprints.</summary>
    private ulong[] OrderParts(int stages)
    {
        var (prints, own) = (new ulong[stages], new ulong[1]);
        for (int stage = 0; stage < stages; stage++)
        {
            var segment = table.PartsAt(stage);
            int first = segment.Offset;
            own = own.Length < segment.Count ? new ulong[segment.Count] : own;
            prints[stage] = (ulong)table.Parts[first].Quantity;
            for (int rank = 0; rank < segment.Count; rank++)
            {
                var part = table.Parts[first + rank].Part;
                ulong print = Fingerprint.Of(part, table.Usage, (first + rank) * resources, resources);
                prints[stage] += print;
                int place = rank;
                for (; place > 0 && IsAfter(own[place - 1], partOrder[first + place - 1], print, part); place--)
                {
                    (own[place], partOrder[first + place]) = (own[place - 1], partOrder[first + place - 1]);
                }

                (own[place], partOrder[first + place]) = (print, first + rank);
            }
        }

        return prints;
    }

    private bool IsAfter(ulong print, int part, ulong otherPrint, Part other) =>
        print > otherPrint
        || (print == otherPrint && string.CompareOrdinal(table.Parts[part].Part.Option, other.Option) > 0);

    private void FindKinds(ulong[] prints)
    {
        var byName = Comparer<int>.Create((left, right) =>
            string.CompareOrdinal(table.Leaves[left].Name, table.Leaves[right].Name) is not 0 and int order
                ? order
                : left - right);
        for (int start = 0, end = 1; start < prints.Length; start = end++)
        {
            int model = stageOrder[start];
            while (end < prints.Length && prints[stageOrder[end]] == prints[model] && AreAlike(model, stageOrder[end]))
            {
                end++;
            }

            if (end - start > 1)
            {
                Array.Sort(stageOrder, start, end - start, byName);
            }

            firstStage[++Count] = end;
        }
    }

    private bool AreAlike(int stage, int other)
    {
        var (own, others) = (table.PartsAt(stage), table.PartsAt(other));
        bool alike = own.Count == others.Count;
        for (int rank = 0; alike && rank < own.Count; rank++)
        {
            var (left, right) = (partOrder[own.Offset + rank], partOrder[others.Offset + rank]);
            alike = Behaviour(table.Parts[left]) == Behaviour(table.Parts[right])
                && table.Parts[left].Part.Tiers.SequenceEqual(table.Parts[right].Part.Tiers);
            for (int resource = 0; resource < resources; resource++)
            {
                alike &= table.Usage[(left * resources) + resource] == table.Usage[(right * resources) + resource];
            }
        }

        return alike;

        static (Probability, FailureModel, int, int?, int) Behaviour(StagePart each) =>
            (each.Part.Unit, each.Part.Model, each.Part.LeastUnits, each.Part.MaxUnits, each.Quantity);
    }
}
