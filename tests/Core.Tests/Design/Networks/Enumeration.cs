using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Tests.Design;

/// <summary>Evaluates any small structure by trying every state of its leaves, with no module and no diagram.</summary>
internal static class Enumeration
{
    public static bool Joins(NetworkGate network, bool[] up)
    {
        var working = network.Elements.Where((element, child) => up[child] || element.IsWire).ToList();
        var failedNodes = network.Elements.Where((each, child) => each.IsNode && !up[child]).Select(each => each.From);
        bool NodeWorks(int node) => !failedNodes.Contains(node);
        HashSet<int> reached = [.. network.Terminals.Take(1).Where(NodeWorks)];
        for (int before = -1; before < reached.Count;)
        {
            before = reached.Count;
            foreach (var link in working)
            {
                reached.UnionWith(reached.Contains(link.From) && NodeWorks(link.To) ? [link.To] : []);
                bool leadsBack = !link.IsOneWay && reached.Contains(link.To);
                reached.UnionWith(leadsBack && NodeWorks(link.From) ? [link.From] : []);
            }
        }

        return network.Terminals.All(reached.Contains);
    }

    /// <summary>The function of a block with all its copies.</summary>
    /// <returns>It takes the chances of each leaf with its own copies, and the count of each train.</returns>
    public static Func<Func<Block, Probability>, Func<Block, int>, Probability> Of(Block top)
    {
        if (top.IsLeaf)
        {
            return (leaves, _) => leaves(top);
        }

        var atoms = AtomsOf(top);
        var functions = atoms.ConvertAll(Of);
        bool[] table = [.. Enumerable.Range(0, 1 << atoms.Count).Select(state => Works(top, top, atoms, state))];
        return (leaves, counts) =>
        {
            var copy = Sum(functions.ConvertAll(function => function(leaves, counts)), state => table[state]);
            var train = top.Train is null ? copy : Sum(
                [.. Enumerable.Repeat(copy, counts(top))], state => int.PopCount(state) >= top.Train.Required);
            return Sum([.. Enumerable.Repeat(train, top.Quantity)], state => int.PopCount(state) == top.Quantity);
        };
    }

    /// <summary>The chances that the system fails with a block made to work, and that the block decides.</summary>
    /// <remarks>For a system with no copies.</remarks>
    public static (double FailsIfWorks, double Birnbaum) Forcing(
        BlockSystem system, Block block, Func<Block, Probability> leaves)
    {
        var atoms = AtomsOf(system.Root);
        bool With(bool works, int state) => Works(system.Root, system.Root, atoms, state, (block, works));
        var chances = atoms.ConvertAll(leaf => leaves(leaf));
        double decides = Sum(chances, state => With(true, state) && !With(false, state)).Works;
        return (Sum(chances, state => With(true, state)).Fails, decides);
    }

    /// <summary>Every design, whatever the limits.</summary>
    public static List<BruteForce.Outcome> Designs(DesignProblem problem)
    {
        var (system, function, designs) = (problem.System, Of(problem.System.Root), new List<BruteForce.Outcome>());
        var none = new BruteForce.Outcome(double.PositiveInfinity, new decimal[problem.Goal.Limits.Count + 1]);
        var (chosen, counts) = (new BruteForce.Outcome[system.Blocks.Count], new int[system.Blocks.Count]);
        BruteForce.Outcome[] ChoicesOf(Block leaf) =>
            [.. BruteForce.Choices(leaf, problem.AllowMixing, 4), .. Enumerable.Repeat(none, leaf.MayBeEmpty ? 1 : 0)];
        var choices = system.Blocks.Select(block => block.IsLeaf ? ChoicesOf(block) : []).ToArray();
        int CopiesAbove(Block block) =>
            block.Parent is { } parent ? parent.Quantity * counts[parent.Index] * CopiesAbove(parent) : 1;
        void Choose(int index)
        {
            if (index == chosen.Length)
            {
                var (works, fails) = function(leaf => chosen[leaf.Index].Reliability, train => counts[train.Index]);
                var totals = none.Usage.Select((_, resource) =>
                    system.Leaves.Sum(leaf => CopiesAbove(leaf) * chosen[leaf.Index].Usage[resource]));
                designs.Add(new(BruteForce.HazardOf(works, fails), [.. totals]));
                return;
            }

            var block = system.Blocks[index];
            for (counts[index] = block.Train?.Least ?? 1; counts[index] <= (block.Train?.Most ?? 1); counts[index]++)
            {
                foreach (var choice in choices[index].DefaultIfEmpty())
                {
                    chosen[index] = choice;
                    Choose(index + 1);
                }
            }
        }

        Choose(0);
        return designs;
    }

    /// <summary>The leaves, and the groups with copies, that lie under a group.</summary>
    private static List<Block> AtomsOf(Block group) =>
        [.. group.Children.SelectMany(child => child.IsLeaf || child.HasCopies ? [child] : AtomsOf(child)).Distinct()];

    private static bool Works(
        Block block, Block top, List<Block> atoms, int state, (Block Block, bool Works) forced = default)
    {
        if (block == forced.Block || (block != top && atoms.Contains(block)))
        {
            return block == forced.Block ? forced.Works : (state >> atoms.IndexOf(block) & 1) == 1;
        }

        bool[] up = [.. block.Children.Select(child => Works(child, top, atoms, state, forced))];
        return block.Gate switch
        {
            NetworkGate network => Joins(network, up),
            VotingGate vote => up.Count(works => works) >= vote.Required,
            ParallelGate => up.Contains(true),
            _ => !up.Contains(false),
        };
    }

    private static Probability Sum(List<Probability> variables, Func<int, bool> works)
    {
        var (up, down) = (0.0, 0.0);
        for (int state = 0; state < 1 << variables.Count; state++)
        {
            double chance = 1;
            for (int variable = 0; variable < variables.Count; variable++)
            {
                chance *= (state >> variable & 1) == 1 ? variables[variable].Works : variables[variable].Fails;
            }

            (works(state) ? ref up : ref down) += chance;
        }

        return new(up, down);
    }
}
