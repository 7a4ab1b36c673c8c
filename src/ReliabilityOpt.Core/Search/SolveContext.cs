using System.Diagnostics;

namespace ReliabilityOpt.Core.Search;

/// <summary>Receives what a solver has to say, on the thread that made the <see cref="SolveContext"/>.</summary>
internal interface ISolveListener
{
    void Warning(Fact fact);

    void Verbose(string message);

    /// <param name="fraction">How much is done, from 0 to 1, where that is known.</param>
    void Progress(string status, double? fraction);
}

/// <summary>The clock, memory cap, cancellation and messages of one solve.</summary>
/// <remarks>
/// Any thread may ask about time and cancellation. Warnings and verbose messages must come from the thread
/// that made the context; progress from other threads is dropped.
/// </remarks>
internal sealed class SolveContext(
    double timeLimitSeconds = double.PositiveInfinity,
    ISolveListener? listener = null,
    CancellationToken cancellation = default)
{
    public const double DefaultTimeLimitSeconds = 60;

    private const double ProgressIntervalSeconds = 0.25;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly int ownerThread = Environment.CurrentManagedThreadId;
    private readonly ProgressState progress = new();
    private long memoryCapBytes = 1L << 30;

    /// <summary>The most that a search may hold. One that needs more changes strategy or stops unproved.</summary>
    public long MemoryCapBytes { get => memoryCapBytes; init => memoryCapBytes = value; }

    public CancellationToken Cancellation => cancellation;

    public double TimeLimitSeconds => timeLimitSeconds;

    public double ElapsedSeconds => clock.Elapsed.TotalSeconds;

    /// <summary>The same solve, with its clock and progress, for a part that may hold no more than this.</summary>
    public SolveContext Within(long bytes)
    {
        var part = (SolveContext)MemberwiseClone();
        part.memoryCapBytes = Math.Min(memoryCapBytes, bytes);
        return part;
    }

    /// <summary>Whether a search must now return the best it has. Ask at least ten times a second.</summary>
    /// <exception cref="OperationCanceledException">The user has stopped the command.</exception>
    public bool IsOutOfTime()
    {
        cancellation.ThrowIfCancellationRequested();
        return ElapsedSeconds >= timeLimitSeconds;
    }

    /// <summary>Shows progress and ends the search if it must, from inside a step that may be long.</summary>
    /// <exception cref="SearchStoppedException">Time is up, or the search holds more than the cap.</exception>
    public void Checkpoint(long bytesHeld = 0)
    {
        RepeatProgress();
        if (IsOutOfTime() || bytesHeld > memoryCapBytes)
        {
            throw new SearchStoppedException(bytesHeld > memoryCapBytes ? StopReason.Memory : StopReason.Time);
        }
    }

    /// <summary>The facts of a search that ended for that reason.</summary>
    public SearchStop StopFor(StopReason reason) => new(reason, timeLimitSeconds, memoryCapBytes >> 20);

    public void Warn(Fact fact) => listener?.Warning(fact);

    public void Warn(FormattableString message) => Warn(Statement.Of(message));

    public void Verbose(FormattableString message) => listener?.Verbose(Statement.Of(message).Text);

    /// <summary>Shows progress, but not in the first second and at most four times a second.</summary>
    public void Progress(FormattableString status, double? fraction = null)
    {
        if (Environment.CurrentManagedThreadId == ownerThread)
        {
            (progress.Status, progress.Fraction) = (status, fraction);
            RepeatProgress();
        }
    }

    /// <summary>Likewise for the latest status, from inside a step that may be long.</summary>
    public void RepeatProgress()
    {
        if (Environment.CurrentManagedThreadId == ownerThread && ElapsedSeconds >= progress.DueSeconds)
        {
            progress.DueSeconds = ElapsedSeconds + ProgressIntervalSeconds;
            listener?.Progress(Statement.Of(progress.Status).Text, progress.Fraction);
        }
    }

    private sealed class ProgressState
    {
        public FormattableString Status { get; set; } = $"Searching";

        public double? Fraction { get; set; }

        public double DueSeconds { get; set; } = 1;
    }
}
