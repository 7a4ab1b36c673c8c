using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Tests.Design;

/// <summary>Seeded problems over every model option, small enough to list, and rich in ties and exact fits.</summary>
internal static class SmallProblems
{
    public const int MostUnits = 5;

    private const int MostDesigns = 1500;

    public static void ForSeeds(int count, Action<int> check)
    {
        var failures = new List<string>();
        for (int seed = 0; seed < count * Fuzz.Factor && failures.Count < 6; seed++)
        {
            if (Record.Exception(() => check(seed)) is { } failure)
            {
                string place = failure.StackTrace?.Split('\n').FirstOrDefault(line => line.Contains("ReliabilityOpt"));
                failures.Add($"Seed {seed}: {failure.Message} {place}");
            }
        }

        Assert.True(failures.Count == 0, string.Join('\n', failures));
    }

    /// <param name="isPlain">Only stages of one part in active parallel.</param>
    public static (DesignProblem Problem, List<BruteForce.Outcome> Designs) Make(int seed, bool isPlain = false)
    {
        var random = new Random(seed);
        int limits = random.Next(10) switch { < 4 => 0, < 7 => 1, < 9 => 2, _ => random.Next(3, 9) };
        bool mixing = !isPlain && random.Next(3) == 0;
        var (decimals, grade) = (random.GetItems([0, 0, 1, 2, 2, 22], 1)[0], random.Next(6));
        var stages = new List<(string, Part[], int)>();
        for (long count = 1; stages.Count < 7;)
        {
            var (parts, quantity) = stages.Count > 0 && random.Next(4) == 0
                ? (stages[^1].Item2, stages[^1].Item3)
                : (Parts(random, isPlain, mixing, limits, decimals, grade),
                    random.Next(6) == 0 ? random.Next(2, 5) : 1);
            count *= BruteForce.Choices(Systems.WithOptions([parts]).Leaves.Single(), mixing, MostUnits).Count();
            if (count > MostDesigns)
            {
                break;
            }

            stages.Add(($"S{stages.Count}", parts, quantity));
        }

        var problem = new DesignProblem(Systems.Named(stages), Systems.Within(null, new decimal[limits]), mixing);
        var designs = BruteForce.Designs(problem, MostUnits);
        return (problem with { Goal = GoalFor(random, designs) }, designs);
    }

    private static Goal GoalFor(Random random, List<BruteForce.Outcome> designs)
    {
        BruteForce.Outcome Any() => designs[random.Next(designs.Count)];
        var model = Any();
        decimal[] caps = [.. model.Usage.Select((amount, resource) => random.Next(8) switch
        {
            0 => Any().Usage[resource],
            1 => Math.Max(0, amount - 1e-22m),
            2 => Math.Round(amount * 0.7m, 2),
            3 => amount * 3,
            4 => Math.Round(amount * 1.1m, 3),
            _ => amount,
        })];
        var goal = Systems.Within(caps[0], caps[1..]);
        double hazard = random.Next(3) == 0 ? Any().Hazard : model.Hazard * (0.5 + (3 * random.NextDouble()));
        return random.Next(3) > 0 || hazard > 500
            ? goal
            : goal with { Budget = random.Next(2) == 0 ? null : caps[0], Target = Probability.FromHazard(hazard) };
    }

    public static Part[] Parts(Random random, bool isPlain, bool mixing, int limits, int decimals, int grade)
    {
        decimal Amount() => random.Next(15) == 0 ? 0 : Math.Round(0.6m + (random.Next(1, 70000) / 7919m), decimals);
        int required = isPlain || random.Next(3) > 0 ? 1 : random.Next(2, 4);
        var parts = new Part[isPlain ? 1 : random.Next(1, 4)];
        for (int option = 0; option < parts.Length; option++)
        {
            int model = isPlain ? 9 : random.Next(8);
            bool isStandby = model < 2 && (!mixing || option == 0);
            int own = isPlain || random.Next(10) > 0 ? required : random.Next(1, 3);
            int least = random.Next(5) == 0 ? random.Next(1, 4) : 0;
            parts[option] = new Part
            {
                Option = $"P{option}",
                Unit = Probability.FromReliability(Reliability(random, grade)),
                Cost = Amount(),
                Usage = [.. Enumerable.Range(0, limits).Select(_ => Amount())],
                MinUnits = least,
                MaxUnits = random.Next(Math.Max(Math.Max(least, own), random.Next(1, 4)), MostUnits + 1),
                Model = Systems.Model(
                    isStandby,
                    own,
                    isStandby
                        ? Probability.FromReliability(random.GetItems([1, 1, 0.99m, 0.7m, 0], 1)[0])
                        : Probability.Perfect,
                    model is 2 or 3 && (!mixing || parts.Length == 1)
                        ? random.GetItems([0.01, 0.1, 0.6, 0.95, 1], 1)[0]
                        : 0),
            };
        }

        return parts;
    }

    private static decimal Reliability(Random random, int grade) => random.Next(40) switch
    {
        0 => 1,
        1 => 0,
        _ => grade switch
        {
            0 => random.GetItems([0.5m, 0.9m, 0.99m], 1)[0],
            1 => random.Next(1, 100) / 100m,
            2 => 1 - (random.Next(1, 100) * 1e-9m),
            3 => 1 - (decimal)Math.Pow(10, -random.Next(1, 9)),
            _ => random.Next(700, 990) / 1000m,
        },
    };
}
