using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Hierarchy.Coordination;
using ReliabilityOpt.Core.Hierarchy.Global;

namespace ReliabilityOpt.Cmdlets.Commands;

[Cmdlet(VerbsLifecycle.Invoke, "HierarchicalAllocation")]
[OutputType("ReliabilityOpt.Tree", "ReliabilityOpt.TreeList", "ReliabilityOpt.Design", "ReliabilityOpt.DesignSummary")]
[OutputType(typeof(DesignRow))]
public sealed class InvokeHierarchicalAllocationCommand : StagesCmdlet
{
    private const string Global = "Global";

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? Budget { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? TargetReliability { get; set; }

    [Parameter]
    [ValidateSet(Global, "Coordination")]
    public string Method { get; set; } = Global;

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? Tolerance { get; set; }

    private protected override void Solve(Table table, SolveContext context)
    {
        if (Budget is null && TargetReliability is null)
        {
            throw ProblemException.InvalidInput($"Give -Budget for the most reliable design, or -TargetReliability for the cheapest that reaches it.");
        }

        bool isGlobal = Method.Equals(Global, StringComparison.OrdinalIgnoreCase);
        if (!isGlobal && Tolerance is not null)
        {
            throw ProblemException.NotSupported($"-Method Coordination proves no gap, so -Tolerance has no meaning for it. Leave out one of the two.");
        }

        var blocks = BlockReader.Tree(table, OptionsFor(table));
        var goal = new Goal(Arguments.Amount(Budget), Arguments.Chance(TargetReliability));
        var solution = isGlobal
            ? GlobalSolver.Solve(blocks.System, goal, Arguments.Tolerance(Tolerance), context)
            : CoordinationSolver.Solve(blocks.System, goal, context);
        Write(DesignRows.From(solution, blocks));
    }
}
