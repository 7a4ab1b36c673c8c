using System.Diagnostics;
using System.Globalization;
using Google.OrTools.LinearSolver;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Benchmarks.Redundancy;

/// <param name="Hazard">The design's −ln R; infinite if there is none.</param>
internal sealed record Outcome(double Seconds, double Hazard, bool IsProved, double PeakBytes)
{
    public static Outcome Unfinished(double seconds) => new(seconds, double.PositiveInfinity, false, double.NaN);

    public static Outcome Parse(string line)
    {
        double[] numbers = [.. line.Split(' ').Select(text => double.Parse(text, CultureInfo.InvariantCulture))];
        return new(numbers[0], numbers[1], numbers[2] > 0, numbers[3]);
    }

    public override string ToString() => FormattableString.Invariant($"{Seconds} {Hazard} {(IsProved ? 1 : 0)} {PeakBytes}");
}

/// <summary>Runs one solver on one table, in a process of its own so that its peak memory is its own.</summary>
internal static class Contestant
{
    public const string Own = "Own";

    /// <summary>The first argument of a child process.</summary>
    public const string Child = "--alone";

    /// <summary>The peers' tolerances are absolute. On the hazard as it is, they call worse designs optimal.</summary>
    private const double ObjectiveScale = 1e7;

    /// <summary>Starting up, building the model and overrunning the limit, none of which is timed.</summary>
    private const double GraceSeconds = 10;

    /// <summary>The names that OR-Tools knows them by, the usual winner first.</summary>
    public static string[] Peers { get; } = ["CBC", "SCIP", "HiGHS", "CP-SAT"];

    public static Outcome Run(string solver, string shape, double seconds)
    {
        string[] program = Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet" ? [Environment.ProcessPath!, typeof(ISuite).Assembly.Location] : [Environment.ProcessPath!];
        return Await([.. program, "Redundancy", Child, solver, shape, seconds.ToString(CultureInfo.InvariantCulture)], seconds);
    }

    /// <summary>What the child process does.</summary>
    public static Outcome RunHere(string solver, string shape, double seconds)
    {
        var table = new StageTable(shape);
        return solver == Own ? RunOwn(table, seconds) : RunPeer(solver, table, seconds);
    }

    /// <summary>The median time of piping imported rows through the cmdlet and collecting its rows, after as long spent warming up.</summary>
    public static Outcome RunCmdlet(string shape, double seconds)
    {
        string[] host = Environment.GetEnvironmentVariable("RELIABILITYOPT_PWSH")?.Split('\n')
            ?? throw new InvalidOperationException("Run this suite through build.ps1 Bench, which says where PowerShell is.");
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
                "$median $(-[Math]::Log($design[0].SystemReliability)) $([int] ($design[0].Status -eq 'Optimal')) $((Get-Process -Id $PID).PeakWorkingSet64)"
                """], 2 * seconds);
        }
        finally
        {
            File.Delete(file);
        }
    }

    private static Outcome Await(string[] command, double seconds)
    {
        using var process = Process.Start(new ProcessStartInfo(command[0], command.Skip(1)) { RedirectStandardOutput = true })!;
        var output = process.StandardOutput.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromSeconds(seconds + GraceSeconds)))
        {
            process.Kill();
            return Outcome.Unfinished(seconds);
        }

        // Some peers print a banner first.
        return process.ExitCode == 0 ? Outcome.Parse(output.Result.Trim().Split('\n')[^1]) : throw new InvalidOperationException($"A solver failed: {output.Result}");
    }

    private static double PeakBytes() => Process.GetCurrentProcess().PeakWorkingSet64;

    /// <summary>From the parts to the checked design. The peak is that of the first solve, before repeats pile up garbage.</summary>
    private static Outcome RunOwn(StageTable table, double seconds)
    {
        var problem = table.Problem();
        var solution = DesignSolver.Solve(problem, DesignMethod.Exact, new SolveContext(seconds));
        double peak = PeakBytes();

        // The runtime optimises a method only after many calls, more than a large table gets in the time.
        var small = new StageTable("1000x1x1").Problem();
        Timing.MedianSeconds(() => DesignSolver.Solve(small, DesignMethod.Exact, new SolveContext(seconds)));
        double median = Timing.MedianSeconds(() => DesignSolver.Solve(problem, DesignMethod.Exact, new SolveContext(seconds)), seconds: 2);
        return new(median, solution.Evaluation.Hazard, solution.Proof.Status == SolveStatus.Optimal, peak);
    }

    /// <summary>A binary variable for each part and count. Only the solve is timed, not the building of the model.</summary>
    private static Outcome RunPeer(string peer, StageTable table, double seconds)
    {
        using var solver = Solver.CreateSolver(peer.ToUpperInvariant().Replace('-', '_')) ?? throw new InvalidOperationException($"OR-Tools has no {peer}.");

        // CP-SAT works in whole numbers.
        decimal scale = peer == "CP-SAT" ? 100 : 1;
        Constraint[] limits = [.. table.Caps.Select(cap => solver.MakeConstraint(double.NegativeInfinity, (double)(scale * cap)))];
        var choices = new List<(Variable Taken, double Hazard)>();
        foreach (var stage in table.Stages)
        {
            var exactlyOne = solver.MakeConstraint(1, 1);
            foreach (var (offer, units) in stage.SelectMany(offer => Enumerable.Range(1, StageTable.MaxUnits).Select(units => (offer, units))))
            {
                var taken = solver.MakeBoolVar("");
                exactlyOne.SetCoefficient(taken, 1);
                solver.Objective().SetCoefficient(taken, ObjectiveScale * offer.Hazard(units));
                choices.Add((taken, offer.Hazard(units)));
                for (int resource = 0; resource < limits.Length; resource++)
                {
                    limits[resource].SetCoefficient(taken, (double)(scale * units * offer.Amounts[resource]));
                }
            }
        }

        solver.Objective().SetMinimization();
        solver.SetTimeLimit((long)(1000 * seconds));
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, Proof.ExactTolerance);
        if (peer == "HiGHS")
        {
            // Its interface drops the common parameter.
            solver.SetSolverSpecificParametersAsString("mip_rel_gap=1e-9");
        }
        else if (peer == "CP-SAT")
        {
            solver.SetNumThreads(Environment.ProcessorCount);
        }

        long start = Stopwatch.GetTimestamp();
        var status = solver.Solve(parameters);
        double elapsed = Stopwatch.GetElapsedTime(start).TotalSeconds;
        double hazard = status is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE
            ? choices.Where(choice => choice.Taken.SolutionValue() > 0.5).Sum(choice => choice.Hazard)
            : double.PositiveInfinity;
        bool isProved = status == Solver.ResultStatus.OPTIMAL;
        return new(isProved ? elapsed : Math.Max(elapsed, seconds), hazard, isProved, PeakBytes());
    }
}
