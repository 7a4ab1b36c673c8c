using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Components;

/// <summary>So many units of one part in a leaf.</summary>
/// <param name="CurveCost">The cost of one unit, where the part has a cost curve.</param>
internal readonly record struct Fitting(Part Part, int Units, double CurveCost = 0)
{
    public Probability Unit => Part.Curve?.At(CurveCost) ?? Part.Unit;

    /// <summary>The exact cost of one unit. On a curve it counts as it is printed.</summary>
    public decimal UnitCost => Part.Curve is null ? Part.Cost : Amounts.ToDecimal(CurveCost);

    /// <summary>Of all these units, less those that are owned.</summary>
    public decimal Cost => Part.Curve is null ? Part.AmountOf(0, Units) : Units * UnitCost;

    /// <summary>The units that are not owned yet.</summary>
    public int Buy => Math.Max(Units - Part.Owned, 0);

    /// <summary>Of a leaf that has only these units.</summary>
    public Probability Reliability => Part.Model.Of(Unit, Units);

    /// <summary>dR/dC: how that reliability changes with the cost of each unit, for a part with a curve.</summary>
    public double Slope => ((DifferentiableModel)Part.Model).Slope(Unit, Units) * Part.Curve!.Slope(CurveCost);

    /// <summary>What all these units use of a resource: 0 is cost, and the limits follow.</summary>
    public decimal AmountOf(int resource) => resource == 0 ? Cost : Part.AmountOf(resource, Units);

    /// <summary>The fewest and cheapest units that the part allows.</summary>
    public static Fitting Least(Part part) => new(part, part.LeastUnits, part.Curve?.MinCost ?? 0);

    /// <summary>Of a leaf as fitted. Several fittings must be of parts that mix.</summary>
    public static Probability ReliabilityOf(IReadOnlyList<Fitting> fittings)
    {
        if (fittings.Count < 2)
        {
            return fittings.Count == 0 ? Probability.Failed : fittings[0].Reliability;
        }

        int required = fittings[0].Part.Required;
        var chances = ChancesOfWorking(fittings, required);
        double fails = chances.Take(required).Sum();
        return fails < 0.5 ? Probability.FromUnreliability(fails) : new(chances[required], 1 - chances[required]);
    }

    /// <summary>That exactly so many independent units work. The last entry is for at least the required.</summary>
    public static double[] ChancesOfWorking(IEnumerable<Fitting> fittings, int required)
    {
        var chances = new double[required + 1];
        chances[0] = 1;
        foreach (var unit in fittings.SelectMany(fitting => Enumerable.Repeat(fitting.Unit, fitting.Units)))
        {
            ActiveRedundancy.AddUnit(chances, unit);
        }

        return chances;
    }
}
