using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Commands;

[Cmdlet(VerbsData.Import, "ReliabilityTable")]
[OutputType("ReliabilityOpt.TableRow")]
[OutputType(typeof(ImportedRow))]
public sealed class ImportReliabilityTableCommand : TableCmdlet
{
    private protected override void Solve(Table table, SolveContext context) => Write(CleanRows.From(table));
}
