using System.Text;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>What the user said about a file; whatever is null is detected.</summary>
internal sealed record FileOptions(char? Delimiter = null, Encoding? Encoding = null, string? Worksheet = null)
{
    /// <summary>The header's line or row, from 1.</summary>
    public int? HeaderRow { get; init; }

    public bool SkipHiddenRows { get; init; }

    /// <summary>Whether a row with too many fields is kept with a warning, for the user to look at.</summary>
    public bool KeepsSplitRows { get; init; }

    /// <summary>Headers that the user has named, which help to find the header row as known columns do.</summary>
    public IReadOnlyCollection<string> NamedHeaders { get; init; } = [];
}

/// <summary>Reads a workbook or delimited text, told apart by content and not by name.</summary>
internal static class TableFile
{
    public static RawTable Read(string path, FileOptions options, SolveContext context)
    {
        try
        {
            // Excel keeps the files that it has open locked for writing.
            const FileShare Sharing = FileShare.ReadWrite | FileShare.Delete;
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, Sharing);
            return Read(ReadWithinLimit(file, context), options, context);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw ProblemException.InvalidInput($"'{path}' can't be read: {error.Message}");
        }
    }

    public static RawTable Read(byte[] bytes, FileOptions options, SolveContext context)
    {
        if (Workbook.Is(bytes))
        {
            return Workbook.Read(bytes, options, context);
        }

        return options.Worksheet is null
            ? new DelimitedText(bytes, options, context).Read()
            : throw ProblemException.InvalidInput(
                $"-Worksheet was given, but the file is text and has no sheets. Leave it out.");
    }

    /// <summary>A pipe states no length, and a file may grow while it is read.</summary>
    private static byte[] ReadWithinLimit(FileStream file, SolveContext context)
    {
        long stated = file.CanSeek ? file.Length : 0;
        TableLimits.CheckBytes(stated, "has");
        using var bytes = new MemoryStream((int)stated);
        var buffer = new byte[1 << 16];
        for (int read; (read = file.Read(buffer, 0, buffer.Length)) > 0;)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            TableLimits.CheckBytes(bytes.Length + read, "has");
            bytes.Write(buffer, 0, read);
        }

        return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
    }
}
