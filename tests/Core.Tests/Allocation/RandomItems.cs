using ReliabilityOpt.Core.Allocation;

namespace ReliabilityOpt.Core.Tests.Allocation;

/// <summary>Seeded concave problems of every family. The same seed gives the same problem in any units.</summary>
internal static class RandomItems
{
    public const int Families = 13;

    public static IEnumerable<int> Seeds(int count) => Enumerable.Range(0, count * Fuzz.Factor);

    public static AllocationSolution Solve(AllocationItem[] items, double total, bool allowUnused = false) =>
        new Allocator(new(items) { AllowUnused = allowUnused }, new()).Solve(total);

    public static Fact Refusal(Func<object> solve) => Assert.Throws<ProblemException>(solve).Fact;

    public static AllocationItem Item(
        BenefitCurve curve, double min = 0, double max = double.PositiveInfinity, string name = "Item") =>
        new(name, curve, Math.Max(min, curve.Lowest), Math.Min(max, curve.Highest));

    public static AllocationItem Linear(double cost, double max, double min = 0) =>
        Item(new QuadraticLoss(0, cost, 0), min, max);

    /// <summary>Half the seeds give one family alone.</summary>
    public static (AllocationItem[] Items, double Total) Problem(int seed, double amountUnit = 1, double valueUnit = 1)
    {
        var random = new Random(seed);
        int only = random.Next(2 * Families);
        var items = Enumerable.Range(0, random.Next(1, 20))
            .Select(_ => Of(only < Families ? only : random.Next(Families), random, amountUnit, valueUnit)).ToArray();
        double room = items.Sum(item => Math.Min(item.Max - item.Min, 6 * amountUnit));
        return (items, items.Sum(item => item.Min) + (room * (0.02 + (0.96 * random.NextDouble()))));
    }

    private static AllocationItem Of(int family, Random random, double x, double v)
    {
        double p = v * Math.Exp(3 * (random.NextDouble() - 0.5)), k = 0.2 + (2 * random.NextDouble());
        double min = random.Next(3) == 0 ? x * (0.1 + random.NextDouble()) : 0;
        double max = random.Next(2) == 0 ? min + (x * (0.1 + (4 * random.NextDouble()))) : double.PositiveInfinity;
        max = min > 0 && random.Next(6) == 0 ? min : max;
        if (family == 12)
        {
            var part = new ThermalPart(100 * k * x, 0.05 / x, p, 55, 0.3 + (0.2 * k), 400);
            return ThermalCooling.Item("Thermal", part, new(25, 10), min, max + x);
        }

        BenefitCurve curve = family switch
        {
            0 => new ReciprocalGain(p, k * x),
            1 => new LogarithmicGain(p, k / x),
            2 => new SaturationGain(p, k * x),
            3 => new SquareRootGain(p / Math.Sqrt(x)),
            4 => new ExponentialGain(p, k / x),
            5 => new PowerLoss(p / Math.Pow(x, 3), 3),
            6 => new PowerLoss(p, 1 + k, x),
            7 => new CongestionLoss(p * x, (2 + k) * x),
            8 => new QuadraticLoss(p, v * random.Next(-3, 4) / x, random.Next(2) * p / x / x),
            9 => new PowerLawCooling(p * x, 1, v),
            10 => new PowerLawCooling(p * Math.Pow(x, k), k),
            _ => new MeasuredCurve([0, x, 2 * x, 5 * x], [0, 3 * p, (3 + k) * p, (3 + k) * p - (3 * v)]),
        };
        return Item(curve, family == 8 && min == 0 ? -random.Next(3) * x : min, max);
    }
}
