using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;

namespace ReliabilityOpt.Cmdlets.Commands;

[Cmdlet(VerbsCommon.Get, "ReliabilityFrontier")]
[OutputType("ReliabilityOpt.Frontier", "ReliabilityOpt.FrontierSummary")]
[OutputType("ReliabilityOpt.AvailabilityFrontier")]
[OutputType(typeof(FrontierRow))]
public sealed class GetReliabilityFrontierCommand : DesignCmdlet
{
    [Parameter(Mandatory = true)]
    [ValidateNotNull]
    [OneNumber]
    public Number? Budget { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? Points { get; set; }

    private protected override void Solve(Table table, SolveContext context)
    {
        Solve(table, Budget, targets: default, (problem, blocks) =>
        {
            // A price on downtime only adds a column here.
            problem = problem with { Goal = problem.Goal with { FailureCost = null } };
            problem = problem with { KeepsDesigns = Uncertainty };
            var frontier = FrontierSolver.Solve(problem, Arguments.Count(Points, Sign.Positive), context);
            var rows = new FrontierRows(frontier, blocks);
            return Summary ? rows.Summary() : rows.All();
        });
    }
}
