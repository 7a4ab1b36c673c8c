using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Tests.Design;

/// <summary>Seeded systems of networks, votes, trains and shared blocks, nested in each other.</summary>
internal sealed class RandomStructures(int seed)
{
    private readonly Random random = new(seed);
    private readonly Block.Builder builder = new();
    private int named;

    /// <summary>How many limited resources the parts use, beside cost.</summary>
    public int Resources { get; init; }

    /// <summary>The most that a leaf's parts times its counts come to.</summary>
    public int Choices { get; init; } = 1;

    public BlockSystem System(int leaves)
    {
        Grow(builder.Root, leaves, []);
        return builder.Build();
    }

    /// <summary>With one-way links, failing nodes and several terminals, which no path may join.</summary>
    public NetworkGate Network(int children)
    {
        int nodes = random.Next(2, 3 + (children / 2)), oneWay = random.Next(3) * 40;
        NetworkElement Element(int from) => OneIn(6)
            ? new(from, from)
            : new(from, (from + random.Next(1, nodes)) % nodes, random.Next(100) < oneWay);
        var terminals = Enumerable.Range(0, nodes).OrderBy(_ => random.Next()).Take(OneIn(2) ? 2 : random.Next(2, 6));
        return new(
            [.. Enumerable.Range(0, nodes).Select(node => $"N{node}")],
            [.. Enumerable.Range(0, children).Select(child => Element(child < nodes ? child : random.Next(nodes)))],
            [.. terminals],
            "Network",
            new());
    }

    private bool OneIn(int times) => random.Next(times) == 0;

    /// <param name="hosts">Groups within the same copy that may take a further child.</param>
    private void Grow(Block parent, int size, List<Block> hosts)
    {
        var others = hosts.Where(host => host != parent && OneIn(3)).Take(2).ToList();
        if (size == 1)
        {
            builder.AddLeaf(parent, $"B{named++}", Parts(), OneIn(9) ? 2 : 1, others);
            return;
        }

        int[] shares = [.. Enumerable.Repeat(1, random.Next(Math.Min(size, 2 + random.Next(3)), size + 1))];
        for (int left = size - shares.Length; left > 0; left--)
        {
            shares[random.Next(shares.Length)]++;
        }

        var gate = random.Next(5) switch
        {
            0 => Gate.Series,
            1 => Gate.Parallel,
            2 => new VotingGate(random.Next(1, shares.Length + 1), shares.Length, "Vote", new()),
            _ => Enumerable.Range(0, 99).Select(_ => Network(shares.Length)).First(IsJoined),
        };
        int required = random.Next(1, 3);
        var train = OneIn(6) ? new Train(required, required + random.Next(2), required + 1) : null;
        var group = builder.AddGroup(parent, $"B{named++}", gate, OneIn(12) ? 2 : 1, train, others);
        hosts = group.HasCopies ? [] : hosts;
        Array.ForEach(shares, share => Grow(group, share, hosts));
        hosts.AddRange(gate is AdditiveGate && !group.HasCopies ? [group] : []);
    }

    private static bool IsJoined(NetworkGate network) =>
        Enumeration.Joins(network, [.. network.Elements.Select(_ => true)]);

    private Part[] Parts()
    {
        int parts = Choices >= 4 && OneIn(2) ? 2 : 1, least = OneIn(2) ? 1 : 0;
        return [.. Enumerable.Range(0, parts).Select(_ => new Part
        {
            Unit = OneIn(30) ? Probability.Perfect
                : OneIn(3) ? Probability.FromUnreliability(Math.Pow(10, -random.Next(2, 13)))
                : Probability.FromUnreliability(random.Next(1, 51) / 100.0),
            Cost = OneIn(25) ? 0 : OneIn(2) ? random.Next(1, 6) : random.Next(1, 300) / 10m,
            Usage = [.. Enumerable.Range(0, Resources).Select(_ => OneIn(8) ? 0 : random.Next(1, 90) / 10m)],
            MinUnits = least,
            MaxUnits = Choices / parts,
        })];
    }
}
