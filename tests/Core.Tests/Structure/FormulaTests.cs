using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Tests.Structures;

public class FormulaTests
{
    private static readonly Part[] Parts = [new() { Unit = Probability.FromUnreliability(0.01) }];

    [Fact]
    public void Every_block_has_the_chance_and_importance_that_trying_every_state_gives()
    {
        int inner = 0;
        foreach (var small in Enumerable.Range(0, 500 * Fuzz.Factor).Select(seed => SmallDesign.Draw(seed, false)))
        {
            if (small is not { Members.Count: <= 7 })
            {
                continue;
            }

            var (evaluation, system) = (new Evaluation(small.Design), small.Design.System);
            var importance = ImportanceMeasures.Of(evaluation);
            double[] chances = [.. small.States.Select(small.ChanceOf)];
            double Chance(Func<int, bool> holds) => small.States.Where(holds).Sum(state => chances[state]);
            foreach (var block in system.Blocks)
            {
                bool TopWorks(int state, bool forced) => small.Works(system.Root, state, (block, forced));
                Close.Equal(Chance(state => !small.Works(block, state)), evaluation.ReliabilityOf(block).Fails, 1e-11);
                double birnbaum = Chance(state => TopWorks(state, true) && !TopWorks(state, false));
                Close.Equal(birnbaum, importance[block.Index].Birnbaum, 1e-8);
                if (importance[block.Index].RiskReduction is { } reduction)
                {
                    double ifWorks = Chance(state => !TopWorks(state, true));
                    Close.Equal(evaluation.Reliability.Fails / ifWorks, reduction, 1e-10);
                    Assert.Equal(1 - (1 / reduction), importance[block.Index].Criticality!.Value, 1e-9);
                }

                inner += system.Form?.IsModule(block) == false ? 1 : 0;
            }
        }

        Assert.True(inner > 300, $"Only {inner} groups were no modules.");
    }

    [Fact]
    public void Every_order_and_the_reduced_circuit_give_one_function()
    {
        for (int seed = 0; seed < 100 * Fuzz.Factor; seed++)
        {
            var system = Tangle(seed, leaves: 24, groups: 20, new());
            var (circuit, blocks) = Circuit.Of(Gate.Series, system.Root.Children, block => block.IsLeaf);
            var chances = blocks.Select(_ => Parts[0].Unit).ToArray();
            int[] plain = VariableOrders.DepthFirst(circuit);
            int[][] orders = [plain, VariableOrders.ByDynamicWeights(circuit)!, VariableOrders.ByForce(circuit, plain)];
            foreach (int[] order in orders)
            {
                var bdd = new Bdd(order, "", new());
                int[] functions = bdd.VariablesOf(circuit);
                for (int gate = circuit.Variables; gate < circuit.Count; gate++)
                {
                    functions[gate] = bdd.Apply(circuit, gate, functions);
                }

                Assert.Equal(Enumerable.Range(0, circuit.Variables), order.Order());
                Close.Equal(Evaluate(system).Reliability.Fails, bdd.Extract(functions[^1]).Evaluate(chances).Fails);
            }
        }
    }

    [Fact]
    public void A_table_whose_own_order_is_hopeless_is_solved_in_another()
    {
        // All the first members of the pairs come before any second member, which in that order takes 2^60 nodes.
        var builder = new Block.Builder();
        var firsts = builder.AddGroup(builder.Root, "firsts", Gate.Parallel);
        var pairs = Enumerable.Range(0, 60).Select(i => builder.AddGroup(builder.Root, "", Gate.Parallel)).ToList();
        pairs.ForEach(pair => builder.AddLeaf(firsts, "first", Parts, others: [pair]));
        pairs.ForEach(pair => builder.AddLeaf(pair, "second", Parts));
        var evaluation = Evaluate(builder.Build(new SolveContext { MemoryCapBytes = 64 << 20 }));
        Close.Equal(1 - Math.Pow(1 - 1e-4, 60), evaluation.Reliability.Fails, 1e-11);
    }

    [Fact]
    public void A_chain_of_many_shared_blocks_needs_no_more_stack_than_a_thread_has()
    {
        // The system fails when two neighbours do.
        const int Length = 12_000, Half = Length / 2;
        var builder = new Block.Builder();
        Block[] halves = [.. Enumerable.Range(0, 2).Select(_ => builder.AddGroup(builder.Root, "", Gate.Series))];
        Block[] pairs =
            [.. Enumerable.Range(1, Length - 1).Select(i => builder.AddGroup(halves[i / Half], "", Gate.Parallel))];
        var (lastWorks, lastFails) = (1.0, 0.0);
        for (int i = 0; i < Length; i++)
        {
            Block[] others = i is > 0 and < Length - 1 ? [pairs[i]] : [];
            builder.AddLeaf(pairs[Math.Max(i - 1, 0)], "", Parts, others: others);
            (lastWorks, lastFails) = (0.99 * (lastWorks + lastFails), 0.01 * lastWorks);
        }

        var evaluation = Evaluate(builder.Build());
        Close.Equal(lastWorks + lastFails, evaluation.Reliability.Works, 1e-10);
        Close.Equal(1e-4, evaluation.ReliabilityOf(pairs[7]).Fails);
        var sets = new MinimalCutSets(evaluation, maxOrder: 2, new());
        Assert.Equal((Length - 1, 5), (sets.SelectedCount, sets.Likeliest(5).Length));
    }

    [Fact]
    public void A_diagram_past_the_memory_cap_is_refused_by_name()
    {
        var system = Tangle(1, leaves: 400, groups: 400, new() { MemoryCapBytes = 4 << 20 });
        var error = Assert.Throws<ProblemException>(() => Evaluate(system));
        Assert.Equal((ErrorKind.LimitExceeded, new DiagramTooLarge("top", 4)), (error.Kind, error.Fact));
    }

    [Fact]
    public void Building_stops_when_it_is_cancelled()
    {
        var system = Tangle(1, leaves: 400, groups: 400, new(cancellation: new(canceled: true)));
        Assert.Throws<OperationCanceledException>(() => Evaluate(system));
    }

    private static Evaluation Evaluate(BlockSystem system) => new(SystemDesign.Of(system, _ => [new(Parts[0], 1)]));

    /// <summary>Groups of either kind, half of them under the top, that share leaves at random.</summary>
    private static BlockSystem Tangle(int seed, int leaves, int groups, SolveContext context)
    {
        var (random, builder) = (new Random(seed), new Block.Builder());
        List<Block> all = [builder.AddGroup(builder.Root, "top", Gate.Series)];
        while (all.Count <= groups)
        {
            var parent = all[all.Count > groups / 2 ? random.Next(all.Count) : 0];
            var gate = parent == all[0] || random.Next(2) == 0 ? Gate.Parallel : Gate.Series;
            all.Add(builder.AddGroup(parent, "", gate));
        }

        for (int leaf = 0; leaf < leaves; leaf++)
        {
            var first = all[1 + (leaf % groups)];
            var others = Enumerable.Range(0, 2).Select(_ => all[random.Next(1, all.Count)]).Except([first]);
            builder.AddLeaf(first, "", Parts, others: [.. others]);
        }

        return builder.Build(context);
    }
}
