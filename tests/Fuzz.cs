namespace ReliabilityOpt;

internal static class Fuzz
{
    /// <summary>How many times their usual number of seeds the property tests try: RELIABILITYOPT_FUZZ, for a long run.</summary>
    public static int Factor { get; } = int.TryParse(Environment.GetEnvironmentVariable("RELIABILITYOPT_FUZZ"), out int factor) ? factor : 1;
}
