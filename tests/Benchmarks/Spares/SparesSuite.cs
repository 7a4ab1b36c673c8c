using System.Globalization;
using ReliabilityOpt.Benchmarks.Redundancy;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Spares;

namespace ReliabilityOpt.Benchmarks.Spares;

/// <summary>Spares beside CBC and marginal analysis. Times are of the processor, from items to checked stock.</summary>
internal sealed class SparesSuite : ISuite
{
    /// <summary>Far more than the peer's share of the processor takes, even on a busy machine.</summary>
    private const double WallSeconds = 3600;

    private static readonly double TargetLoss = -Math.Log(0.95);

    public string Name => "Spares";

    /// <param name="arguments">The seconds of the processor allowed to CBC; with 0 it is not run.</param>
    public void Run(string[] arguments)
    {
        if (arguments is [Contestant.Child, var peer, var table, _] && table.Split(' ') is [var kinds, var limit])
        {
            Console.WriteLine(RunPeer(peer, SpareTables.Of(Parse<int>(kinds)), Parse<double>(limit)));
            return;
        }

        CompareWithPeer(Parse<double>(arguments.FirstOrDefault("60")));
        TimeOtherTables();
        CompareWithMarginalAnalysis();
    }

    private static T Parse<T>(string text)
        where T : IParsable<T> => T.Parse(text, CultureInfo.InvariantCulture);

    private static StockEvaluation Solve(SpareProblem problem, StockGoal goal) =>
        SpareSolver.Solve(problem, goal, new(timeLimitSeconds: 300)) is { Proof.Status: SolveStatus.Optimal } proved
            ? proved.Stock
            : throw new InvalidOperationException($"{problem.Items.Count} kinds were not proved.");

    /// <summary>A little short of what the target costs.</summary>
    private static StockGoal BudgetFor(SpareProblem problem) =>
        new(Math.Round(0.97m * Solve(problem, new(null, TargetLoss)).Cost));

    /// <summary>The mean over a second or so of the processor, after as long for the JIT.</summary>
    private static double Seconds(SpareProblem problem, StockGoal goal)
    {
        (double Seconds, int Runs) Repeat()
        {
            var (start, runs) = (Environment.CpuUsage.TotalTime, 0);
            for (; (Environment.CpuUsage.TotalTime - start).TotalSeconds < 1; runs++)
            {
                _ = Solve(problem, goal);
            }

            return ((Environment.CpuUsage.TotalTime - start).TotalSeconds / runs, runs);
        }

        return Repeat() is { Runs: 1 } once ? once.Seconds : Repeat().Seconds;
    }

    private static Outcome RunPeer(string peer, SpareProblem problem, double limit)
    {
        PeerChoice[][] choices = [.. SpareTables.Losses(problem).Zip(problem.Items, (losses, item) => losses
            .Select((loss, stock) => new PeerChoice(loss, [stock * item.Cost]))
            .Where(choice => double.IsFinite(choice.Hazard)).ToArray())];
        var model = new PeerModel(choices, BudgetFor(problem).Caps, Step: 1);
        var start = Environment.CpuUsage.TotalTime;
        double Used() => (Environment.CpuUsage.TotalTime - start).TotalSeconds;

        // CBC overruns its own limit on a large model, so it is left to end with this process.
        var solving = Task.Run(() => model.Solve(peer, WallSeconds));
        while (!solving.Wait(TimeSpan.FromMilliseconds(20)))
        {
            if (Used() > limit)
            {
                return Outcome.Unfinished(limit);
            }
        }

        return solving.Result with { Seconds = Used() };
    }

    private static void CompareWithPeer(double limit)
    {
        Console.WriteLine("| Kinds at one store | Budget (ms) | Growth | Target (ms) | CBC, budget (ms) | Ratio |");
        Console.WriteLine("|--:|--:|--:|--:|--:|--:|");
        double? before = null;
        foreach (int kinds in new[] { 100, 1000, 10_000, 100_000 })
        {
            var problem = SpareTables.Of(kinds);
            var goal = BudgetFor(problem);
            double own = Seconds(problem, goal), toTarget = Seconds(problem, new(null, TargetLoss));
            string table = FormattableString.Invariant($"{kinds} {limit}");
            var peer = limit > 0 && kinds <= 10_000 ? Contestant.Run("CBC", table, WallSeconds, "Spares") : null;
            double loss = Solve(problem, goal).Loss;
            if (peer?.Value < loss * (1 - Contestant.Agreement))
            {
                throw new InvalidOperationException($"CBC beats the optimum of {kinds} kinds: {peer.Value} < {loss}.");
            }

            string ratio = peer is null ? "" : $"{(peer.IsProved ? "" : "> ")}{peer.Seconds / own:N0}";
            Console.WriteLine(
                $"| {kinds:N0} | {1e3 * own:N1} | {own / before:F1} | {1e3 * toTarget:N1} | {peer?.Milliseconds} "
                + $"| {ratio} |");
            before = own;
        }
    }

    private static void TimeOtherTables()
    {
        StockPoint[] busySites = [.. Enumerable.Repeat(new StockPoint(100, 0.1), 10), new(10_000)];
        static SpareProblem Alone(params StockPoint[] points) =>
            new([new("Seal", 1, points)], StockMeasure.Availability, Systems: 20);

        Console.WriteLine();
        Console.WriteLine("| Table, to an availability of 0.95 | Time (s) |");
        Console.WriteLine("|---|--:|");
        foreach (var (name, problem) in new[]
        {
            ("300 kinds at ten sites", SpareTables.Of(300, sites: 10)),
            ("3,000 kinds at ten sites", SpareTables.Of(3000, sites: 10)),
            ("1,000 kinds at one store, error factor 3", SpareTables.Of(1000, errorFactor: 3)),
            ("30 kinds at ten sites, error factor 3", SpareTables.Of(30, sites: 10, errorFactor: 3)),
            ("A pipeline of 10,000 at one store", Alone(new StockPoint(10_000))),
            ("A pipeline of 10,000 at a depot with ten sites", Alone(busySites)),
        })
        {
            Console.WriteLine($"| {name} | {Seconds(problem, new(null, TargetLoss)):G2} |");
        }
    }

    private static void CompareWithMarginalAnalysis()
    {
        Console.WriteLine();
        Console.WriteLine("| Kinds | Sites | Marginal analysis overspends: mean | Most | Targets where it does |");
        Console.WriteLine("|--:|--:|--:|--:|--:|");
        (int, int, int)[] tables = [(10, 0, 20), (100, 0, 5), (10_000, 0, 1), (10, 10, 5), (300, 10, 1)];
        foreach (var (kinds, sites, seeds) in tables)
        {
            double[] excess = [.. from seed in Enumerable.Range(1, seeds)
                                  let problem = SpareTables.Of(kinds, sites, seed)
                                  let losses = SpareTables.Losses(problem)
                                  from target in new[] { 0.8, 0.9, 0.95, 0.98 }
                                  let greedy = SpareTables.MarginalAnalysis(problem, losses, -Math.Log(target))
                                  select (double)(greedy / Solve(problem, new(null, -Math.Log(target))).Cost) - 1];
            if (excess.Min() < 0)
            {
                throw new InvalidOperationException($"Marginal analysis beats the optimum of {kinds} kinds.");
            }

            Console.WriteLine(
                $"| {kinds:N0} | {sites} | {100 * excess.Average():G2}% | {100 * excess.Max():G2}% "
                + $"| {excess.Count(share => share > 0)} of {excess.Length} |");
        }
    }
}
