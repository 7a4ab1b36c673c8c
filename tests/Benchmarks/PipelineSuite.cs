using System.Globalization;

namespace ReliabilityOpt.Benchmarks;

/// <summary>Times coolant tables in a PowerShell pipeline, against copying the file with the stock cmdlets.</summary>
/// <remarks>
/// The arguments, if any, are the numbers of rows. Each pipeline runs in a new process, to measure its peak memory.
/// </remarks>
internal sealed class PipelineSuite : ISuite
{
    private const int Runs = 4;
    private const int WarmUpRows = 2_000;
    private const string Copy = "Import-Csv $file | Export-Csv \"$file.out\"";
    private const string Solve = "Import-Csv $file | Invoke-CoolantAllocation -TotalFlow $rows > $null";

    /// <summary>Holds every result row, which the copy never does.</summary>
    private const string Keep = "$kept = Import-Csv $file | Invoke-CoolantAllocation -TotalFlow $rows";

    public string Name => "Pipeline";

    public void Run(string[] arguments)
    {
        int[] sizes = arguments.Length > 0
            ? [.. arguments.Select(text => int.Parse(text, CultureInfo.InvariantCulture))]
            : [20_000, 200_000, 2_000_000];
        var folder = Directory.CreateTempSubdirectory("ReliabilityOpt");
        try
        {
            WriteTable(folder, WarmUpRows);
            Console.WriteLine(
                "| Rows | Run | Import-Csv, Invoke-CoolantAllocation (s) | Import-Csv, Export-Csv (s) | Ratio "
                + "| Time × | Memory added (MB) | Memory × |");
            Console.WriteLine("|--:|---|--:|--:|--:|--:|--:|--:|");
            Usage? before = null;
            foreach (int rows in sizes)
            {
                WriteTable(folder, rows);
                Usage solve = Measure(folder, Solve, rows), copy = Measure(folder, Copy, rows);
                string first = Compare(solve.First, copy.First), best = Compare(solve.Best, copy.Best);
                string memory = $"{solve.Bytes / 1e6:F0} | {solve.Bytes / before?.Bytes:F1}";
                Console.WriteLine($"| {rows:N0} | first | {first} | {solve.First / before?.First:F1} | {memory} |");
                Console.WriteLine($"| {rows:N0} | best | {best} | {solve.Best / before?.Best:F1} | | |");
                string kept = Compare(Measure(folder, Keep, rows).Best, copy.Best);
                Console.WriteLine($"| {rows:N0} | best, kept in a variable | {kept} | | | |");
                before = solve;
            }

            Console.WriteLine();
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Three cells of the table: the two times in seconds, and their ratio.</summary>
    private static string Compare(double solve, double copy) => $"{solve:F2} | {copy:F2} | {solve / copy:F2}";

    private static void WriteTable(DirectoryInfo folder, int rows)
    {
        var random = new Random(1);
        string Line(int row)
        {
            double k = 1e-5 * (0.1 + random.NextDouble());
            double baseRate = 1e-6 * random.NextDouble();
            double min = 0.5 * random.NextDouble();
            double max = 1 + random.NextDouble();
            return FormattableString.Invariant($"Unit {row},{k:0.000e0},{baseRate:0.00e0},{min:F2},{max:F2}");
        }

        File.WriteAllLines(
            Path.Combine(folder.FullName, $"{rows}.csv"),
            Enumerable.Range(1, rows).Select(Line).Prepend("Name,K,BaseRate,Min,Max"));
    }

    private static Usage Measure(DirectoryInfo folder, string pipeline, int rows)
    {
        string script = $$"""
            $ErrorActionPreference = 'Stop'
            Import-Module $env:RELIABILITYOPT_MODULE
            function Measure-Run($rows) {
                $file = "$rows.csv"
                [GC]::Collect()
                (Measure-Command { {{pipeline}} }).TotalSeconds
            }
            $null = Measure-Run {{WarmUpRows}}
            $before = (Get-Process -Id $PID).WorkingSet64
            $first = Measure-Run {{rows}}
            $added = (Get-Process -Id $PID).PeakWorkingSet64 - $before
            $times = @($first) + (2..{{Runs}} | ForEach-Object { Measure-Run {{rows}} })
            "$first $(($times | Sort-Object)[0]) $added"
            """;
        var (succeeded, output) = PowerShellProcess.Run(script, folder);
        return succeeded && PowerShellProcess.Numbers(output) is [var first, var best, var bytes]
            ? new(first, best, bytes)
            : throw new InvalidOperationException($"The pipeline failed: {output}");
    }

    /// <param name="First">The seconds of the first run after one on a small table.</param>
    /// <param name="Bytes">How far that run raises the peak memory.</param>
    private sealed record Usage(double First, double Best, double Bytes);
}
