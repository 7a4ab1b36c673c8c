using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Tests.Structures;

/// <summary>A seeded design of any structure, so small that every state of its leaves can be tried.</summary>
internal sealed class SmallDesign
{
    private const int MostMembers = 10, NetworkNodes = 4;

    private readonly Dictionary<string, int> bits = [];

    private SmallDesign(SystemDesign design)
    {
        Design = design;
        Works(design.System.Root, 0, null, "");
    }

    public SystemDesign Design { get; }

    /// <summary>By bit of a state: the leaves that may work or fail, once for each copy of the groups above.</summary>
    public List<(string Name, double Fails)> Members { get; } = [];

    public IEnumerable<int> States => Enumerable.Range(0, 1 << Members.Count);

    /// <returns>Null if the seed gives too large a design, or a block that is shared across copies.</returns>
    public static SmallDesign? Draw(int seed, bool hasCopies)
    {
        var random = new Random(seed);
        int count = random.Next(4, hasCopies ? 10 : 17), groups = random.Next(1, count / 2);
        var parents = new int[count][];
        for (int block = 1; block < count; block++)
        {
            int wanted = hasCopies && seed % 2 == 0 ? 1 : random.Next(1, 4);
            int Parent() => random.Next(block > groups && groups > 1 ? 1 : 0, Math.Min(block, groups + 1));
            parents[block] = [.. Enumerable.Range(0, wanted).Select(_ => Parent()).Distinct()];
        }

        var builder = new Block.Builder();
        List<Block> blocks = [builder.Root];
        for (int block = 1; block < count; block++)
        {
            Block[] above = [.. parents[block].Select(parent => blocks[parent])];
            int children = parents.Skip(1).Count(list => list.Contains(block));
            int quantity = hasCopies && random.Next(5) == 0 ? random.Next(2, 4) : 1, copies = random.Next(1, 5);
            var train = hasCopies && random.Next(3) == 0 ? new Train(random.Next(1, copies + 1), copies, copies) : null;
            blocks.Add(children == 0
                ? builder.AddLeaf(above[0], $"L{block}", [DrawPart(random)], quantity, above.Skip(1))
                : builder.AddGroup(above[0], $"G{block}", DrawGate(random, children), quantity, train, above.Skip(1)));
        }

        try
        {
            var system = builder.Build();
            var design = SystemDesign.Of(system, leaf => random.Next(12) == 0 ? [] : [new(leaf.Parts[0], 1)]);
            return system.Leaves.Sum(leaf => leaf.Parent!.Copies) <= MostMembers ? new(design) : null;
        }
        catch (ProblemException error) when (error.Fact is SharedAcrossCopies)
        {
            return null;
        }
    }

    /// <param name="state">A bit for each member that has failed.</param>
    public double ChanceOf(int state) => Members.Select((member, bit) =>
        ((state >> bit) & 1) == 1 ? member.Fails : 1 - member.Fails).Aggregate(1.0, (product, each) => product * each);

    /// <param name="forced">A block that works or fails, whatever lies below it.</param>
    public bool Works(Block block, int state, (Block Block, bool Works)? forced = null, string within = "")
    {
        if (block == forced?.Block || block.IsLeaf)
        {
            return block == forced?.Block ? forced.Value.Works : LeafWorks(block, state, within);
        }

        int count = Design.CountOf(block);
        bool CopyWorks(int copy)
        {
            string inside = block.Quantity * count > 1 ? $"{within} {block.Name}:{copy + 1}" : within;
            return GateWorks(block.Gate!, [.. block.Children.Select(child => Works(child, state, forced, inside))]);
        }

        var trains = Enumerable.Range(0, block.Quantity * count).Select(CopyWorks).ToArray().Chunk(count);
        return trains.All(train => train.Count(works => works) >= (block.Train?.Required ?? 1));
    }

    private static Part DrawPart(Random random) => random.Next(15) == 0 ? Part.Wire(0, 0) : new()
    {
        Unit = Probability.FromUnreliability(0.5 * Math.Pow(10, -random.NextDouble() * (random.Next(3) == 0 ? 12 : 1))),
    };

    private static Gate DrawGate(Random random, int children)
    {
        NetworkElement Link(int from) =>
            new(from, (from + random.Next(1, NetworkNodes)) % NetworkNodes, IsOneWay: random.Next(4) == 0);

        return random.Next(6) switch
        {
            0 => new VotingGate(random.Next(1, children + 1), children, "vote", new()),
            1 when children > 2 => new NetworkGate(
                ["a", "b", "c", "d"],
                [.. Enumerable.Range(0, children).Select(_ => Link(random.Next(NetworkNodes)))],
                [0, 1],
                "network",
                new()),
            2 or 3 => Gate.Series,
            _ => Gate.Parallel,
        };
    }

    private static bool GateWorks(Gate gate, bool[] children)
    {
        if (gate is not NetworkGate network)
        {
            int required = (gate as VotingGate)?.Required ?? (gate == Gate.Series ? children.Length : 1);
            return children.Count(works => works) >= required;
        }

        bool[] reached = [true, false, false, false];
        for (int step = 0; step < NetworkNodes * children.Length; step++)
        {
            var (link, works) = (network.Elements[step % children.Length], children[step % children.Length]);
            reached[link.To] |= works && reached[link.From];
            reached[link.From] |= works && !link.IsOneWay && reached[link.To];
        }

        return reached[1];
    }

    private bool LeafWorks(Block leaf, int state, string within)
    {
        if (Design[leaf] is not [{ Part: { IsWire: false } part }])
        {
            return Design[leaf].Count > 0;
        }

        if (bits.TryAdd(leaf.Name + within, bits.Count))
        {
            Members.Add((leaf.Name + within, part.Unit.Repeated(leaf.Quantity).Fails));
        }

        return ((state >> bits[leaf.Name + within]) & 1) == 0;
    }
}
