using System.Numerics;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Items that answer a multiplier by the same formula, laid out so that one loop serves them all.</summary>
internal abstract class ItemGroup(int capacity)
{
    private int count;

    /// <summary>The members' places in the problem.</summary>
    public int[] Members { get; } = new int[capacity];

    protected double[] Min { get; } = new double[capacity];

    protected double[] Max { get; } = new double[capacity];

    public void Add(int index, in AllocationItem item, in LinearResponse response)
    {
        (Members[count], Min[count], Max[count]) = (index, item.Min, item.Max);
        Store(count++, item, response);
    }

    /// <summary>Writes each member's best amount, the least where several tie, from the start on.</summary>
    /// <param name="level">The multiplier on the scale of the search.</param>
    public abstract void Respond(double multiplier, double level, double[] amounts, int start);

    /// <summary>Adds the levels at which an amount jumps or, if all items share θ, meets a bound.</summary>
    public virtual void AddBreaks(List<double> levels)
    {
    }

    protected abstract void Store(int member, in AllocationItem item, in LinearResponse response);
}

/// <summary>Straight lines and fixed items: all or nothing.</summary>
internal sealed class StepGroup(int capacity) : ItemGroup(capacity)
{
    private readonly double[] slopes = new double[capacity];

    public override void Respond(double multiplier, double level, double[] amounts, int start)
    {
        double[] min = Min, max = Max;
        int i = 0;
#if NET
        for (; i <= slopes.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var pays = Vector.GreaterThan(new Vector<double>(slopes, i), new Vector<double>(multiplier));
            Vector.ConditionalSelect(pays, new(max, i), new Vector<double>(min, i)).CopyTo(amounts, start + i);
        }
#endif
        for (; i < slopes.Length; i++)
        {
            amounts[start + i] = slopes[i] > multiplier ? max[i] : min[i];
        }
    }

    public override void AddBreaks(List<double> levels)
    {
        for (int i = 0; i < slopes.Length; i++)
        {
            if (Min[i] < Max[i])
            {
                levels.Add(-slopes[i]);
            }
        }
    }

    protected override void Store(int member, in AllocationItem item, in LinearResponse response) =>
        slopes[member] = item.Curve.ConstantSlope ?? 0;
}

/// <summary>Measured points: each member takes the pieces that are steeper than the multiplier.</summary>
internal sealed class MeasuredGroup(int capacity) : ItemGroup(capacity)
{
    // Member after member: the slope and the start of each piece within its bounds, and then its Max.
    private readonly List<double> slopes = new(2 * capacity);
    private readonly List<double> corners = new(2 * capacity);
    private readonly int[] ends = new int[capacity];

    public override void Respond(double multiplier, double level, double[] amounts, int start)
    {
        for (int i = 0, piece = 0; i < ends.Length; i++)
        {
            int corner = piece;
            for (; piece < ends[i]; piece++)
            {
                corner += slopes[piece] > multiplier ? 1 : 0;
            }

            amounts[start + i] = corners[corner];
        }
    }

    public override void AddBreaks(List<double> levels)
    {
        foreach (double slope in slopes)
        {
            if (double.IsFinite(slope))
            {
                levels.Add(-slope);
            }
        }
    }

    protected override void Store(int member, in AllocationItem item, in LinearResponse response)
    {
        var curve = (MeasuredCurve)item.Curve;
        for (int piece = 0; piece < curve.Slopes.Length; piece++)
        {
            if (curve.Amounts[piece + 1] > item.Min && curve.Amounts[piece] < item.Max)
            {
                slopes.Add(curve.Slopes[piece]);
                corners.Add(Math.Max(curve.Amounts[piece], item.Min));
            }
        }

        slopes.Add(double.NegativeInfinity);
        corners.Add(item.Max);
        ends[member] = slopes.Count;
    }
}

/// <summary>Curves that each work out their own amount.</summary>
internal sealed class CurveGroup(int capacity) : ItemGroup(capacity)
{
    private readonly BenefitCurve[] curves = new BenefitCurve[capacity];

    public override void Respond(double multiplier, double level, double[] amounts, int start)
    {
        for (int i = 0; i < curves.Length; i++)
        {
            amounts[start + i] = curves[i].AmountAt(multiplier, Min[i], Max[i]);
        }
    }

    protected override void Store(int member, in AllocationItem item, in LinearResponse response) =>
        curves[member] = item.Curve;
}
