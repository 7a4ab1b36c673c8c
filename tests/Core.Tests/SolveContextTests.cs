using ReliabilityOpt.Core.Curves;

namespace ReliabilityOpt.Core.Tests;

public class SolveContextTests
{
    [Fact]
    public void A_long_step_under_a_lower_memory_cap_shows_the_latest_progress()
    {
        var listener = new Listener();
        var whole = new SolveContext(listener: listener);
        var part = whole.Within(100);
        whole.Progress($"Merging");
        listener.Statuses.Clear();

        // No progress is shown in the first second.
        Thread.Sleep(1100);
        part.Checkpoint(100);
        Assert.Equal(["Merging"], listener.Statuses);
        Assert.True(Assert.Throws<SearchStoppedException>(() => part.Checkpoint(101)).Reason == StopReason.Memory);
        Assert.Equal((1L << 30, 100), (whole.MemoryCapBytes, part.Within(200).MemoryCapBytes));
    }
}
