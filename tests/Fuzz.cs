namespace ReliabilityOpt;

internal static class Fuzz
{
    /// <summary>Multiplies the number of seeds in property tests. Set RELIABILITYOPT_FUZZ for a long run.</summary>
    public static int Factor { get; } =
        int.TryParse(Environment.GetEnvironmentVariable("RELIABILITYOPT_FUZZ"), out int factor) ? factor : 1;
}
