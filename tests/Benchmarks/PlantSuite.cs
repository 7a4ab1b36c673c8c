using System.Diagnostics;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Benchmarks;

/// <summary>10,000 repairable stages beside the same stages over a mission, and the other goals of plant.</summary>
internal sealed class PlantSuite : ISuite
{
    private const int Stages = 10_000, Rounds = 7;
    private const double MissionHours = 500;

    private enum Mix
    {
        Active,
        Crews,
        Standby,
        Switches,
        All,
    }

    public string Name => "Plant";

    public void Run(string[] arguments)
    {
        Console.WriteLine("| 10,000 stages | MaxUnits | Mission (ms) | Availability (ms) | Ratio | Target |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|");
        foreach (var mix in Enum.GetValues<Mix>())
        {
            foreach (int? most in new int?[] { 6, null })
            {
                var mission = Problem(mix, most, isRepaired: false);
                double[] times = LeastTimes(mission, Problem(mix, most, isRepaired: true));
                Console.WriteLine($"| {mix} | {most} | {times[0]:F0} | {times[1]:F0} | {times[1] / times[0]:F1} | 3 |");
            }
        }

        var plain = Problem(Mix.All, 6, isRepaired: true);
        var owned = plain.System.WithParts(leaf => leaf.Parts.Select(part => part.WithOwned(part.Required)));
        double[] others = LeastTimes(
            plain,
            new(owned, new(plain.Goal.Budget / 2)),
            plain with { Goal = new(null) { FailureCost = 1e7 } });
        Console.WriteLine();
        Console.WriteLine("| The same, all models | Time (ms) | In solves for a budget |");
        Console.WriteLine("|---|--:|--:|");
        Console.WriteLine($"| Upgrade | {others[1]:F0} | {others[1] / others[0]:F1} |");
        Console.WriteLine($"| Life-cycle cost | {others[2]:F0} | {others[2] / others[0]:F1} |");
    }

    /// <summary>The least processor time of each problem, in milliseconds, as they take turns.</summary>
    private static double[] LeastTimes(params DesignProblem[] problems)
    {
        var rounds = Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(problems, ProcessorTime)).ToList();
        return [.. problems.Select((_, index) => rounds.Min(round => round[index]))];
    }

    private static double ProcessorTime(DesignProblem problem)
    {
        GC.Collect();
        using var process = Process.GetCurrentProcess();
        var (start, solves) = (process.TotalProcessorTime, 0);

        // The clock ticks only every ten milliseconds or so.
        for (; process.TotalProcessorTime - start < TimeSpan.FromMilliseconds(250); solves++)
        {
            var solution = DesignSolver.Solve(problem, DesignMethod.Exact, new(600));
            _ = Outages.Of(solution.Evaluation);
            if (solution.Proof.Status != SolveStatus.Optimal)
            {
                throw new InvalidOperationException("A design was not proved best.");
            }
        }

        return (process.TotalProcessorTime - start).TotalMilliseconds / solves;
    }

    private static DesignProblem Problem(Mix mix, int? most, bool isRepaired)
    {
        var (random, builder, budget) = (new Random(1), new Block.Builder(), 0m);
        for (int stage = 0; stage < Stages; stage++)
        {
            var own = mix == Mix.All ? (Mix)(stage % 4) : mix;
            var (mtbf, mttr) = (3000 + (40_000 * random.NextDouble()), 4 + (100 * random.NextDouble()));
            var (required, cost) = (1 + (random.Next(4) / 3), random.Next(100, 4000) / 100m);
            var switchOver = Probability.FromUnreliability(own == Mix.Switches ? 0.001 : 0);
            double dormancy = stage % 3 == 0 ? 0.1 : 0;
            FailureModel model = (own, isRepaired) switch
            {
                (Mix.Crews, true) => new BirthDeathRepair(required, 1 + (stage % 3)),
                (Mix.Active or Mix.Crews, _) => new ActiveRedundancy(required),
                (Mix.Standby, true) => new BirthDeathRepair(required, RepairModel.EnoughCrews, dormancy),
                (_, true) => new SwitchedStandbyRepair(required, RepairModel.EnoughCrews, dormancy, switchOver),
                _ when dormancy > 0 => new WarmStandby(required, switchOver, dormancy),
                _ => new ColdStandby(required, switchOver),
            };
            var unit = isRepaired ? RepairModel.UnitAt(mttr / mtbf) : Probability.FromHazard(MissionHours / mtbf);
            var part = new Part { Model = model, Unit = unit, Cost = cost, MaxUnits = most };
            builder.AddLeaf(builder.Root, $"S{stage}", [isRepaired ? part with { RepairTime = mttr } : part]);
            budget += cost * (required + 1.3m);
        }

        return new(builder.Build(), new(budget));
    }
}
