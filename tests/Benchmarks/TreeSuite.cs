using System.Diagnostics;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Benchmarks;

/// <summary>The global method beside coordination, on trees of 77 to 10,000 leaves, and their frontiers.</summary>
internal sealed class TreeSuite : ISuite
{
    private const double CoordinationSeconds = 15;
    private const double GlobalSeconds = 180;

    public string Name => "Trees";

    /// <param name="arguments">A text that the names of the trees to run contain.</param>
    public void Run(string[] arguments)
    {
        static BlockSystem Six(Gate top, Gate subsystem) => SeededTrees.SixSubsystems(top, subsystem, seed: 1);
        List<Case> cases =
        [
            new("77, parallel of series", Six(Gate.Parallel, Gate.Series), 4000, "1"),
            new("77, series of parallel", Six(Gate.Series, Gate.Parallel), 1200, "1"),
            new("77, series of series", Six(Gate.Series, Gate.Series), 25000, "1"),
        ];
        cases.AddRange(cases.ConvertAll(
            tree => tree with { Name = $"{tree.Name}, to 1e-6", Tolerance = 1e-6, Target = "10" }));
        foreach (int leaves in new[] { 100, 1000, 10_000 })
        {
            string target = leaves == 1000 ? "10" : "";
            decimal deepBudget = Math.Round(300 * (decimal)Math.Sqrt(leaves));
            cases.Add(new($"{leaves:N0}, deep", SeededTrees.Deep(leaves, seed: 1), deepBudget, target));
            cases.Add(new($"{leaves:N0}, wide", SeededTrees.Wide(leaves, seed: 1), 110 * leaves, target));
        }

        const string Catalogue = "catalogue parts, to 1e-9";
        cases.Add(new($"1,000, deep, {Catalogue}", SeededTrees.Deep(1000, seed: 1, curveShare: 0), 9000, ""));
        cases.Add(new($"1,000, wide, {Catalogue}", SeededTrees.Wide(1000, seed: 1, curveShare: 0), 110_000, ""));
        string wanted = arguments.FirstOrDefault("");
        cases.RemoveAll(tree => !tree.Name.Contains(wanted, StringComparison.OrdinalIgnoreCase));

        Console.WriteLine("| Leaves, shape | Global (s) | Target (s) | Peak heap (MB) | Gap | Unreliability "
            + "| Coordination (s) | Its unreliability |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|");
        var seconds = cases.ToDictionary(tree => tree, Compare);

        Console.WriteLine();
        Console.WriteLine($"| Frontier of {FrontierSolver.TreePoints} points | Time (s) | In single solves |");
        Console.WriteLine("|---|--:|--:|");
        foreach (var tree in cases.Where(tree => tree is { Tolerance: null, Target: not "" }))
        {
            double time = Timing.MedianSeconds(
                () => FrontierSolver.Solve(tree.Problem, FrontierSolver.TreePoints, new(GlobalSeconds)));
            Console.WriteLine($"| {tree.Name} | {time:F2} | {time / seconds[tree]:F1} |");
        }
    }

    private static double Compare(Case tree)
    {
        DesignSolution global = null!;
        long peak = 0;
        double seconds;
        using (new Timer(_ => peak = Math.Max(peak, GC.GetTotalMemory(forceFullCollection: false)), null, 20, 20))
        {
            seconds = Timing.MedianSeconds(
                () => global = DesignSolver.Solve(tree.Problem, DesignMethod.Global, new(GlobalSeconds)));
        }

        var clock = Stopwatch.StartNew();
        var local = DesignSolver.Solve(tree.Problem, DesignMethod.Coordination, new(CoordinationSeconds)).Evaluation;
        double elapsed = clock.Elapsed.TotalSeconds;
        string localSeconds = elapsed < CoordinationSeconds ? $"{elapsed:F2}" : $"stopped at {CoordinationSeconds}";
        if (local.Hazard < global.Evaluation.Hazard * (1 - global.Proof.Gap - 1e-15))
        {
            throw new InvalidOperationException($"{tree.Name}: coordination beats the bound.");
        }

        Console.WriteLine(
            $"| {tree.Name} | {seconds:F2} | {tree.Target} | {peak >> 20} | {global.Proof.Gap:0.0e0} "
            + $"| {global.Evaluation.Reliability.Fails:0.0000e0} | {localSeconds} "
            + $"| {local.Reliability.Fails:0.0000e0} |");
        return seconds;
    }

    private sealed record Case(string Name, BlockSystem System, decimal Budget, string Target, double? Tolerance = null)
    {
        public DesignProblem Problem => new(System, new(Budget), Tolerance: Tolerance);
    }
}
