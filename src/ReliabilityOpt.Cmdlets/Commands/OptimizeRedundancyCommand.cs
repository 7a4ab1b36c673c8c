using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Output;

namespace ReliabilityOpt.Cmdlets.Commands;

[Cmdlet(VerbsCommon.Optimize, "Redundancy")]
[OutputType("ReliabilityOpt.Design", "ReliabilityOpt.Tree", "ReliabilityOpt.TreeList", "ReliabilityOpt.DesignSummary")]
[OutputType("ReliabilityOpt.AvailabilityDesign")]
[OutputType("ReliabilityOpt.UpgradeDesign", "ReliabilityOpt.AvailabilityUpgradeDesign")]
[OutputType(typeof(DesignRow))]
public sealed class OptimizeRedundancyCommand : OptimizerCmdlet
{
    [Parameter]
    [ValidateSet("Exact", "Lagrange", "Hypercube", "Rounding")]
    public string Method { get; set; } = "Exact";

    private protected override string MethodName => Method;
}
