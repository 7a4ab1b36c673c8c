using static ReliabilityOpt.Core.Tests.Design.SampleTrees;

namespace ReliabilityOpt.Core.Tests.Design;

public class MarginalValuesTests
{
    [Fact]
    public void Each_leaf_agrees_with_evaluating_the_system_again_after_the_purchase()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var system = Seeded(seed, 4);
            static Fitting Fitted(Block leaf) =>
                new(leaf.Parts[0], leaf.Parts[0].LeastUnits, leaf.Parts[0].Curve?.CostOf(new(0.7, 0.3)) ?? 0);
            var before = new Evaluation(Systems.DesignOf(system, leaf => Fitted(leaf)));

            var values = MarginalValues.Solution(before, Proof.None).MarginalValues!;

            foreach (var leaf in system.Leaves)
            {
                var fitting = Fitted(leaf);
                var better = fitting.Part.Curve is null
                    ? fitting with { Units = fitting.Units + 1 }
                    : fitting with { CurveCost = fitting.CurveCost + 1e-5 };
                var after = new Evaluation(Systems.DesignOf(system, other => other == leaf ? better : Fitted(other)));
                double gain = (before.Hazard - after.Hazard) / (double)(after.Cost - before.Cost);
                double expected = better.Units > fitting.Part.MaxUnits ? 0 : gain;
                Close.Equal(expected, values[leaf.Index]!.Value, 1e-4);
            }
        }
    }

    [Fact]
    public void A_gain_of_1e_minus_20_survives_beside_a_weak_block()
    {
        var system = Group(Gate.Series, Listed(0.5m, 1) with { MaxUnits = 1 }, Listed(0.9999999999m, 2));

        var design = Systems.DesignOf(system, leaf => new(leaf.Parts[0], leaf.Parts[0].MaxUnits ?? 2));
        var solution = MarginalValues.Solution(new(design), Proof.None);

        Close.Equal(1e-20 / 2, solution.ShadowPrice!.Value, 1e-9);
    }

    [Fact]
    public void The_shadow_price_follows_a_curve_where_there_is_one()
    {
        var system = Group(Gate.Series, Listed(0.5m, 1), Curved(4, 10));

        var design = Systems.DesignOf(system, leaf => new(leaf.Parts[0], 1, 30));
        var solution = MarginalValues.Solution(new(design), Proof.None);

        Close.Equal(4.0 / 400, solution.ShadowPrice!.Value);
    }
}
