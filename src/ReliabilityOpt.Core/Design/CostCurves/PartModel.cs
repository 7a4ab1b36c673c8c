using ReliabilityOpt.Core.Allocation;
using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>The hazard of a leaf built from one part, by count and unit cost. It never rises with either.</summary>
internal sealed class PartModel
{
    public PartModel(Part part)
    {
        Part = part;
        Most = part.MostUnits;
        LeastCost = part.Curve?.MinCost ?? Amounts.ToDouble(part.Cost);
        TopCost = part.Curve?.MaxCost ?? LeastCost;
        WorkingCost = part.Curve is { } curve ? FirstWorkingCost(curve) : LeastCost;
    }

    public Part Part { get; }

    public int Fewest => Part.LeastUnits;

    public int Most { get; }

    public double LeastCost { get; }

    /// <summary>The least cost that buys a reliability above 0, where any does.</summary>
    public double WorkingCost { get; }

    /// <summary>Infinite for a curve with no maximum.</summary>
    public double TopCost { get; }

    /// <summary>For each of the leaf's parts that has room for the units it requires.</summary>
    public static PartModel[] Of(Block leaf) =>
        [.. leaf.Parts.Where(part => part.LeastUnits <= part.MostUnits).Select(part => new PartModel(part))];

    public double Hazard(int units, double cost) => Part.Model.Of(Part.Curve?.At(cost) ?? Part.Unit, units).Hazard;

    /// <summary>The hazard and its derivative by the cost, for a part with a curve.</summary>
    public (double Hazard, double Slope) WithSlope(int units, double cost)
    {
        var (unit, model) = (Part.Curve!.At(cost), (DifferentiableModel)Part.Model);
        var group = model.Of(unit, units);
        return (group.Hazard, -model.Slope(unit, units) / group.Works * Part.Curve.Slope(cost));
    }

    /// <summary>The ulps by which a computed hazard or slope may be off: exp magnifies the error of its argument.</summary>
    public double Rounding(int units, double hazard)
    {
        double factorials = Part.Required > 1 || Part.Model.HasWaitingUnits ? units * Math.Log(units) : 0;
        return 32 + (4 * (units + factorials + Math.Abs(Math.Log(Math.Clamp(hazard, Accuracy.PerfectHazard, 1)))));
    }

    /// <summary>The most units that this much money buys at a cost, allowing for the rounding of sums.</summary>
    public int Affordable(double money, double cost) => cost == 0 ? Most : (int)Math.Min(Most, money / cost * (1 + (16 * Segment.Ulp)));

    /// <summary>The fewest units, up to <paramref name="most"/>, whose hazard at the top cost is within a level.</summary>
    public int FewestWithin(double level, int most)
    {
        int fewest = Fewest;
        while (fewest < most)
        {
            int middle = Middle(fewest, most);
            (fewest, most) = Hazard(middle, TopCost) <= level ? (fewest, middle) : (middle + 1, most);
        }

        return most;
    }

    /// <summary>The most reliable fitting for at most this much money, if it can buy one.</summary>
    public (Fitting Fitting, double Hazard)? Best(double money)
    {
        if (Affordable(money, LeastCost) < Fewest)
        {
            return null;
        }

        if (Part.Curve is null)
        {
            int most = Affordable(money, LeastCost);
            double hazard = Hazard(most, LeastCost);
            return (new(Part, FewestWithin(hazard, most)), hazard);
        }

        var best = (Fitting: new Fitting(Part, Fewest, LeastCost), Hazard: double.PositiveInfinity);
        Search(Fewest, Affordable(money, WorkingCost));
        return best;

        double UnitCost(int units) => Math.Clamp(money / units, WorkingCost, TopCost);

        // No count in a range does better than the most units at the cost that the fewest could pay.
        void Search(int fewest, int most)
        {
            if (fewest > most || Hazard(most, UnitCost(fewest)) >= best.Hazard * (1 - (4 * Segment.Ulp)))
            {
                return;
            }

            int middle = Middle(fewest, most);
            if (fewest == most)
            {
                best = (new(Part, most, UnitCost(most)), Hazard(most, UnitCost(most)));
                return;
            }

            Search(fewest, middle);
            Search(middle + 1, most);
        }
    }

    /// <summary>The geometric middle, since small counts are far the likeliest.</summary>
    public static int Middle(int fewest, int most) => Math.Clamp((int)Math.Sqrt((double)fewest * most), fewest, Math.Max(fewest, most - 1));

    private static double FirstWorkingCost(CostCurve curve)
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
