using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Output;

namespace ReliabilityOpt.Cmdlets.Commands;

[Cmdlet(VerbsLifecycle.Invoke, "HierarchicalAllocation")]
[OutputType("ReliabilityOpt.Tree", "ReliabilityOpt.TreeList", "ReliabilityOpt.Design", "ReliabilityOpt.DesignSummary")]
[OutputType("ReliabilityOpt.AvailabilityDesign")]
[OutputType("ReliabilityOpt.UpgradeDesign", "ReliabilityOpt.AvailabilityUpgradeDesign")]
[OutputType(typeof(DesignRow))]
public sealed class InvokeHierarchicalAllocationCommand : OptimizerCmdlet
{
    [Parameter]
    [ValidateSet("Global", "Coordination")]
    public string Method { get; set; } = "Global";

    private protected override string MethodName => Method;
}
