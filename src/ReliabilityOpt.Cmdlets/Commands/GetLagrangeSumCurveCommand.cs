using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Messages;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Allocation;

namespace ReliabilityOpt.Cmdlets.Commands;

[Cmdlet(VerbsCommon.Get, "LagrangeSumCurve", DefaultParameterSetName = ByTotals)]
[OutputType("ReliabilityOpt.SumCurve", "ReliabilityOpt.SumCurveItem")]
[OutputType(typeof(SumCurveRow))]
public sealed class GetLagrangeSumCurveCommand : TableCmdlet
{
    private const string ByTotals = "Totals";
    private const int DefaultPoints = 41;

    [Parameter(Mandatory = true, ParameterSetName = nameof(Lambda))]
    [ValidateNotNullOrEmpty]
    public Number[]? Lambda { get; set; }

    [Parameter(ParameterSetName = ByTotals)]
    [ValidateNotNull]
    [OneNumber]
    public Number? From { get; set; }

    [Parameter(ParameterSetName = ByTotals)]
    [ValidateNotNull]
    [OneNumber]
    public Number? To { get; set; }

    [Parameter(ParameterSetName = ByTotals)]
    [ValidateNotNull]
    [OneNumber]
    public Number? Points { get; set; }

    [Parameter]
    public SwitchParameter PerItem { get; set; }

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

    private protected override void Solve(Table table, SolveContext context)
    {
        var read = Read(table);
        var curve = SumCurve.Of(read.Problem(), PerItem, context);
        var points = AllocationWording.For(read, () => Arguments.Numbers(Lambda) is { } shown
            ? curve.At([.. shown.Select(lambda => read.Kind.PriceSign * lambda)])
            : Range(read, curve));
        Write(AllocationRows.SumCurve(read, points, curve.SharedTheta, PerItem));
    }

    private AllocationTable Read(Table table)
    {
        var kind = AllocationKind.Of(table);
        var coolant = new CoolantOptions(InletTemperature, HeatCapacity, Density, From, To);
        if (kind != AllocationKind.Coolant && coolant.DescribesCoolant)
        {
            const string Parameters = "-Density, -InletTemperature and -HeatCapacity";
            throw ProblemException.InvalidInput(
                $"{Parameters} apply to a coolant table, but this is a {kind.Name.ToLowerInvariant()} table.");
        }

        return kind == AllocationKind.Coolant ? CoolantReader.Read(table, coolant)
            : kind == AllocationKind.Resource ? ResourceReader.Read(table)
            : DispatchReader.Read(table);
    }

    private IReadOnlyList<SumCurvePoint> Range(AllocationTable read, SumCurve curve)
    {
        double? from = read.Total(From, nameof(From)), to = read.Total(To, nameof(To));
        int count = Arguments.Count(Points, Sign.Positive) ?? DefaultPoints;
        if (from > to)
        {
            throw ProblemException.InvalidInput($"-From is {from}, above the -To of {to}. Swap them.");
        }

        return count < 2 && (from is null || from != to)
            ? throw ProblemException.InvalidInput($"-Points must be at least 2, one for each end of the range.")
            : curve.Between(from, to, count, read.EarlierTotal);
    }
}
