using ReliabilityOpt.Core.Blocks;

namespace ReliabilityOpt.Core.Redundancy.Choices;

/// <summary>The stages of a system, grouped into kinds that differ only in name, in an order that ignores the rows' order.</summary>
/// <remarks>Everything after this works in that order, so even rounding errors and ties fall the same way.</remarks>
internal sealed class StageKinds
{
    private readonly IReadOnlyList<Block> stages;
    private readonly Part[] parts;
    private readonly Ticks[] usage;
    private readonly int[] firstPart;
    private readonly int[] partOrder;
    private readonly int[] stageOrder;
    private readonly int[] firstStage;

    /// <param name="resources">Cost, and the limits after it.</param>
    public StageKinds(BlockSystem system, int resources)
    {
        (System, Resources, stages) = (system, resources, system.Root.Children);
        firstPart = new int[stages.Count + 1];
        for (int stage = 0; stage < firstPart.Length - 1; stage++)
        {
            firstPart[stage + 1] = firstPart[stage] + stages[stage].Parts.Count;
        }

        parts = new Part[firstPart[stages.Count]];
        for (int stage = 0; stage < firstPart.Length - 1; stage++)
        {
            var offered = stages[stage].Parts;
            for (int part = firstPart[stage]; part < firstPart[stage + 1]; part++)
            {
                parts[part] = offered[part - firstPart[stage]];
            }
        }

        usage = new Ticks[parts.Length * resources];
        Scales = [.. Enumerable.Range(0, resources).Select(resource => Scale.Measure(parts, resource, usage))];
        partOrder = new int[parts.Length];
        ulong[] prints = OrderParts();
        stageOrder = Fingerprint.Order(prints);
        firstStage = new int[prints.Length + 1];
        FindKinds(prints);
    }

    public BlockSystem System { get; }

    public int Resources { get; }

    public Scale[] Scales { get; }

    public int Count { get; private set; }

    public int Copies(int kind) => firstStage[kind + 1] - firstStage[kind];

    public Block Stage(int kind, int copy = 0) => stages[stageOrder[firstStage[kind] + copy]];

    public int PartCount(int kind) => PartsOf(stageOrder[firstStage[kind]]);

    public Part Part(int kind, int rank, int copy = 0) => parts[partOrder[firstPart[stageOrder[firstStage[kind] + copy]] + rank]];

    /// <summary>What one unit uses, in one copy of a stage with a Quantity.</summary>
    public Ticks Usage(int kind, int rank, int resource) =>
        usage[(partOrder[firstPart[stageOrder[firstStage[kind]]] + rank] * Resources) + resource];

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
            prints[stage] = (ulong)stages[stage].Quantity;
            for (int rank = 0; rank < count; rank++)
            {
                ulong print = Fingerprint.Of(parts[first + rank], usage, (first + rank) * Resources, Resources);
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

    private bool IsNamedAfter(int part, int other) => string.CompareOrdinal(parts[part].Option, parts[other].Option) > 0;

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

    private bool AreAlike(int stage, int other)
    {
        bool alike = stages[stage].Quantity == stages[other].Quantity && PartsOf(stage) == PartsOf(other);
        for (int rank = 0; alike && rank < PartsOf(stage); rank++)
        {
            var (left, right) = (partOrder[firstPart[stage] + rank], partOrder[firstPart[other] + rank]);
            alike = Behaviour(parts[left]) == Behaviour(parts[right]);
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
