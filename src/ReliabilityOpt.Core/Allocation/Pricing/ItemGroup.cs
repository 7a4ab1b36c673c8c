using System.Numerics;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Items that answer a price by the same formula, laid out so that one loop serves them all.</summary>
internal abstract class ItemGroup(int capacity)
{
    /// <summary>The members' places in the problem.</summary>
    public int[] Members { get; } = new int[capacity];

    protected double[] Min { get; } = new double[capacity];

    protected double[] Max { get; } = new double[capacity];

    private int count;

    public void Add(int index, in AllocationItem item, in Ramp ramp)
    {
        (Members[count], Min[count], Max[count]) = (index, item.Min, item.Max);
        Store(count++, item, ramp);
    }

    /// <summary>Writes each member's best amount, the least where several tie, from <paramref name="start"/> on.</summary>
    /// <param name="level">The level of the θ that all items share, if they do.</param>
    public abstract void Respond(double price, double? level, double[] amounts, int start);

    /// <summary>Adds the levels at which an amount jumps and, if all items share θ, those at which one meets a bound.</summary>
    public virtual void AddBreaks(List<double> levels, bool sharesTheta)
    {
    }

    protected abstract void Store(int member, in AllocationItem item, in Ramp ramp);
}

/// <summary>Straight lines and fixed items: all or nothing.</summary>
internal sealed class StepGroup(int capacity) : ItemGroup(capacity)
{
    private readonly double[] slopes = new double[capacity];

    public override void Respond(double price, double? level, double[] amounts, int start)
    {
        double[] min = Min, max = Max;
        int i = 0;
#if NET
        for (; i <= slopes.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var pays = Vector.GreaterThan(new Vector<double>(slopes, i), new Vector<double>(price));
            Vector.ConditionalSelect(pays, new Vector<double>(max, i), new Vector<double>(min, i)).CopyTo(amounts, start + i);
        }
#endif
        for (; i < slopes.Length; i++)
        {
            amounts[start + i] = slopes[i] > price ? max[i] : min[i];
        }
    }

    public override void AddBreaks(List<double> levels, bool sharesTheta)
    {
        for (int i = 0; i < slopes.Length; i++)
        {
            if (Min[i] < Max[i])
            {
                levels.Add(-slopes[i]);
            }
        }
    }

    protected override void Store(int member, in AllocationItem item, in Ramp ramp) => slopes[member] = item.Curve.ConstantSlope ?? 0;
}

/// <summary>Chains of straight pieces: each takes the pieces that pay more than the price.</summary>
internal sealed class ChainGroup(int capacity) : ItemGroup(capacity)
{
    // Member after member: the pieces within its bounds, each with its price and the amount at which it starts; then its Max.
    private readonly List<double> prices = new(2 * capacity);
    private readonly List<double> corners = new(2 * capacity);
    private readonly int[] ends = new int[capacity];

    public override void Respond(double price, double? level, double[] amounts, int start)
    {
        for (int i = 0, piece = 0; i < ends.Length; i++)
        {
            int corner = piece;
            for (; piece < ends[i]; piece++)
            {
                corner += prices[piece] > price ? 1 : 0;
            }

            amounts[start + i] = corners[corner];
        }
    }

    public override void AddBreaks(List<double> levels, bool sharesTheta)
    {
        foreach (double price in prices)
        {
            if (double.IsFinite(price))
            {
                levels.Add(-price);
            }
        }
    }

    protected override void Store(int member, in AllocationItem item, in Ramp ramp)
    {
        var curve = (MeasuredCurve)item.Curve;
        for (int piece = 0; piece < curve.Prices.Count; piece++)
        {
            if (curve.Amounts[piece + 1] > item.Min && curve.Amounts[piece] < item.Max)
            {
                prices.Add(curve.Prices[piece]);
                corners.Add(Math.Max(curve.Amounts[piece], item.Min));
            }
        }

        prices.Add(double.NegativeInfinity);
        corners.Add(item.Max);
        ends[member] = prices.Count;
    }
}

/// <summary>Curves that each work out their own amount.</summary>
internal sealed class CurveGroup(int capacity) : ItemGroup(capacity)
{
    private readonly BenefitCurve[] curves = new BenefitCurve[capacity];

    public override void Respond(double price, double? level, double[] amounts, int start)
    {
        for (int i = 0; i < curves.Length; i++)
        {
            amounts[start + i] = curves[i].AmountAt(price, Min[i], Max[i]);
        }
    }

    protected override void Store(int member, in AllocationItem item, in Ramp ramp) => curves[member] = item.Curve;
}
