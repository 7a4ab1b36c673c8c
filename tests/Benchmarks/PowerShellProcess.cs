using System.Diagnostics;
using System.Globalization;

namespace ReliabilityOpt.Benchmarks;

/// <summary>Runs a script in a PowerShell of its own, so that its peak memory is its own.</summary>
internal static class PowerShellProcess
{
    /// <param name="heapBytes">A cap on the managed heap, as a container would set.</param>
    public static (bool Succeeded, string Output) Run(string script, DirectoryInfo folder, long? heapBytes = null)
    {
        const string NoHost = "Run this suite through build.ps1 Bench, which says where PowerShell is.";
        string[] host = Environment.GetEnvironmentVariable("RELIABILITYOPT_PWSH")?.Split('\n')
            ?? throw new InvalidOperationException(NoHost);
        var start = new ProcessStartInfo(host[0], [.. host.Skip(1), "-NoProfile", "-Command", script])
        {
            RedirectStandardOutput = true,
            WorkingDirectory = folder.FullName,
        };
        if (heapBytes is { } cap)
        {
            start.Environment["DOTNET_GCHeapHardLimit"] = cap.ToString("X", CultureInfo.InvariantCulture);
        }

        using var process = Process.Start(start)!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode == 0, output.Trim());
    }

    public static double[] Numbers(string line) =>
        Array.ConvertAll(line.Split(' '), text => double.Parse(text, CultureInfo.InvariantCulture));
}
