namespace ReliabilityOpt.Core.Search;

/// <summary>Why a search ended before it had a proof. Only <see cref="Time"/> depends on the machine.</summary>
internal enum StopReason
{
    Time,
    Memory,

    /// <summary>It used the steps that a <see cref="WorkLimit"/> allowed.</summary>
    Work,

    /// <summary>Its bounds are as fine as doubles allow.</summary>
    Precision,
}

/// <summary>A reason to stop, with the limits that were in force, for a message.</summary>
internal sealed record SearchStop(StopReason Reason, double TimeLimitSeconds, long MemoryCapMegabytes);

/// <summary>Ends a search from deep inside. Whoever catches it still holds the best answer and bound so far.</summary>
internal sealed class SearchStoppedException(StopReason reason) : Exception
{
    public StopReason Reason => reason;
}
