using System.Numerics;
using System.Runtime.CompilerServices;

namespace ReliabilityOpt.Core.Numerics;

/// <summary>An exact amount of a resource: a signed 128-bit count of a <see cref="FixedPointScale"/>'s steps.</summary>
/// <remarks>Decimals add ten times slower, 64 bits overflow on 17 digits, and netstandard2.0 has no Int128.</remarks>
internal readonly record struct FixedPointAmount(long High, ulong Low) : IComparable<FixedPointAmount>
{
    private const double WordSpan = 18446744073709551616.0;

    /// <summary>More than any total, and still safe to add to.</summary>
    public static FixedPointAmount Unlimited => new(1L << 61, 0);

    public bool IsNegative => High < 0;

    public static FixedPointAmount Of(long value) => new(value >> 63, (ulong)value);

    public static FixedPointAmount Of(BigInteger value) => new((long)(value >> 64), (ulong)(value & ulong.MaxValue));

    public static FixedPointAmount Min(FixedPointAmount left, FixedPointAmount right) => right < left ? right : left;

    public static FixedPointAmount Max(FixedPointAmount left, FixedPointAmount right) => left < right ? right : left;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FixedPointAmount operator +(FixedPointAmount left, FixedPointAmount right)
    {
        ulong low = left.Low + right.Low;
        return new(left.High + right.High + (low < left.Low ? 1 : 0), low);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FixedPointAmount operator -(FixedPointAmount left, FixedPointAmount right) =>
        new(left.High - right.High - (left.Low < right.Low ? 1 : 0), left.Low - right.Low);

    /// <param name="count">Not negative.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FixedPointAmount operator *(FixedPointAmount amount, int count)
    {
        ulong carry = (((amount.Low >> 32) * (uint)count) + (((ulong)(uint)amount.Low * (uint)count) >> 32)) >> 32;
        return new((amount.High * count) + (long)carry, amount.Low * (uint)count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator <(FixedPointAmount left, FixedPointAmount right) => (left - right).IsNegative;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator >(FixedPointAmount left, FixedPointAmount right) => (right - left).IsNegative;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Equals(FixedPointAmount other) => Low == other.Low && High == other.High;

    public int CompareTo(FixedPointAmount other) => this < other ? -1 : Equals(other) ? 0 : 1;

    public override int GetHashCode() => (Low ^ (ulong)High).GetHashCode();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ToDouble() => High == (long)Low >> 63 ? (long)Low : (High * WordSpan) + Low;
}
