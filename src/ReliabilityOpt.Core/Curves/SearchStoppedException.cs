namespace ReliabilityOpt.Core.Curves;

/// <summary>Abandons a pass over the curves. The search catches it, and answers from the passes that it finished.</summary>
internal sealed class SearchStoppedException(bool isOutOfMemory) : Exception
{
    /// <summary>What a piece costs while a curve is being built: growing arrays and hulls, on each of a few threads.</summary>
    public const long WorkingBytesPerPiece = 1024;

    public bool IsOutOfMemory => isOutOfMemory;

    /// <exception cref="OperationCanceledException">The user has stopped the command.</exception>
    public static void Check(SolveContext context, long bytesHeld = 0)
    {
        context.RepeatProgress();
        if (context.IsOutOfTime() || bytesHeld > context.MemoryCapBytes)
        {
            throw new SearchStoppedException(bytesHeld > context.MemoryCapBytes);
        }
    }
}
