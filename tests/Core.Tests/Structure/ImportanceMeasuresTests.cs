using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Tests.Structures;

public class ImportanceMeasuresTests
{
    [Fact]
    public void Each_measure_matches_failing_and_perfecting_the_block()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var evaluation = RandomDesign(new(seed));
            var system = evaluation.Design.System;
            var measures = ImportanceMeasures.Of(evaluation);
            double fails = Fails(evaluation.Design, system.Root, null, 0);
            Close.Equal(fails, evaluation.Reliability.Fails, 1e-9);
            foreach (var block in system.Blocks.Skip(1))
            {
                double ifFailed = Fails(evaluation.Design, system.Root, block, 1);
                double ifWorks = Fails(evaluation.Design, system.Root, block, 0);
                Assert.Equal(ifFailed - ifWorks, measures[block.Index].Birnbaum, 1e-12);
                Assert.Equal(1 - (ifWorks / fails), measures[block.Index].Criticality.Value, 1e-9);
                Close.Equal(ifFailed / fails, measures[block.Index].RiskAchievement.Value, 1e-9);
                Close.Equal(ifWorks / fails, 1 / measures[block.Index].RiskReduction.Value, 1e-9);
            }
        }
    }

    [Fact]
    public void Nothing_cancels_at_many_nines()
    {
        var builder = new Block.Builder();
        Part[] parts =
        [
            new() { Unit = Probability.FromUnreliability(1e-20) },
            new() { Unit = Probability.FromUnreliability(3e-40) },
        ];
        var weak = builder.AddLeaf(builder.Root, "Weak", [parts[0]]);
        builder.AddLeaf(builder.Root, "Strong", [parts[1]]);
        var measures = ImportanceMeasures.Of(new(new(builder.Build(), [null, [new(parts[0], 1)], [new(parts[1], 1)]])));
        Close.Equal(1e20 / 3, measures[weak.Index].RiskReduction.Value, 1e-12);
    }

    /// <summary>
    /// The unreliability of a block, with the first copy of <paramref name="changed"/> set to <paramref name="value"/>.
    /// It uses the textbook formulas for series and parallel, and shares no code with the evaluator.
    /// </summary>
    private static double Fails(SystemDesign design, Block block, Block changed, double value)
    {
        static double Either(double first, double second) => first + ((1 - first) * second);
        static double Both(double first, double second) => first * second;

        double CopyFails(Block changedInCopy)
        {
            if (block.IsLeaf)
            {
                // The units are in active parallel, so a leaf with none always fails.
                var fittings = design[block].Select(fitting => Math.Pow(fitting.Part.Unit.Fails, fitting.Units));
                return fittings.Aggregate(1.0, Both);
            }

            var children = block.Children.Select(child => Fails(design, child, changedInCopy, value));
            return block.Gate == Gate.Series ? children.Aggregate(Either) : children.Aggregate(Both);
        }

        var copies = Enumerable.Range(0, block.Quantity).Select(copy => CopyFails(copy == 0 ? changed : null));
        return block == changed ? value : copies.Aggregate(Either);
    }

    private static Evaluation RandomDesign(Random random)
    {
        var builder = new Block.Builder();
        var fittings = new List<Fitting[]> { null };
        void Grow(Block parent)
        {
            for (int child = random.Next(1, 4); child > 0; child--)
            {
                if (parent.Depth < 2 && random.Next(2) == 0)
                {
                    fittings.Add(null);
                    var gate = random.Next(2) == 0 ? Gate.Series : Gate.Parallel;
                    Grow(builder.AddGroup(parent, "Group", gate, random.Next(1, 3)));
                }
                else
                {
                    var part = new Part { Unit = Probability.FromUnreliability(0.05 + (0.4 * random.NextDouble())) };
                    builder.AddLeaf(parent, "Leaf", [part], random.Next(1, 3));
                    fittings.Add(random.Next(10) == 0 ? [] : [new(part, random.Next(1, 3))]);
                }
            }
        }

        Grow(builder.Root);
        return new(new(builder.Build(), [.. fittings]));
    }
}
