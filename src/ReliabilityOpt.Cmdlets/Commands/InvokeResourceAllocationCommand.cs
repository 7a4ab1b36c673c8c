using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Messages;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Allocation;

namespace ReliabilityOpt.Cmdlets.Commands;

[Cmdlet(VerbsLifecycle.Invoke, "ResourceAllocation")]
[OutputType("ReliabilityOpt.Resource", "ReliabilityOpt.ResourceSummary")]
[OutputType(typeof(ResourceRow))]
public sealed class InvokeResourceAllocationCommand : SearchCmdlet
{
    [Parameter(Mandatory = true)]
    [ValidateNotNull]
    [OneNumber]
    public Number? Total { get; set; }

    [Parameter]
    public SwitchParameter AllowUnused { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? Tolerance { get; set; }

    private protected override void Solve(Table table, SolveContext context)
    {
        var read = ResourceReader.Read(table);
        double total = read.Total(Total, nameof(Total))!.Value;
        var allocator = new Allocator(read.Problem(AllowUnused, Tolerance), context);
        var solution = AllocationWording.For(read, () => allocator.Solve(total), hasAllowUnused: true);
        Write(AllocationRows.From(read, solution, AllowUnused ? total : null));
    }
}
