using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>A system's goal, shared among its subsystems or down a tree; or its summary.</summary>
internal sealed class ApportionmentAnswer : Answer
{
    private const string Behind = "Must improve to meet its goal";

    /// <summary>Null where the goal is a rate, with no mission time.</summary>
    private readonly Probability? system;

    private readonly bool hasItems;

    public ApportionmentAnswer(ResultTable rows)
        : base(rows)
    {
        system = rows.First("SystemFailureRate") is null ? rows.RequiredChance("System") : rows.Chance("System");
        hasItems = rows.Has("Share");
        if (rows.Varies("SystemReliability", "SystemUnreliability", "SystemFailureRate")
            || rows.Texts("Method").Distinct().Count() > 1)
        {
            throw ProblemException.InvalidInput($"The rows come from several apportionments. Pipe in one at a time.");
        }

        double[] shares = [.. Top.Select(row => rows.Numbers("Share")[row]).OfType<double>()];
        if (shares.Length > 0 && system?.Fails != 0 && !ResultTable.AddsUp(shares, 1))
        {
            Distrust($"The Share column adds up to {Words.Amount(shares.Sum())}, not 1");
        }
    }

    public override string Title => "Reliability apportionment";

    public override string Question => $"What goal must each {Item} meet, for the system to reach {Target}?";

    public override string Sentence =>
        $"If {(hasItems && Doubt is null ? $"each of the {Words.Count(Rows.Count, Item)}" : $"each {Item}")} "
        + $"meets the goal that the {Rule}{(Rule is null ? "" : " ")}method sets, the system "
        + (system is { } chance ? $"{Words.Works(chance, Rows.Mission)}." : $"has an MTBF of {Mtbf}.");

    public override IEnumerable<(string, string)> Figures =>
    [
        system is { } chance ? ("System reliability", Words.Reliability(chance)) : ("System MTBF", Mtbf),
        ("Chance of failure", system is null ? "" : Rows.Measure.LossOf(system.Value)),
        ("Method", Words.Name(Rule ?? "")),
    ];

    public override IEnumerable<string?> Assumptions =>
    [
        Rows.Has("Depth") || Rows.Has("Units")
            ? "The blocks are arranged as the table says, and nothing is repaired."
            : "The system fails when any subsystem does, and nothing is repaired.",
        BlockAssumptions.Independence,
        Rows.HasValues("AllocatedMtbf") ? "A goal that is stated as an MTBF is that of a constant failure rate." : null,
        Asked.Has("TargetMtbf") && system is not null
            ? "The target is the reliability that a single part of that MTBF has over the mission. With redundancy, "
                + "the system's mean life is not that MTBF."
            : null,
        "Nothing says that a goal can be met, or what meeting it would cost.",
    ];

    public override StepMap Map => AllocationMaps.Apportionment(Rule)
        .With("Subsystems", hasItems ? Words.Count(Rows.Count, Item) : null)
        .With("Share", Rows.Numbers("Share"))
        .With("AllocatedReliability", Rows.Numbers("AllocatedReliability"), value => Display.Reliability(value, null))
        .With("SystemReliability", system?.Works, system is { } chance ? Words.Reliability(chance) : null)
        .With("SystemHazard", system?.Hazard);

    protected override Claim StatedClaim => Rows.Texts("Status")[0] == "Feasible" && Rows.First("Bound") is null
        ? Claim.Calculated("The goals follow from the method's rule, and together they meet the target. "
            + "The rule does not look for the goals that would be easiest to reach.")
        : Claim.Of(
            Rows,
            "other set of goals meets the target with less effort, as this method counts it",
            bound => $"No set of goals can take less effort than {Words.Amount(bound)}.");

    protected override IEnumerable<Picture> Charts =>
        Rows.HasValues("Share") ? [new(PictureKind.Bars, $"Each {Item}'s share of the failures allowed", DrawShares)]
        : Rows.HasValues("AllocatedUnreliability") ? [new(PictureKind.Bars, $"The goal of each {Item}", DrawGoals)]
        : [];

    private string? Rule => Rows.Texts("Method")[0];

    private string Item => Rows.Has("Depth") ? "block" : "subsystem";

    private string Mtbf => Words.Hours(1 / (Rows.First("SystemFailureRate") ?? 0));

    private string Target =>
        Asked.Number("TargetMtbf") is { } mtbf ? $"an MTBF of {Words.Hours(mtbf)}"
        : Asked.Number("TargetFailureRate") is { } rate ? $"a failure rate of {Words.Amount(rate)} per hour"
        : system is not { } chance ? $"an MTBF of {Mtbf}"
        : $"a reliability of {(Asked.Target is { } goal ? Words.Exactly(goal) : Words.Reliability(chance))}"
            + Rows.Mission;

    /// <summary>The rows that lie under no other.</summary>
    private IEnumerable<int> Top => Rows.Rows.Where(row => DepthAt(row) == 0);

    public override IEnumerable<Section?> Sections() => !hasItems ? [] :
        [.. Charts.Select(Section.Of), new("The goals", Shortfall(), Goals())];

    private int DepthAt(int row) => (int)Math.Clamp(Rows.Numbers("Depth")[row] ?? 0, 0, Core.Limits.Levels);

    private bool MustImprove(int row) =>
        Rows.Chance("Current", row)?.Fails > Rows.Chance("Allocated", row)?.Fails * (1 + 1e-9);

    private string Shortfall() => !Rows.HasValues("CurrentReliability") ? ""
        : Rows.Rows.Count(MustImprove) is > 0 and var count
            ? $"{Words.Number(count)} of the {Words.Count(Rows.Count, Item)} must improve on the reliability of today."
            : $"Every {Item} whose reliability is known meets its goal already.";

    /// <summary>Whether indenting the rows as they stand shows which lies under which.</summary>
    private bool IsInOutlineOrder()
    {
        var lastAtDepth = new Dictionary<int, string>();
        return Rows.Rows.All(row =>
        {
            lastAtDepth[DepthAt(row)] = Rows.Names[row];
            return DepthAt(row) == 0 || (row > 0 && DepthAt(row) <= DepthAt(row - 1) + 1
                && lastAtDepth[DepthAt(row) - 1] == Rows.Texts("Parent")[row]);
        });
    }

    private Grid Goals()
    {
        GridColumn? Chance(string prefix, string heading) =>
            Rows.HasValues($"{prefix}Reliability") ? Rows.ShownChance(prefix, heading) : null;

        bool isOutline = IsInOutlineOrder();
        return new(Rows.Count,
        [
            new(Words.Capital(Item), row => Rows.Names[row], IsText: true) { DepthAt = isOutline ? DepthAt : null },
            isOutline ? null : Rows.ShownText("Parent", "Part of"),
            .. Rows.OwnColumns(),
            Rows.Shown("Share", format: share => share is { } known ? Words.Percent(known) : "") is { } shares
                ? shares with { IsMinor = true }
                : null,
            Chance("Current", "Reliability now"),
            Chance("Allocated", "Reliability goal"),
            Chance("AllocatedUnit", "Goal of one unit"),
            Rows.Shown("AllocatedMtbf", "MTBF goal (hours)"),
        ]);
    }

    /// <summary>In a network, or with shared blocks, the system's goal does not split into shares.</summary>
    private void DrawGoals(Canvas canvas)
    {
        var bars =
            from row in Rows.Rows
            let goal = Rows.Chance("Allocated", row)
            where goal is not null
            select new Bar(Rows.Names[row], goal.Value.Fails, $"goal {Words.Reliability(goal.Value)}")
            {
                IsMarked = MustImprove(row),
            };
        new BarPicture("Chance of failure allowed", [.. bars], Behind) { Unmarked = "Others" }.Draw(canvas);
    }

    private void DrawShares(Canvas canvas)
    {
        // A group's share is the sum of its children's, so only the blocks that have no share under them are drawn.
        double?[] shares = Rows.Numbers("Share");
        HashSet<string?> groups =
            [.. Rows.Rows.Where(row => shares[row] is not null).Select(row => Rows.Texts("Parent")[row])];
        var bars =
            from row in Rows.Rows
            where shares[row] is not null && !groups.Contains(Rows.Names[row])
            let goal = Rows.Chance("Allocated", row) is { } chance ? $"goal {Words.Reliability(chance)}"
                : Rows.Numbers("AllocatedMtbf")[row] is { } hours ? $"MTBF {Words.Number(hours)} h"
                : ""
            select new Bar(Rows.Names[row], 100 * shares[row]!.Value, goal) { IsMarked = MustImprove(row) };
        new BarPicture("Share (%)", [.. bars], Behind, BarPicture.OtherPercents)
        {
            Unmarked = "Others",
        }.Draw(canvas);
    }
}
