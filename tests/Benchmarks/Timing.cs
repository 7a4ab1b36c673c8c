using System.Diagnostics;

namespace ReliabilityOpt.Benchmarks;

internal static class Timing
{
    /// <summary>The median time of <paramref name="action"/>, after an equally long warm-up for the JIT.</summary>
    /// <remarks>An action longer than <paramref name="seconds"/> runs once: compiling adds little to it.</remarks>
    public static double MedianSeconds(Action action, double seconds = 1)
    {
        var times = Repeat(action, seconds);
        if (times.Count > 1)
        {
            times = Repeat(action, seconds);
        }

        times.Sort();
        return times[times.Count / 2];
    }

    private static List<double> Repeat(Action action, double seconds)
    {
        GC.Collect();
        var times = new List<double>();
        var total = Stopwatch.StartNew();
        do
        {
            long start = Stopwatch.GetTimestamp();
            action();
            times.Add(Stopwatch.GetElapsedTime(start).TotalSeconds);
        }
        while (total.Elapsed.TotalSeconds < seconds);
        return times;
    }
}
