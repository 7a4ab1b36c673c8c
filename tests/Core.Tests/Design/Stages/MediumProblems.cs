namespace ReliabilityOpt.Core.Tests.Design;

/// <summary>Seeded problems with whole amounts: too large to list, but not for a table of their totals.</summary>
internal static class MediumProblems
{
    public static DesignProblem Make(int seed)
    {
        var random = new Random(seed);
        var (limits, mixing, grade) = (random.Next(2), random.Next(4) == 0, random.Next(6));
        var stages = new List<Part[]>();
        for (int count = random.Next(8, limits == 0 && !mixing ? 60 : 14); stages.Count < count;)
        {
            bool isTwin = stages.Count > 0 && random.Next(3) == 0;
            var parts = isTwin ? [] : SmallProblems.Parts(random, isPlain: false, mixing, limits, decimals: 0, grade);
            stages.Add(isTwin ? stages[^1] : [.. parts.Select(part => part with
            {
                Unit = part.Unit.Works == 0 ? Numerics.Probability.FromReliability(0.05m) : part.Unit,
                Cost = Math.Max(1, Math.Ceiling(part.Cost / 2)),
                Usage = [.. part.Usage.Select(amount => Math.Ceiling(amount / 3))],
                MaxUnits = mixing || random.Next(3) == 0 ? part.MaxUnits : null,
            })]);
        }

        decimal Cap(Func<Part, decimal> amount) =>
            Math.Round(stages.Sum(stage => amount(stage[0]) * stage[0].LeastUnits) * (1 + (random.Next(20) / 10m)));
        var goal = Systems.Within(Cap(part => part.Cost), limits == 0 ? [] : [Cap(part => part.Usage[0])]);
        return new(Systems.WithOptions(stages), goal, mixing);
    }

    /// <summary>A few parts, some of them twins, cost as much as all the others: the search branches on them.</summary>
    public static DesignProblem Lopsided(int seed)
    {
        var random = new Random(seed);
        var (limits, mixing) = (random.Next(3) / 2, random.Next(4) == 0);
        Part[] Drawn() => SmallProblems.Parts(random, isPlain: false, mixing, limits, decimals: 0, grade: 5);
        Part[] Stage(int dearness) => [.. Drawn().Select(part => part with
        {
            Unit = Numerics.Probability.FromReliability(random.Next(700, 990) / 1000m),
            Cost = random.Next(dearness, 4 * dearness),
            Usage = [.. part.Usage.Select(_ => (decimal)random.Next(2))],
            MaxUnits = mixing ? part.MaxUnits : 6,
        })];

        List<Part[]> stages = [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => Stage(60))
            .SelectMany(stage => Enumerable.Repeat(stage, random.Next(1, 3)))];
        stages.AddRange(Enumerable.Range(0, limits == 0 ? 40 : 24).Select(_ => Stage(1)));
        decimal Cap(Func<Part, decimal> amount) => Math.Round(
            stages.Sum(stage => amount(stage[0]) * stage[0].LeastUnits) * (1.2m + (random.Next(10) / 10m)));
        var goal = Systems.Within(Cap(part => part.Cost), limits == 0 ? [] : [Cap(part => part.Usage[0])]);
        return new(Systems.WithOptions(stages), goal, mixing);
    }

    /// <summary>By whole budget, the least hazard within it and the weight, by dynamic programming.</summary>
    public static double[] LeastHazards(DesignProblem problem)
    {
        int costs = (int)problem.Goal.Budget + 1;
        int weights = (int)(problem.Goal.Limits.SingleOrDefault()?.Amount ?? 0) + 1;
        var least = new double[costs * weights];
        foreach (var stage in problem.System.Leaves)
        {
            double[] next = [.. least.Select(_ => double.PositiveInfinity)];
            int mostUnits = problem.AllowMixing ? SmallProblems.MostUnits : stage.Parts.Max(UsefulUnits);
            foreach (var choice in BruteForce.Choices(stage, problem.AllowMixing, mostUnits))
            {
                var (cost, weight) = ((int)choice.Cost, (int)choice.Usage.ElementAtOrDefault(1));
                for (int row = weight; row < weights; row++)
                {
                    for (int cell = (row * costs) + cost; cell < (row + 1) * costs; cell++)
                    {
                        next[cell] = Math.Min(next[cell], least[cell - (weight * costs) - cost] + choice.Hazard);
                    }
                }
            }

            least = next;
        }

        return least[^costs..];

        // Poor parts go on gaining far beyond the counts of good ones.
        int UsefulUnits(Part part) =>
            part.MaxUnits ?? (int)Math.Min(costs / part.Cost, part.Unit.Works < 0.3 ? 200 : 40);
    }
}
