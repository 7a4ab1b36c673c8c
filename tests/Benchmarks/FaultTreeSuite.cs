using System.Diagnostics;
using System.Globalization;
using System.Xml.Linq;

namespace ReliabilityOpt.Benchmarks;

/// <summary>
/// The probability of each top event in a folder of Open-PSA files, beside SCRAM if that is installed.
/// </summary>
/// <remarks>
/// The arguments are the folder, then the names of any trees to leave out. All trees are imported and measured in one
/// new PowerShell, so its times include compiling. SCRAM starts once for each. Times are CPU seconds.
/// </remarks>
internal sealed class FaultTreeSuite : ISuite
{
    /// <summary>SCRAM reports six digits.</summary>
    private const double Agreement = 1e-5;

    private const string Script = """
        Import-Module $env:RELIABILITYOPT_MODULE
        $ProgressPreference = 'SilentlyContinue'
        $process = Get-Process -Id $PID
        foreach ($file in Get-Content files.txt) {
            $before = $process.TotalProcessorTime.TotalSeconds
            $top = try { Import-FaultTree -LiteralPath $file | Measure-SystemReliability -Summary } catch { }
            $process.Refresh()
            "$($top.SystemUnreliability ?? -1) $($process.TotalProcessorTime.TotalSeconds - $before)"
        }
        """;

    public string Name => "FaultTrees";

    public void Run(string[] arguments)
    {
        if (arguments is not [var folder, .. var skipped])
        {
            Console.WriteLine("FaultTrees needs a folder of Open-PSA files.");
            return;
        }

        string[] files = [.. Directory.GetFiles(Path.GetFullPath(folder), "*.xml").Order(StringComparer.Ordinal)
            .Where(file => !skipped.Contains(Path.GetFileNameWithoutExtension(file)))];
        var work = Directory.CreateTempSubdirectory();
        try
        {
            File.WriteAllLines(Path.Combine(work.FullName, "files.txt"), files);
            var lines = PowerShellProcess.Run(Script, work).Output.Split('\n', StringSplitOptions.TrimEntries);
            Print(files, [.. lines.Select(PowerShellProcess.Numbers)], Path.Combine(work.FullName, "report.xml"));
        }
        finally
        {
            work.Delete(recursive: true);
        }
    }

    /// <param name="ours">By file: the probability, or −1 for a tree that was refused, and the seconds.</param>
    private static void Print(string[] files, double[][] ours, string report)
    {
        Console.WriteLine("| Tree | Probability | Time (s) | SCRAM (s) |");
        Console.WriteLine("|---|--:|--:|--:|");
        var (solved, total, peerTotal) = (0, 0.0, 0.0);
        foreach (var (file, own) in files.Zip(ours))
        {
            var peer = own[0] < 0 ? null : Scram(file, report);
            if (Math.Abs((peer?.Fails ?? own[0]) - own[0]) > Agreement * Math.Abs(own[0]))
            {
                throw new InvalidOperationException($"{file}: {own[0]}, but SCRAM finds {peer?.Fails}.");
            }

            string fails = own[0] < 0 ? "refused" : $"{own[0]:G6}";
            string name = Path.GetFileNameWithoutExtension(file);
            Console.WriteLine($"| {name} | {fails} | {own[1]:F2} | {peer?.Seconds:F2} |");
            if (peer is var (_, seconds))
            {
                (solved, total, peerTotal) = (solved + 1, total + own[1], peerTotal + seconds);
            }
        }

        Console.WriteLine($"| The {solved} that both solve | | {total:F2} | {peerTotal:F2} |");
        Console.WriteLine();
    }

    /// <summary>
    /// Null if SCRAM is missing, fails or takes five minutes. The shell's 'times' gives its CPU time.
    /// </summary>
    private static (double Fails, double Seconds)? Scram(string file, string report)
    {
        const string Command = """timeout 300 scram --bdd --probability true -l 1 "$0" -o "$1" && times""";
        using var process = Process.Start(
            new ProcessStartInfo("sh", ["-c", Command, file, report]) { RedirectStandardOutput = true })!;
        string times = process.StandardOutput.ReadToEnd().Trim().Split('\n')[^1];
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            return null;
        }

        // Such as 0m1.25s 0m0.08s: user and system time.
        double[] parts = [.. times.Split(['m', 's', ' '], StringSplitOptions.RemoveEmptyEntries)
            .Select(part => double.Parse(part, CultureInfo.InvariantCulture))];
        var top = XDocument.Load(report).Descendants("sum-of-products").First();
        return ((double)top.Attribute("probability")!, (60 * (parts[0] + parts[2])) + parts[1] + parts[3]);
    }
}
