using OxyPlot;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>How a system's reliability falls with time; or its summary, which has only the two lives.</summary>
internal sealed class LifeCurveAnswer : Answer
{
    private readonly double[] times;

    /// <summary>The rows, by rising time.</summary>
    private readonly int[] order;

    public LifeCurveAnswer(ResultTable rows)
        : base(rows)
    {
        times = rows.Has("Time") ? rows.Required("Time") : [];
        order = [.. Enumerable.Range(0, times.Length).OrderBy(row => times[row])];
    }

    public override string Title => "Life curve";

    public override string Question =>
        Words.Sentences("How long does this design last, if nothing is repaired?", Asked.Conditions);

    public override string Sentence => Words.Sentences(
        Mttf is { } mean ? $"Its mean life is {Words.Hours(mean)}." : "It may never fail, so it has no mean life.",
        B10Life is { } early ? $"One such system in ten has failed by {Words.Hours(early)}." : null);

    public override IEnumerable<(string, string)> Figures =>
    [
        ("Mean life (MTTF)", Mttf is { } mean ? Words.Hours(mean) : "unlimited"),
        ("B10 life", B10Life is { } early ? Words.Hours(early) : "unlimited"),
    ];

    public override IEnumerable<string?> Assumptions =>
    [
        "Every unit is new at time 0, and nothing is repaired or replaced.",
        "A part wears out only if it was given a Weibull life. Any other fails at a constant rate.",
        BlockAssumptions.Independence,
        Uncertainty.Assumption(Rows),
    ];

    public override string Method =>
        "The reliability at each time is computed exactly from the blocks. The mean life is the area under that curve.";

    public override Grid? Grid => order.Length == 0 ? null : new(
        order.Length,
        new("Hours", place => Words.Amount(times[order[place]])),
        new("Years", place => Words.Number(times[order[place]] / Outages.HoursPerYear, 3)) { IsMinor = true },
        Rows.ShownChance("System", "Reliability").Through(place => order[place]),
        Rows.Shown("HazardRate", "Failures per hour", rate => Words.Number(rate, 3))?.Through(place => order[place]));

    protected override Claim StatedClaim => Claim.Measured("design");

    protected override IEnumerable<Picture> Charts =>
        order.Length == 0 ? [] : [new(PictureKind.Curve, "Reliability over time", Draw)];

    /// <summary>Null if it is infinite.</summary>
    private double? Mttf => Rows.First("Mttf");

    private double? B10Life => Rows.First("B10Life");

    private DataPoint[] Survival =>
        [.. order.Select(row => new DataPoint(times[row], Rows.RequiredChance("System", row).Works))];

    public override Picture? Overlay(IReadOnlyList<(string Label, Answer Answer)> all)
    {
        var curves = all.Select(each => (each.Label, ((LifeCurveAnswer)each.Answer).Survival));
        return Charts.FirstOrDefault() is { } own
            ? own with { Draw = canvas => LifePicture.Draw(canvas, [.. curves], []) }
            : null;
    }

    private void Draw(Canvas canvas)
    {
        (string Name, double? Hours)[] lives = [("B10 life", B10Life), ("Mean life", Mttf)];
        var marked = lives.Where(life => life.Hours > 0).Select(life => (life.Name, life.Hours!.Value));
        var x = LifePicture.Draw(canvas, [("", Survival)], [.. marked]);
        double?[] rates = Rows.Numbers("HazardRate");
        var known = order.Where(row => rates[row] >= 0).Select(row => new DataPoint(times[row], rates[row]!.Value));
        LifePicture.DrawRates(canvas, x, [.. known]);
    }
}
