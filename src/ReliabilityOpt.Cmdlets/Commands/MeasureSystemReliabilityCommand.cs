using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "SystemReliability")]
[OutputType("ReliabilityOpt.Design", "ReliabilityOpt.Tree", "ReliabilityOpt.TreeList")]
[OutputType("ReliabilityOpt.Importance", "ReliabilityOpt.DesignSummary")]
[OutputType("ReliabilityOpt.AvailabilityDesign", "ReliabilityOpt.AvailabilityImportance")]
[OutputType("ReliabilityOpt.UpgradeDesign", "ReliabilityOpt.AvailabilityUpgradeDesign")]
[OutputType(typeof(MeasuredRow))]
public sealed class MeasureSystemReliabilityCommand : SolverCmdlet
{
    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? MissionTime { get; set; }

    [Parameter]
    public SwitchParameter Availability { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? DowntimeCost { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? ServiceLife { get; set; }

    [Parameter]
    public SwitchParameter Upgrade { get; set; }

    [Parameter]
    public SwitchParameter Uncertainty { get; set; }

    [Parameter]
    public SwitchParameter Importance { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Terminals { get; set; }

    private protected override void Solve(Table table, SolveContext context)
    {
        var options = new PlantArguments(Availability, Upgrade, DowntimeCost, ServiceLife)
            .Apply(new() { MissionTime = Arguments.Hours(MissionTime), Uncertainty = Uncertainty }, Arguments);
        var (blocks, design) = DesignReader.Read(table, options.Continuing(table) with { Terminals = Terminals });
        var evaluation = new Evaluation(design);
        var importance = Importance ? ImportanceMeasures.Of(evaluation) : null;
        Write(DesignRows.From(new(evaluation, Proof.None, ShadowPrice: null), blocks, importance));
    }
}
