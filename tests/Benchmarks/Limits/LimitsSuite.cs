using System.Text.RegularExpressions;
using MathNet.Numerics.Statistics;
using ReliabilityOpt.Benchmarks.Redundancy;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Benchmarks;

/// <summary>Trees under limits, stages nearly alike, and mixes under many limits, beside four solvers.</summary>
/// <remarks>
/// An argument is a name for <see cref="LimitsCases"/>, or a file whose lines hold commands on tables in or below its
/// folder. The peers are given each section's undominated designs, and listing those is no part of their time. A peer
/// that is stopped counts as if it had finished then, so a ratio is never too high.
/// </remarks>
internal sealed class LimitsSuite : ISuite
{
    private const double OwnSeconds = 20, MostPeerSeconds = 4, LeastPeerSeconds = 0.2;

    private static readonly string[] Families =
    [
        "plant-4", "plant-4-mix-target", "plant-4-top", "plant-60", "plant-60-target", "plant-60-mix",
        "plant-60-mix-target", "plant-60-top", "alike-100", "alike-300", "alike-300-target",
        "mixed-20", "mixed-20-target", "mixedalike-20", "mixedalike-20-target",
    ];

    public string Name => "Limits";

    public void Run(string[] arguments)
    {
        if (Contestant.RunAsChild(arguments, LimitsCases.Named, name => ModelOf(LimitsCases.Named(name))))
        {
            return;
        }

        Console.WriteLine($"| Case | Solver | {string.Join(" | ", Contestant.Peers)} | Solver × |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|");
        var ratios = (arguments.Length > 0 ? arguments.SelectMany(CasesIn) : Families).Select(Race).ToList();
        Console.WriteLine();
        Console.WriteLine("Times are in ms. > marks a solver that was stopped, and ! one whose optimum is wrong.");
        Console.WriteLine();
        Console.WriteLine("| Against the fastest peer | Measured | Target |");
        Console.WriteLine("|---|--:|--:|");
        Console.WriteLine($"| Least ratio | {ratios.Min():N1}× | 1× |");
        Console.WriteLine($"| Geometric mean | {ratios.GeometricMean():N1}× | 10× |");
        Console.WriteLine();
    }

    /// <summary>Commands that go on through a pipe, or have no optimum, are left out.</summary>
    private static IEnumerable<string> CasesIn(string argument) => !File.Exists(argument) ? [argument] : File
        .ReadLines(argument).Select(line => Regex.Match(line, @"(?:Optimize|Invoke)-\w+ (\S+\.csv [^,|]*)(?:,|$)"))
        .Where(match => match.Success)
        .Select(match => Path.Combine(Path.GetDirectoryName(argument)!, match.Groups[1].Value));

    /// <summary>Prints a case's row, and returns how many times longer the fastest peer took.</summary>
    private double Race(string name)
    {
        var own = Contestant.Run(Contestant.Own, name, OwnSeconds, Name);
        List<string> cells = [Path.GetFileName(name), own.Milliseconds];
        Outcome? fastest = null;
        foreach (string peer in Contestant.Peers)
        {
            double seconds = Math.Clamp(1.2 * (fastest?.Seconds ?? MostPeerSeconds), LeastPeerSeconds, MostPeerSeconds);
            var outcome = Contestant.Run(peer, name, seconds, Name);
            if (!own.IsProved || outcome.Value < own.Value * (1 - Contestant.Agreement))
            {
                throw new InvalidOperationException($"On {name}, the solver gives {own} and {peer} gives {outcome}.");
            }

            bool isWrong = outcome.IsProved && outcome.Value > own.Value * (1 + Contestant.Agreement);
            cells.Add(outcome.Milliseconds + (isWrong ? " !" : ""));
            fastest = fastest?.Seconds <= outcome.Seconds ? fastest : outcome;
        }

        double ratio = fastest!.Seconds / own.Seconds;
        Console.WriteLine($"| {string.Join(" | ", cells)} | {(fastest.IsProved ? "" : "> ")}{ratio:N1} |");
        return ratio;
    }

    private static PeerModel ModelOf(DesignProblem problem)
    {
        var table = new SeriesStages(problem).Table;
        var capacity = table.Capacity(problem.Goal.Caps);
        var lister = new ModuleLister(table, capacity, Offering.Working, problem.AllowMixing, new(new()));
        decimal[] steps = Array.ConvertAll(table.Scales, scale => (decimal)scale.Step);
        decimal AmountOf(FixedPointAmount usage, int resource) => (decimal)usage.ToDouble() * steps[resource];
        PeerChoice[] ChoicesOf(Module stage) => [.. lister.ListAll(stage)
            .Where(design => double.IsFinite(design.State.Hazard))
            .Select(design => new PeerChoice(design.State.Hazard, [.. design.Usage.Select(AmountOf)]))];

        var stages = problem.System.Decomposition.TopDown(module => module.Gate == Gate.Series)
            .Where(module => module.Gate != Gate.Series);
        double? hazardCap = problem.Goal.Target is null ? null : problem.Goal.HazardAllowed;
        decimal step = (decimal)Math.Pow(10, -steps.Max(each => each.Scale));
        return new([.. stages.Select(ChoicesOf)], problem.Goal.Caps, step, hazardCap);
    }
}
