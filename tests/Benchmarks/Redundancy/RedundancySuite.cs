using MathNet.Numerics.Statistics;

namespace ReliabilityOpt.Benchmarks.Redundancy;

/// <summary>Optimize-Redundancy beside four general solvers, on the same seeded tables.</summary>
/// <remarks>
/// The arguments, if any, are shapes of <see cref="StageTable"/>. Only the fastest peer counts, so those after the
/// first get little more time than the best so far. A peer that is stopped counts as if it had finished then, so a
/// ratio is never too high.
/// </remarks>
internal sealed class RedundancySuite : ISuite
{
    private const double MostSeconds = 90;
    private const double LeastLaterSeconds = 1;
    private const double MostLaterSeconds = 10;
    private const double Agreement = Contestant.Agreement;

    private static readonly string[] Shapes =
    [
        "1000x1x1", "1000x4x1", "3000x1x1", "10000x1x1",
        "60x4x2", "100x1x2", "100x4x2", "300x4x2", "1000x1x2", "60x4x3", "100x4x3", "300x1x3", "1000x1x3",
    ];

    public string Name => "Redundancy";

    public void Run(string[] arguments)
    {
        if (Contestant.RunAsChild(
            arguments, shape => new StageTable(shape).Problem(), shape => new StageTable(shape).Model()))
        {
            return;
        }

        string peers = string.Join(" | ", Contestant.Peers);
        Console.WriteLine($"| Stages x options x limits | Solver | Cmdlet | {peers} | Solver × | Cmdlet × |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|--:|");
        var races = (arguments.Length > 0 ? arguments : Shapes).Select(Race).ToList();
        Console.WriteLine();
        Console.WriteLine("Each cell is the time in ms, with the process's peak memory in MB.");
        Console.WriteLine("> marks a peer that was stopped unfinished, and ! one that called a worse design optimal.");
        Console.WriteLine();
        Console.WriteLine("| Against the fastest peer | Measured | Target |");
        Console.WriteLine("|---|--:|--:|");
        var single = races.Where(race => race.HasOneLimit).Select(race => race.Solver).ToList();
        var several = races.Where(race => !race.HasOneLimit).Select(race => race.Solver).ToList();
        var piped = races.ConvertAll(race => race.Cmdlet);
        Verdict("One limit, solver alone: least ratio", single, Enumerable.Min, 100);
        Verdict("Several limits, solver alone: geometric mean", several, Statistics.GeometricMean, 5);
        Verdict("Several limits, solver alone: least ratio", several, Enumerable.Min, 1);
        Verdict("All through the cmdlet, warm: geometric mean", piped, Statistics.GeometricMean, 20);
        if (arguments.Length == 0)
        {
            Growth("solver alone", shape => Contestant.Run(Contestant.Own, shape, MostSeconds));
            Growth("through the cmdlet", shape => Contestant.RunCmdlet(shape, MostSeconds));
        }

        Console.WriteLine();
    }

    /// <summary>Prints a table's row, and returns how many times longer the fastest peer took.</summary>
    private static (bool HasOneLimit, double Solver, double Cmdlet) Race(string shape)
    {
        var own = Proved(Contestant.Run(Contestant.Own, shape, MostSeconds));
        var cmdlet = Proved(Contestant.RunCmdlet(shape, MostSeconds));
        List<string> cells = [Cell(own), Cell(cmdlet)];
        Outcome? fastest = null;
        foreach (string peer in Contestant.Peers)
        {
            double seconds = fastest is null
                ? MostSeconds
                : Math.Clamp(1.2 * fastest.Seconds, LeastLaterSeconds, MostLaterSeconds);
            var outcome = Contestant.Run(peer, shape, seconds);
            double margin = Agreement * own.Value;
            if (outcome.Value < own.Value - margin || Math.Abs(cmdlet.Value - own.Value) > margin)
            {
                throw new InvalidOperationException(
                    $"On {shape}, −ln R is {own.Value}, or {cmdlet.Value} piped, but {outcome.Value} from {peer}.");
            }

            // A peer's time counts even where its optimum is wrong.
            cells.Add(Cell(outcome) + (outcome.IsProved && outcome.Value > own.Value + margin ? " !" : ""));
            fastest = fastest?.Seconds <= outcome.Seconds ? fastest : outcome;
        }

        string atLeast = fastest!.IsProved ? "" : "> ";
        var (alone, piped) = (fastest.Seconds / own.Seconds, fastest.Seconds / cmdlet.Seconds);
        Console.WriteLine($"| {shape} | {string.Join(" | ", cells)} | {atLeast}{alone:N0} | {atLeast}{piped:N0} |");
        return (shape.Split('x')[2] == "1", alone, piped);
    }

    private static void Growth(string name, Func<string, Outcome> run)
    {
        var (small, large) = (Proved(run("10000x1x1")), Proved(run("100000x1x1")));
        string label = $"100,000 stages, {name}: {large.Milliseconds} ms and {large.PeakBytes / 1e6:F0} MB";
        double ratio = large.Seconds / small.Seconds;
        Console.WriteLine($"| {label}, against 10,000 | {ratio:F1}× | at most 15×, under 1 GB |");
    }

    private static Outcome Proved(Outcome outcome) =>
        outcome.IsProved ? outcome : throw new InvalidOperationException($"No proof within {MostSeconds} s.");

    private static string Cell(Outcome outcome) =>
        outcome.Milliseconds + (double.IsNaN(outcome.PeakBytes) ? "" : $" ({outcome.PeakBytes / 1e6:F0})");

    private static void Verdict(string name, List<double> ratios, Func<List<double>, double> summarise, int target)
    {
        if (ratios.Count > 0)
        {
            Console.WriteLine($"| {name} | {summarise(ratios):N1}× | {target}× |");
        }
    }
}
