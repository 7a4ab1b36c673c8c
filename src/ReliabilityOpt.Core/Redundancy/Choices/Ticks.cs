using System.Numerics;
using System.Runtime.CompilerServices;

namespace ReliabilityOpt.Core.Redundancy.Choices;

/// <summary>An exact amount of a resource, as a signed 128-bit count of the steps of its <see cref="Scale"/>.</summary>
/// <remarks>Decimals add ten times slower, 64 bits can't hold costs of 17 digits, and netstandard2.0 has no Int128.</remarks>
internal readonly record struct Ticks(long High, ulong Low) : IComparable<Ticks>
{
    private const double WordSpan = 18446744073709551616.0;

    /// <summary>More than any total, and still safe to add to.</summary>
    public static Ticks Unlimited => new(1L << 61, 0);

    public bool IsNegative => High < 0;

    public static Ticks Of(long value) => new(value >> 63, (ulong)value);

    public static Ticks Of(BigInteger value) => new((long)(value >> 64), (ulong)(value & ulong.MaxValue));

    public static Ticks Min(Ticks left, Ticks right) => right < left ? right : left;

    public static Ticks Max(Ticks left, Ticks right) => left < right ? right : left;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Ticks operator +(Ticks left, Ticks right)
    {
        ulong low = left.Low + right.Low;
        return new(left.High + right.High + (low < left.Low ? 1 : 0), low);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Ticks operator -(Ticks left, Ticks right) =>
        new(left.High - right.High - (left.Low < right.Low ? 1 : 0), left.Low - right.Low);

    /// <param name="count">Not negative.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Ticks operator *(Ticks amount, int count)
    {
        ulong carry = (((amount.Low >> 32) * (uint)count) + (((ulong)(uint)amount.Low * (uint)count) >> 32)) >> 32;
        return new((amount.High * count) + (long)carry, amount.Low * (uint)count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator <(Ticks left, Ticks right) => (left - right).IsNegative;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator >(Ticks left, Ticks right) => (right - left).IsNegative;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Equals(Ticks other) => Low == other.Low && High == other.High;

    public int CompareTo(Ticks other) => this < other ? -1 : Equals(other) ? 0 : 1;

    public override int GetHashCode() => (Low ^ (ulong)High).GetHashCode();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ToDouble() => High == (long)Low >> 63 ? (long)Low : (High * WordSpan) + Low;
}
