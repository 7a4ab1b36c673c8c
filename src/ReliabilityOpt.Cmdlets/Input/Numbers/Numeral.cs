using System.Globalization;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>A number exactly as written: whole digits times a power of ten.</summary>
internal readonly record struct Numeral(decimal Digits, int Exponent)
{
    public const int MostDigits = 28;

    private const int ExactPowers = 22;
    private const decimal ExactDigits = 1L << 53;

    private static readonly double[] Powers =
        [.. Enumerable.Range(0, ExactPowers + 1).Select(power => Parse(1, power))];

    /// <summary>The nearest double.</summary>
    public double ToDouble() =>
        Math.Abs(Exponent) > ExactPowers || Math.Abs(Digits) > ExactDigits ? Parse(Digits, Exponent)
        : Exponent < 0 ? (long)Digits / Powers[-Exponent]
        : (long)Digits * Powers[Exponent];

    /// <summary>The value to 28 decimal places. It must be below 1e28.</summary>
    public decimal ToDecimal() =>
        Exponent is <= 0 and >= -MostDigits
            ? Digits * new decimal(1, 0, 0, isNegative: false, (byte)-Exponent)
            : Digits == 0 ? 0 : decimal.Parse(Text(Digits, Exponent), NumberStyles.Float, CultureInfo.InvariantCulture);

    public Numeral Shifted(int powerOfTen) => this with { Exponent = Exponent + powerOfTen };

    private static string Text(decimal digits, int exponent) => FormattableString.Invariant($"{digits}e{exponent}");

    // .NET Framework fails to parse what overflows, where .NET gives infinity.
    private static double Parse(decimal digits, int exponent) =>
        double.TryParse(Text(digits, exponent), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : double.PositiveInfinity;
}
