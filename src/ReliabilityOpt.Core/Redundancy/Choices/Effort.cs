namespace ReliabilityOpt.Core.Redundancy.Choices;

/// <summary>Ends a search from deep inside. Whoever catches it still holds the best design and bound so far.</summary>
internal sealed class SearchStoppedException(bool isOutOfTime) : Exception
{
    /// <summary>Otherwise the search ran out of memory, or of the work allowed.</summary>
    public bool IsOutOfTime { get; } = isOutOfTime;
}

/// <summary>Counts a search's work, and looks at the clock, Ctrl+C and the progress display every so often.</summary>
internal sealed class Effort(SolveContext context)
{
    /// <summary>A step is about ten nanoseconds of work.</summary>
    private const long StepsBetweenLooks = 50_000;

    private long nextLook = StepsBetweenLooks;

    public SolveContext Context => context;

    public long Steps { get; private set; }

    /// <summary>The search stops once <see cref="Steps"/> passes this.</summary>
    public long LastStep { get; set; } = long.MaxValue;

    /// <summary>The total of <see cref="Hold"/>. Whoever drops a catalog sets it back.</summary>
    public long HeldBytes { get; set; }

    public Func<FormattableString> Status { get; set; } = () => $"Finding the prices";

    /// <exception cref="SearchStoppedException">Time is up, or the steps are.</exception>
    public void Spend(long steps)
    {
        Steps += steps;
        if (Steps >= nextLook)
        {
            Look();
        }
    }

    /// <summary>Counts work that must be finished even past the time limit, for there to be an answer at all.</summary>
    public void SpendRegardless(long steps)
    {
        Steps += steps;
        context.Cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>Counts memory that is kept as long as a catalog. It gets an eighth of the cap; the lists of states need the rest.</summary>
    public void Hold(long bytes)
    {
        HeldBytes += bytes;
        Require(HeldBytes);
    }

    /// <summary>Stops the search if that is more than an eighth of the memory cap.</summary>
    public void Require(long bytes)
    {
        if (bytes > context.MemoryCapBytes / 8)
        {
            throw new SearchStoppedException(isOutOfTime: false);
        }
    }

    private void Look()
    {
        nextLook = Steps + StepsBetweenLooks;
        if (context.IsOutOfTime() || Steps > LastStep)
        {
            throw new SearchStoppedException(Steps <= LastStep);
        }

        context.Progress(Status(), double.IsFinite(context.TimeLimitSeconds) ? context.ElapsedSeconds / context.TimeLimitSeconds : null);
    }
}
