using System.Runtime.CompilerServices;
using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Redundancy.Choices;

/// <summary>The unit counts of one part in one stage, over which the hazard −ln R is convex, and a cursor on them.</summary>
/// <remarks>
/// R(n) is the distribution function of a negative binomial (active units) or a Poisson variable (standby), and both are
/// log-concave. A common cause spares the lone unit, which therefore gets a ladder of its own. Hazards are computed only
/// near the cursor, so a ladder needs no cap.
/// </remarks>
internal struct Ladder
{
    private const int StepsBeforeBisecting = 6;

    /// <summary>Null where reliability is of no interest, and every hazard is 0.</summary>
    private readonly Part? part;

    private readonly double plainFails;
    private readonly int quantity;

    public Ladder(in Offer offer, bool isMeasured, int rank, int least, int most)
    {
        (part, plainFails) = isMeasured ? (offer.Part, offer.PlainFails) : (null, 0);
        (Rank, quantity, Least, Most) = (rank, offer.Quantity, least, most);
        if (plainFails == 0 && most >= least && double.IsPositiveInfinity(HazardAt(least)))
        {
            Least = FirstThatWorks();
        }
    }

    /// <summary>The part's place among those of its stage, in the order of <see cref="StageKinds"/>.</summary>
    public int Rank { get; }

    public int Least { get; private init; }

    public int Most { get; private init; }

    /// <summary>Whether no count is allowed that can work at all.</summary>
    public readonly bool IsEmpty => Least > Most;

    /// <summary>The cursor; 0 until the first <see cref="MoveTo"/>.</summary>
    public int Units { get; private set; }

    public double Hazard { get; private set; }

    /// <summary>The hazard with one unit fewer; infinite at <see cref="Least"/>.</summary>
    public double HazardBelow { get; private set; }

    /// <summary>The hazard with one unit more; infinite at <see cref="Most"/>.</summary>
    public double HazardAbove { get; private set; }

    /// <summary>Only those of its counts that lie in that range.</summary>
    public readonly Ladder Between(int least, int most) => this with { Least = Math.Max(Least, least), Most = Math.Min(Most, most), Units = 0 };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double HazardAt(int units)
    {
        if (plainFails == 0)
        {
            return part is null ? 0 : quantity * UnitGroup.Of(part, part.Unit, units).Hazard;
        }

        double fails = 1;
        for (double square = plainFails; units > 0; units >>= 1, square *= square)
        {
            fails *= (units & 1) == 0 ? 1 : square;
        }

        return quantity * -LogMath.Log1p(-fails);
    }

    /// <summary>Moves to the fewest units at which one more removes no more hazard than <paramref name="worthwhile"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveTo(double worthwhile)
    {
        if (Units == 0 || Hazard - HazardAbove > worthwhile || HazardBelow - Hazard <= worthwhile)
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
            if (Hazard - HazardAbove > worthwhile)
            {
                (HazardBelow, Hazard) = (Hazard, HazardAbove);
                HazardAbove = ++Units < Most ? HazardAt(Units + 1) : double.PositiveInfinity;
            }
            else if (Units > Least && HazardBelow - Hazard <= worthwhile)
            {
                (HazardAbove, Hazard) = (Hazard, HazardBelow);
                HazardBelow = --Units > Least ? HazardAt(Units - 1) : double.PositiveInfinity;
            }
            else
            {
                return;
            }
        }

        Place(Bisect(worthwhile));
    }

    /// <summary>Where the cursor would stand if the hazard were qⁿ, which takes no logarithm to find.</summary>
    private readonly int Estimate(double worthwhile)
    {
        int units = 1;
        for (double gain = quantity * plainFails * (1 - plainFails); gain > worthwhile && gain > 0 && units < Most; gain *= plainFails)
        {
            units++;
        }

        return Math.Max(units, Least);
    }

    private void Place(int units)
    {
        Units = units;
        Hazard = HazardAt(units);
        HazardBelow = units > Least ? HazardAt(units - 1) : double.PositiveInfinity;
        HazardAbove = units < Most ? HazardAt(units + 1) : double.PositiveInfinity;
    }

    private readonly int Bisect(double worthwhile)
    {
        var (fewest, most) = (Least, Most);
        while (fewest < most)
        {
            // Doubling from below keeps clear of counts far beyond the answer, which are slow to evaluate.
            int middle = fewest + Math.Min((most - fewest) / 2, fewest);
            (fewest, most) = HazardAt(middle) - HazardAt(middle + 1) > worthwhile ? (middle + 1, most) : (fewest, middle);
        }

        return fewest;
    }

    private readonly int FirstThatWorks()
    {
        var (fewest, most) = (Least, Most + 1);
        while (fewest < most)
        {
            int middle = fewest + ((most - fewest) / 2);
            (fewest, most) = double.IsPositiveInfinity(HazardAt(middle)) ? (middle + 1, most) : (fewest, middle);
        }

        return fewest;
    }
}
