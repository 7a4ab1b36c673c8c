using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core;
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
        RequireUsableBounds(problem);
        var solution = ConstrainedSolver.Solve(problem, NewContext(SecondsOf(TimeLimit)));
        var result = ConstrainedRows.From(solution);
        Write(Summary ? result.Summary() : result);
    }

    private static void RequireUsableBounds(ConstrainedProblem problem)
    {
        int count = problem.Start.Count;
        if (count > ConstrainedProblem.MostVariables)
        {
            throw ProblemException.LimitExceeded(
                $"-Start has {count} variables; the limit is {ConstrainedProblem.MostVariables}.");
        }

        foreach (var (name, given) in new[] { (nameof(Min), problem.Min.Count), (nameof(Max), problem.Max.Count) })
        {
            if (given > 1 && given != count)
            {
                throw ProblemException.InvalidInput(
                    $"-{name} has {given} values, but -Start has {count}. Give one for all, or one for each.");
            }
        }

        var (min, max) = Box.Of(problem);
        for (int j = 0; j < count; j++)
        {
            if (!(max[j] - min[j] >= 0))
            {
                throw ProblemException.InvalidInput(
                    $"No value of x[{j}] lies between its -Min of {min[j]} and its -Max of {max[j]}.");
            }
        }
    }
}
