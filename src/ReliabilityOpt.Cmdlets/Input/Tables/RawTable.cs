namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Headings and rows that are not empty, from a file or the pipeline, before any cell is read.</summary>
internal sealed record RawTable(IReadOnlyList<Header> Headers, List<RawRow> Rows)
{
    /// <summary>What a message calls the place of a row.</summary>
    public string RowWord { get; init; } = "Row";

    public bool IsFromFile { get; init; }

    public char? Delimiter { get; init; }

    /// <summary>Whether a cell may be a <see cref="FormattedCell"/>.</summary>
    public bool HasNumberFormats { get; init; }
}
