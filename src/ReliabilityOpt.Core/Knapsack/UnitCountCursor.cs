using System.Runtime.CompilerServices;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>The loss of n units: Scale·f(n), Scale·−ln(1 − Ratioⁿ) if there is a ratio, or else just Scale.</summary>
/// <remarks>The second form is the commonest, and takes no call to compute.</remarks>
internal readonly record struct LossFunction(double Scale, Func<int, double>? Of = null, double Ratio = 0)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(int units)
    {
        if (Ratio == 0)
        {
            return Of is null ? Scale : Scale * Of(units);
        }

        double power = 1;
        for (double square = Ratio; units > 0; units >>= 1, square *= square)
        {
            power *= (units & 1) == 0 ? 1 : square;
        }

        return Scale * -LogMath.Log1p(-power);
    }
}

/// <summary>A cursor on a range of counts of one item, over which the loss is convex and never rises.</summary>
/// <remarks>Losses are computed only near the cursor, so the range needs no cap.</remarks>
internal struct UnitCountCursor
{
    private const int StepsBeforeBisecting = 6;

    private readonly LossFunction loss;

    /// <remarks>Counts with an infinite loss are left out.</remarks>
    public UnitCountCursor(int tag, LossFunction loss, int least, int most)
    {
        (Tag, this.loss, Least, Most) = (tag, loss, least, most);
        if (loss.Ratio == 0 && most >= least && double.IsPositiveInfinity(LossAt(least)))
        {
            Least = FirstWithout(most + 1, static (loss, units, _) => double.IsPositiveInfinity(loss.At(units)), 0);
        }
    }

    /// <summary>The caller's handle on the item.</summary>
    public int Tag { get; }

    public int Least { get; private init; }

    public int Most { get; private init; }

    /// <summary>Whether no count is allowed that has a finite loss.</summary>
    public readonly bool IsEmpty => Least > Most;

    /// <summary>The cursor; 0 until the first <see cref="MoveTo"/>.</summary>
    public int Units { get; private set; }

    public double Loss { get; private set; }

    /// <summary>The loss with one unit fewer; infinite at <see cref="Least"/>.</summary>
    public double LossBelow { get; private set; }

    /// <summary>The loss with one unit more; infinite at <see cref="Most"/>.</summary>
    public double LossAbove { get; private set; }

    /// <summary>Only those of its counts that lie in that range.</summary>
    public readonly UnitCountCursor Between(int least, int most) =>
        this with { Least = Math.Max(Least, least), Most = Math.Min(Most, most), Units = 0 };

    public readonly double LossAt(int units) => loss.At(units);

    /// <summary>Moves to the fewest units at which one more removes no more than the worthwhile loss.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveTo(double worthwhile)
    {
        if (Units == 0 || Loss - LossAbove > worthwhile || LossBelow - Loss <= worthwhile)
        {
            Move(worthwhile);
        }
    }

    private void Move(double worthwhile)
    {
        if (Units == 0)
        {
            Place(Estimate(worthwhile));
        }

        for (int step = 0; step < StepsBeforeBisecting; step++)
        {
            if (Loss - LossAbove > worthwhile)
            {
                (LossBelow, Loss) = (Loss, LossAbove);
                LossAbove = ++Units < Most ? LossAt(Units + 1) : double.PositiveInfinity;
            }
            else if (Units > Least && LossBelow - Loss <= worthwhile)
            {
                (LossAbove, Loss) = (Loss, LossBelow);
                LossBelow = --Units > Least ? LossAt(Units - 1) : double.PositiveInfinity;
            }
            else
            {
                return;
            }
        }

        Place(FirstWithout(Most, static (loss, units, gain) => loss.At(units) - loss.At(units + 1) > gain, worthwhile));
    }

    /// <summary>Where the cursor would stand if the loss were qⁿ, which takes no logarithm to find.</summary>
    private readonly int Estimate(double worthwhile)
    {
        int units = 1;
        double gain = loss.Scale * loss.Ratio * (1 - loss.Ratio);
        for (; gain > worthwhile && gain > 0 && units < Most; gain *= loss.Ratio)
        {
            units++;
        }

        return Math.Max(units, Least);
    }

    private void Place(int units)
    {
        Units = units;
        Loss = LossAt(units);
        LossBelow = units > Least ? LossAt(units - 1) : double.PositiveInfinity;
        LossAbove = units < Most ? LossAt(units + 1) : double.PositiveInfinity;
    }

    /// <summary>The first count up to the most that lacks a property, which only the lower counts have.</summary>
    private readonly int FirstWithout(int most, Func<LossFunction, int, double, bool> has, double argument)
    {
        int fewest = Least;
        while (fewest < most)
        {
            // Doubling from below keeps clear of counts far beyond the answer, which are slow to evaluate.
            int middle = fewest + Math.Min((most - fewest) / 2, fewest);
            (fewest, most) = has(loss, middle, argument) ? (middle + 1, most) : (fewest, middle);
        }

        return fewest;
    }
}
