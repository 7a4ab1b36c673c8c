using ReliabilityOpt.Cmdlets.Charts;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Cmdlets.Tests.Charts;

public class NetworkLayoutTests
{
    [Fact]
    public void Any_network_has_each_link_between_its_nodes_and_its_terminals_at_the_ends()
    {
        for (int seed = 0; seed < 300 * Fuzz.Factor; seed++)
        {
            var random = new Random(seed);
            int nodes = random.Next(2, 10);
            NetworkElement Link(int from) =>
                new(from, (from + random.Next(1, nodes)) % nodes, random.Next(3) == 0, random.Next(4) == 0);

            var links = Enumerable.Range(0, random.Next(1, 2 * nodes)).Select(_ => Link(random.Next(nodes))).ToList();
            var layout = LayoutOf(nodes, [.. links, new(0, 0)]);
            Assert.Equal([0], layout.Columns[0].Select(spot => spot.Node));
            Assert.Equal([nodes - 1], layout.Columns[^1].Select(spot => spot.Node));

            var children = layout.Columns.SelectMany(column => column).Select(spot => spot.Child).OfType<int>();
            Assert.Equal(Enumerable.Range(0, links.Count + 1), children.Order());
            Assert.Equal(links.Count, layout.Routes.Count);
            foreach (var (link, spots) in layout.Routes)
            {
                Assert.Equal((link.From, link.To), (spots[0].Node, spots[^1].Node));
                Assert.Equal(link, links[Assert.Single(spots[1..^1], spot => spot.Child is not null).Child!.Value]);
                int Place(Spot spot) => Array.IndexOf(layout.Columns[spot.Column], spot);
                Assert.All(spots.Zip(spots[1..], (one, next) =>
                    one.Column == next.Column ? Place(one) - Place(next) : one.Column - next.Column),
                    step => Assert.Equal(1, Math.Abs(step)));
            }

            Assert.All(layout.Columns.SelectMany(column => column.Zip(column.Skip(1))), pair =>
                Assert.True(pair.Second.Y - pair.First.Y > 9.999));
        }
    }

    [Fact]
    public void A_lattice_has_no_crossing_however_its_links_are_listed()
    {
        const int Side = 8;
        NetworkElement[] links =
        [
            .. Enumerable.Range(0, Side * Side).Where(node => node % Side > 0)
                .Select(node => new NetworkElement(node, node - 1)),
            .. Enumerable.Range(0, Side * (Side - 1)).Select(node => new NetworkElement(node, node + Side)),
        ];
        new Random(1).Shuffle(links);
        foreach (var column in LayoutOf(Side * Side, links).Columns)
        {
            double[] ends = [.. column.SelectMany(spot => spot.Right.Select(next => next.Y).Order())];
            Assert.Equal(ends.Order(), ends);
        }
    }

    private static NetworkLayout LayoutOf(int nodes, NetworkElement[] elements)
    {
        var layout = NetworkLayout.Of(new(new string[nodes], elements, [0, nodes - 1], "network", new()))!;
        layout.PlaceVertically((_, _) => 10);
        return layout;
    }
}
