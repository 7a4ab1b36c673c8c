using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>What a cmdlet does with its table.</summary>
internal enum TablePurpose
{
    Solve,

    /// <summary>
    /// Draws it. A result is then taken as it stands, with all its rows and no word about other columns.
    /// </summary>
    Draw,

    /// <summary>Hands it to the user, with the rows that are switched off.</summary>
    Import,
}

/// <summary>How a table is to be read, whether it comes from a file or the pipeline.</summary>
internal sealed record TableOptions(TablePurpose Purpose = TablePurpose.Solve)
{
    /// <summary>The entries of -Column.</summary>
    public IReadOnlyList<(string Role, string Heading)> Roles { get; init; } = [];

    /// <summary>The headings or wildcard patterns of -IgnoreColumn.</summary>
    public IReadOnlyList<string> Ignored { get; init; } = [];

    public Action<string>? Verbose { get; init; }

    /// <summary>Lets Ctrl+C stop a decision diagram that is being built.</summary>
    public SolveContext Context { get; init; } = new();
}
