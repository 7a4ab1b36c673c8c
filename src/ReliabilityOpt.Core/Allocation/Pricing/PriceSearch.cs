using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Amounts, and a price at which each is its item's best.</summary>
internal readonly record struct PricedAmounts(double[] Amounts, double Price);

/// <summary>Finds the price at which concave items take a given total between them.</summary>
/// <remarks>
/// The total rises as the price falls. The search first finds the two breaks of that sum curve which enclose the goal.
/// If the items share θ the curve is straight between them, and one interpolation lands on the answer; otherwise a
/// safeguarded secant search does. What is left, be it a jump where prices tie or mere rounding, is shared in proportion
/// to how far each item moves across the last bracket. Each step is one pass over the items, and about twenty are needed.
/// </remarks>
internal sealed class PriceSearch
{
    /// <summary>Prices this many doubles apart agree to 14 digits.</summary>
    private const int Resolution = 32;

    /// <summary>A price below this is near underflow, and has lost its digits.</summary>
    private const double VanishingPrice = 1e-290;

    private const int RoundDigits = 10;
    private const int GuessSample = 33;
    private const int LongListStride = 67;

    private readonly AllocationItem[] items;
    private readonly Demand demand;
    private readonly BreakTree breaks;
    private readonly CancellationToken cancellation;

    public PriceSearch(AllocationItem[] items, CancellationToken cancellation = default)
    {
        (this.items, this.cancellation) = (items, cancellation);
        demand = new(items);
        breaks = new(demand, cancellation);
        (Least, Most) = (demand.TallyAt(double.NegativeInfinity), demand.TallyAt(double.PositiveInfinity));
    }

    public ThetaScale? SharedTheta => demand.Shared;

    public Tally Least { get; }

    public Tally Most { get; }

    /// <summary>Each item's best amount at a price, the least where several tie. It may be infinite.</summary>
    public double[] AmountsAt(double price) => demand.AmountsAt(demand.LevelAt(price));

    /// <summary>The best amounts for a total, which is taken as the nearest that the bounds allow.</summary>
    public PricedAmounts Meet(double total)
    {
        if (total <= Least.Total || total >= Most.Total)
        {
            return At(total <= Least.Total ? double.NegativeInfinity : double.PositiveInfinity);
        }

        var bracket = new Bracket(Least.Against(total, double.NegativeInfinity), Most.Against(total, double.PositiveInfinity));
        bracket = breaks.Narrow(bracket, total);
        foreach (double level in FirstTries(bracket, total))
        {
            bracket = !bracket.IsHit && bracket.Holds(level) ? bracket.With(Evaluate(level)) : bracket;
        }

        bracket = bracket.Narrow(Evaluate, Resolution, SharedTheta is null ? total - Least.Total : null);

        // A level that is round but for its last digit gives round amounts: 1, 1 and 1, not 0.9999999999999999.
        double found = bracket.Above.IsHit && !bracket.Below.IsHit ? bracket.Above.At : bracket.Below.At, round = Rounding.ToDigits(found, RoundDigits);
        if (round != found && Math.Abs(round - found) <= Resolution * Rounding.Unit * Math.Abs(found) && Evaluate(round) is { Excess: 0 } exact)
        {
            bracket = new(exact, exact);
        }

        var answer = bracket.IsHit ? At(bracket.Below.IsHit ? bracket.Below.At : bracket.Above.At) : Blend(bracket, total);
        return Settling.Apply(items, SharedTheta is null && answer.Price is >= 0 and < VanishingPrice ? AmongExponentials(total) ?? answer : answer, total);

        Probe Evaluate(double level)
        {
            cancellation.ThrowIfCancellationRequested();
            return demand.TallyAt(level).Against(total, level);
        }
    }

    private PricedAmounts At(double level) => new(demand.AmountsAt(level), demand.PriceAt(level));

    /// <summary>Far along their curves, the price of exponential items underflows. All others are sated there, and ln λ serves these.</summary>
    private PricedAmounts? AmongExponentials(double total)
    {
        double[] amounts = AmountsAt(VanishingPrice);
        int[] members = [.. Enumerable.Range(0, items.Length).Where(i => items[i].Curve is ExponentialGain { Ramp: not null } && amounts[i] < items[i].Max)];
        Array.ForEach(members, i => amounts[i] = 0);
        double rest = total - Tally.Of(amounts).Total;
        var search = new PriceSearch([.. members.Select(i => items[i])], cancellation);
        if (!(rest > search.Least.Total && rest <= search.Most.Total))
        {
            return null;
        }

        var (shares, price) = search.Meet(rest);
        for (int member = 0; member < members.Length; member++)
        {
            amounts[members[member]] = shares[member];
        }

        return new(amounts, price);
    }

    /// <summary>The far side of any jump at the lower break, then guesses that give the search the scale of the prices.</summary>
    private List<double> FirstTries(Bracket bracket, double total)
    {
        List<double> levels = [];
        if (double.IsFinite(bracket.Below.At) && (SharedTheta ?? ThetaScale.Price) == ThetaScale.Price)
        {
            levels.Add(Rounding.OfRank(Rounding.Rank(bracket.Below.At) + 1));
        }

        if (SharedTheta is not null)
        {
            // Past the last break, any second point gives the line.
            if (double.IsInfinity(bracket.Above.At))
            {
                levels.Add(bracket.Below.At + Math.Max(Math.Abs(bracket.Below.At), 1));
            }

            return levels;
        }

        // A sample of a long list has nearly the same price, for a small part of one pass.
        if (items.Length / LongListStride > GuessSample * GuessSample)
        {
            var sample = new PriceSearch([.. items.Where((_, i) => i % LongListStride == 0)], cancellation);
            double level = -sample.Meet(sample.Least.Total + ((total - Least.Total) / LongListStride)).Price;
            levels.AddRange([level, level * 1.05, level / 1.05]);
        }

        // With the total split evenly, the price lies between the least and the greatest slope.
        double share = (total - Least.Total) / items.Length;
        int stride = (items.Length / GuessSample) | 1;
        double[] guesses = [.. Enumerable.Range(0, items.Length / stride).Select(place => items[place * stride])
            .Select(item => -item.Curve.Slope(Math.Min(item.Min + share, item.Max))).OrderBy(level => level)];
        return [.. levels, guesses[guesses.Length / 2], guesses[0], guesses[guesses.Length - 1]];
    }

    private PricedAmounts Blend(Bracket bracket, double total)
    {
        double[] amounts = demand.AmountsAt(bracket.Below.At), weights = demand.AmountsAt(bracket.Above.At);

        // Beside unlimited headroom, a limited one has no share, and unlimited ones have equal shares.
        bool unlimited = Array.IndexOf(weights, double.PositiveInfinity) >= 0;
        for (int i = 0; i < weights.Length; i++)
        {
            weights[i] = unlimited ? (double.IsInfinity(weights[i]) ? 1 : 0) : Math.Max(weights[i] - amounts[i], 0);
        }

        // A second round makes up what the first lost to cancellation, as it does from a minimum far below zero.
        double weight = Tally.Of(weights).Total;
        for (int round = 0; round < 3 && weight > 0 && Tally.Of(amounts) is var tally && !tally.Meets(total); round++)
        {
            double share = (total - tally.Total) / weight;
            for (int i = 0; i < amounts.Length; i++)
            {
                amounts[i] = Math.Clamp(amounts[i] + (share * weights[i]), items[i].Min, items[i].Max);
            }
        }

        return new(amounts, demand.PriceAt(bracket.Below.At));
    }
}
