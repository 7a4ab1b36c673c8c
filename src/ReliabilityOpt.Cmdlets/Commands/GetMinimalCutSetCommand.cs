using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Commands;

[Cmdlet(VerbsCommon.Get, "MinimalCutSet")]
[OutputType("ReliabilityOpt.CutSet", "ReliabilityOpt.CutSetSummary")]
[OutputType(typeof(CutSetRow))]
public sealed class GetMinimalCutSetCommand : SolverCmdlet
{
    private const int DefaultCount = 1000;

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? MissionTime { get; set; }

    [Parameter]
    public SwitchParameter Availability { get; set; }

    [Parameter]
    public SwitchParameter Uncertainty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Terminals { get; set; }

    [Parameter]
    [ValidateRange(1, Limits.Rows)]
    public int? First { get; set; }

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? MaxOrder { get; set; }

    private protected override void Solve(Table table, SolveContext context)
    {
        var options = new PlantArguments(Availability, Upgrade: false, DowntimeCost: null, ServiceLife: null)
            .Apply(new() { MissionTime = Arguments.Hours(MissionTime), Uncertainty = Uncertainty }, Arguments);
        var (blocks, design) = DesignReader.Read(table, options.Continuing(table) with { Terminals = Terminals });
        var evaluation = new Evaluation(design);
        var sets = new MinimalCutSets(evaluation, MaxOrder, context);
        var listed = Summary ? [] : sets.Likeliest(First ?? DefaultCount);
        if (!Summary)
        {
            CutSetRows.Warn(table, sets, listed, isCountAsked: First is not null);
        }

        Write(CutSetRows.From(listed, sets, evaluation, blocks, MaxOrder));
    }
}
