using System.Management.Automation;

namespace ReliabilityOpt.Cmdlets.Commands;

/// <summary>A solver that may search, and so has a time limit.</summary>
public abstract class SearchCmdlet : SolverCmdlet
{
    private protected SearchCmdlet()
    {
    }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? TimeLimit { get; set; }

    private protected sealed override double TimeLimitSeconds => SecondsOf(TimeLimit);
}
