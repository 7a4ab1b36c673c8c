namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>
/// The cells of a table that hold redundancy notation: in Structure, and in columns such as Redundancy.
/// </summary>
internal sealed class NotationColumns
{
    /// <summary>The names that such a column may have.</summary>
    public static readonly string[] Headings = ["Redundancy", "Arrangement", "Voting", "Configuration", "Architecture"];

    private const string Expected = "redundancy notation, such as 2oo3, 3x50%, N+1 or cold";

    private readonly Dictionary<string, RedundancyNotation?> parsed = [];
    private readonly Table table;
    private readonly List<int> others;
    private readonly int? structure;

    public NotationColumns(Table table)
    {
        this.table = table;
        structure = table.IndexOf(Columns.Structure);
        others = table.Account.ReadIfAll(
            Columns.Optional.Redundancy,
            text => Parse(text) is { Mode: not (StructureWord.Network or StructureWord.Link) },
            Expected);
    }

    /// <summary>The plain word in the row's Structure, and the notation in that and the other columns.</summary>
    public (StructureWord? Keyword, NotationCell[] Cells) Read(TableRow row)
    {
        RedundancyNotation? own = null;
        if (structure is not null && row.Has(Columns.Structure)
            && (own = Parse(row.Text(Columns.Structure) ?? "")) is null)
        {
            const string Words = "Series, Parallel, KOutOfN, Standby, Network or Link";
            row.Fault(Columns.Structure, $"is not known. Use {Words}, or {Expected}.");
        }

        NotationCell[] cells = own is { IsKeyword: false, IsBlank: false } ? [CellAt(structure!.Value, own)] : [];
        foreach (int index in others)
        {
            if (Cell.Value(table.Raw.Rows[row.Index][index]) is { } text && Parse(text) is { IsBlank: false } notation)
            {
                cells = [.. cells, CellAt(index, notation)];
            }
        }

        return (own is { IsKeyword: true } ? own.Mode : null, cells);
    }

    private NotationCell CellAt(int index, RedundancyNotation notation) =>
        new(index, table.Raw.Headers[index].Written, notation, IsInStructure: index == structure);

    private RedundancyNotation? Parse(string text) =>
        parsed.TryGetValue(text, out var known) ? known : parsed[text] = RedundancyNotation.Parse(text);
}

/// <param name="Index">The place of its column.</param>
internal sealed record NotationCell(int Index, string Heading, RedundancyNotation Notation, bool IsInStructure)
{
    public override string ToString() => $"{Cell.Quote(Notation.Text)} in '{Heading}'";
}
