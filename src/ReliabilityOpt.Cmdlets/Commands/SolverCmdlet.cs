using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Output;

namespace ReliabilityOpt.Cmdlets.Commands;

/// <summary>A table cmdlet whose result has whole-system values, which -Summary emits alone.</summary>
public abstract class SolverCmdlet : TableCmdlet
{
    private Question? question;

    private protected SolverCmdlet()
    {
    }

    [Parameter]
    [Alias("S")]
    public SwitchParameter Summary { get; set; }

    private protected sealed override void Write(Result result)
    {
        question ??= BoundQuestion.Of(this, Arguments);
        base.Write((Summary ? result.Summary() : result).Answering(question));
    }
}
