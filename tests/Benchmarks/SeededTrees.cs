using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Benchmarks;

/// <summary>Trees of any size for the benchmarks, the same for the same seed.</summary>
internal static class SeededTrees
{
    private const int KOutOfN = 1, Standby = 2;

    /// <summary>The shape of Tan and Li's example: 77 uncapped leaves on Inverse curves in six subsystems.</summary>
    public static BlockSystem SixSubsystems(Gate top, Gate subsystem, int seed)
    {
        var random = new Random(seed);
        var builder = new Block.Builder();
        var system = builder.AddGroup(builder.Root, "System", top);
        foreach (int leaves in new[] { 9, 10, 13, 14, 15, 16 })
        {
            var group = builder.AddGroup(system, $"S{leaves}", subsystem);
            var curve = new CostCurve(CostModel.Inverse, random.Next(10, 20), random.Next(10, 26));
            for (int leaf = 0; leaf < leaves; leaf++)
            {
                int structure = random.Next(3);
                var model = ModelOf(structure, structure == KOutOfN ? 2 : 1);
                builder.AddLeaf(group, $"U{leaves}.{leaf}", [new() { Model = model, Curve = curve }]);
            }
        }

        return builder.Build();
    }

    /// <summary>Series and parallel blocks in turn, so that most leaves are optional.</summary>
    public static BlockSystem Deep(int leaves, int seed, double curveShare = 0.7) =>
        Grow(leaves, seed, curveShare, _ => true);

    /// <summary>Series blocks down to small parallel ones, so that most leaves need money.</summary>
    public static BlockSystem Wide(int leaves, int seed, double curveShare = 0.7) =>
        Grow(leaves, seed, curveShare, size => size <= 6);

    private static BlockSystem Grow(int leaves, int seed, double curveShare, Func<int, bool> mayBeParallel)
    {
        var random = new Random(seed);
        var builder = new Block.Builder();
        int named = 0;
        Add(builder.Root, leaves, Gate.Series);
        return builder.Build();

        void Add(Block parent, int size, Gate kind)
        {
            if (size == 1)
            {
                builder.AddLeaf(parent, $"B{named++}", [PartOf(random, curveShare)]);
                return;
            }

            var group = builder.AddGroup(parent, $"B{named++}", kind);
            int children = Math.Min(size, kind == Gate.Parallel ? random.Next(2, 4) : random.Next(4, 13));
            int[] sizes = [.. Enumerable.Repeat(1, children)];
            double[] weights = [.. sizes.Select(_ => Math.Pow(random.NextDouble(), 2))];
            for (int left = size - sizes.Length; left > 0; left--)
            {
                sizes[Enumerable.Range(0, sizes.Length).MaxBy(child => weights[child] / sizes[child])]++;
            }

            Gate GateOf(int child) => kind == Gate.Series && mayBeParallel(child) ? Gate.Parallel : Gate.Series;
            Array.ForEach(sizes, child => Add(group, child, GateOf(child)));
        }
    }

    private static Part PartOf(Random random, double curveShare)
    {
        double Between(double least, double most) => Math.Round(least + ((most - least) * random.NextDouble()), 2);
        int structure = random.Next(4) % 3;
        var part = new Part { Model = ModelOf(structure, structure == KOutOfN ? random.Next(2, 4) : 1), MaxUnits = 8 };
        if (random.NextDouble() >= curveShare)
        {
            var unit = Probability.FromReliability(random.Next(800, 981) / 1000m);
            return part with { Unit = unit, Cost = random.Next(100, 600) / 10m };
        }

        return random.Next(2) == 0
            ? part with { Curve = new(CostModel.Inverse, Between(1, 6), Between(8, 30)) }
            : part with { Curve = new(CostModel.Exponential, Between(0.5, 1.5), Between(8, 30)) };
    }

    private static FailureModel ModelOf(int structure, int required) =>
        structure == Standby ? new ColdStandby(required, Probability.Perfect) : new ActiveRedundancy(required);
}
