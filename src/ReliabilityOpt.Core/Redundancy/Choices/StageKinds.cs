using ReliabilityOpt.Core.Blocks;

namespace ReliabilityOpt.Core.Redundancy.Choices;

/// <summary>The stages of a system, grouped into kinds that differ only in name, in an order that ignores the rows' order.</summary>
/// <remarks>Everything after this works in that order, so even rounding errors and ties fall the same way.</remarks>
internal sealed class StageKinds
{
    private readonly IReadOnlyList<Block> stages;
    private readonly Offer[] parts;
    private readonly Ticks[] usage;
    private readonly int[] firstPart;
    private readonly int[] partOrder;
    private readonly int[] stageOrder;
    private readonly Offer[] offers;
    private readonly Ticks[] offerUsage;
    private int[] firstStage;
    private (int First, int Count)[] offerRuns;

    /// <param name="resources">Cost, and the limits after it.</param>
    public StageKinds(BlockSystem system, int resources)
    {
        (System, Resources, stages) = (system, resources, system.Root.Children);
        firstPart = new int[stages.Count + 1];
        for (int stage = 0; stage < firstPart.Length - 1; stage++)
        {
            firstPart[stage + 1] = firstPart[stage] + stages[stage].Parts.Count;
        }

        parts = new Offer[firstPart[stages.Count]];
        for (int stage = 0; stage < firstPart.Length - 1; stage++)
        {
            var (offered, quantity) = (stages[stage].Parts, stages[stage].Quantity);
            for (int part = firstPart[stage]; part < firstPart[stage + 1]; part++)
            {
                parts[part] = new(offered[part - firstPart[stage]], quantity);
            }
        }

        usage = new Ticks[parts.Length * resources];
        Scales = [.. Enumerable.Range(0, resources).Select(resource => Scale.Measure(parts, resource, usage))];
        partOrder = new int[parts.Length];
        ulong[] prints = OrderParts();
        stageOrder = Fingerprint.Order(prints);
        firstStage = new int[prints.Length + 1];
        FindKinds(prints);
        offerRuns = new (int, int)[Count];
        (offers, offerUsage) = GatherOffers();
    }

    public BlockSystem System { get; }

    public int Resources { get; }

    public Scale[] Scales { get; }

    public int Count { get; private set; }

    public int Copies(int kind) => firstStage[kind + 1] - firstStage[kind];

    public Block Stage(int kind, int copy = 0) => stages[PlaceOf(kind, copy)];

    public int PartCount(int kind) => offerRuns[kind].Count;

    public ref readonly Offer Offer(int kind, int rank) => ref offers[offerRuns[kind].First + rank];

    public Part Part(int kind, int rank) => Offer(kind, rank).Part;

    /// <summary>The place among the system's stages.</summary>
    public int PlaceOf(int kind, int copy) => stageOrder[firstStage[kind] + copy];

    /// <summary>The very part of the stage at that place, where <see cref="Part(int, int)"/> gives one like it.</summary>
    public Part PartAt(int place, int rank) => parts[partOrder[firstPart[place] + rank]].Part;

    /// <summary>What one unit uses, in one copy of a stage with a Quantity.</summary>
    public Ticks Usage(int kind, int rank, int resource) => offerUsage[((offerRuns[kind].First + rank) * Resources) + resource];

    /// <summary>The same stages, with all but the first so many of one kind as a new kind after it.</summary>
    public StageKinds Divided(int kind, int copies)
    {
        var divided = (StageKinds)MemberwiseClone();
        divided.firstStage = [.. firstStage.Take(kind + 1), firstStage[kind] + copies, .. firstStage.Skip(kind + 1)];
        divided.offerRuns = [.. offerRuns.Take(kind + 1), .. offerRuns.Skip(kind)];
        divided.Count++;
        return divided;
    }

    private int PartsOf(int stage) => firstPart[stage + 1] - firstPart[stage];

    /// <summary>Orders the parts within each stage, and returns the stages' fingerprints.</summary>
    private ulong[] OrderParts()
    {
        var prints = new ulong[stages.Count];
        var own = new ulong[1];
        for (int stage = 0; stage < prints.Length; stage++)
        {
            var (first, count) = (firstPart[stage], PartsOf(stage));
            own = own.Length < count ? new ulong[count] : own;
            prints[stage] = (ulong)parts[first].Quantity;
            for (int rank = 0; rank < count; rank++)
            {
                ulong print = Fingerprint.Of(parts[first + rank].Part, usage, (first + rank) * Resources, Resources);
                prints[stage] += print;
                int place = rank;
                for (; place > 0 && (own[place - 1] > print || (own[place - 1] == print && IsNamedAfter(partOrder[first + place - 1], first + rank))); place--)
                {
                    (own[place], partOrder[first + place]) = (own[place - 1], partOrder[first + place - 1]);
                }

                (own[place], partOrder[first + place]) = (print, first + rank);
            }
        }

        return prints;
    }

    private bool IsNamedAfter(int part, int other) => string.CompareOrdinal(parts[part].Part.Option, parts[other].Part.Option) > 0;

    private void FindKinds(ulong[] prints)
    {
        var byName = Comparer<int>.Create((left, right) =>
            string.CompareOrdinal(stages[left].Name, stages[right].Name) is not 0 and int order ? order : left - right);
        for (int start = 0, end; start < prints.Length; start = end)
        {
            int model = stageOrder[start];
            for (end = start + 1; end < prints.Length && prints[stageOrder[end]] == prints[model] && AreAlike(model, stageOrder[end]);)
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

    /// <summary>Copies each kind's parts into the kinds' order. The loops are short, so that their cache misses overlap.</summary>
    private (Offer[] Offers, Ticks[] Usage) GatherOffers()
    {
        var sources = new int[parts.Length];
        int next = 0;
        for (int kind = 0; kind < Count; kind++)
        {
            offerRuns[kind] = (next, PartsOf(PlaceOf(kind, 0)));
            for (int place = PlaceOf(kind, 0), part = firstPart[place]; part < firstPart[place + 1]; part++)
            {
                sources[next++] = partOrder[part];
            }
        }

        var (gathered, amounts) = (new Offer[next], new Ticks[next * Resources]);
        for (int offer = 0; offer < gathered.Length; offer++)
        {
            gathered[offer] = parts[sources[offer]];
            for (int resource = 0; resource < Resources; resource++)
            {
                amounts[(offer * Resources) + resource] = usage[(sources[offer] * Resources) + resource];
            }
        }

        return (gathered, amounts);
    }

    private bool AreAlike(int stage, int other)
    {
        bool alike = stages[stage].Quantity == stages[other].Quantity && PartsOf(stage) == PartsOf(other);
        for (int rank = 0; alike && rank < PartsOf(stage); rank++)
        {
            var (left, right) = (partOrder[firstPart[stage] + rank], partOrder[firstPart[other] + rank]);
            alike = Behaviour(parts[left].Part) == Behaviour(parts[right].Part);
            for (int resource = 0; resource < Resources; resource++)
            {
                alike &= usage[(left * Resources) + resource] == usage[(right * Resources) + resource];
            }
        }

        return alike;

        static (Numerics.Probability, UnitStructure, int, int, int?, Numerics.Probability, double) Behaviour(Part part) =>
            (part.Unit, part.Structure, part.Required, part.LeastUnits, part.MaxUnits, part.Switch, part.CommonCause);
    }
}
