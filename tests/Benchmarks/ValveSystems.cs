using System.Globalization;
using ReliabilityOpt.Core.Allocation;

namespace ReliabilityOpt.Benchmarks;

/// <summary>Steam units with valve points.</summary>
internal static class ValveSystems
{
    /// <summary>Plants of one to four units of a size class, which are identical or differ by a percent.</summary>
    public static AllocationItem[] Seeded(int units, int seed)
    {
        (double Max, double E, double F)[] classes =
            [(110, 80, 0.098), (120, 100, 0.084), (190, 150, 0.063), (320, 200, 0.042), (520, 300, 0.035)];
        var random = new Random(seed);
        var items = new List<AllocationItem>();
        while (items.Count < units)
        {
            var (size, e, f) = classes[random.Next(classes.Length)];
            double max = Math.Round(size * (0.9 + (0.2 * random.NextDouble())));
            double min = Math.Round(max * (0.2 + (0.25 * random.NextDouble())));
            double a = max * (1 + (2 * random.NextDouble())), b = 5 + (6 * random.NextDouble());
            double c = (0.3 + (2.5 * random.NextDouble())) / max;
            double spread = random.Next(2) * 0.01;
            for (int twins = random.Next(1, 5); twins > 0 && items.Count < units; twins--)
            {
                items.Add(Unit($"G{items.Count + 1}", a, b * (1 + (spread * random.NextDouble())), c, e, f, min, max));
            }
        }

        return [.. items];
    }

    /// <summary>Units with one B and no C, so that all their valve points tie.</summary>
    public static AllocationItem[] Tied(int units) => [.. Seeded(units, 1).Select(unit =>
        unit with { Curve = ((ValvePointLoss)unit.Curve) with { Smooth = new(100, 8, 0) } })];

    /// <summary>A plain CSV file with the columns Name, A, B, C, E, F, Min and Max.</summary>
    public static AllocationItem[] Read(string path)
    {
        string[][] rows = [.. File.ReadLines(path).Where(line => line.Length > 0).Select(line => line.Split(','))];
        return [.. rows.Skip(1).Select(row =>
        {
            double Cell(string column) =>
                double.Parse(row[Array.IndexOf(rows[0], column)], CultureInfo.InvariantCulture);
            return Unit(row[0], Cell("A"), Cell("B"), Cell("C"), Cell("E"), Cell("F"), Cell("Min"), Cell("Max"));
        })];
    }

    public static double LoadAt(AllocationItem[] units, double share) =>
        Math.Round(units.Sum(unit => unit.Min + (share * (unit.Max - unit.Min))), 1);

    private static AllocationItem Unit(
        string name, double a, double b, double c, double e, double f, double min, double max) =>
        new(name, new ValvePointLoss(new(a, b, c), e, f, min), min, max);
}
