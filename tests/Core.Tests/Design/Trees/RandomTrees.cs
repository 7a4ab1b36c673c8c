using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Tests.Design;

/// <summary>
/// Seeded trees with every feature of the model, including identical, free, perfect and useless parts and steep curves.
/// </summary>
internal sealed class RandomTrees(int seed)
{
    private const int KOutOfN = 1, Standby = 2;

    private readonly Random random = new(seed);
    private Part latest;

    public double CurveShare { get; init; }

    /// <summary>Whether every part has a small MaxUnits, so that all designs can be listed.</summary>
    public bool IsCapped { get; init; }

    /// <summary>How many limited resources the parts use, beside cost.</summary>
    public int Resources { get; init; }

    /// <summary>Whether all parts are of models that mix.</summary>
    public bool Mixes { get; init; }

    /// <summary>Whether it also has the model and the gate that the solvers know nothing of.</summary>
    public bool HasExtensions { get; init; }

    public BlockSystem Tree(int leaves)
    {
        var builder = new Block.Builder();
        int named = 0;
        void Grow(Block parent, int size)
        {
            int quantity = OneIn(7) ? random.Next(2, 5) : 1;
            if (size == 1 && !OneIn(12))
            {
                builder.AddLeaf(parent, $"B{named++}", OneIn(Mixes ? 2 : 4) ? [Part(), Part()] : [Part()], quantity);
                return;
            }

            if (HasExtensions && size >= 3 && OneIn(2))
            {
                var gate = OneIn(2) ? new TruthTableGate([0, 1], [0, 2], [1, 2]) : new TruthTableGate([2], [0, 1]);
                var vote = builder.AddGroup(parent, $"B{named++}", gate, quantity);
                Array.ForEach([1, size - 2, 1], share => Grow(vote, share));
                return;
            }

            var groupGate = random.Next(2) == 0 ? Gate.Series : Gate.Parallel;
            var group = builder.AddGroup(parent, $"B{named++}", groupGate, quantity);
            for (int left = size, share; left > 0; left -= share)
            {
                Grow(group, share = random.Next(1, Math.Min(left, Math.Max(1, size - 1)) + 1));
            }
        }

        Grow(builder.Root, leaves);
        return builder.Build();
    }

    public BlockSystem Stages(int count)
    {
        var builder = new Block.Builder();
        for (int stage = 0; stage < count; stage++)
        {
            builder.AddLeaf(builder.Root, $"S{stage}", OneIn(3) ? [Part(), Part()] : [Part()], OneIn(7) ? 3 : 1);
        }

        return builder.Build();
    }

    /// <summary>From a little over the least budget to many times it.</summary>
    public decimal Budget(BlockSystem system)
    {
        double factor = Math.Exp(0.02 + (3 * random.NextDouble() * random.NextDouble()));
        return Math.Round((new CheapestDesign(system).LeastBudget + 1) * (decimal)factor, 1);
    }

    /// <summary>A valid design near another: a few leaves change their part, count or price.</summary>
    public SystemDesign Near(SystemDesign design, double reach) => Systems.DesignOf(design.System, leaf =>
    {
        var old = Systems.FittingOf(design, leaf);
        bool isRefitted = random.NextDouble() < reach;
        if (isRefitted ? leaf.MayBeEmpty && OneIn(4) : old is null)
        {
            return null;
        }

        var part = isRefitted ? leaf.Parts[random.Next(leaf.Parts.Count)] : old.Value.Part;
        int change = isRefitted ? random.Next(-1, 2) : 0;
        int units = Math.Clamp((old?.Units ?? 1) + change, part.LeastUnits, part.MostUnits);
        double price = old is { Part.Curve: not null } bought && !OneIn(20)
            ? bought.CurveCost * bought.Units / units
            : 2 * (part.Curve?.MinCost ?? 0);
        if (part.Curve is not { } curve)
        {
            return new(part, units);
        }

        double movedPrice = price * Math.Exp(reach * (random.NextDouble() - 0.5));
        return new(part, units, Math.Clamp(movedPrice, curve.MinCost, curve.MaxCost));
    });

    private bool OneIn(int times) => random.Next(times) == 0;

    private Part Part()
    {
        if (latest is not null && OneIn(5))
        {
            return latest with { };
        }

        int structure = random.Next(Mixes ? 2 : 3);
        int required = structure == KOutOfN || (structure == Standby && OneIn(4)) ? 2 : 1;
        var part = random.NextDouble() < CurveShare ? new Part { Curve = Curve() } : new Part
        {
            Unit = UnitReliability(),
            Cost = OneIn(25) ? 0 : OneIn(3) ? random.Next(1, 6) : random.Next(1, 300) / 10m,
        };
        return latest = part with
        {
            MinUnits = OneIn(5) ? random.Next(1, 3) : 0,
            MaxUnits = IsCapped || OneIn(2) || part is { Curve: null, Cost: 0 } ? random.Next(2, 5) : null,
            Model = HasExtensions && part.Curve is null && !Mixes && OneIn(2)
                ? new Interfering(required, Math.Pow(10, -1 - (3 * random.NextDouble())))
                : Systems.Model(
                    structure == Standby,
                    required,
                    structure == Standby && OneIn(2) ? Percentage(50, 100) : Probability.Perfect,
                    !Mixes && structure != Standby && OneIn(3) ? Math.Pow(10, -0.2 - (3 * random.NextDouble())) : 0),
            Usage = [.. Enumerable.Range(0, Resources).Select(_ => OneIn(8) ? 0 : random.Next(1, 90) / 10m)],
        };
    }

    private Probability UnitReliability() =>
        OneIn(40) ? Probability.Perfect
        : OneIn(8) ? Probability.FromUnreliability(Math.Pow(10, -random.Next(4, 12)))
        : Percentage(5, 100);

    private Probability Percentage(int least, int below) =>
        Probability.FromReliability(random.Next(least, below) / 100m);

    private CostCurve Curve()
    {
        var model = (CostModel)random.Next(2);
        double alpha = Math.Exp(6 * (random.NextDouble() - 0.4));
        double beta = Math.Exp(4 * random.NextDouble());
        return new(model, alpha, beta)
        {
            MinReliability = OneIn(4) ? Percentage(1, 81) : Probability.Failed,
            MaxReliability = OneIn(4) ? Percentage(80, 100) : Probability.Perfect,
        };
    }
}
