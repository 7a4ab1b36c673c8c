using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core.Constrained;

namespace ReliabilityOpt.Cmdlets.Commands;

[Cmdlet(VerbsLifecycle.Invoke, "AugmentedLagrangian")]
[OutputType("ReliabilityOpt.Constrained", "ReliabilityOpt.ConstrainedSummary")]
[OutputType(typeof(ConstrainedRow))]
public sealed class InvokeAugmentedLagrangianCommand : ReliabilityCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    public ScriptBlock? Objective { get; set; }

    [Parameter]
    [ValidateNotNull]
    public ScriptBlock[]? Inequality { get; set; }

    [Parameter]
    [ValidateNotNull]
    public ScriptBlock[]? Equality { get; set; }

    [Parameter(Mandatory = true)]
    public Number[]? Start { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public Number[]? Min { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public Number[]? Max { get; set; }

    [Parameter]
    public SwitchParameter Maximize { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? TimeLimit { get; set; }

    [Parameter]
    public SwitchParameter Summary { get; set; }

    private protected override void Run()
    {
        double[] start = Arguments.Numbers(Start)!;
        var objective = new ScriptFunction(Objective!, "-Objective", start.Length, WriteWarning);
        var inequalities = ScriptFunction.Each(Inequality ?? [], "-Inequality", start.Length, WriteWarning);
        var equalities = ScriptFunction.Each(Equality ?? [], "-Equality", start.Length, WriteWarning);
        ScriptFunction.RequireOneOrder([objective, .. inequalities, .. equalities]);
        var problem = new ConstrainedProblem(objective.ValueAt, start)
        {
            Inequalities = ScriptFunction.Joined(inequalities),
            Equalities = ScriptFunction.Joined(equalities),
            Min = Arguments.Numbers(Min, allowInfinite: true) ?? [],
            Max = Arguments.Numbers(Max, allowInfinite: true) ?? [],
            Maximize = Maximize,
        };
        var solution = AugmentedLagrangian.Solve(problem, NewContext(SecondsOf(TimeLimit)));
        var result = ConstrainedRows.From(solution);
        Write(Summary ? result.Summary() : result);
    }
}
