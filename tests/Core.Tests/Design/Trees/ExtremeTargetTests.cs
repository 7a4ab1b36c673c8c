using ReliabilityOpt.Core.Numerics;
using static ReliabilityOpt.Core.Tests.Design.SampleTrees;

namespace ReliabilityOpt.Core.Tests.Design;

/// <summary>Targets just above the least hazard that a tree can reach, and just above the least that counts.</summary>
public class ExtremeTargetTests
{
    /// <summary>Relative to the least hazard. An error message rounds it up by as much as 1e-9.</summary>
    private static readonly double[] Margins = [1e-3, 1e-6, 1e-9, 1e-12, 0];

    [Fact]
    public void Catalogue_trees_agree_with_exhaustive_search() => Assert.All(Enumerable.Range(0, 40), seed =>
    {
        // One weak part sets the least hazard, and many counts of the others come close to it.
        var weak = Listed(0.9m, 1) with { MaxUnits = 2 };
        var drawn = new RandomTrees(seed).Tree(2).WithParts(
            leaf => leaf.Parts.Select(part => part with { MaxUnits = 16 }));
        var system = InSeries(weak, drawn);
        var designs = BruteForce.Designs(new(system, new(null)), mostUnits: 16).ToList();
        decimal Cheapest(double hazard) => designs.Where(design => design.Hazard <= hazard).Min(design => design.Cost);
        foreach (var goal in GoalsNearTheBest(system))
        {
            decimal cost = Proved(system, goal).Evaluation.Cost;
            Assert.InRange(cost, Cheapest(goal.HazardAllowed), Cheapest(goal.Target.Value.Hazard * (1 + 4e-13)));
        }
    });

    [Theory]
    [InlineData(0, 40)]
    [InlineData(0.6, 8)]
    public void Each_target_is_proved_and_its_bound_admits_the_design_for_a_higher_one(double curveShare, int leaves) =>
        Assert.All(Enumerable.Range(0, 12), seed =>
        {
            var drawn = new RandomTrees(seed) { CurveShare = curveShare }.Tree(leaves);
            var system = InSeries(Listed(0.9m, 1) with { Model = new CommonCause(1, 0.1) }, drawn);
            var solutions = GoalsNearTheBest(system).Select(goal => Proved(system, goal)).ToList();
            Assert.All(solutions.Zip(solutions.Skip(1)), pair =>
                Assert.True(pair.First.Proof.Bound <= Amounts.ToDouble(pair.Second.Evaluation.Cost)));
        });

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-6)]
    [InlineData(1e-9)]
    public void A_curve_beside_a_capped_part_meets_the_closed_form(double margin)
    {
        // The curve may add α/(C − β) to the hazard of the capped part.
        var system = Group(Gate.Series, Listed(0.9m, 1) with { MaxUnits = 1 }, OneUnit(4, 20));
        double least = -Math.Log(0.9);

        var solution = Proved(system, new(null, Probability.FromHazard(least * (1 + margin))));

        Assert.InRange((double)solution.Evaluation.Cost, 4 / least / (margin + 1.01e-12), 22 + (4 / least / margin));
    }

    [Theory]
    [InlineData(1e-285)]
    [InlineData(1.01e-300)]
    public void The_least_hazards_meet_the_closed_form(double hazard)
    {
        // ln Q = −α(C/β − 1) for an Exponential unit, so each of two equal stages takes half of the hazard.
        var curve = Curved(2, 10, CostModel.Exponential);
        double each = 10 - (5 * Math.Log(hazard));
        foreach (var (gate, cost) in new[] { (Gate.Parallel, each), (Gate.Series, 2 * (each + (5 * Math.Log(2)))) })
        {
            var system = Group(gate, curve, curve);
            Close.Equal(cost, (double)Proved(system, new(null, Probability.FromHazard(hazard))).Evaluation.Cost, 1e-9);
            Close.Equal(hazard, Proved(system, new((decimal)cost)).Evaluation.Hazard, 1e-9);
        }
    }

    private static IEnumerable<Goal> GoalsNearTheBest(BlockSystem system)
    {
        double least = ProblemValidation.BestReachable(system, part => part.BestUnit).Hazard;
        return Margins.Select(margin => new Goal(null, Probability.FromHazard(least * (1 + margin))));
    }

    private static BlockSystem InSeries(Part part, BlockSystem tree)
    {
        var builder = new Block.Builder();
        List<Block> copies = [builder.AddGroup(builder.Root, "System", Gate.Series)];
        foreach (var block in tree.Blocks.Skip(1))
        {
            copies.Add(builder.AddCopy(copies[block.Parent.Index], block, block.Parts));
        }

        builder.AddLeaf(copies[0], "Weak", [part]);
        return builder.Build();
    }

    private static DesignSolution Proved(BlockSystem system, Goal goal)
    {
        var solution = Systems.Global(system, goal, null, new(SolveContext.DefaultTimeLimitSeconds));
        Assert.True(solution.Proof.Status == SolveStatus.Optimal, $"A gap of {solution.Proof.Gap} is left for {goal}.");
        return solution;
    }
}
