using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>A design with fractional unit counts.</summary>
internal sealed class RelaxationAnswer : SystemAnswer
{
    private readonly double[] units;

    public RelaxationAnswer(ResultTable rows)
        : base(rows)
    {
        units = rows.Required("Units");
        if (rows.Has("BlockCost") && Cost is { } cost && !ResultTable.AddsUp(rows.Required("BlockCost"), cost))
        {
            Distrust($"The stages cost {Money(rows.Required("BlockCost").Sum())}, but TotalCost is {Money(cost)}");
        }
    }

    public override string Title => "Redundancy with fractional units";

    public override string Question =>
        $"If units could be bought in fractions, which counts would fail least often{Rows.Mission}{Asked.Within}?";

    public override string Sentence =>
        $"If units could be bought in fractions, the system {Performance}. "
        + "Optimize-Redundancy gives a design that can be built.";

    public override StepMap Map => WithSystem(DesignMaps.Relaxation())
        .With("Reliability", Rows.Numbers("Reliability")).With("Cost", Rows.Numbers("Cost"))
        .With("Units", Rows.Numbers("Units")).With("Budget", Cost);

    public override Grid Grid => new(Rows.Count,
    [
        new("Stage", row => Rows.Names[row], IsText: true),
        .. Rows.OwnColumns(),
        Rows.Shown("Units"),
        Rows.Shown("Cost", "Unit cost", Money),
        Rows.Shown("BlockCost", "Stage cost", Money),
        Rows.ShownChance("Block", "Stage reliability"),
    ]);

    protected override Claim StatedClaim => Claim.Of(
        Rows,
        "other fractional counts within the budget are more reliable",
        bound => "No fractional counts within the budget can have a reliability above "
            + $"{Display.Reliability(bound, null)}.");

    protected override IEnumerable<Picture> Charts =>
    [
        new(PictureKind.Bars, "Units in each stage", new BarPicture(
            "Units",
            [.. Rows.Names.Select((name, row) => new Bar(name, units[row], Words.Number(units[row])))],
            Rest: rest => $"No other stage has more than {rest[0].Label}.").Draw),
    ];

    public override IEnumerable<Section?> Sections() => [.. Charts.Select(Section.Of), .. base.Sections()];
}
