using System.Xml.Linq;
using OxyPlot.Axes;
using ReliabilityOpt.Cmdlets.Charts;
using ReliabilityOpt.Core.Maps;

namespace ReliabilityOpt.Cmdlets.Tests.Charts;

public class DrawingTests
{
    [Fact]
    public void Any_text_fits_its_width_and_makes_valid_xml()
    {
        string[] pieces = ["a", "W", " ", "<", "&", "\"", "]]>", "\0", "\n", "\u001b", "\uD83D", "\uDE00", "😀",
            "e\u0301", "冷", "\u202E", "\uFFFF", "ShadowPrice", "7"];
        var random = new Random(2);
        for (int trial = 0; trial < 1000; trial++)
        {
            string text = string.Concat(
                Enumerable.Range(0, random.Next(40)).Select(_ => pieces[random.Next(pieces.Length)]));
            double width = random.Next(40, 300);
            var lines = Font.Strong.Wrap(text, width, 3);
            Assert.InRange(lines.Count, 0, 3);
            Assert.All(lines.Append(Font.Strong.Fit(text, width)),
                line => Assert.InRange(Font.Strong.WidthOf(line), 0, width + 1e-9));

            var canvas = new Canvas("test");
            canvas.Label(0, 0, text, Font.Body, width);
            Assert.Equal(PlainText.Of(text),
                XElement.Parse(canvas.ToSvg(text), LoadOptions.PreserveWhitespace).Elements().First().Value);
        }
    }

    [Fact]
    public void A_long_name_keeps_both_its_ends()
    {
        string fitted = Font.Body.Fit("Auxiliary seawater cooling pump, starboard engine room, position 17", 200);
        Assert.Matches("^Auxiliary.*….*17$", fitted);
    }

    [Theory]
    [InlineData(76)]
    [InlineData(200)]
    public void Long_names_that_differ_in_a_tag_stay_apart(double width) =>
        Assert.Distinct("1 2 17 A B".Split(' ').Select(train => Font.Body.Fit(
            $"Auxiliary feedwater isolation valve actuator, train {train} (north gallery, level 3)", width)));

    [Fact]
    public void The_hull_of_a_thinned_frontier_passes_under_every_design()
    {
        static FrontierMark Design(double cost, double hazard, bool isSupported) =>
            new(cost, Core.Numerics.Probability.FromHazard(hazard), isSupported);
        FrontierMark[] designs = [Design(1, 8, true), Design(2, 4, false), Design(3, 3.5, false), Design(4, 1, true),
            Design(5, 0.9, false)];
        Assert.Equal([1, 2, 4], FrontierPicture.Corners(designs).Select(corner => corner.Cost));
    }

    [Theory]
    [InlineData(0.44, 0.64)]
    [InlineData(0.9999, 1)]
    [InlineData(1e-3, 1e-3)]
    [InlineData(2.1e-5, 1.9e-4)]
    [InlineData(3e-3, 0.9)]
    [InlineData(1e-250, 0.5)]
    public void A_log_axis_has_a_few_distinct_labels_at_any_range(double least, double most)
    {
        Scale.LogOver("", [least, most]).ToAxis(AxisPosition.Left).GetTickValues(out var ticks, out _, out _);
        Assert.InRange(ticks.Count, 2, 10);
        Assert.Distinct(ticks.Select(Words.Tick));
    }

    [Theory]
    [InlineData(0.99996, "over 99.9%")]
    [InlineData(0.996, "99.6%")]
    [InlineData(1, "100%")]
    [InlineData(2e-7, "under 0.001%")]
    public void A_share_is_not_rounded_to_all_or_nothing(double share, string shown) =>
        Assert.Equal(shown, Words.Invariantly(() => Words.Percent(share)));

    [Fact]
    public void Nodes_of_a_map_never_overlap_even_with_cycles()
    {
        var random = new Random(4);
        for (int trial = 0; trial < 200; trial++)
        {
            MapStep[] steps = [.. Enumerable.Range(0, random.Next(1, 12)).Select(place =>
            {
                string[] names = [.. Enumerable.Range(0, 12).OrderBy(_ => random.Next()).Take(random.Next(2, 5))
                    .Select(name => $"v{name}")];
                return new MapStep($"{place}", "", names[1..], names[0]);
            })];
            var layout = new MapLayout(steps, 100, 40);
            foreach (var layer in layout.Nodes.OrderBy(node => node.Across).GroupBy(node => node.Layer))
            {
                Assert.All(layer.Zip(layer.Skip(1)), pair => Assert.True(
                    pair.Second.Across - pair.First.Across >= ((pair.First.Breadth + pair.Second.Breadth) / 2) - 1e-6));
            }

            Assert.Equal(steps.Sum(step => step.Inputs.Count + 1), layout.Links.Count);
            Assert.All(layout.Links.SelectMany(link => link.Zip(link.Skip(1))),
                hop => Assert.Equal(1, Math.Abs(hop.First.Layer - hop.Second.Layer)));
        }
    }
}
