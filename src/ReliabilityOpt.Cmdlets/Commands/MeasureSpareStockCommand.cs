using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Cmdlets.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "SpareStock")]
[OutputType("ReliabilityOpt.SpareStock", "ReliabilityOpt.SiteStock", "ReliabilityOpt.VoyageStock")]
[OutputType("ReliabilityOpt.SpareStockSummary")]
[OutputType(typeof(StockRow))]
public sealed class MeasureSpareStockCommand : SolverCmdlet, ISpareParameters
{
    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? Systems { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? LeadTime { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? MissionTime { get; set; }

    [Parameter]
    public SwitchParameter Uncertainty { get; set; }

    private protected override void Solve(Table table, SolveContext context)
    {
        var spares = SpareReader.ReadStock(table, this.Read(Arguments));
        Write(StockRows.From(new(spares.Measure(context.Cancellation), Proof.None), spares));
    }
}
