using System.Text;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>What the user said about a file; whatever is null is detected.</summary>
internal sealed record FileOptions(char? Delimiter = null, Encoding? Encoding = null, string? Worksheet = null)
{
    /// <summary>The header's line or row, from 1.</summary>
    public int? HeaderRow { get; init; }

    public bool SkipHiddenRows { get; init; }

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
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            TableLimits.CheckBytes(file.CanSeek ? file.Length : 0, "has");
            using var bytes = new MemoryStream(file.CanSeek ? (int)file.Length : 0);
            CopyWithinLimit(file, bytes, 0, "has", context);
            return Read(bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray(), options, context);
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
            return Workbook.Read(bytes, options.Worksheet, context);
        }

        return options.Worksheet is null
            ? DelimitedText.Read(bytes, TextEncodings.Detect(bytes, options.Encoding), options.Delimiter, context)
            : throw ProblemException.InvalidInput($"-Worksheet was given, but the file is text and has no sheets. Leave it out.");
    }

    /// <summary>Copies a stream whose stated length can't be trusted.</summary>
    /// <returns><paramref name="bytesSoFar"/> with the bytes copied.</returns>
    public static long CopyWithinLimit(Stream from, Stream to, long bytesSoFar, string verb, SolveContext context)
    {
        var buffer = new byte[1 << 16];
        for (int read; (read = from.Read(buffer, 0, buffer.Length)) > 0;)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            TableLimits.CheckBytes(bytesSoFar += read, verb);
            to.Write(buffer, 0, read);
        }

        return bytesSoFar;
    }
}
