using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Messages;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Allocation;

namespace ReliabilityOpt.Cmdlets.Commands;

[Cmdlet(VerbsLifecycle.Invoke, "CoolantAllocation", DefaultParameterSetName = nameof(TotalFlow))]
[OutputType("ReliabilityOpt.Coolant", "ReliabilityOpt.CoolantSummary")]
[OutputType(typeof(CoolantRow))]
public sealed class InvokeCoolantAllocationCommand : SearchCmdlet
{
    /// <summary>A target below this is plainly per hour, whatever unit the table's rates are in.</summary>
    private const double LikelyScaledRate = 1e-3;

    [Parameter(Mandatory = true, ParameterSetName = nameof(TotalFlow))]
    [ValidateNotNull]
    [OneNumber]
    public Number? TotalFlow { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(TargetFailureRate))]
    [ValidateNotNull]
    [OneNumber]
    public Number? TargetFailureRate { get; set; }

    [Parameter]
    public SwitchParameter AllowUnused { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? MissionTime { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? InletTemperature { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    [Alias("H", "He", "Hea")]
    public Number? HeatCapacity { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? Density { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? Tolerance { get; set; }

    private protected override void Solve(Table table, SolveContext context)
    {
        var read = CoolantReader.Read(table, new(InletTemperature, HeatCapacity, Density, [TotalFlow]));
        double? hours = Settings.Common(table, Columns.MissionTime, Arguments.Hours(MissionTime));
        double? flow = read.Total(TotalFlow, nameof(TotalFlow));
        double? rate = Arguments.Number(TargetFailureRate, Sign.NotNegative, Units.Rate);
        if (rate >= LikelyScaledRate)
        {
            Column[] rates = [Columns.ReferenceRate, Columns.BaseRate, Columns.FailureRate, CoolantReader.KOf(table)];
            read.WarnIfBare(TargetFailureRate, nameof(TargetFailureRate), "per hour", rates);
        }

        var problem = read.Problem(AllowUnused, Tolerance);
        AllocationSolution Solved() => rate is { } target
            ? LeastTotal.Solve(problem, target, context)
            : new Allocator(problem, context).Solve(flow!.Value);
        var solution = AllocationWording.For(read, Solved, hasAllowUnused: true);
        Write(AllocationRows.Coolant(read, solution, AllowUnused ? flow : null, rate, hours));
    }
}
