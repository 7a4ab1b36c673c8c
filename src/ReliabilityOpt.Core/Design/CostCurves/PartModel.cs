using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>The hazard of a leaf built from one part, by count and unit cost. It never rises with either.</summary>
internal sealed class PartModel(Part part)
{
    private double? workingCost;
    private int? usefulUnits;

    public Part Part => part;

    public double LeastCost { get; } = part.Curve?.MinCost ?? Amounts.ToDouble(part.Cost);

    /// <summary>Infinite for a curve with no maximum.</summary>
    public double TopCost { get; } = part.Curve?.MaxCost ?? Amounts.ToDouble(part.Cost);

    /// <summary>The least cost that buys a reliability above 0, where any does.</summary>
    public double WorkingCost => workingCost ??= part.Curve is { } curve ? FirstWorkingCost(curve) : LeastCost;

    /// <summary>More of the best units than this change nothing.</summary>
    public int UsefulUnits => usefulUnits ??= FewestWithin(Hazard(part.MostUnits, TopCost), part.MostUnits);

    /// <summary>For each of the leaf's parts that has room for the units it requires.</summary>
    public static PartModel[] Of(Block leaf) =>
        [.. leaf.Parts.Where(part => part.LeastUnits <= part.MostUnits).Select(part => new PartModel(part))];

    /// <summary>The geometric middle, since small counts are far the likeliest.</summary>
    public static int Middle(int fewest, int most) =>
        Math.Clamp((int)Math.Sqrt((double)fewest * most), fewest, Math.Max(fewest, most - 1));

    public double Hazard(int units, double cost) => new Fitting(part, units, cost).Reliability.Hazard;

    /// <summary>The hazard and its derivative by the cost, for a part with a curve.</summary>
    public (double Hazard, double Slope) WithSlope(int units, double cost)
    {
        var (unit, model) = (part.Curve!.At(cost), (DifferentiableModel)part.Model);
        var group = model.Of(unit, units);
        return (group.Hazard, -model.Slope(unit, units) / group.Works * part.Curve.Slope(cost));
    }

    /// <summary>The ulps by which a computed hazard or slope may be off: exp magnifies its argument's error.</summary>
    public double Rounding(int units, double hazard)
    {
        double factorials = part.Required > 1 || part.Model.HasWaitingUnits ? units * Math.Log(units) : 0;
        return 32 + (4 * (units + factorials - Math.Log(Math.Clamp(hazard, Accuracy.PerfectHazard, 1))));
    }

    /// <summary>The most units that this much money buys at a cost, allowing for the rounding of sums.</summary>
    public int Affordable(double money, double cost) =>
        cost == 0 ? part.MostUnits : (int)Math.Min(part.MostUnits, money / cost * (1 + (16 * Segment.Ulp)));

    /// <summary>The unit cost nearest to this one that works and is allowed.</summary>
    public double Clamp(double cost) => Math.Clamp(cost, WorkingCost, TopCost);

    /// <summary>The fewest units, up to a most, whose hazard at the top cost is within a level.</summary>
    public int FewestWithin(double level, int most)
    {
        for (int fewest = part.LeastUnits; fewest < most;)
        {
            int middle = Middle(fewest, most);
            (fewest, most) = Hazard(middle, TopCost) <= level ? (fewest, middle) : (middle + 1, most);
        }

        return most;
    }

    /// <summary>The most reliable fitting for at most this much money. Its hazard is infinite if none works.</summary>
    public (Fitting Fitting, double Hazard) Best(double money)
    {
        var best = (Fitting: default(Fitting), Hazard: double.PositiveInfinity);
        int affordable = Affordable(money, WorkingCost);
        if (part.Curve is null && affordable >= part.LeastUnits)
        {
            double hazard = Hazard(affordable, LeastCost);
            return (new(part, FewestWithin(hazard, affordable)), hazard);
        }

        Search(part.LeastUnits, affordable);
        return best;

        // No count in a range does better than the most units at the cost that the fewest could pay.
        void Search(int fewest, int most)
        {
            double bound = fewest > most ? double.PositiveInfinity : Hazard(most, Clamp(money / fewest));
            if (bound < best.Hazard * (1 - (4 * Segment.Ulp)))
            {
                if (fewest == most)
                {
                    best = (new(part, most, Clamp(money / most)), bound);
                    return;
                }

                Search(fewest, Middle(fewest, most));
                Search(Middle(fewest, most) + 1, most);
            }
        }
    }

    private double FirstWorkingCost(CostCurve curve) => Bracket.Root(
        cost => curve.At(cost).Works > 0 ? 1 : -1, LeastCost, Math.Min(TopCost, (2 * LeastCost) + curve.Alpha));
}
