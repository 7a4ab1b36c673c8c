using System.Globalization;

namespace ReliabilityOpt.Benchmarks;

/// <summary>Coolant tables through a real PowerShell pipeline, against copying the same file with the stock cmdlets.</summary>
/// <remarks>The arguments, if any, are the numbers of rows. Each pipeline has a process of its own, so that its peak memory is its own.</remarks>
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
        int[] sizes = arguments.Length > 0 ? [.. arguments.Select(text => int.Parse(text, CultureInfo.InvariantCulture))] : [20_000, 200_000, 2_000_000];
        var folder = Directory.CreateTempSubdirectory("ReliabilityOpt");
        try
        {
            WriteTable(folder, WarmUpRows);
            Console.WriteLine("| Rows | Run | Import-Csv, Invoke-CoolantAllocation (s) | Import-Csv, Export-Csv (s) | Ratio | Time × | Memory added (MB) | Memory × |");
            Console.WriteLine("|--:|---|--:|--:|--:|--:|--:|--:|");
            Usage? before = null;
            foreach (int rows in sizes)
            {
                WriteTable(folder, rows);
                Usage solve = Measure(folder, Solve, rows), copy = Measure(folder, Copy, rows);
                Console.WriteLine(
                    $"| {rows:N0} | first | {solve.First:F2} | {copy.First:F2} | {solve.First / copy.First:F2} | {solve.First / before?.First:F1} | {solve.Bytes / 1e6:F0} | {solve.Bytes / before?.Bytes:F1} |");
                Console.WriteLine($"| {rows:N0} | best | {solve.Best:F2} | {copy.Best:F2} | {solve.Best / copy.Best:F2} | {solve.Best / before?.Best:F1} | | |");
                double kept = Measure(folder, Keep, rows).Best;
                Console.WriteLine($"| {rows:N0} | best, kept in a variable | {kept:F2} | {copy.Best:F2} | {kept / copy.Best:F2} | | | |");
                before = solve;
            }

            Console.WriteLine();
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void WriteTable(DirectoryInfo folder, int rows)
    {
        var random = new Random(1);
        File.WriteAllLines(
            Path.Combine(folder.FullName, $"{rows}.csv"),
            Enumerable.Range(1, rows)
                .Select(row => FormattableString.Invariant($"Unit {row},{1e-5 * (0.1 + random.NextDouble()):0.000e0},{1e-6 * random.NextDouble():0.00e0},{0.5 * random.NextDouble():F2},{1 + random.NextDouble():F2}"))
                .Prepend("Name,K,BaseRate,Min,Max"));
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
