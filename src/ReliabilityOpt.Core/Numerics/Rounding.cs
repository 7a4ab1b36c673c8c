using System.Globalization;

namespace ReliabilityOpt.Core.Numerics;

/// <summary>How far rounding alone can move a number, and steps between neighbouring doubles.</summary>
internal static class Rounding
{
    /// <summary>The distance from 1 to the next double.</summary>
    public const double Unit = 2.220446049250313e-16;

    /// <summary>Covers a limit that was copied from a message, where it has 15 digits.</summary>
    public const double Printed = 1e-14;

    private const double LargestExactPowerOfTen = 1e22;

    /// <summary>The nearest number with so many significant decimal digits.</summary>
    public static double ToDigits(double value, int digits)
    {
        double decimals = digits - 1 - Math.Floor(Math.Log10(Math.Abs(value)));
        double scale = Math.Pow(10, Math.Abs(decimals));
        var culture = CultureInfo.InvariantCulture;
        return !double.IsFinite(decimals) ? value
            : scale > LargestExactPowerOfTen ? double.Parse(value.ToString($"G{digits}", culture), culture)
            : decimals >= 0 ? Math.Round(value * scale) / scale
            : Math.Round(value / scale) * scale;
    }

    /// <summary>The place of a double in the order of all doubles; neighbours differ by one.</summary>
    public static long Rank(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        return bits < 0 ? long.MinValue - bits : bits;
    }

    public static double Before(double value) => OfRank(Rank(value) - 1);

    public static double After(double value) => OfRank(Rank(value) + 1);

    public static double OfRank(long rank) => BitConverter.Int64BitsToDouble(rank < 0 ? long.MinValue - rank : rank);
}
