using System.Globalization;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Allocation;

namespace ReliabilityOpt.Benchmarks;

/// <summary>Proofs of valve-point dispatch. The arguments may name a table of units, and then its loads.</summary>
internal sealed class ValveSuite : ISuite
{
    private const double Fine = 1e-7;

    public string Name => "Valves";

    public void Run(string[] arguments)
    {
        Console.WriteLine("| Units | Loads | Tolerance | Mean cost | Largest gap | Proved | Time (s) |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|");
        if (arguments is [var path, .. var loads])
        {
            var units = ValveSystems.Read(path);
            foreach (string load in loads)
            {
                double total = double.Parse(load, CultureInfo.InvariantCulture);
                Row($"{Path.GetFileName(path)} at {load}", units, [total], Fine);
            }

            Row($"{Path.GetFileName(path)}, a year", units, Year(units), Proof.CurveTolerance);
        }
        else
        {
            foreach (var (count, seed) in new[] { (13, 1), (40, 1), (40, 2), (40, 3), (160, 1), (640, 1) })
            {
                var units = ValveSystems.Seeded(count, seed);
                Row($"{count}, seed {seed}", units, [ValveSystems.LoadAt(units, 0.7)], Fine);
            }

            foreach (int count in new[] { 13, 40 })
            {
                var units = ValveSystems.Seeded(count, 1);
                Row($"{count}, seed 1, a year", units, Year(units), Proof.CurveTolerance);
            }

            AllocationItem[] grid = [.. ValveSystems.Seeded(2000, 1)
                .Select((unit, i) => i < 40 ? unit : unit with { Curve = ((ValvePointLoss)unit.Curve).Smooth })];
            Row("40 among 2,000 smooth", grid, [ValveSystems.LoadAt(grid, 0.7)], Fine);

            var tied = ValveSystems.Tied(400);
            Row("400 with one B and no C", tied, [ValveSystems.LoadAt(tied, 0.7)], Proof.CurveTolerance);
        }

        Console.WriteLine();
    }

    /// <summary>Hourly loads that swing by day and by season.</summary>
    private static double[] Year(AllocationItem[] units) => [.. Enumerable.Range(0, 8760)
        .Select(hour => 0.55 + (0.2 * Math.Sin(hour * Math.Tau / 24)) + (0.2 * Math.Sin(hour * Math.Tau / 8760)))
        .Select(share => ValveSystems.LoadAt(units, share))];

    private static void Row(string name, AllocationItem[] units, double[] loads, double tolerance)
    {
        AllocationSolution[] found = [];
        double seconds = Timing.MedianSeconds(() => found = LoadProfile.Solve(
            new(units, Tolerance: tolerance), loads, keepAmounts: false, new(SolveContext.DefaultTimeLimitSeconds)));
        int proved = found.Count(solution => solution.Proof.Status == SolveStatus.Optimal);
        double cost = -found.Average(solution => solution.Benefit);
        double? gap = found.Max(solution => solution.Proof.Gap);
        Console.WriteLine(
            $"| {name} | {loads.Length} | {tolerance:0e0} | {cost:F4} | {gap:0.0e0} | {proved} | {seconds:F3} |");
    }
}
