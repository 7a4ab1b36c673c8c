using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Charts;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Commands;

[Cmdlet(VerbsData.Export, "ReliabilityReport", SupportsShouldProcess = true, DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(FileInfo))]
public sealed class ExportReliabilityReportCommand : ExportCmdlet
{
    private protected override string[] Extensions => [".html", ".htm"];

    private protected override string Render(Answer answer) => Report.Of(answer, Title, DateTime.Today);
}
