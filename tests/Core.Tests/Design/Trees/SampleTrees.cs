using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Tests.Design;

internal static class SampleTrees
{
    private const int KOutOfN = 1, Standby = 2;

    /// <summary>Two like units in parallel, whose even split of a budget of 50 is stationary but not best.</summary>
    public static BlockSystem Twins => Group(Gate.Parallel, OneUnit(16, 20), OneUnit(16, 20));

    public static Part OneUnit(double alpha, double beta) => Curved(alpha, beta, maxUnits: 1);

    public static Part Curved(double alpha, double beta, CostModel model = CostModel.Inverse, int? maxUnits = null) =>
        new() { Curve = new(model, alpha, beta), MaxUnits = maxUnits };

    public static Part Listed(decimal reliability, decimal cost) =>
        new() { Unit = Probability.FromReliability(reliability), Cost = cost };

    public static BlockSystem Group(Gate kind, params Part[] parts)
    {
        var builder = new Block.Builder();
        var group = builder.AddGroup(builder.Root, "Group", kind);
        for (int i = 0; i < parts.Length; i++)
        {
            builder.AddLeaf(group, $"Leaf{i}", [parts[i]]);
        }

        return builder.Build();
    }

    /// <summary>A tree with every feature of the model.</summary>
    public static BlockSystem Seeded(int seed, int leaves)
    {
        var random = new Random(seed);
        var builder = new Block.Builder();
        int Quantity() => random.Next(6) == 0 ? random.Next(2, 4) : 1;
        void Grow(Block parent, int count)
        {
            if (count == 1)
            {
                Part[] parts = [.. Enumerable.Range(0, random.Next(4) == 0 ? 2 : 1).Select(_ => SeededPart(random))];
                builder.AddLeaf(parent, "Leaf", parts, Quantity());
                return;
            }

            var gate = random.Next(2) == 0 ? Gate.Series : Gate.Parallel;
            var group = builder.AddGroup(parent, "Group", gate, Quantity());
            for (int left = count; left > 0;)
            {
                int share = random.Next(1, Math.Min(left, count - 1) + 1);
                Grow(group, share);
                left -= share;
            }
        }

        Grow(builder.Root, leaves);
        return builder.Build();
    }

    private static Part SeededPart(Random random)
    {
        int structure = random.Next(3);
        var model = (CostModel)random.Next(2);
        var curve = new CostCurve(model, 0.5 + (4 * random.NextDouble()), 5 + (20 * random.NextDouble()))
        {
            MinReliability = random.Next(4) == 0 ? Probability.FromReliability(0.6m) : Probability.Failed,
            MaxReliability = random.Next(4) == 0 ? Probability.FromReliability(0.95m) : Probability.Perfect,
        };
        var part = random.Next(3) == 0
            ? Listed(random.Next(60, 99) / 100m, random.Next(50, 300) / 10m)
            : new Part { Curve = curve };
        return part with
        {
            MinUnits = random.Next(5) == 0 ? random.Next(1, 3) : 0,
            MaxUnits = random.Next(2) == 0 ? random.Next(2, 6) : null,
            Model = Systems.Model(
                structure == Standby,
                structure == KOutOfN ? 2 : 1,
                structure == Standby && random.Next(2) == 0 ? Probability.FromReliability(0.98m) : Probability.Perfect,
                structure != Standby && random.Next(4) == 0 ? 0.05 : 0),
        };
    }
}
