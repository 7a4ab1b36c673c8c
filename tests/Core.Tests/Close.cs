namespace ReliabilityOpt.Core.Tests;

internal static class Close
{
    /// <summary>Asserts equality within a relative tolerance; an absolute one would say nothing at 1e-20.</summary>
    public static void Equal(double expected, double actual, double tolerance = 1e-12)
    {
        bool isClose = double.IsFinite(expected) && Math.Abs(expected - actual) <= tolerance * Math.Abs(expected);
        Assert.True(expected == actual || isClose, $"Expected {expected:R} within {tolerance:G2}, got {actual:R}.");
    }
}
