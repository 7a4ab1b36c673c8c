using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Hierarchy.Coordination;

/// <summary>What one copy of a leaf makes of a budget.</summary>
/// <param name="Slope">dR/dB, for the leaf's budget B.</param>
internal readonly record struct Response(Fitting? Fitting, Probability Reliability, double Slope);

/// <summary>The lowest level of the method: the part, count and price that make a leaf most reliable within a budget.</summary>
internal sealed class LeafResponse
{
    /// <summary>A budget that has been through sums of doubles still buys what it did before.</summary>
    public const double Rounding = 1 + 1e-13;

    private const int ScannedCounts = 4;

    private readonly Choice[] choices;

    public LeafResponse(Block leaf)
    {
        choices = [.. leaf.Parts.Where(part => part.LeastUnits <= Designs.MostUnits(part)).Select(part => new Choice(part))];
        MostUseful = choices.Select(choice => choice.TopPrice * choice.UsefulUnits).DefaultIfEmpty().Max();
    }

    /// <summary>The budget beyond which the leaf gains nothing.</summary>
    public double MostUseful { get; }

    /// <summary>The response with the part and count of <paramref name="fitting"/>.</summary>
    public static Response Holding(Fitting fitting, double budget) =>
        WithSlope(fitting.Part.Curve is null ? fitting : Priced(fitting.Part, fitting.Units, budget));

    /// <summary>The best response.</summary>
    /// <param name="allowFractions">
    /// Units at a fixed price have no gradient. This joins their whole counts by lines in ln(1 − R), which gives them one.
    /// </param>
    public Response Best(double budget, bool allowFractions)
    {
        Response best = new(null, Probability.Failed, 0);
        foreach (var choice in choices)
        {
            var part = choice.Part;
            int most = Affordable(budget, choice.LeastPrice, Designs.MostUnits(part));
            if (most < part.LeastUnits)
            {
                continue;
            }

            int atTopPrice = Affordable(budget, choice.TopPrice, choice.UsefulUnits);
            var response = WithSlope(part.Curve is null ? new(part, atTopPrice) : BestCount(part, most, budget));
            if (allowFractions && atTopPrice >= part.LeastUnits && atTopPrice < choice.UsefulUnits)
            {
                var between = Between(choice, atTopPrice, budget);
                response = IsBetter(response.Reliability, between.Reliability) && response.Slope > 0 ? response : between with { Fitting = response.Fitting };
            }

            if (best.Fitting is null || IsBetter(response.Reliability, best.Reliability))
            {
                best = response;
            }
        }

        return best;
    }

    private static int Affordable(double budget, double price, int most) => price == 0 ? most : (int)Math.Min(most, budget * Rounding / price);

    private static bool IsBetter(Probability first, Probability second) => first.Fails < 0.5 ? first.Fails < second.Fails : first.Works > second.Works;

    private static Fitting Priced(Part part, int units, double budget) =>
        new(part, units, Math.Max(part.Curve!.MinCost, Math.Min(part.Curve.MaxCost, budget / units)));

    private static Probability ReliabilityOf(Fitting fitting) => UnitGroup.Of(fitting.Part, fitting.Unit, fitting.Units);

    private static Response WithSlope(Fitting fitting)
    {
        // Each of the m units gets B/m, so the chain rule divides by m.
        double slope = fitting.Part.Curve is { } curve
            ? UnitGroup.Slope(fitting.Part, fitting.Unit, fitting.Units) * curve.Slope(fitting.CurveCost) / fitting.Units
            : 0;
        return new(fitting, ReliabilityOf(fitting), slope);
    }

    /// <summary>Tries the fewest units, and the counts about the peak that bisection finds between few good units and many poor ones.</summary>
    private static Fitting BestCount(Part part, int most, double budget)
    {
        int least = part.LeastUnits;
        while (most - least > ScannedCounts)
        {
            int middle = (least + most) / 2;
            bool rises = IsBetter(ReliabilityOf(Priced(part, middle + 1, budget)), ReliabilityOf(Priced(part, middle, budget)));
            (least, most) = rises ? (middle + 1, most) : (least, middle);
        }

        var best = Priced(part, part.LeastUnits, budget);
        var bestReliability = ReliabilityOf(best);
        for (int units = Math.Max(least, part.LeastUnits + 1); units <= most; units++)
        {
            var fitting = Priced(part, units, budget);
            var reliability = ReliabilityOf(fitting);
            if (IsBetter(reliability, bestReliability))
            {
                (best, bestReliability) = (fitting, reliability);
            }
        }

        return best;
    }

    private static Response Between(Choice choice, int units, double budget)
    {
        var below = choice.AtTopPrice(units);
        double rate = (choice.AtTopPrice(units + 1).Assurance - below.Assurance) / choice.TopPrice;
        if (!double.IsFinite(rate))
        {
            return new(null, below, 0);
        }

        var reliability = Probability.FromAssurance(below.Assurance + (rate * Math.Max(0, budget - (units * choice.TopPrice))));
        return new(null, reliability, rate * reliability.Fails);
    }

    private sealed class Choice
    {
        public Choice(Part part)
        {
            Part = part;
            LeastPrice = part.Curve?.MinCost ?? Amounts.ToDouble(part.Cost);
            TopPrice = part.Curve?.MaxCost ?? LeastPrice;
            var (least, most) = (part.LeastUnits, Designs.MostUnits(part));
            var limit = AtTopPrice(most);
            while (least < most)
            {
                int middle = (least + most) / 2;
                (least, most) = IsBetter(limit, AtTopPrice(middle)) ? (middle + 1, most) : (least, middle);
            }

            UsefulUnits = least;
        }

        public Part Part { get; }

        public double LeastPrice { get; }

        public double TopPrice { get; }

        /// <summary>More of the best units than this change nothing.</summary>
        public int UsefulUnits { get; }

        public Probability AtTopPrice(int units) => UnitGroup.Of(Part, Designs.BestUnit(Part), units);
    }
}
