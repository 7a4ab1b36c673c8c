namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The parameters that shape how a block table is read.</summary>
internal sealed record BlockOptions
{
    public double? MissionTime { get; init; }

    /// <summary>The measure is long-run availability, so every probability is a share of time.</summary>
    public bool Availability { get; init; }

    /// <summary>What it would cost to be down for the whole service life. It asks for the life-cycle cost.</summary>
    public double? DowntimePrice { get; init; }

    /// <summary>Owned units cost nothing, so all costs are new money.</summary>
    public bool Upgrade { get; init; }

    /// <summary>Every probability is its mean over the doubt about the rates.</summary>
    public bool Uncertainty { get; init; }

    /// <summary>For rows that have none of their own.</summary>
    public int? MinUnits { get; init; }

    public int? MaxUnits { get; init; }

    /// <summary>Each names a column, read into <see cref="Part.Usage"/> in this order.</summary>
    public IReadOnlyList<ResourceLimit> Limits { get; init; } = [];

    /// <summary>The nodes that a network must join, as -Terminals gives them.</summary>
    public IReadOnlyList<string>? Terminals { get; init; }

    /// <summary>The table is a design to measure: it may have Units, and needs no costs.</summary>
    public bool IsDesign { get; init; }

    /// <summary>
    /// Set if only blocks, models and counts are wanted, and no reliabilities or costs. It lists the caller's own
    /// columns.
    /// </summary>
    public Column[]? LayoutBeside { get; init; }

    /// <summary>A result stays an upgrade, and keeps its measure unless a mission is asked for.</summary>
    public BlockOptions Continuing(Table table, bool asksForMission = false) => this with
    {
        Availability = Availability || (MissionTime is null && !asksForMission && RepairReader.WasUsedFor(table)),
        Upgrade = Upgrade || UsageReader.WasUpgrade(table),
    };
}

/// <summary>
/// A system, with the table it was read from. The <see cref="Part.Tag"/> of each part is its row's index.
/// </summary>
/// <param name="FirstRows">By block index; −1 for the root.</param>
internal sealed record BlockTable(
    Table Table,
    BlockSystem System,
    IReadOnlyList<int> FirstRows,
    BlockOptions Options,
    UnitReader UnitReader,
    ArrangementReader Arrangements)
{
    public TableRow RowOf(Block block) => Table.Rows[FirstRows[block.Index]];

    public TableRow RowOf(Part part) => Table.Rows[part.Tag];
}
