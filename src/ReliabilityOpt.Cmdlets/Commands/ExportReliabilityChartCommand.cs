using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Charts;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Commands;

[Cmdlet(VerbsData.Export, "ReliabilityChart", SupportsShouldProcess = true, DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(FileInfo))]
public sealed class ExportReliabilityChartCommand : ExportCmdlet
{
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ValidateSet(
        "Bars", "Marginal", "Profile", "Schedule", "Frontier", "Diagram", "Scenarios", "Map", "Curve", "Stock",
        "Uncertainty", "Upgrade")]
    public string[]? Kind { get; set; }

    private protected override string[] Extensions => [".svg"];

    private protected override string Render(Answer answer) =>
        Chart.Of(answer, Kind?.Select(KindNamed).ToList(), Title);

    private static PictureKind KindNamed(string name) =>
        Enum.TryParse(name, ignoreCase: true, out PictureKind kind) ? kind : default;
}
