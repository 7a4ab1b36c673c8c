using System.Collections;
using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Hierarchy.Frontier;
using ReliabilityOpt.Core.Redundancy.Frontier;

namespace ReliabilityOpt.Cmdlets.Commands;

[Cmdlet(VerbsCommon.Get, "ReliabilityFrontier")]
[OutputType("ReliabilityOpt.Frontier", "ReliabilityOpt.FrontierSummary")]
[OutputType(typeof(FrontierRow))]
public sealed class GetReliabilityFrontierCommand : StagesCmdlet
{
    [Parameter(Mandatory = true)]
    [ValidateNotNull]
    [OneNumber]
    public Number? Budget { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? Points { get; set; }

    [Parameter]
    [ValidateNotNull]
    public IDictionary? Limit { get; set; }

    [Parameter]
    public SwitchParameter AllowMixing { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? Tolerance { get; set; }

    private protected override void Solve(Table table, SolveContext context)
    {
        var blocks = BlockReader.Tree(table, OptionsFor(table, Limit));
        var (system, goal) = (blocks.System, new Goal(Arguments.Amount(Budget)) { Limits = blocks.Options.Limits });
        int? points = Arguments.Count(Points, Sign.Positive);
        double? tolerance = Arguments.Tolerance(Tolerance);
        var frontier = system.IsTree || system.Leaves.Any(leaf => leaf.Parts.Any(part => part.Curve is not null))
            ? OfTree(system, goal, points, tolerance, context)
            : StageFrontier.Solve(new(system, goal, AllowMixing), points, context);
        Write(Summary ? FrontierRows.Summary(frontier) : FrontierRows.From(frontier));
    }

    /// <summary>The frontier of a tree, or of stages with cost curves.</summary>
    private IReadOnlyList<FrontierPoint> OfTree(BlockSystem system, Goal goal, int? points, double? tolerance, SolveContext context) =>
        AllowMixing || goal.Limits.Count > 0
            ? throw ProblemException.NotSupported(
                $"{(AllowMixing ? "-AllowMixing" : "-Limit")} is for stages of catalogue parts in series, and the table is a tree or has cost curves. Leave it out.")
            : TreeFrontier.Solve(system, goal.Budget!.Value, points, tolerance, context);
}
