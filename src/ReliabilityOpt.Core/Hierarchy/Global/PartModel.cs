using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Hierarchy.Global;

/// <summary>The hazard of a leaf built from one part, by count and unit price. It never rises with either.</summary>
internal sealed class PartModel
{
    public PartModel(Part part)
    {
        Part = part;
        Most = Math.Min(Designs.MostUnits(part), Limits.UnitsPerBlock);
        LeastPrice = part.Curve?.MinCost ?? Amounts.ToDouble(part.Cost);
        TopPrice = part.Curve?.MaxCost ?? LeastPrice;
        WorkingPrice = part.Curve is { } curve ? FirstWorkingPrice(curve) : LeastPrice;
    }

    public Part Part { get; }

    public int Fewest => Part.LeastUnits;

    public int Most { get; }

    public double LeastPrice { get; }

    /// <summary>The least price that buys a reliability above 0, where any does.</summary>
    public double WorkingPrice { get; }

    /// <summary>Infinite for a curve with no maximum.</summary>
    public double TopPrice { get; }

    public double Hazard(int units, double price) => UnitGroup.Of(Part, Part.Curve?.At(price) ?? Part.Unit, units).Hazard;

    /// <summary>The hazard and its derivative by the price, for a part with a curve.</summary>
    public (double Hazard, double Slope) WithSlope(int units, double price)
    {
        var unit = Part.Curve!.At(price);
        var group = UnitGroup.Of(Part, unit, units);
        return (group.Hazard, -UnitGroup.Slope(Part, unit, units) / group.Works * Part.Curve.Slope(price));
    }

    /// <summary>The ulps by which a computed hazard or slope may be off: exp magnifies the error of its argument.</summary>
    public double Rounding(int units, double hazard)
    {
        double factorials = Part.Required > 1 || Part.Structure == UnitStructure.Standby ? units * Math.Log(units) : 0;
        return 32 + (4 * (units + factorials + Math.Abs(Math.Log(Math.Clamp(hazard, Accuracy.PerfectHazard, 1)))));
    }

    /// <summary>The most units that this much money buys at a price, allowing for the rounding of sums.</summary>
    public int Affordable(double money, double price) => price == 0 ? Most : (int)Math.Min(Most, money / price * (1 + (16 * Segment.Ulp)));

    /// <summary>The fewest units, up to <paramref name="most"/>, whose hazard at the top price is within a level.</summary>
    public int FewestWithin(double level, int most)
    {
        int fewest = Fewest;
        while (fewest < most)
        {
            int middle = Middle(fewest, most);
            (fewest, most) = Hazard(middle, TopPrice) <= level ? (fewest, middle) : (middle + 1, most);
        }

        return most;
    }

    /// <summary>The most reliable fitting for at most this much money, if it can buy one.</summary>
    public (Fitting Fitting, double Hazard)? Best(double money)
    {
        if (Affordable(money, LeastPrice) < Fewest)
        {
            return null;
        }

        if (Part.Curve is null)
        {
            int most = Affordable(money, LeastPrice);
            double hazard = Hazard(most, LeastPrice);
            return (new(Part, FewestWithin(hazard, most)), hazard);
        }

        var best = (Fitting: new Fitting(Part, Fewest, LeastPrice), Hazard: double.PositiveInfinity);
        Search(Fewest, Affordable(money, WorkingPrice));
        return best;

        double Price(int units) => Math.Clamp(money / units, WorkingPrice, TopPrice);

        // No count in a range does better than the most units at the price that the fewest could pay.
        void Search(int fewest, int most)
        {
            if (fewest > most || Hazard(most, Price(fewest)) >= best.Hazard * (1 - (4 * Segment.Ulp)))
            {
                return;
            }

            int middle = Middle(fewest, most);
            if (fewest == most)
            {
                best = (new(Part, most, Price(most)), Hazard(most, Price(most)));
                return;
            }

            Search(fewest, middle);
            Search(middle + 1, most);
        }
    }

    /// <summary>The geometric middle, since small counts are far the likeliest.</summary>
    public static int Middle(int fewest, int most) => Math.Clamp((int)Math.Sqrt((double)fewest * most), fewest, Math.Max(fewest, most - 1));

    private static double FirstWorkingPrice(CostCurve curve)
    {
        double failing = curve.MinCost, working = Math.Min(curve.MaxCost, (2 * curve.MinCost) + curve.Alpha);
        if (curve.At(failing).Works > 0)
        {
            return failing;
        }

        for (double middle = (failing + working) / 2; failing < middle && middle < working; middle = (failing + working) / 2)
        {
            (failing, working) = curve.At(middle).Works > 0 ? (failing, middle) : (middle, working);
        }

        return working;
    }
}
