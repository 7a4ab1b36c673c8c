using ReliabilityOpt.Core.Maps;

namespace ReliabilityOpt.Core.Tests.Maps;

public class SolvingOrderTests
{
    private static readonly MapStep[] Spares =
    [
        new("1", "", ["Mtbf"], "Rate", IsReversible: true),
        new("2", "", ["Fleet", "Years"], "Hours", IsReversible: true),
        new("3", "", ["Rate", "Hours"], "Failures", IsReversible: true),
        new("4", "", ["Failures", "Confidence"], "Spares"),
    ];

    [Fact]
    public void Reversible_steps_are_used_backwards()
    {
        var steps = new SolvingOrder(Spares).Steps(["Failures", "Fleet", "Years", "Confidence"], ["Mtbf"]);
        Assert.Equal([("2", "Hours", false), ("3", "Rate", true), ("1", "Mtbf", true)],
            steps.Select(step => (step.Label, step.Output, step.IsBackward)));
        Assert.Equal(["Hours", "Failures"], steps[1].Inputs);
    }

    [Fact]
    public void A_one_way_step_is_never_used_backwards()
    {
        var order = new SolvingOrder(Spares);
        Assert.Empty(order.Steps(["Spares", "Confidence"], ["Failures"]));
        Assert.Equal(["Confidence"], order.Missing(["Spares", "Failures"], ["Confidence"]));
    }

    [Fact]
    public void Raw_data_are_named_before_results()
    {
        var order = new SolvingOrder(Spares);
        Assert.Equal(["Fleet", "Years"], order.Missing(["Mtbf", "Confidence"], ["Spares"]));
        Assert.Equal(["Hours", "Failures"], order.SingleCures(["Mtbf", "Confidence"], ["Spares"]));
    }

    [Fact]
    public void A_long_chain_needs_no_deep_stack()
    {
        MapStep[] chain = [.. Enumerable.Range(0, 15_000)
            .Select(link => new MapStep($"{link}", "", [$"v{link}"], $"v{link + 1}", IsReversible: true))];
        Assert.Equal(chain.Select(step => step.Label).Reverse(),
            new SolvingOrder(chain).Steps(["v15000"], ["v0"]).Select(step => step.Label));
    }

    [Fact]
    public void Orders_and_missing_data_agree_with_a_plain_fixed_point()
    {
        var random = new Random(6);
        int reachable = 0;
        for (int trial = 0; trial < 2000; trial++)
        {
            MapStep[] steps = [.. Enumerable.Range(0, random.Next(1, 9)).Select(place =>
            {
                string[] names = [.. Enumerable.Range(0, 8).OrderBy(_ => random.Next()).Take(random.Next(2, 5))
                    .Select(name => $"v{name}")];
                return new MapStep($"{place}", "", names[1..], names[0], random.Next(2) == 0) { Tag = place };
            })];
            var order = new SolvingOrder(steps);
            string[] known = [.. order.Graph.Variables.Where(_ => random.Next(5) < 2)],
                wanted = [.. order.Graph.Variables.OrderBy(_ => random.Next()).Take(random.Next(1, 3))];

            var have = known.ToHashSet();
            var used = order.Steps(known, wanted);
            foreach (var step in used)
            {
                Assert.True(have.IsSupersetOf(step.Inputs) && have.Add(step.Output));
                Assert.True(steps[step.Tag].IsReversible || steps[step.Tag].Output == step.Output);
                Assert.True(wanted.Contains(step.Output) || used.Exists(other => other.Inputs.Contains(step.Output)));
            }

            Assert.Equal(wanted.Where(Closure(steps, known).Contains), wanted.Where(have.Contains));
            var missing = order.Missing(known, wanted);
            Assert.True(Closure(steps, [.. known, .. missing]).IsSupersetOf(wanted));
            Assert.All(missing,
                spared => Assert.False(Closure(steps, [.. known, .. missing.Except([spared])]).IsSupersetOf(wanted)));
            reachable += missing.Count == 0 ? 1 : 0;
        }

        Assert.InRange(reachable, 400, 1600);
    }

    private static HashSet<string> Closure(MapStep[] steps, string[] known)
    {
        var have = known.ToHashSet();
        foreach (var step in steps.SelectMany(_ => steps))
        {
            if (step.Variables.Except(have).ToArray() is [var last] && (step.IsReversible || last == step.Output))
            {
                have.Add(last);
            }
        }

        return have;
    }
}
