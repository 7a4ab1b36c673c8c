using System.Numerics;

namespace ReliabilityOpt.Core.Numerics;

/// <summary>The largest step of which every part's amount of one resource is a whole multiple.</summary>
/// <remarks>Rounding a limit down to that step loses no design, and closes the gap if all costs are equal.</remarks>
internal sealed class FixedPointScale
{
    /// <summary>The most steps in one unit. It leaves <see cref="FixedPointAmount"/> room for the totals.</summary>
    private const double LargestUnit = 1e29;

    private const int NarrowDigits = 18;
    private const string Remedy = "amounts add exactly to 28 digits only. Round the column.";

    private static readonly long[] PowersOfTen =
        [.. Enumerable.Range(0, NarrowDigits + 1).Select(power => (long)BigInteger.Pow(10, power))];

    private readonly BigInteger divisor;
    private readonly int places;

    private FixedPointScale(BigInteger divisor, int places) => (this.divisor, this.places) = (divisor, places);

    /// <summary>One step in the user's unit.</summary>
    public double Step => (double)divisor / Math.Pow(10, places);

    /// <summary>Finds the scale of one resource, and fills in its column of <paramref name="usage"/>.</summary>
    public static FixedPointScale Measure(
        int parts, Func<int, decimal> amountOf, int resource, FixedPointAmount[] usage)
    {
        int stride = usage.Length / parts;
        int places = 0;
        bool isNarrow = true;
        for (int part = 0; part < parts; part++)
        {
            // Until the scale is known, a cell holds the digits and the number of places.
            var (high, low, own) = Split(amountOf(part));
            usage[(part * stride) + resource] = new FixedPointAmount(own, low);
            places = Math.Max(places, own);
            isNarrow &= high == 0;
        }

        long divisor = 0;
        for (int cell = resource; cell < usage.Length && isNarrow; cell += stride)
        {
            long shift = places - usage[cell].High;
            isNarrow = shift <= NarrowDigits && usage[cell].Low <= (ulong)PowersOfTen[NarrowDigits - shift];
            long steps = isNarrow ? (long)usage[cell].Low * PowersOfTen[shift] : 0;
            usage[cell] = FixedPointAmount.Of(steps);
            divisor = divisor == 1 ? 1 : MathNet.Numerics.Euclid.GreatestCommonDivisor(divisor, steps);
        }

        if (!isNarrow)
        {
            return MeasureWide(parts, amountOf, resource, usage, places);
        }

        for (int cell = resource; cell < usage.Length && divisor > 1; cell += stride)
        {
            usage[cell] = FixedPointAmount.Of((long)usage[cell].Low / divisor);
        }

        return new FixedPointScale(Math.Max(divisor, 1), places);
    }

    /// <summary>A limit that shuts out that amount, and no smaller one.</summary>
    public decimal JustBelow(decimal amount) =>
        amount - Math.Max(new decimal(1, 0, 0, false, (byte)places), amount * 1e-27m);

    /// <summary>The whole steps within a limit.</summary>
    public FixedPointAmount Floor(decimal? limit)
    {
        if (limit is not { } amount)
        {
            return FixedPointAmount.Unlimited;
        }

        var steps = Shifted(amount, places) / divisor;
        bool isHuge = (double)steps >= FixedPointAmount.Unlimited.ToDouble();
        return amount < 0 ? FixedPointAmount.Of(-1) : isHuge ? FixedPointAmount.Unlimited : FixedPointAmount.Of(steps);
    }

    /// <summary>In the user's unit, the least amount that a design with at least so many steps can have.</summary>
    public double AtLeast(double steps) =>
        Math.Ceiling(Math.Max(steps, 0) * (1 - 1e-15)) * (double)divisor / Math.Pow(10, places);

    private static FixedPointScale MeasureWide(
        int parts, Func<int, decimal> amountOf, int resource, FixedPointAmount[] usage, int places)
    {
        var amounts = Enumerable.Range(0, parts).Select(part => Shifted(amountOf(part), places)).ToArray();
        var divisor = BigInteger.Max(amounts.Aggregate(BigInteger.GreatestCommonDivisor), 1);
        for (int part = 0; part < parts; part++)
        {
            var steps = amounts[part] / divisor;
            usage[(part * (usage.Length / parts)) + resource] = (double)steps <= LargestUnit
                ? FixedPointAmount.Of(steps)
                : throw ProblemException.LimitExceeded(
                    $"{Amounts.Trim(amountOf(part))} stands in a column with {places} decimals, and {Remedy}");
        }

        return new FixedPointScale(divisor, places);
    }

    /// <summary>The amount times 10^<paramref name="places"/>, rounded down.</summary>
    private static BigInteger Shifted(decimal amount, int places)
    {
        var (high, low, own) = Split(amount);
        return (((BigInteger)high << 64) + low) * BigInteger.Pow(10, places) / BigInteger.Pow(10, own);
    }

    private static (uint High, ulong Low, int Places) Split(decimal amount)
    {
#if NET
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(amount, bits);
#else
        int[] bits = decimal.GetBits(amount);
#endif
        return ((uint)bits[2], ((ulong)(uint)bits[1] << 32) | (uint)bits[0], (bits[3] >> 16) & 0xFF);
    }
}
