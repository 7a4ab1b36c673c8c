using System.Globalization;

namespace ReliabilityOpt.Benchmarks;

/// <summary>Measures a design from 200 MB files under a 2 GB heap cap, against Get-Content on each.</summary>
/// <remarks>
/// It throws unless each file within the limits is solved, and each beyond them is refused, in a small multiple of its
/// size and a little for each row. The arguments, if any, name the shapes to run.
/// </remarks>
internal sealed class LargeFileSuite : ISuite
{
    private const long HeapCap = 2L << 30;
    private const double MostTimesFile = 6, MostBytesPerRow = 500;
    private const string Solved = "solved", Refused = "LimitExceeded";
    private const string Measure = "Measure-SystemReliability table.csv -MissionTime 1 -Summary";

    private static readonly Shape[] Shapes =
    [
        new("Long", Rows: 1_999_000, Notes: 8, NoteLength: 9, Solved),
        new("Wide", Rows: 6_200, Notes: 16_000, NoteLength: 1, Solved),
        new("LongText", Rows: 2_000, Notes: 1, NoteLength: 100_000, Solved),
        new("TooLong", Rows: 10_000_000, Notes: 0, NoteLength: 0, Refused),
        new("TooWide", Rows: 1, Notes: 100_000_000, NoteLength: 1, Refused),
    ];

    public string Name => "LargeFile";

    public void Run(string[] arguments)
    {
        var folder = Directory.CreateTempSubdirectory("ReliabilityOpt");
        var failed = new List<string>();
        try
        {
            Console.WriteLine("| Shape | File (MB) | Outcome | Time (s) | Get-Content (s) | Ratio | Memory / file |");
            Console.WriteLine("|---|--:|---|--:|--:|--:|--:|");
            foreach (var shape in Shapes.Where(shape => arguments.Length == 0 || arguments.Contains(shape.Name)))
            {
                double size = Write(shape, Path.Combine(folder.FullName, "table.csv"));
                var (outcome, seconds, bytes) = Time(Measure, folder);
                double? peer = shape.Outcome == Solved ? Time("Get-Content table.csv", folder).Seconds : null;
                double allowed = (MostTimesFile * size) + (shape.Outcome == Solved ? MostBytesPerRow * shape.Rows : 0);
                Console.WriteLine($"| {shape.Name} | {size / 1e6:F0} | {outcome} | {seconds:F1} | {peer:F1} "
                    + $"| {seconds / peer:F2} | {bytes / size:F1} |");
                if (outcome != shape.Outcome || bytes > allowed)
                {
                    failed.Add(shape.Name);
                }
            }

            Console.WriteLine();
        }
        finally
        {
            folder.Delete(recursive: true);
        }

        if (failed.Count > 0)
        {
            throw new InvalidOperationException($"Wrong outcome or too much memory: {string.Join(", ", failed)}.");
        }
    }

    /// <returns>The bytes written.</returns>
    private static long Write(Shape shape, string path)
    {
        const int MostHeadings = 16_000;
        using var file = new StreamWriter(path) { NewLine = "\n" };
        var headings = Enumerable.Range(1, Math.Min(shape.Notes, MostHeadings)).Select(number => $",Remark {number}");
        file.WriteLine($"Name,MTBF{string.Concat(headings)}");
        string note = "," + new string('z', shape.NoteLength);
        for (int row = 1; row <= shape.Rows; row++)
        {
            file.Write(string.Create(CultureInfo.InvariantCulture, $"Part {row},{1_000_000 + row}"));
            for (int count = 0; count < shape.Notes; count++)
            {
                file.Write(note);
            }

            file.WriteLine();
        }

        file.Flush();
        return file.BaseStream.Length;
    }

    private static (string Outcome, double Seconds, double Bytes) Time(string command, DirectoryInfo folder)
    {
        string script = $$"""
            Import-Module $env:RELIABILITYOPT_MODULE
            $before = (Get-Process -Id $PID).WorkingSet64
            $clock = [Diagnostics.Stopwatch]::StartNew()
            try { {{command}} > $null 3> $null; '{{Solved}}' } catch { $_.FullyQualifiedErrorId.Split(',')[0] }
            "$($clock.Elapsed.TotalSeconds) $((Get-Process -Id $PID).PeakWorkingSet64 - $before)"
            """;
        var (succeeded, output) = PowerShellProcess.Run(script, folder, HeapCap);
        return succeeded && output.Split('\n') is [var outcome, var usage]
            && PowerShellProcess.Numbers(usage) is [var seconds, var bytes]
            ? (outcome.Trim(), seconds, bytes)
            : ("crashed", double.NaN, double.NaN);
    }

    /// <param name="Notes">The columns of text beside Name and MTBF.</param>
    private sealed record Shape(string Name, int Rows, int Notes, int NoteLength, string Outcome);
}
