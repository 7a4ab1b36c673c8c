using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Spares;

internal static class GracePeriod
{
    /// <summary>About a second's work.</summary>
    private const long Steps = 100_000_000;

    /// <summary>Counts work that any answer needs, which a time limit stops only once there has been much.</summary>
    public static void SpendAfterGrace(this WorkLimit work, long steps)
    {
        if (work.Steps < Steps)
        {
            work.SpendRegardless(steps);
            work.Context.Progress(work.Status());
        }
        else
        {
            work.Spend(steps);
        }
    }
}
