using System.Management.Automation;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Commands;

/// <summary>Resolves a path as PowerShell does: from the current location, through drives, with wildcards.</summary>
internal static class InputPaths
{
    /// <summary>The files that a path names; at least one.</summary>
    public static List<string> Resolve(PSCmdlet cmdlet, string path, bool isLiteral)
    {
        string literal = Literal(cmdlet, path);
        var matches = isLiteral ? [] : Matches(cmdlet, path);
        if (matches.Count > 0 && !matches.Contains(literal) && File.Exists(literal))
        {
            cmdlet.WriteWarning(
                $"'{path}' is a wildcard for '{matches[0]}'. "
                + "For the file with brackets in its name, use -LiteralPath.");
        }

        if (matches.Count > 0)
        {
            return matches;
        }

        // A file called plant[1].csv does not match its own name as a wildcard, but is what the user means.
        if (File.Exists(literal))
        {
            return [literal];
        }

        throw Directory.Exists(literal)
            ? ProblemException.InvalidInput($"'{literal}' is a folder. Give the file in it.")
            : ProblemException.InvalidInput($"The file '{literal}' does not exist.");
    }

    /// <summary>The full path, with no wildcards, whether or not the file exists.</summary>
    public static string Literal(PSCmdlet cmdlet, string path)
    {
        try
        {
            var paths = cmdlet.SessionState.Path;
            string literal = paths.GetUnresolvedProviderPathFromPSPath(path, out var provider, out _);
            return provider.Name == "FileSystem"
                ? literal
                : throw ProblemException.InvalidInput($"'{path}' is not a path to a file.");
        }
        catch (Exception error) when (error is SessionStateException or ArgumentException or NotSupportedException)
        {
            throw ProblemException.InvalidInput($"'{path}' can't be found: {error.Message}");
        }
    }

    public static List<string> Matches(PSCmdlet cmdlet, string pattern)
    {
        try
        {
            return [.. cmdlet.GetResolvedProviderPathFromPSPath(pattern, out _).Where(File.Exists)];
        }
        catch (Exception error)
            when (error is ItemNotFoundException or WildcardPatternException or ProviderInvocationException)
        {
            return [];
        }
    }
}
