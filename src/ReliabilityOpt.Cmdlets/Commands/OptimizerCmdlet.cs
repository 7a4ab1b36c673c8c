using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;

namespace ReliabilityOpt.Cmdlets.Commands;

/// <summary>Finds the best design of any block table. The two optimisers differ in the methods they offer.</summary>
public abstract class OptimizerCmdlet : DesignCmdlet
{
    private protected OptimizerCmdlet()
    {
    }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? Budget { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    [Alias("Ta", "Tar", "Targ", "Targe", "Target")]
    public Number? TargetReliability { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? TargetAvailability { get; set; }

    private protected abstract string MethodName { get; }

    private protected sealed override void Solve(Table table, SolveContext context)
    {
        var method = Enum.TryParse(MethodName, ignoreCase: true, out DesignMethod named) ? named : default;
        if (method == DesignMethod.Coordination && Tolerance is not null)
        {
            throw Core.ProblemException.NotSupported(
                $"-Method Coordination proves no gap, so -Tolerance has no meaning for it. Leave out one of the two.");
        }

        var targets = new Targets(Arguments.Chance(TargetReliability), Arguments.Chance(TargetAvailability));
        Solve(table, Budget, targets, (problem, blocks) =>
            DesignRows.From(DesignSolver.Solve(problem, method, context), blocks));
    }
}
