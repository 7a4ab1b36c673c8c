using System.Numerics;
using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Tests.Structures;

public class MinimalCutSetTests
{
    [Fact]
    public void Cut_sets_are_those_that_trying_every_state_finds()
    {
        var designs = Enumerable.Range(0, 1500 * Fuzz.Factor).Select(seed => SmallDesign.Draw(seed, seed % 5 > 0));
        int withCopies = 0;
        foreach (var small in designs.OfType<SmallDesign>())
        {
            bool[] works = [.. small.States.Select(state => small.Works(small.Design.System.Root, state))];
            IEnumerable<int> Bits(int state) => Enumerable.Range(0, 10).Where(bit => ((state >> bit) & 1) == 1);
            int[] minimal =
                [.. small.States.Where(cut => !works[cut] && Bits(cut).All(bit => works[cut ^ (1 << bit)]))];
            double Fails(int cut) => Bits(cut).Aggregate(1.0, (product, bit) => product * small.Members[bit].Fails);
            int StateOf(CutSet set) => set.Members
                .Select(each => each.Leaf.Name + string.Concat(each.Copies.Select(at => $" {at.Group}:{at.Copy}")))
                .Sum(name => 1 << small.Members.FindIndex(member => member.Name == name));

            foreach (int? maxOrder in new int?[] { null, 1, 2, 4 })
            {
                var sets = new MinimalCutSets(new(small.Design), maxOrder, new());
                int[] selected = [.. minimal.Where(cut => !(BitOperations.PopCount((uint)cut) > maxOrder))];
                Assert.Equal((minimal.Length, selected.Length), (sets.Count, sets.SelectedCount));
                Assert.Equal(selected, sets.Likeliest(1000).Select(StateOf).Order());

                double[] likeliest = [.. selected.Select(Fails).OrderDescending().Take(3)];
                Assert.Equal(likeliest.Length, sets.Likeliest(3).Length);
                Assert.All(sets.Likeliest(3).Zip(likeliest), pair => Close.Equal(pair.Second, pair.First.Fails));
            }

            withCopies += small.Members.Exists(member => member.Name.Contains(':')) && minimal.Length > 1 ? 1 : 0;
        }

        Assert.True(withCopies > 100, $"Only {withCopies} designs had copies.");
    }

    [Fact]
    public void The_likeliest_of_countless_sets_come_without_listing_the_rest()
    {
        var builder = new Block.Builder();
        var top = builder.AddGroup(builder.Root, "top", Gate.Parallel);
        for (int branch = 0; branch < 15; branch++)
        {
            var group = builder.AddGroup(top, $"G{branch}", Gate.Series);
            for (int leaf = 1; leaf <= 10; leaf++)
            {
                builder.AddLeaf(group, $"L{branch}.{leaf}", [PartFailing(leaf / 20.0)]);
            }
        }

        var sets = Of(builder);
        Assert.Equal(1e15, sets.Count);
        var first = sets.Likeliest(17);
        Close.Equal(Math.Pow(0.5, 15), first[0].Fails);
        Close.Equal(Math.Pow(0.5, 14) * 0.45, first[15].Fails);
        Close.Equal(Math.Pow(0.5, 13) * 0.45 * 0.45, first[16].Fails);
    }

    [Fact]
    public void Copies_are_counted_without_being_made()
    {
        var builder = new Block.Builder();
        var group = builder.AddGroup(builder.Root, "rack", Gate.Series, quantity: 1_000_000, new(998, 1000, 1000));
        builder.AddLeaf(group, "card", [PartFailing(0.1)]);
        var sets = Of(builder);
        Assert.Equal(1e6 * 1000 * 999 * 998 / 6, sets.Count);
        Assert.All(sets.Likeliest(50), set => Assert.Equal(3, set.Members.DistinctBy(each => each.Copies[0]).Count()));
    }

    private static Part PartFailing(double chance) => new() { Unit = Probability.FromUnreliability(chance) };

    private static MinimalCutSets Of(Block.Builder builder) =>
        new(new(SystemDesign.Of(builder.Build(), leaf => [new(leaf.Parts[0], 1)])), null, new());
}
