using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Finds the multiplier at which concave items take a given total between them.</summary>
/// <remarks>
/// The total rises as the multiplier falls. The search first finds the two breaks of that sum curve which enclose the
/// goal. If the items share θ the curve is straight between them, and one interpolation lands on the answer; otherwise
/// a safeguarded secant search does. What is left, be it a jump or mere rounding, is shared in proportion to how far
/// each item moves across the last bracket. Each step is one pass over the items, and about twenty are needed.
/// </remarks>
internal sealed class MultiplierSearch
{
    /// <summary>Multipliers this many doubles apart agree to 14 digits.</summary>
    private const int Resolution = 32;

    /// <summary>A multiplier below this is near underflow, and has lost its digits.</summary>
    private const double Vanishing = 1e-290;

    private const int RoundDigits = 10, GuessSample = 33, LongListStride = 67;

    private readonly BestResponse response;
    private readonly BreakTree breaks;
    private readonly CancellationToken cancellation;

    public MultiplierSearch(AllocationItem[] items, CancellationToken cancellation = default)
    {
        (Items, this.cancellation) = (items, cancellation);
        response = new(items, cancellation);
        breaks = new(response);
        (Least, Most) = (response.TotalAt(double.NegativeInfinity), response.TotalAt(double.PositiveInfinity));
    }

    public AllocationItem[] Items { get; }

    public ThetaScale? SharedTheta => response.SharedTheta;

    public RoundedSum Least { get; }

    public RoundedSum Most { get; }

    /// <summary>Each item's best amount, the least where several tie. It may be infinite.</summary>
    public double[] AmountsAt(double multiplier) => response.AmountsAt(response.Scale.LevelAt(multiplier));

    /// <summary>The best amounts for a total, which is taken as the nearest that the bounds allow.</summary>
    public (double[] Amounts, double Multiplier) Meet(double total)
    {
        if (total <= Least.Total || total >= Most.Total)
        {
            double end = total <= Least.Total ? double.NegativeInfinity : double.PositiveInfinity;
            return (response.AmountsAt(end), response.Scale.MultiplierAt(end));
        }

        Probe At(double level) => response.TotalAt(level).Against(total, level);
        var lowest = Least.Against(total, double.NegativeInfinity);
        var bracket = breaks.Narrow(new(lowest, Most.Against(total, double.PositiveInfinity)), total);
        foreach (double guess in Guesses(bracket, total))
        {
            bracket = !bracket.IsHit && bracket.Holds(guess) ? bracket.With(At(guess)) : bracket;
        }

        bracket = bracket.Narrow(At, Resolution, SharedTheta is null ? total - Least.Total : null);

        // A level that is round but for its last digit gives round amounts: 1, 1 and 1, not 0.9999999999999999.
        double found = bracket.Above.IsHit && !bracket.Below.IsHit ? bracket.Above.At : bracket.Below.At;
        double round = Rounding.ToDigits(found, RoundDigits);
        bool isRound = round != found && Math.Abs(round - found) <= Resolution * Rounding.Unit * Math.Abs(found)
            && At(round).Excess == 0;
        found = isRound ? round : found;

        double[] amounts = isRound || bracket.IsHit ? response.AmountsAt(found) : Blend(bracket, total);
        double multiplier = response.Scale.MultiplierAt(found);
        if (SharedTheta is null && multiplier is >= 0 and < Vanishing)
        {
            (amounts, multiplier) = AmongExponentials(total) ?? (amounts, multiplier);
        }

        SnapToBounds.Apply(Items, amounts, multiplier, total);
        return (amounts, multiplier);
    }

    /// <summary>Far along exponential curves λ underflows. Other items are full there, and these share ln λ.</summary>
    private (double[], double)? AmongExponentials(double total)
    {
        double[] amounts = AmountsAt(Vanishing);
        int[] members = [.. Enumerable.Range(0, Items.Length)
            .Where(i => Items[i].Curve is ExponentialGain { Response: not null } && amounts[i] < Items[i].Max)];
        Array.ForEach(members, i => amounts[i] = 0);
        double rest = total - RoundedSum.Of(amounts).Total;
        var search = new MultiplierSearch([.. members.Select(i => Items[i])], cancellation);
        if (!(rest > search.Least.Total && rest <= search.Most.Total))
        {
            return null;
        }

        var (shares, multiplier) = search.Meet(rest);
        shares.CopyTo(amounts, members);
        return (amounts, multiplier);
    }

    /// <summary>The far side of any jump at the lower break, then levels that show the search its scale.</summary>
    private List<double> Guesses(Bracket bracket, double total)
    {
        double below = bracket.Below.At;
        bool mayJump = double.IsFinite(below) && response.Scale == ThetaScale.Identity;
        List<double> levels = mayJump ? [Rounding.After(below)] : [];
        if (SharedTheta is not null)
        {
            // Past the last break, any second point gives the line.
            return double.IsInfinity(bracket.Above.At) ? [.. levels, below + Math.Max(Math.Abs(below), 1)] : levels;
        }

        // A sample of a long list has nearly the same multiplier, for a small part of one pass.
        double spare = total - Least.Total;
        if (Items.Length / LongListStride > GuessSample * GuessSample)
        {
            var sample = new MultiplierSearch([.. Items.Where((_, i) => i % LongListStride == 0)], cancellation);
            double level = -sample.Meet(sample.Least.Total + (spare / LongListStride)).Multiplier;
            levels.AddRange([level, level * 1.05, level / 1.05]);
        }

        // With the total split evenly, the multiplier lies between the least and the greatest slope.
        int stride = (Items.Length / GuessSample) | 1;
        double[] even = [.. Enumerable.Range(0, Items.Length / stride).Select(place => Items[place * stride])
            .Select(item => -item.Curve.Slope(Math.Min(item.Min + (spare / Items.Length), item.Max)))
            .OrderBy(level => level)];
        return [.. levels, even[even.Length / 2], even[0], even[even.Length - 1]];
    }

    private double[] Blend(Bracket bracket, double total)
    {
        double[] amounts = response.AmountsAt(bracket.Below.At), weights = response.AmountsAt(bracket.Above.At);

        // Beside unlimited headroom, a limited one has no share, and unlimited ones have equal shares.
        bool isUnlimited = Array.IndexOf(weights, double.PositiveInfinity) >= 0;
        for (int i = 0; i < weights.Length; i++)
        {
            weights[i] = isUnlimited ? (double.IsInfinity(weights[i]) ? 1 : 0) : Math.Max(weights[i] - amounts[i], 0);
        }

        // A second round makes up what the first lost to cancellation, as it does from a minimum far below zero.
        double weight = RoundedSum.Of(weights).Total;
        for (int round = 0; round < 3 && weight > 0 && RoundedSum.Of(amounts) is var sum && !sum.Meets(total); round++)
        {
            double share = (total - sum.Total) / weight;
            for (int i = 0; i < amounts.Length; i++)
            {
                amounts[i] = Math.Clamp(amounts[i] + (share * weights[i]), Items[i].Min, Items[i].Max);
            }
        }

        return amounts;
    }
}
