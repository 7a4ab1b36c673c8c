using System.Globalization;

namespace ReliabilityOpt.Core.Numerics;

/// <summary>Conversions between doubles and the decimals in which costs and limits add exactly.</summary>
/// <remarks>The built-in casts keep only 15 digits one way, and are not correctly rounded the other way.</remarks>
internal static class Amounts
{
    /// <summary>The largest cost or limit. It leaves a decimal room to multiply by unit counts and to add up.</summary>
    public const decimal Largest = 1e18m;

    private const int ExactPowers = 22;
    private const int ExactHighBits = 53 - 32;

    private static readonly double[] PowersOfTen =
        [.. Enumerable.Range(0, ExactPowers + 1).Select(power => Parse($"1e{power}"))];

    /// <summary>The shortest decimal that reads back as the value, which is what a user sees of it.</summary>
    public static decimal ToDecimal(double value) => decimal.Parse(
        value.ToString("R", CultureInfo.InvariantCulture), NumberStyles.Float, CultureInfo.InvariantCulture);

    /// <summary>The nearest double.</summary>
    public static double ToDouble(decimal value)
    {
#if NET
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(value, bits);
#else
        int[] bits = decimal.GetBits(value);
#endif
        int scale = (bits[3] >> 16) & 0xFF;
        if (bits[2] != 0 || (uint)bits[1] >> ExactHighBits != 0 || scale > ExactPowers)
        {
            return Parse(value.ToString(CultureInfo.InvariantCulture));
        }

        // Both operands are exact, so their quotient is correctly rounded.
        double magnitude = (((long)bits[1] << 32) | (uint)bits[0]) / PowersOfTen[scale];
        return bits[3] < 0 && magnitude != 0 ? -magnitude : magnitude;
    }

    /// <summary>The same value without trailing zeros, for messages.</summary>
    public static decimal Trim(decimal value) => value / 1.0000000000000000000000000000m;

    public static ProblemException Overflow() => ProblemException.LimitExceeded(
        $"A total passes {decimal.MaxValue:0.0e0}, the limit of exact addition. Check Quantity, or use a larger unit.");

    private static double Parse(string text) => double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
}
