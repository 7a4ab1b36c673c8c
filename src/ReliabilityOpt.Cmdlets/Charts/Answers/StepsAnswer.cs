using ReliabilityOpt.Core.Maps;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>A table of steps, which is its own map.</summary>
internal sealed class StepsAnswer(ResultTable rows) : Answer(rows)
{
    public override StepMap Map { get; } = StepReader.Read(rows.Table);

    public override string Title => "Fuller–Polya map";

    public override string Question => "Which variables follow from which?";

    public override string Sentence =>
        $"The map joins {Words.Count(new StepGraph(Map.Steps).Variables.Count, "variable")} "
        + $"by {Words.Count(Map.Steps.Count, "step")}.";

    public override Grid Grid => new(
        Map.Steps.Count,
        new("Step", row => Map.Steps[row].Label, IsText: true),
        Rows.ShownText("Formula"),
        new("Inputs", row => string.Join(", ", Map.Steps[row].Inputs), IsText: true),
        new("Output", row => Map.Steps[row].Output, IsText: true),
        new("Reversible", row => Map.Steps[row].IsReversible ? "yes" : "no", IsText: true));

    public override IEnumerable<Section?> Sections() => Pictures.Select(Section.Of);

    protected override Claim StatedClaim =>
        Claim.Calculated("A map shows what follows from what. It proves nothing about the numbers.");
}
