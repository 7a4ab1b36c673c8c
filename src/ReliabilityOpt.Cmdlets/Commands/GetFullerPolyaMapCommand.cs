using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Charts;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Commands;

[Cmdlet(VerbsCommon.Get, "FullerPolyaMap")]
[OutputType("ReliabilityOpt.MapStep", "ReliabilityOpt.ResultMapStep", "System.String")]
[OutputType(typeof(MapRow))]
public sealed class GetFullerPolyaMapCommand : TableCmdlet
{
    private const string SeveralSolves =
        "The rows come from several solves, and a map shows one. Pipe in one result at a time.";

    private const string NoMap =
        "Spares, life curves and cut sets have no map. Export-ReliabilityReport says how they are computed.";

    [Parameter]
    [ValidateNotNull]
    public string[]? Known { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Find { get; set; }

    [Parameter]
    [ValidateSet("Mermaid", "Dot")]
    public string? As { get; set; }

    private protected override TablePurpose Purpose => TablePurpose.Draw;

    private protected override void Solve(Table table, SolveContext context)
    {
        var answer = Answers.Of(table, context);
        var map = Words.Invariantly(() => answer.Map) ?? throw ProblemException.InvalidInput(
            $"{(answer is ScenariosAnswer ? SeveralSolves : NoMap)}");
        map = (Known ?? Find) is null ? map : MapQuestion.Answer(map, Known, Find, context);
        if (As is null)
        {
            Write(MapRows.From(map, answer is StepsAnswer ? table : null));
        }
        else
        {
            bool isDot = As.Equals("Dot", StringComparison.OrdinalIgnoreCase);
            WriteObject(isDot ? MapText.Dot(map) : MapText.Mermaid(map));
        }
    }
}
