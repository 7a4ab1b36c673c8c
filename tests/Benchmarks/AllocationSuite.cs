using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Allocation;

namespace ReliabilityOpt.Benchmarks;

/// <summary>A million convex items, from the list to the checked answer, against sorting a million doubles.</summary>
internal sealed class AllocationSuite : ISuite
{
    private const int Count = 1_000_000, WarmUps = 2, Runs = 5;

    public string Name => "Allocation";

    public void Run(string[] arguments)
    {
        var random = new Random(1);
        double[] numbers = [.. Enumerable.Range(0, Count).Select(_ => random.NextDouble())];
        var copy = new double[Count];
        (string Name, Func<int, BenefitCurve> Curve)[] tables =
        [
            ("Coolant, K/x", _ => new PowerLawCooling(1e-6 * Spread())),
            ("Coolant, one exponent of 0.8", _ => new PowerLawCooling(1e-6 * Spread(), 0.8)),
            ("Dispatch, quadratic and linear", i => new QuadraticLoss(100, 20 * Spread(), i % 3 == 0 ? 0 : Spread())),
            ("Coolant, an exponent each", _ => new PowerLawCooling(1e-6 * Spread(), 0.5 + random.NextDouble())),
            ("Five gain families", i => Gain(i % 5, Spread(), Spread())),
            ("Coolant, thermal", _ => Thermal(new(50 * Spread(), 0.05, 1e-7 * Spread(), 55, 0.7, 1000))),
            ("Measured points", _ => Points(Spread())),
        ];

        Console.WriteLine(
            $"| {Count:N0} items with bounds | Shared θ | Solve (CPU ms) | Sort (CPU ms) | Ratio | Target |");
        Console.WriteLine("|---|---|--:|--:|--:|--:|");
        string wanted = arguments.FirstOrDefault() ?? "";
        var chosen = tables.Where(table => table.Name.Contains(wanted, StringComparison.OrdinalIgnoreCase));
        foreach (var (name, curve) in chosen)
        {
            AllocationProblem problem = new([.. Enumerable.Range(0, Count).Select(i =>
                new AllocationItem("", curve(i), 0.5 * random.NextDouble(), 1 + (2 * random.NextDouble())))]);
            var (solve, sort) = InTurns(
                () => RequireOptimal(new Allocator(problem, new()).Solve(Count)),
                () =>
                {
                    numbers.CopyTo(copy, 0);
                    Array.Sort(copy);
                });

            // Measured points are searched by multiplier too, but belong to no family with a θ.
            bool shared = new MultiplierSearch(problem.Items).SharedTheta is not null
                && problem.Items[0].Curve is not MeasuredCurve;
            string figures = $"{1e3 * solve:F0} | {1e3 * sort:F0} | {solve / sort:F1}";
            Console.WriteLine($"| {name} | {(shared ? "yes" : "no")} | {figures} | {(shared ? 3 : 10)} |");
        }

        Console.WriteLine();

        double Spread() => Math.Exp(4 * (random.NextDouble() - 0.5));
    }

    /// <summary>Median processor seconds. Taking turns, the two meet the same load on the machine.</summary>
    private static (double First, double Second) InTurns(Action first, Action second)
    {
        var times = Enumerable.Range(0, WarmUps + Runs)
            .Select(_ => (First: Time(first), Second: Time(second))).ToArray()[WarmUps..];
        return (Median(times.Select(time => time.First)), Median(times.Select(time => time.Second)));

        static double Median(IEnumerable<double> seconds) => seconds.Order().ElementAt(Runs / 2);

        static double Time(Action action)
        {
            GC.Collect();
            var start = Environment.CpuUsage.TotalTime;
            action();
            return (Environment.CpuUsage.TotalTime - start).TotalSeconds;
        }
    }

    private static void RequireOptimal(AllocationSolution solution)
    {
        if (solution.Proof.Status != SolveStatus.Optimal)
        {
            throw new InvalidOperationException($"The gap is {solution.Proof.Gap}.");
        }
    }

    private static BenefitCurve Thermal(ThermalPart part) => ThermalCooling.Item("", part, new(25, 5), 0, 1).Curve;

    private static MeasuredCurve Points(double scale) => new([0, 1, 2, 3], [0, 3 * scale, 5 * scale, 6 * scale]);

    private static BenefitCurve Gain(int family, double p, double k) => family switch
    {
        0 => new ReciprocalGain(p, k),
        1 => new LogarithmicGain(p, k),
        2 => new SaturationGain(p, k),
        3 => new SquareRootGain(p),
        _ => new ExponentialGain(p, k),
    };
}
