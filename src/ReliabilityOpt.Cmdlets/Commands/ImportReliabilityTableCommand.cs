using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Commands;

[Cmdlet(VerbsData.Import, "ReliabilityTable")]
[OutputType("ReliabilityOpt.TableRow", "ReliabilityOpt.TableColumn")]
[OutputType(typeof(ImportedRow))]
public sealed class ImportReliabilityTableCommand : TableCmdlet
{
    [Parameter]
    public SwitchParameter ShowRoles { get; set; }

    private protected override TablePurpose Purpose => TablePurpose.Import;

    /// <summary>Whether the command was typed at a prompt, with nothing after it in the pipeline.</summary>
    private bool IsWatched =>
        MyInvocation.CommandOrigin == CommandOrigin.Runspace
        && MyInvocation.PipelinePosition == MyInvocation.PipelineLength;

    private protected override void Solve(Table table, SolveContext context)
    {
        var roles = new ColumnRoles(table);
        if (ShowRoles)
        {
            Write(roles.Rows);
            return;
        }

        if (IsWatched)
        {
            WriteInformation(new HostInformationMessage { Message = roles.Text }, ["PSHOST"]);
        }
        else
        {
            WriteVerbose(roles.Text);
        }

        Write(CleanRows.From(table));
    }
}
