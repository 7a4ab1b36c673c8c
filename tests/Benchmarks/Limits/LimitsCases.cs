using System.Globalization;
using System.Text.RegularExpressions;
using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Benchmarks;

/// <summary>The problems of the Limits suite: seeded families, and tables in files.</summary>
internal static class LimitsCases
{
    /// <param name="name">
    /// A family, its size and any options, as in <c>plant-60-mix-target</c>; or a table and the parameters of
    /// Optimize-Redundancy, as in <c>plant.csv -Budget 220 -Limit @{Weight=84}</c>.
    /// </param>
    public static DesignProblem Named(string name) => name.Contains(".csv ") ? Read(name) : Seeded(name.Split('-'));

    private static DesignProblem Seeded(string[] words)
    {
        int Option(string name, int otherwise) =>
            words.FirstOrDefault(word => word.StartsWith(name, StringComparison.Ordinal)) is { } word
                ? (int)Number(word[name.Length..])
                : otherwise;
        int size = (int)Number(words[1]), limits = Option("limits", words[0] == "alike" ? 0 : 7);
        var random = new Random((1000 * Option("seed", 1)) + size);
        var problem = words[0] switch
        {
            "plant" => Plant(random, size) with { AllowMixing = words.Contains("mix") },
            "alike" => Alike(random, size, Option("decimals", 2)),
            "mixed" => Mixed(size, limits, () => random.Next(7000, 9700) / 1e4m, () => random.Next(1, 10)),
            "mixedalike" =>
                Mixed(size, limits, () => random.Next(8990, 9011) / 1e4m, () => random.Next(990, 1011) / 100m),
            _ => throw new ArgumentException($"There is no family {words[0]}."),
        };

        if (words.Contains("top"))
        {
            var best = DesignSolver.Solve(problem with { Goal = new(1e9m) }, DesignMethod.Exact, new());
            return problem with { Goal = new(null, Probability.FromHazard(1.01 * best.Evaluation.Hazard)) };
        }

        if (!words.Contains("target"))
        {
            return problem;
        }

        // A target somewhat below what the relaxation reaches within the budget.
        var work = new WorkLimit(new());
        var sets = new SeriesStages(problem).Knapsack(problem.Goal.Caps, Offering.Working, work).Sets;
        double hazard = (1 + (Option("percent", 15) / 100.0)) * new SolveState(sets, Objective.LeastLoss, work).Bound;
        return problem with { Goal = problem.Goal with { Budget = null, Target = Probability.FromHazard(hazard) } };
    }

    /// <summary>Sections in series under a weight limit, each two trains of up to three leaves.</summary>
    private static DesignProblem Plant(Random random, int sections)
    {
        var builder = new Block.Builder();
        for (int section = 0; section < sections; section++)
        {
            var trains = builder.AddGroup(builder.Root, $"G{section}", Gate.Parallel);
            foreach (string name in new[] { $"G{section}.0", $"G{section}.1" })
            {
                var train = builder.AddGroup(trains, name, Gate.Series);
                for (int leaf = random.Next(1, 4); leaf > 0; leaf--)
                {
                    int required = random.Next(4) == 0 ? 2 : 1;
                    builder.AddLeaf(train, $"{name}.{leaf}", [Option(required), Option(required)]);
                }
            }
        }

        return new(builder.Build(), GoalOf(55 * sections, [21 * sections]));

        Part Option(int required)
        {
            int permille = random.Next(800, 980);
            decimal cost = ((permille - 800) / 20) + random.Next(4, 11);
            return PartOf(permille / 1000m, [cost, random.Next(1, 8)], required + 2, required);
        }
    }

    /// <summary>Stages within 1% of each other, whose third units all gain about the same for their cost.</summary>
    private static DesignProblem Alike(Random random, int stages, int decimals)
    {
        var builder = new Block.Builder();
        for (int stage = 0; stage < stages; stage++)
        {
            decimal offset = (decimal)((2 * random.NextDouble()) - 1);
            var part = PartOf(Math.Round(0.9m - (offset / 1890), 7), [Math.Round(100 + offset, decimals)], 5);
            builder.AddLeaf(builder.Root, $"S{stage}", [part]);
        }

        return new(builder.Build(), new Goal((250 * stages) + (random.Next(10_000) / 100m)));
    }

    /// <summary>Stages of three parts that may be mixed. Each limit allows 2.5 units a stage.</summary>
    private static DesignProblem Mixed(int stages, int limits, Func<decimal> reliability, Func<decimal> amount)
    {
        var builder = new Block.Builder();
        Part Option(int _) => PartOf(reliability(), [.. Enumerable.Range(0, limits + 1).Select(_ => amount())], 5);
        Part[][] parts = [.. Enumerable.Range(0, stages).Select(_ => Enumerable.Range(0, 3).Select(Option).ToArray())];
        foreach (var (stage, options) in parts.Index())
        {
            builder.AddLeaf(builder.Root, $"S{stage}", options);
        }

        decimal Cap(int resource) =>
            Math.Round(2.5m * parts.Sum(stage => stage.Average(part => part.AmountOf(resource))));
        return new(builder.Build(), GoalOf(Cap(0), Enumerable.Range(1, limits).Select(Cap)), AllowMixing: true);
    }

    /// <summary>Reads plain tables only: no quotes, parents before children, and active redundancy.</summary>
    private static DesignProblem Read(string command)
    {
        decimal? Parameter(string name) =>
            Regex.Match(command, $@"-{name} ([\d.]+)") is { Success: true } hit ? Number(hit.Groups[1].Value) : null;
        var limits = Regex.Matches(command, @"(\w+)=([\d.]+)")
            .Select(match => new ResourceLimit(match.Groups[1].Value, Number(match.Groups[2].Value))).ToArray();
        string[] lines = File.ReadAllLines(command[..(command.IndexOf(".csv ", StringComparison.Ordinal) + 4)]);
        var rows = lines.Skip(1).Select(line =>
            lines[0].Split(',').Zip(line.Split(',')).Where(cell => cell.Second != "").ToDictionary());
        Part PartIn(Dictionary<string, string> row) => PartOf(
            Number(row["Reliability"]),
            [Number(row["Cost"]), .. limits.Select(limit => Number(row[limit.Name]))],
            (int?)(row.TryGetValue("MaxUnits", out string? most) ? Number(most) : Parameter("MaxUnits")),
            (int)Number(row.GetValueOrDefault("Required", "1")));

        var builder = new Block.Builder();
        var blocks = new Dictionary<string, Block> { [""] = builder.Root };
        foreach (var block in rows.GroupBy(row => row["Name"]))
        {
            var (first, parent) = (block.First(), blocks[block.First().GetValueOrDefault("Parent", "")]);
            blocks[block.Key] = first.ContainsKey("Reliability")
                ? builder.AddLeaf(parent, block.Key, [.. block.Select(PartIn)])
                : builder.AddGroup(parent, block.Key, first["Structure"] == "Parallel" ? Gate.Parallel : Gate.Series);
        }

        Probability? target = Parameter("TargetReliability") is { } goal ? Probability.FromReliability(goal) : null;
        var given = new Goal(Parameter("Budget"), target) { Limits = limits };
        return new(builder.Build(), given, command.Contains("-AllowMixing"));
    }

    private static decimal Number(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);

    private static Goal GoalOf(decimal budget, IEnumerable<decimal> limits) =>
        new(budget) { Limits = [.. limits.Select((limit, index) => new ResourceLimit($"Use{index + 1}", limit))] };

    private static Part PartOf(decimal reliability, decimal[] amounts, int? maxUnits, int required = 1) => new()
    {
        Model = new ActiveRedundancy(required),
        Unit = Probability.FromReliability(reliability),
        Cost = amounts[0],
        Usage = amounts[1..],
        MaxUnits = maxUnits,
    };
}
