using System.Diagnostics;
using System.Globalization;

namespace ReliabilityOpt.Benchmarks.Redundancy;

/// <param name="Value">The design's −ln R, or its cost if there is a target; infinite if there is no design.</param>
internal sealed record Outcome(double Seconds, double Value, bool IsProved, double PeakBytes)
{
    public static Outcome Unfinished(double seconds) => new(seconds, double.PositiveInfinity, false, double.NaN);

    public static Outcome Parse(string line)
    {
        double[] numbers = [.. line.Split(' ').Select(text => double.Parse(text, CultureInfo.InvariantCulture))];
        return new(numbers[0], numbers[1], numbers[2] > 0, numbers[3]);
    }

    public override string ToString() =>
        FormattableString.Invariant($"{Seconds} {Value} {(IsProved ? 1 : 0)} {PeakBytes}");

    /// <summary>The time for a table, in milliseconds, marked if there was no proof.</summary>
    public string Milliseconds => (IsProved ? "" : "> ")
        + (1e3 * Seconds).ToString(Seconds < 0.01 ? "N2" : Seconds < 0.1 ? "N1" : "N0", CultureInfo.CurrentCulture);
}

/// <summary>Runs one solver on one table, in a process of its own so that its peak memory is its own.</summary>
internal static class Contestant
{
    public const string Own = "Own";

    /// <summary>The first argument of a child process.</summary>
    public const string Child = "--alone";

    /// <summary>The share by which two proved optima may differ: the gap asked of both, and rounding.</summary>
    public const double Agreement = 2e-9;

    /// <summary>Starting up, building the model and overrunning the limit, none of which is timed.</summary>
    private const double GraceSeconds = 10;

    /// <summary>The names that OR-Tools knows them by, the usual winner first.</summary>
    public static string[] Peers { get; } = ["CBC", "SCIP", "HiGHS", "CP-SAT"];

    public static Outcome Run(string solver, string table, double seconds, string suite = "Redundancy")
    {
        string process = Environment.ProcessPath!;
        bool isHosted = Path.GetFileNameWithoutExtension(process) == "dotnet";
        string[] program = isHosted ? [process, typeof(ISuite).Assembly.Location] : [process];
        string limit = seconds.ToString(CultureInfo.InvariantCulture);
        return Await([.. program, suite, Child, solver, table, limit], seconds);
    }

    /// <summary>If the arguments are those of a child process, does its work and returns true.</summary>
    public static bool RunAsChild(
        string[] arguments, Func<string, DesignProblem> problem, Func<string, PeerModel> model)
    {
        if (arguments is not [Child, var solver, var table, var limit])
        {
            return false;
        }

        double seconds = double.Parse(limit, CultureInfo.InvariantCulture);
        Console.WriteLine(solver == Own ? RunOwn(problem(table), seconds) : model(table).Solve(solver, seconds));
        return true;
    }

    /// <summary>The median time of piping imported rows through the cmdlet, after a spell of warming up.</summary>
    public static Outcome RunCmdlet(string shape, double seconds)
    {
        string[] host = Environment.GetEnvironmentVariable("RELIABILITYOPT_PWSH")?.Split('\n')
            ?? throw new InvalidOperationException("Run this suite through build.ps1 Bench, which finds PowerShell.");
        var table = new StageTable(shape);
        string file = Path.GetTempFileName();
        try
        {
            File.WriteAllLines(file, table.Csv());
            return Await([.. host, "-NoProfile", "-Command", $$"""
                $ErrorActionPreference = 'Stop'
                Import-Module $env:RELIABILITYOPT_MODULE
                $rows = Import-Csv -LiteralPath '{{file.Replace("'", "''")}}'
                foreach ($span in 2, 1) {
                    $total = [Diagnostics.Stopwatch]::StartNew()
                    $times = do {
                        $start = $total.Elapsed.TotalSeconds
                        $design = $rows | Optimize-Redundancy {{table.Parameters}}
                        $total.Elapsed.TotalSeconds - $start
                    } while ($total.Elapsed.TotalSeconds -lt $span)
                }
                $median = @($times | Sort-Object)[[Math]::Floor(@($times).Count / 2)]
                $isProved = [int] ($design[0].Status -eq 'Optimal')
                $peak = (Get-Process -Id $PID).PeakWorkingSet64
                "$median $(-[Math]::Log($design[0].SystemReliability)) $isProved $peak"
                """], 2 * seconds);
        }
        finally
        {
            File.Delete(file);
        }
    }

    private static Outcome Await(string[] command, double seconds)
    {
        var start = new ProcessStartInfo(command[0], command.Skip(1)) { RedirectStandardOutput = true };
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromSeconds(seconds + GraceSeconds)))
        {
            process.Kill();
            return Outcome.Unfinished(seconds);
        }

        // Some peers print a banner first.
        return process.ExitCode == 0
            ? Outcome.Parse(output.Result.Trim().Split('\n')[^1])
            : throw new InvalidOperationException($"A solver failed: {output.Result}");
    }

    public static double PeakBytes() => Process.GetCurrentProcess().PeakWorkingSet64;

    /// <summary>From the parts to the checked design. The peak is that of the first solve.</summary>
    private static Outcome RunOwn(DesignProblem problem, double seconds)
    {
        DesignSolution Solve(DesignProblem each) => DesignSolver.Solve(each, DesignMethod.Exact, new(seconds));
        var solution = Solve(problem);
        double peak = PeakBytes();

        // The runtime optimises a method only after many calls, more than a large table gets in the time.
        var small = new StageTable("1000x1x1").Problem();
        Timing.MedianSeconds(() => Solve(small));
        double median = Timing.MedianSeconds(() => Solve(problem), seconds: 2);
        bool isProved = solution.Proof.Status == SolveStatus.Optimal;
        return new(median, problem.Goal.ValueOf(solution.Evaluation), isProved, peak);
    }
}
