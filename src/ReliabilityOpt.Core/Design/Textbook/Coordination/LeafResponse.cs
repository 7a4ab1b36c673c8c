using ReliabilityOpt.Core.Allocation;
using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>What one copy of a leaf makes of a budget.</summary>
/// <param name="Slope">dR/dB, for the leaf's budget B.</param>
internal readonly record struct Response(Fitting? Fitting, Probability Reliability, double Slope);

/// <summary>The lowest level of the method: the part, count and cost that make a leaf most reliable within a budget.</summary>
internal sealed class LeafResponse
{
    /// <summary>A budget that has been through sums of doubles still buys what it did before.</summary>
    public const double Rounding = 1 + 1e-13;

    private const int ScannedCounts = 4;

    private readonly Choice[] choices;

    public LeafResponse(Block leaf)
    {
        choices = [.. leaf.Parts.Where(part => part.LeastUnits <= part.MostUnits).Select(part => new Choice(part))];
        MostUseful = choices.Select(choice => choice.TopCost * choice.UsefulUnits).DefaultIfEmpty().Max();
    }

    /// <summary>The budget beyond which the leaf gains nothing.</summary>
    public double MostUseful { get; }

    /// <summary>The response with the part and count of <paramref name="fitting"/>.</summary>
    public static Response Holding(Fitting fitting, double budget) =>
        WithSlope(fitting.Part.Curve is null ? fitting : Bought(fitting.Part, fitting.Units, budget));

    /// <summary>The best response.</summary>
    /// <param name="allowFractions">
    /// Units at a fixed cost have no gradient. This joins their whole counts by lines in ln(1 − R), which gives them one.
    /// </param>
    public Response Best(double budget, bool allowFractions)
    {
        Response best = new(null, Probability.Failed, 0);
        foreach (var choice in choices)
        {
            var part = choice.Part;
            int most = Affordable(budget, choice.LeastCost, part.MostUnits);
            if (most < part.LeastUnits)
            {
                continue;
            }

            int atTopCost = Affordable(budget, choice.TopCost, choice.UsefulUnits);
            var response = WithSlope(part.Curve is null ? new(part, atTopCost) : BestCount(part, most, budget));
            if (allowFractions && atTopCost >= part.LeastUnits && atTopCost < choice.UsefulUnits)
            {
                var between = Between(choice, atTopCost, budget);
                response = IsBetter(response.Reliability, between.Reliability) && response.Slope > 0 ? response : between with { Fitting = response.Fitting };
            }

            if (best.Fitting is null || IsBetter(response.Reliability, best.Reliability))
            {
                best = response;
            }
        }

        return best;
    }

    private static int Affordable(double budget, double cost, int most) => cost == 0 ? most : (int)Math.Min(most, budget * Rounding / cost);

    private static bool IsBetter(Probability first, Probability second) => first.Fails < 0.5 ? first.Fails < second.Fails : first.Works > second.Works;

    private static Fitting Bought(Part part, int units, double budget) =>
        new(part, units, Math.Max(part.Curve!.MinCost, Math.Min(part.Curve.MaxCost, budget / units)));

    private static Probability ReliabilityOf(Fitting fitting) => fitting.Part.Model.Of(fitting.Unit, fitting.Units);

    private static Response WithSlope(Fitting fitting)
    {
        // Each of the m units gets B/m, so the chain rule divides by m.
        double slope = fitting.Part.Curve is not null
            ? fitting.Slope / fitting.Units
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
            bool rises = IsBetter(ReliabilityOf(Bought(part, middle + 1, budget)), ReliabilityOf(Bought(part, middle, budget)));
            (least, most) = rises ? (middle + 1, most) : (least, middle);
        }

        var best = Bought(part, part.LeastUnits, budget);
        var bestReliability = ReliabilityOf(best);
        for (int units = Math.Max(least, part.LeastUnits + 1); units <= most; units++)
        {
            var fitting = Bought(part, units, budget);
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
        var below = choice.AtTopCost(units);
        double rate = (choice.AtTopCost(units + 1).Assurance - below.Assurance) / choice.TopCost;
        if (!double.IsFinite(rate))
        {
            return new(null, below, 0);
        }

        var reliability = Probability.FromAssurance(below.Assurance + (rate * Math.Max(0, budget - (units * choice.TopCost))));
        return new(null, reliability, rate * reliability.Fails);
    }

    private sealed class Choice
    {
        public Choice(Part part)
        {
            Part = part;
            LeastCost = part.Curve?.MinCost ?? Amounts.ToDouble(part.Cost);
            TopCost = part.Curve?.MaxCost ?? LeastCost;
            var (least, most) = (part.LeastUnits, part.MostUnits);
            var limit = AtTopCost(most);
            while (least < most)
            {
                int middle = (least + most) / 2;
                (least, most) = IsBetter(limit, AtTopCost(middle)) ? (middle + 1, most) : (least, middle);
            }

            UsefulUnits = least;
        }

        public Part Part { get; }

        public double LeastCost { get; }

        public double TopCost { get; }

        /// <summary>More of the best units than this change nothing.</summary>
        public int UsefulUnits { get; }

        public Probability AtTopCost(int units) => Part.Model.Of(Part.BestUnit, units);
    }
}
