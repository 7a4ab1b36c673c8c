using System.Management.Automation;
using System.Text;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Commands;

/// <summary>A file to be written whole or not at all.</summary>
/// <param name="force">Whether to replace a read-only file, and to make a missing folder.</param>
internal sealed class OutputFile(string path, bool force, bool noClobber)
{
    public string Path => path;

    /// <summary>Whether this is the Windows device that discards what is written to it.</summary>
    public bool IsNul => new FileInfo(path).FullName.Equals(@"\\.\NUL", StringComparison.OrdinalIgnoreCase);

    /// <summary>The file that a -Path names: one that exists or that its wildcards match, or else a new one.</summary>
    public static string Resolve(PSCmdlet cmdlet, string pattern)
    {
        string literal = InputPaths.Literal(cmdlet, pattern);
        return File.Exists(literal) ? literal : InputPaths.Matches(cmdlet, pattern) switch
        {
            [var only] => only,
            [] when System.IO.Path.GetFileName(literal).IndexOfAny(['*', '?']) < 0 => literal,
            var matches => throw ProblemException.InvalidInput(
                $"'{pattern}' matches {matches.Count} files. Name just one, or use -LiteralPath."),
        };
    }

    /// <summary>Refuses what is sure to fail or is not allowed, before any work is done.</summary>
    public void Check()
    {
        if (IsNul)
        {
            return;
        }

        var file = new FileInfo(path);
        string? fault = Directory.Exists(path) || file.Name.Length == 0 ? "is a folder. Add the name of the file."
            : file.Directory is null ? "is a name that Windows keeps for a device. Choose another name."
            : file.Exists && noClobber ? "exists already. Choose another name, or leave out -NoClobber."
            : file.Exists && file.IsReadOnly && !force ? "is read-only. Add -Force to replace it."
            : !file.Directory.Exists && !force ? "is in a folder that does not exist. Make it, or add -Force."
            : null;
        if (fault is not null)
        {
            throw ProblemException.InvalidInput($"'{path}' {fault}");
        }
    }

    public void Write(string text)
    {
        if (IsNul)
        {
            return;
        }

        byte[] bytes = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false).GetBytes(text);
        try
        {
            var file = FinalTarget();
            file.Directory!.Create();

            // An empty file has nothing to lose, and may be a pipe or a device, which must not be replaced.
            if (file is { Exists: true, Length: 0, IsReadOnly: false } && !noClobber)
            {
                File.WriteAllBytes(file.FullName, bytes);
            }
            else
            {
                WriteBeside(file, bytes);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw ProblemException.InvalidInput($"'{path}' can't be written, and is left as it was. {error.Message}");
        }
    }

    /// <summary>A link stays a link.</summary>
    private FileInfo FinalTarget()
    {
        var file = new FileInfo(path);
#if NET
        file = file.LinkTarget is null ? file : new(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
#endif
        return file;
    }

    /// <summary>Writes a new file in the same folder, which then replaces the old one in a single step.</summary>
    private void WriteBeside(FileInfo file, byte[] bytes)
    {
        string draft = System.IO.Path.Combine(file.DirectoryName!, $".{Guid.NewGuid():N}.tmp");
        bool replaces = file.Exists && !noClobber, wasReadOnly = replaces && file.IsReadOnly;
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew))
            {
                stream.Write(bytes, 0, bytes.Length);
                stream.Flush(flushToDisk: true);
            }

            if (!replaces)
            {
                File.Move(draft, file.FullName);
                return;
            }

#if NET
            if (!OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(draft, file.UnixFileMode);
            }
#endif
            if (wasReadOnly)
            {
                file.IsReadOnly = false;
            }

            File.Replace(draft, file.FullName, null);
        }
        finally
        {
            File.Delete(draft);
            if (wasReadOnly)
            {
                File.SetAttributes(file.FullName, File.GetAttributes(file.FullName) | FileAttributes.ReadOnly);
            }
        }
    }
}
