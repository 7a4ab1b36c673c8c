using System.Globalization;
using MathNet.Numerics.Statistics;

namespace ReliabilityOpt.Benchmarks.Redundancy;

/// <summary>Optimize-Redundancy beside four general solvers, on the same seeded tables.</summary>
/// <remarks>
/// The arguments, if any, are shapes of <see cref="StageTable"/>. Only the fastest peer counts, so those after the first get
/// little more time than the best so far. A peer that is stopped counts as if it had finished then, so a ratio is never too high.
/// </remarks>
internal sealed class RedundancySuite : ISuite
{
    private const double MostSeconds = 90;
    private const double LeastLaterSeconds = 1;
    private const double MostLaterSeconds = 10;

    /// <summary>The share of −ln R by which two proved optima may differ: the gap that both are asked to prove, and rounding.</summary>
    private const double Agreement = 2e-9;

    private static readonly string[] Shapes =
    [
        "1000x1x1", "1000x4x1", "3000x1x1", "10000x1x1",
        "60x4x2", "100x1x2", "100x4x2", "300x4x2", "1000x1x2", "60x4x3", "100x4x3", "300x1x3", "1000x1x3",
    ];

    public string Name => "Redundancy";

    public void Run(string[] arguments)
    {
        if (arguments is [Contestant.Child, var solver, var table, var seconds])
        {
            Console.WriteLine(Contestant.RunHere(solver, table, double.Parse(seconds, CultureInfo.InvariantCulture)));
            return;
        }

        Console.WriteLine($"| Stages x options x limits | Solver | Cmdlet | {string.Join(" | ", Contestant.Peers)} | Solver × | Cmdlet × |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|--:|");
        var races = (arguments.Length > 0 ? arguments : Shapes).Select(Race).ToList();
        Console.WriteLine();
        Console.WriteLine("Each cell is the time in ms, with the process's peak memory in MB. > marks a peer that was stopped unfinished, and ! one that called a worse design optimal.");
        Console.WriteLine();
        Console.WriteLine("| Against the fastest peer | Measured | Target |");
        Console.WriteLine("|---|--:|--:|");
        Verdict("One limit, solver alone: least ratio", races.Where(race => race.HasOneLimit).Select(race => race.Solver), Enumerable.Min, 100);
        Verdict("Several limits, solver alone: geometric mean", races.Where(race => !race.HasOneLimit).Select(race => race.Solver), Statistics.GeometricMean, 5);
        Verdict("Several limits, solver alone: least ratio", races.Where(race => !race.HasOneLimit).Select(race => race.Solver), Enumerable.Min, 1);
        Verdict("All through the cmdlet, warm: geometric mean", races.Select(race => race.Cmdlet), Statistics.GeometricMean, 20);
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
        var (own, cmdlet) = (Proved(Contestant.Run(Contestant.Own, shape, MostSeconds)), Proved(Contestant.RunCmdlet(shape, MostSeconds)));
        List<string> cells = [Cell(own), Cell(cmdlet)];
        Outcome? fastest = null;
        foreach (string peer in Contestant.Peers)
        {
            var outcome = Contestant.Run(peer, shape, fastest is null ? MostSeconds : Math.Clamp(1.2 * fastest.Seconds, LeastLaterSeconds, MostLaterSeconds));
            if (outcome.Hazard < own.Hazard * (1 - Agreement) || Math.Abs(cmdlet.Hazard - own.Hazard) > Agreement * own.Hazard)
            {
                throw new InvalidOperationException($"On {shape}, −ln R is {own.Hazard} from the solver, {cmdlet.Hazard} from the cmdlet and {outcome.Hazard} from {peer}.");
            }

            // A peer's time counts even where its optimum is wrong.
            cells.Add(Cell(outcome) + (outcome.IsProved && outcome.Hazard > own.Hazard * (1 + Agreement) ? " !" : ""));
            fastest = fastest?.Seconds <= outcome.Seconds ? fastest : outcome;
        }

        string atLeast = fastest!.IsProved ? "" : "> ";
        Console.WriteLine($"| {shape} | {string.Join(" | ", cells)} | {atLeast}{fastest.Seconds / own.Seconds:N0} | {atLeast}{fastest.Seconds / cmdlet.Seconds:N0} |");
        return (shape.Split('x')[2] == "1", fastest.Seconds / own.Seconds, fastest.Seconds / cmdlet.Seconds);
    }

    private static void Growth(string name, Func<string, Outcome> run)
    {
        var (small, large) = (Proved(run("10000x1x1")), Proved(run("100000x1x1")));
        Console.WriteLine($"| 100,000 stages, {name}: {Milliseconds(large.Seconds)} ms and {large.PeakBytes / 1e6:F0} MB, against 10,000 | {large.Seconds / small.Seconds:F1}× | at most 15×, under 1 GB |");
    }

    private static Outcome Proved(Outcome outcome) => outcome.IsProved ? outcome : throw new InvalidOperationException($"No proof within {MostSeconds} s.");

    private static string Milliseconds(double seconds) => (1e3 * seconds).ToString(seconds < 0.01 ? "N2" : seconds < 0.1 ? "N1" : "N0", CultureInfo.CurrentCulture);

    private static string Cell(Outcome outcome) =>
        $"{(outcome.IsProved ? "" : "> ")}{Milliseconds(outcome.Seconds)}{(double.IsNaN(outcome.PeakBytes) ? "" : $" ({outcome.PeakBytes / 1e6:F0})")}";

    private static void Verdict(string name, IEnumerable<double> ratios, Func<IEnumerable<double>, double> summarise, int target)
    {
        if (ratios.ToList() is { Count: > 0 } some)
        {
            Console.WriteLine($"| {name} | {summarise(some):N1}× | {target}× |");
        }
    }
}
