using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Tests.Design;

/// <summary>Checks the measures of networks, votes, trains and shared blocks against enumeration.</summary>
public class StructureTests
{
    [Fact]
    public void Every_block_of_any_structure_is_measured_exactly() => SmallProblems.ForSeeds(2500, seed =>
    {
        var evaluation = Measured(new RandomStructures(seed).System(2 + (seed % 7)));
        foreach (var group in evaluation.Design.System.Groups)
        {
            var expected = Enumeration.Of(group)(evaluation.ReliabilityOf, evaluation.Design.CountOf);
            Close.Equal(expected.Fails, evaluation.ReliabilityOf(group).Fails, 1e-11);
            Close.Equal(expected.Works, evaluation.ReliabilityOf(group).Works, 1e-11);
        }
    });

    [Fact]
    public void The_diagram_of_a_network_agrees_in_every_state() => SmallProblems.ForSeeds(1500, seed =>
    {
        var (random, children) = (new Random(seed), 1 + (seed % 24));
        var network = new RandomStructures(seed).Network(children);
        for (int trial = 0; trial < 60; trial++)
        {
            bool[] up = [.. network.Elements.Select(_ => random.Next(100) < 40 + trial)];
            var chances = Array.ConvertAll(up, works => works ? Probability.Perfect : Probability.Failed);
            Assert.Equal(Enumeration.Joins(network, up) ? 1 : 0, network.Diagram.Evaluate(chances).Works);
        }
    });

    [Fact]
    public void A_child_that_is_off_every_path_never_decides() => SmallProblems.ForSeeds(1000, seed =>
    {
        var network = new RandomStructures(seed).Network(1 + (seed % 14));
        var sensitivities = network.Sensitivities([.. network.Elements.Select(_ => BlockState.Of(new(0.6, 0.4)))]);
        int[] idle = [.. Enumerable.Range(0, sensitivities.Length).Where(child => sensitivities[child].Birnbaum == 0)];
        Assert.Subset(idle.ToHashSet(), network.OffEveryPath().ToHashSet());
        if (network.Terminals is [_, var last] && network.Reached[last] && !network.Elements.Any(link => link.IsOneWay))
        {
            Assert.Equal(idle, network.OffEveryPath());
        }
    });

    [Fact]
    public void Importance_keeps_its_digits_however_small_it_is() => SmallProblems.ForSeeds(900, seed =>
    {
        var evaluation = Measured(new RandomStructures(seed).System(2 + (seed % 5)));
        var (system, importance) = (evaluation.Design.System, ImportanceMeasures.Of(evaluation));
        foreach (var block in system.Groups.Any(group => group.HasCopies) ? [] : system.Blocks.Skip(1))
        {
            var (failsIfWorks, birnbaum) = Enumeration.Forcing(system, block, evaluation.ReliabilityOf);
            Close.Equal(birnbaum, (double)importance[block.Index].Birnbaum, 1e-8);
            Close.Equal(failsIfWorks, evaluation.Reliability.Fails / importance[block.Index].RiskReduction ?? 0, 1e-11);
        }
    });

    [Fact]
    public void A_train_measures_as_a_vote_among_its_copies()
    {
        var (copied, listed) = (new Block.Builder(), new Block.Builder());
        var vote = listed.AddGroup(listed.Root, "Vote", new VotingGate(2, 4, "Vote", new()));
        var pump = Fill(copied, copied.AddGroup(copied.Root, "Train", Gate.Series, train: new(2, 4, 4)));
        var copies = Enumerable.Range(0, 4).Select(_ => listed.AddGroup(vote, "Copy", Gate.Series)).ToList();
        var first = copies.ConvertAll(copy => Fill(listed, copy))[0];
        var (train, written) = (Measured(copied.Build()), Measured(listed.Build()));
        var (own, other) = (ImportanceMeasures.Of(train)[pump.Index], ImportanceMeasures.Of(written)[first.Index]);

        Assert.Equal(written.Cost, train.Cost);
        Close.Equal((double)other.Birnbaum, (double)own.Birnbaum, 1e-12);
        Close.Equal(other.RiskReduction.Value, own.RiskReduction.Value, 1e-12);

        static Block Fill(Block.Builder builder, Block group)
        {
            builder.AddLeaf(group, "Drive", [Systems.Unit(0.8m, 3)]);
            return builder.AddLeaf(group, "Pump", [Systems.Unit(0.9m, 10)]);
        }
    }

    [Fact]
    public void A_network_that_is_too_wide_is_refused_by_name_and_can_be_stopped()
    {
        const int Side = 14;
        var links = from node in Enumerable.Range(0, Side * Side)
                    from step in new[] { 1, Side }
                    where node + step < Side * Side && (step == Side || node % Side < Side - 1)
                    select new NetworkElement(node, node + step);
        NetworkGate Lattice(SolveContext context) =>
            new(new string[Side * Side], [.. links], [0, (Side * Side) - 1], "Grid", context);

        var fact = Systems.Refusal(ErrorKind.LimitExceeded, () => Lattice(new() { MemoryCapBytes = 1 << 22 }).Diagram);
        Assert.Equal(new DiagramTooLarge("Grid", 4), fact);
        Assert.Throws<OperationCanceledException>(() => Lattice(new(cancellation: new(canceled: true))).Diagram);
    }

    private static Evaluation Measured(BlockSystem system) =>
        new(SystemDesign.Of(system, leaf => [new(leaf.Parts[0], 1)], train => train.Train.Most));
}
