using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>A system's goal, shared among its subsystems; or its summary.</summary>
internal sealed class ApportionmentAnswer : Answer
{
    private readonly Probability system;
    private readonly bool hasItems;

    public ApportionmentAnswer(ResultTable rows)
        : base(rows)
    {
        (system, hasItems) = (rows.RequiredChance("System"), rows.Has("Share"));
        if (rows.Varies("SystemReliability", "SystemUnreliability") || rows.Texts("Method").Distinct().Count() > 1)
        {
            throw ProblemException.InvalidInput($"The rows come from several apportionments. Pipe in one at a time.");
        }

        if (hasItems && system.Fails > 0 && !ResultTable.AddsUp(rows.Required("Share"), 1))
        {
            Distrust($"The Share column adds up to {Words.Amount(rows.Required("Share").Sum())}, not 1");
        }
    }

    public override string Title => "Reliability apportionment";

    public override string Question => "What goal must each subsystem meet, for the system to reach "
        + (Asked.Number("TargetMtbf") is { } mtbf ? $"an MTBF of {Words.Hours(mtbf)}?"
            : Asked.Number("TargetFailureRate") is { } rate ? $"a failure rate of {Words.Amount(rate)} per hour?"
            : $"a reliability of {(Asked.Target is { } goal ? Words.Exactly(goal) : Words.Reliability(system))}{Rows.Mission}?");

    public override string Sentence =>
        $"If {(hasItems && Doubt is null ? $"each of the {Words.Count(Rows.Count, "subsystem")}" : "each subsystem")} "
        + $"meets the goal that the {Rule}{(Rule is null ? "" : " ")}method sets, "
        + $"the system {Words.Works(system, Rows.Mission)}.";

    public override IEnumerable<(string, string)> Figures =>
    [
        ("System reliability", Words.Reliability(system)),
        ("Chance of failure", Words.Number(system.Fails, 3)),
        ("Method", Words.Name(Rule ?? "")),
    ];

    public override StepMap Map => AllocationMaps.Apportionment(Rule)
        .With("Subsystems", hasItems ? Words.Count(Rows.Count, "subsystem") : null)
        .With("Share", Rows.Numbers("Share"))
        .With("AllocatedReliability", Rows.Numbers("AllocatedReliability"), value => Display.Reliability(value, null))
        .With("SystemReliability", system.Works, Words.Reliability(system))
        .With("SystemHazard", system.Hazard);

    public override Grid? Grid => !hasItems ? null : new(Rows.Count,
    [
        new("Subsystem", row => Rows.Names[row], IsText: true),
        .. Rows.OwnColumns(),
        Rows.Shown("Share", format: share => Words.Percent(share ?? 0)),
        Rows.Shown("CurrentReliability") is null ? null : Rows.ShownChance("Current", "Reliability now"),
        Rows.ShownChance("Allocated", "Reliability goal"),
        Rows.Shown("AllocatedFailureRate", "Failures per hour"),
        Rows.Shown("AllocatedMtbf", "MTBF goal (hours)"),
    ]);

    protected override Claim StatedClaim =>
        Claim.Of(
            Rows,
            "other set of goals meets the target with less effort, as this method counts it",
            bound => $"No set of goals can take less effort than {Words.Amount(bound)}.");

    protected override IEnumerable<Picture> Charts =>
        !hasItems ? [] : [new(PictureKind.Bars, "Each subsystem's share of the failures allowed", Draw)];

    private string? Rule => Rows.Texts("Method")[0];

    private void Draw(Canvas canvas)
    {
        double[] shares = Rows.Required("Share");
        var bars = Rows.Names.Select((name, row) =>
        {
            var goal = Rows.RequiredChance("Allocated", row);
            bool mustImprove = Rows.Chance("Current", row)?.Fails > goal.Fails * (1 + 1e-9);
            return new Bar(name, 100 * shares[row], $"goal {Words.Reliability(goal)}") { IsMarked = mustImprove };
        });
        new BarPicture("Share (%)", [.. bars], "Must improve to meet its goal", Others).Draw(canvas);

        static string Others(IReadOnlyList<Bar> rest) =>
            $"The others have {Words.Percent(rest.Sum(bar => bar.Value) / 100)} together.";
    }
}
