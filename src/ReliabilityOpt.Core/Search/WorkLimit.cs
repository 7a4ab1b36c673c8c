namespace ReliabilityOpt.Core.Search;

/// <summary>Counts a search's work, and looks at the clock, Ctrl+C and the progress display every so often.</summary>
/// <remarks>
/// A search changes its strategy by counted steps and never by the clock, so that it gives the same answer on every
/// run and machine. A step is about ten nanoseconds of work.
/// </remarks>
internal sealed class WorkLimit(SolveContext context)
{
    private const long StepsBetweenChecks = 50_000;

    private long nextCheck = StepsBetweenChecks;
    private long lastStep = long.MaxValue;

    public SolveContext Context => context;

    public long Steps { get; private set; }

    /// <summary>The total of <see cref="Hold"/>. Whoever frees that memory sets it back.</summary>
    public long HeldBytes { get; set; }

    public Func<FormattableString> Status { get; set; } = () => $"Searching";

    /// <summary>Runs a part of the search, which is stopped once it has taken so many steps.</summary>
    public T Within<T>(long steps, Func<T> part)
    {
        long outer = lastStep;
        lastStep = Steps + Math.Min(steps, outer - Steps);
        try
        {
            return part();
        }
        finally
        {
            lastStep = outer;
        }
    }

    /// <exception cref="SearchStoppedException">Time is up, or the steps are.</exception>
    public void Spend(long steps)
    {
        Steps += steps;
        if (Steps >= nextCheck)
        {
            Check();
        }
    }

    /// <summary>Counts work that must be finished even past the time limit, for there to be an answer at all.</summary>
    public void SpendRegardless(long steps)
    {
        Steps += steps;
        context.Cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>Counts memory that is kept to the end of the search.</summary>
    public void Hold(long bytes) => Require(HeldBytes += bytes);

    /// <summary>Stops the search if one of its tables needs more than an eighth of the memory cap.</summary>
    public void Require(long bytes)
    {
        if (bytes > context.MemoryCapBytes / 8)
        {
            throw new SearchStoppedException(StopReason.Memory);
        }
    }

    private void Check()
    {
        nextCheck = Steps + StepsBetweenChecks;
        if (context.IsOutOfTime() || Steps > lastStep)
        {
            throw new SearchStoppedException(Steps > lastStep ? StopReason.Work : StopReason.Time);
        }

        double limit = context.TimeLimitSeconds;
        context.Progress(Status(), double.IsFinite(limit) ? context.ElapsedSeconds / limit : null);
    }
}
