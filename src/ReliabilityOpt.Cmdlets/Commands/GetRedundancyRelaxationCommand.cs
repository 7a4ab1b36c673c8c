using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Commands;

[Cmdlet(VerbsCommon.Get, "RedundancyRelaxation")]
[OutputType("ReliabilityOpt.Relaxation", "ReliabilityOpt.RelaxationSummary")]
[OutputType(typeof(RelaxationRow))]
public sealed class GetRedundancyRelaxationCommand : StagesCmdlet
{
    [Parameter(Mandatory = true)]
    [ValidateNotNull]
    [OneNumber]
    public Number? Budget { get; set; }

    [Parameter]
    public SwitchParameter Approximate { get; set; }

    private protected override void Solve(Table table, SolveContext context)
    {
        var blocks = BlockReader.Tree(table, OptionsFor());
        decimal budget = Arguments.Amount(Budget)!.Value;
        Write(RelaxationRows.From(RelaxationSolver.Solve(blocks.System, budget, Approximate, context), blocks));
    }
}
