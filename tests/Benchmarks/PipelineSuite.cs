using System.Globalization;
using ReliabilityOpt.Benchmarks.Redundancy;

namespace ReliabilityOpt.Benchmarks;

/// <summary>Times coolant and redundancy tables in PowerShell, against copying the file with its cmdlets.</summary>
/// <remarks>
/// The arguments, if any, are the numbers of rows. Each pipeline runs in a new process, to measure its peak memory.
/// </remarks>
internal sealed class PipelineSuite : ISuite
{
    private const int Runs = 4;
    private const int WarmUpRows = 2_000;
    private const int MostStages = 200_000;
    private const string Copy = "Import-Csv $file | Export-Csv \"$file.out\"";

    public string Name => "Pipeline";

    public void Run(string[] arguments)
    {
        int[] sizes = arguments.Length > 0
            ? [.. arguments.Select(text => int.Parse(text, CultureInfo.InvariantCulture))]
            : [20_000, 200_000, 2_000_000];
        var folder = Directory.CreateTempSubdirectory("ReliabilityOpt");
        try
        {
            Console.WriteLine("| Table | Rows | Run | Solve (s) | Import-Csv, Export-Csv (s) | Ratio "
                + "| Time × | Memory added (MB) | Memory × |");
            Console.WriteLine("|---|--:|---|--:|--:|--:|--:|--:|--:|");
            Report(folder, "Coolant", sizes, Coolant);
            Report(folder, "Redundancy", sizes.Where(rows => rows <= MostStages), Stages);
            Console.WriteLine();
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void Report(DirectoryInfo folder, string name, IEnumerable<int> sizes, Func<int, Job> jobOf)
    {
        var warmUp = Write(folder, jobOf(WarmUpRows), "small.csv");
        Usage? before = null;
        foreach (int rows in sizes)
        {
            var job = Write(folder, jobOf(rows), "large.csv");
            Usage Time(Func<string, string> pipeline) =>
                Measure(folder, pipeline(warmUp.Command), pipeline(job.Command));
            Usage piped = Time(solve => $"Import-Csv $file | {solve} > $null"), copy = Time(_ => Copy);
            void Row(string run, double solve, double copied, string growth = " | |") => Console.WriteLine(
                $"| {name} | {rows:N0} | {run} | {solve:F2} | {copied:F2} | {solve / copied:F2} | {growth} |");

            string memory = $"{piped.Bytes / 1e6:F0} | {piped.Bytes / before?.Bytes:F1}";
            Row("piped, first", piped.First, copy.First, $"{piped.First / before?.First:F1} | {memory}");
            Row("piped, best", piped.Best, copy.Best, $"{piped.Best / before?.Best:F1} | |");

            // This holds every result row, which the copy never does.
            Row("piped, kept in a variable", Time(solve => $"$kept = Import-Csv $file | {solve}").Best, copy.Best);
            Row("-Path, best", Time(solve => $"{solve} -Path $file > $null").Best, copy.Best);
            before = piped;
        }
    }

    private static Job Write(DirectoryInfo folder, Job job, string file)
    {
        File.WriteAllLines(Path.Combine(folder.FullName, file), job.Lines);
        return job;
    }

    private static Job Coolant(int rows)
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

        var lines = Enumerable.Range(1, rows).Select(Line).Prepend("Name,K,BaseRate,Min,Max");
        return new(lines, $"Invoke-CoolantAllocation -TotalFlow {rows}");
    }

    private static Job Stages(int rows)
    {
        var table = new StageTable($"{rows}x1x1");
        return new(table.Csv(), $"Optimize-Redundancy {table.Parameters}");
    }

    private static Usage Measure(DirectoryInfo folder, string warmUp, string pipeline)
    {
        string script = $$"""
            $ErrorActionPreference = 'Stop'
            Import-Module $env:RELIABILITYOPT_MODULE
            function Measure-Run {
                [GC]::Collect()
                (Measure-Command { {{pipeline}} }).TotalSeconds
            }
            $file = 'small.csv'
            $null = Measure-Command { {{warmUp}} }
            $file = 'large.csv'
            [GC]::Collect()
            $before = (Get-Process -Id $PID).WorkingSet64
            $first = Measure-Run
            $added = (Get-Process -Id $PID).PeakWorkingSet64 - $before
            $times = @($first) + (2..{{Runs}} | ForEach-Object { Measure-Run })
            "$first $(($times | Sort-Object)[0]) $added"
            """;
        var (succeeded, output) = PowerShellProcess.Run(script, folder);
        return succeeded && PowerShellProcess.Numbers(output) is [var first, var best, var bytes]
            ? new(first, best, bytes)
            : throw new InvalidOperationException($"The pipeline failed: {output}");
    }

    /// <summary>A table as lines of CSV, and the command that solves it.</summary>
    private sealed record Job(IEnumerable<string> Lines, string Command);

    /// <param name="First">The seconds of the first run after one on a small table.</param>
    /// <param name="Bytes">How far that run raises the peak memory.</param>
    private sealed record Usage(double First, double Best, double Bytes);
}
