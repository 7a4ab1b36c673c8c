using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Tests.Design;

/// <summary>Small repaired stages or a tree, with owned and waiting units, and every design that it has.</summary>
internal sealed class RandomPlant
{
    /// <summary>Enough counts for a search to generate them, where it would list fewer.</summary>
    private const int ManyUnits = 11;

    private readonly Random random;
    private readonly List<Row> rows = [];
    private readonly bool mixes;
    private readonly bool isUpgrade;
    private readonly int limits;

    public RandomPlant(int seed)
    {
        random = new(seed);
        (mixes, isUpgrade, limits) = (random.Next(3) == 0, random.Next(2) == 0, random.Next(3));
        var shape = seed % 2 == 0
            ? new RandomTrees(seed) { IsCapped = true }.Tree(2 + random.Next(2))
            : Systems.Named(Enumerable.Range(0, 3)
                .Select(stage => ($"S{stage}", Array.Empty<Part>(), 1 + (random.Next(5) / 4))));
        Problem = new(shape.WithParts(_ => NewLeaf()), Systems.Within(null, new decimal[limits]), mixes);

        // Each way to build a leaf becomes a part of one unit, which the brute force of trees can combine.
        var listed = Problem.System.WithParts(leaf => Choices([.. leaf.Parts.Select(part => rows[part.Tag])])
            .Select(choice => choice with { MinUnits = leaf.MayBeEmpty ? 0 : 1, MaxUnits = 1 }));
        Designs = BruteForce.Designs(Problem with { System = listed, AllowMixing = false }, mostUnits: 1)
            .FindAll(design => double.IsFinite(design.Hazard));
    }

    /// <summary>Its goal has only the number of limits.</summary>
    public DesignProblem Problem { get; }

    public List<BruteForce.Outcome> Designs { get; }

    /// <summary>A goal whose caps are what some design uses, since ties are hardest, or a little less.</summary>
    public (Goal Goal, BruteForce.Outcome Model) NewGoal()
    {
        var model = Designs[random.Next(Designs.Count)];
        decimal[] caps = [.. model.Usage.Select(amount => random.Next(6) == 0 ? Math.Round(amount * 0.8m, 1) : amount)];
        return (Systems.Within(caps[0], caps[1..]), model);
    }

    private static Part AsOne(Row[] parts, int[] counts)
    {
        var units = parts.Zip(counts).SelectMany(each => Enumerable.Repeat(each.First, each.Second)).ToArray();
        var block = units[0].Block;
        double[] working = [1];
        foreach (var (mtbf, mttr) in units.Select(unit => (unit.Block.Mtbf, unit.Block.Mttr)))
        {
            working = [.. working.Append(0).Zip(
                working.Prepend(0), (same, fewer) => ((same * mttr) + (fewer * mtbf)) / (mtbf + mttr))];
        }

        return new()
        {
            Unit = block.IsIndependent
                ? new Probability(working.Skip(block.Required).Sum(), working.Take(block.Required).Sum())
                : block.Solve(units.Length).Chances,
            Cost = parts.Zip(counts, (part, count) => Math.Max(count - part.Owned, 0) * part.Cost).Sum(),
            Usage = [.. units[0].Running.Select((_, limit) => units
                .Select((unit, place) => (place < block.Required ? unit.Running : unit.Waiting)[limit]).Sum())],
        };
    }

    private List<Part> NewLeaf()
    {
        int required = 1 + (random.Next(4) / 3), options = 1 + random.Next(2);
        bool sharesLeaf = options > 1 && (mixes || random.Next(2) == 0);
        decimal[] Usage() => [.. Enumerable.Range(0, limits).Select(_ => random.Next(9) / 2m)];
        var parts = new List<Part>();
        while (parts.Count < options)
        {
            var block = PlantBlock.Draw(random, required);
            block = sharesLeaf ? new(block.Mtbf, block.Mttr, required) : block;
            int most = random.Next(mixes && options > 1 ? 12 : 4) == 0 ? ManyUnits : required + random.Next(3);
            int least = random.Next(4) == 0 ? Math.Min(most, 1 + random.Next(3)) : 0;
            int owned = isUpgrade && (sharesLeaf || parts.Count == 0) ? random.Next(4) : 0;
            decimal[] running = Usage(), waiting = block.Dormancy is null ? running : Usage();
            var row = new Row(block, (1 + random.Next(40)) / 2m, running, waiting, owned, least, most);
            var part = block.Part with { Tag = rows.Count, Cost = row.Cost, Usage = running };
            part = (waiting.SequenceEqual(running) ? part : part.WithWaitingUsage(waiting)) with { MinUnits = least };
            parts.Add((owned > 0 ? part.WithOwned(owned) : part) with { MaxUnits = most });
            rows.Add(row);
        }

        return parts;
    }

    private IEnumerable<Part> Choices(Row[] parts) =>
        from first in Enumerable.Range(0, ManyUnits + 1)
        from second in Enumerable.Range(0, parts.Length > 1 ? ManyUnits + 1 : 1)
        let counts = new[] { first, second }[..parts.Length]
        let units = first + second
        let used = parts.Where((_, place) => counts[place] > 0).ToList()
        where units >= parts[0].Block.Required
        where counts.SequenceEqual(parts.Select(part => part.Owned))
            || ((mixes || used.Count == 1) && used.TrueForAll(part => units >= part.Least && units <= part.Most))
        select AsOne(parts, counts);

    private sealed record Row(
        PlantBlock Block, decimal Cost, decimal[] Running, decimal[] Waiting, int Owned, int Least, int Most);
}
