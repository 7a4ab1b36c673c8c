using System.Numerics;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Items whose amounts are linear in one θ, between their bounds.</summary>
/// <param name="isShared">Whether all items share that θ, so that the search's level is theirs.</param>
internal sealed class LinearGroup(ThetaScale scale, bool isShared, int capacity) : ItemGroup(capacity)
{
    private readonly double[] offsets = new double[capacity];
    private readonly double[] rates = new double[capacity];

    public override void Respond(double multiplier, double level, double[] amounts, int start)
    {
        double[] min = Min, max = Max;
        double own = isShared ? level : scale.LevelAt(multiplier);
        int i = 0;
#if NET
        for (; i <= rates.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var free = new Vector<double>(offsets, i) + (new Vector<double>(rates, i) * own);
            Vector.Min(Vector.Max(free, new(min, i)), new(max, i)).CopyTo(amounts, start + i);
        }
#endif
        for (; i < rates.Length; i++)
        {
            amounts[start + i] = Math.Clamp(offsets[i] + (rates[i] * own), min[i], max[i]);
        }
    }

    public override void AddBreaks(List<double> levels)
    {
        for (int i = 0; isShared && i < rates.Length; i++)
        {
            levels.Add(Break(i, Min[i], outward: -1));
            if (double.IsFinite(Max[i]))
            {
                levels.Add(Break(i, Max[i], outward: 1));
            }
        }
    }

    protected override void Store(int member, in AllocationItem item, in LinearResponse response) =>
        (offsets[member], rates[member]) = (response.Offset, response.Rate);

    /// <summary>The level at which a member meets a bound, moved out so that it is exactly on the bound.</summary>
    private double Break(int member, double bound, int outward)
    {
        double rounding = 2 * Rounding.Unit * (Math.Abs(bound) + Math.Abs(offsets[member]));
        return (bound - offsets[member] + (outward * rounding)) / rates[member];
    }
}

/// <summary>Power laws of one sign, each with an exponent of its own: the amount is Rate·|λ|^Exponent.</summary>
internal sealed class PowerGroup(ThetaKind kind, int capacity) : ItemGroup(capacity)
{
    private readonly double[] exponents = new double[capacity];
    private readonly double[] rates = new double[capacity];

    public override void Respond(double multiplier, double level, double[] amounts, int start)
    {
        double[] min = Min, max = Max;
        bool gains = kind == ThetaKind.GainPower;
        double logMultiplier = Math.Log(gains ? multiplier : -multiplier);
        if (!double.IsFinite(logMultiplier))
        {
            (multiplier < 0 || (multiplier == 0 && gains) ? max : min).CopyTo(amounts, start);
            return;
        }

        int i = 0;
#if NET
        for (; i <= rates.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var free = new Vector<double>(rates, i) * Exp(new Vector<double>(exponents, i) * logMultiplier);
            Vector.Min(Vector.Max(free, new(min, i)), new(max, i)).CopyTo(amounts, start + i);
        }
#endif
        for (; i < rates.Length; i++)
        {
            amounts[start + i] = Math.Clamp(rates[i] * Math.Exp(exponents[i] * logMultiplier), min[i], max[i]);
        }
    }

    protected override void Store(int member, in AllocationItem item, in LinearResponse response) =>
        (exponents[member], rates[member]) = (response.Scale.Exponent, response.Rate);

#if NET
    /// <summary>eˣ = 2ⁿ·eʳ with |r| ≤ ½ ln 2, capped near the ends of the range. .NET 8 has no Vector.Exp.</summary>
    private static Vector<double> Exp(Vector<double> x)
    {
        const double Largest = 708, Log2OfE = 1.4426950408889634;
        const double Ln2Head = 0.6931471803691238, Ln2Tail = 1.9082149292705877e-10;
        const int MantissaBits = 52, Bias = 1023;

        // Adding 1.5·2⁵² rounds to a whole number, and leaves it in the low bits.
        var shift = new Vector<double>(6755399441055744.0);
        x = Vector.Min(Vector.Max(x, new Vector<double>(-Largest)), new Vector<double>(Largest));
        var shifted = (x * Log2OfE) + shift;
        var n = shifted - shift;
        var r = x - (n * Ln2Head) - (n * Ln2Tail);
        var series = Vector<double>.Zero;
        foreach (double coefficient in InverseFactorials)
        {
            series = (series * r) + new Vector<double>(coefficient);
        }

        var exponent = Vector.AsVectorInt64(shifted) + new Vector<long>(Bias);
        return series * Vector.AsVectorDouble(Vector.ShiftLeft(exponent, MantissaBits));
    }

    private static readonly double[] InverseFactorials =
        [.. Enumerable.Range(0, 14).Reverse().Select(order => 1 / MathNet.Numerics.SpecialFunctions.Factorial(order))];
#endif
}
