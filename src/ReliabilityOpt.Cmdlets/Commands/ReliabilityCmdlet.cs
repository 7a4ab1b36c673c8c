using System.Diagnostics.CodeAnalysis;
using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Messages;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Commands;

/// <summary>What every cmdlet shares: Ctrl+C as a token, problems as terminating errors, and messages.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A token source with no timer holds nothing to dispose of.")]
public abstract class ReliabilityCmdlet : PSCmdlet, ISolveListener
{
    private readonly CancellationTokenSource stop = new();
    private bool showsProgress;
    private long rowsWritten;

    private protected ReliabilityCmdlet()
    {
    }

    /// <summary>Reads number parameters where there is no table to give evidence on decimal marks.</summary>
    private protected virtual Arguments Arguments => new(new(null, null, WriteWarning), WriteWarning);

    void ISolveListener.Warning(Fact fact) => WriteWarning(Wording.Of(fact));

    void ISolveListener.Verbose(string message) => WriteVerbose(message);

    void ISolveListener.Progress(string status, double? fraction)
    {
        showsProgress = true;
        int percent = fraction is { } done ? (int)Math.Clamp(done * 100, 0, 100) : -1;
        WriteProgress(new(0, MyInvocation.MyCommand.Name, status) { PercentComplete = percent });
    }

    protected sealed override void ProcessRecord() => Guard(Gather);

    protected sealed override void EndProcessing() => Guard(Run);

    protected sealed override void StopProcessing() => stop.Cancel();

    /// <summary>Takes one piped object.</summary>
    private protected virtual void Gather()
    {
    }

    /// <summary>Does the work, once all input is in.</summary>
    private protected abstract void Run();

    /// <summary>A context whose clock starts now.</summary>
    private protected SolveContext NewContext(double timeLimitSeconds = double.PositiveInfinity) =>
        new(timeLimitSeconds, this, stop.Token);

    /// <summary>The seconds that a -TimeLimit parameter allows.</summary>
    private protected double SecondsOf(Number? timeLimit) => timeLimit?.Value switch
    {
        TimeSpan span when span > TimeSpan.Zero => span.TotalSeconds,
        double.PositiveInfinity => double.PositiveInfinity,
        _ => Arguments.Number(timeLimit, Sign.NotNegative, name: "TimeLimit") ?? SolveContext.DefaultTimeLimitSeconds,
    };

    /// <summary>Emits a result. Solve everything first: a problem is answered whole or not at all.</summary>
    private protected virtual void Write(Result result)
    {
        if ((rowsWritten += result.Count) > Limits.Rows)
        {
            throw ProblemException.LimitExceeded($"The result has more than the limit of {Limits.Rows:N0} rows.");
        }

        EndProgress();
        foreach (object row in result.Rows())
        {
            WriteObject(row);
        }
    }

    private static ErrorCategory CategoryOf(ErrorKind kind) => kind switch
    {
        ErrorKind.InvalidInput => ErrorCategory.InvalidData,
        ErrorKind.NotSupported => ErrorCategory.NotImplemented,
        ErrorKind.LimitExceeded => ErrorCategory.LimitsExceeded,
        ErrorKind.NotConverged => ErrorCategory.OperationTimeout,
        _ => ErrorCategory.InvalidResult,
    };

    private void Guard(Action step)
    {
        try
        {
            step();
            EndProgress();
        }
        catch (Exception error) when ((error is AggregateException ? error.InnerException : error)
            is ProblemException or OutOfMemoryException)
        {
            var problem = error as ProblemException ?? error.InnerException as ProblemException
                ?? TableLimits.OutOfMemory();
            problem = new(problem.Kind, Wording.Of(problem.Fact));
            EndProgress();
            ThrowTerminatingError(new(problem, problem.Kind.ToString(), CategoryOf(problem.Kind), null));
        }
        catch (Exception error)
            when (error is OperationCanceledException or AggregateException && stop.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
    }

    private void EndProgress()
    {
        if (showsProgress)
        {
            showsProgress = false;
            WriteProgress(new(0, MyInvocation.MyCommand.Name, "Done") { RecordType = ProgressRecordType.Completed });
        }
    }
}
