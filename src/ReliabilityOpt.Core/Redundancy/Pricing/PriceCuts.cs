using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Redundancy.Choices;

namespace ReliabilityOpt.Core.Redundancy.Pricing;

/// <summary>Finds the prices of several constraints that give the best bound: Kelley's cutting planes within a moving box.</summary>
/// <remarks>The bound is concave in the prices, and the design chosen at any prices gives a plane above it.</remarks>
internal sealed class PriceCuts(Catalog catalog, Aim aim, Incumbent incumbent, Effort effort)
{
    private const double Tolerance = 1e-10;
    private const int StridesBeforeRescaling = 12;
    private const int MostRepairs = 60;

    private readonly int[] constraints = aim.Constraints(catalog);
    private readonly Choice[] choices = new Choice[catalog.Kinds.Count];

    /// <summary>By dimension: a design's objective, and how far it passes each cap.</summary>
    private readonly List<double[]> cuts = [];

    private double[] centre = [];

    /// <summary>The best prices so far.</summary>
    public double[] Prices { get; private set; } = [];

    /// <summary>The choices at the prices last tried.</summary>
    public Choice[] Choices => choices;

    /// <summary>Returns false if the prices keep running against the box, so that their scale must be wrong.</summary>
    public bool Improve(double[] start)
    {
        cuts.Clear();
        (Prices, centre) = (start, Try(start));
        for (int strides = 0; cuts.Count < 100 * constraints.Length;)
        {
            double spent = PricedResources();
            double[] radii = Radii(spent);
            var (point, height) = Propose(radii, spent);
            if (!(height * spent > (Tolerance * spent) + (1e-15 * aim.Weight * centre[aim.Objective])))
            {
                break;
            }

            double[] prices = [.. Prices];
            for (int i = 0; i < constraints.Length; i++)
            {
                prices[constraints[i]] = Math.Max(0, prices[constraints[i]] + (point[i] * radii[i]));
            }

            double[] cut = Try(prices);
            if (Gain(prices, cut) > 0)
            {
                (Prices, centre) = (prices, cut);
                if (point.Any(move => Math.Abs(move) > 0.99) && ++strides == StridesBeforeRescaling)
                {
                    return false;
                }
            }
            else if (cuts.Count(earlier => earlier.SequenceEqual(cut)) > 2)
            {
                break;
            }
        }

        return true;
    }

    /// <summary>Raises the prices of the broken constraints, ever faster, until the stages' own choices fit.</summary>
    public void Repair()
    {
        double[] prices = [.. Prices];
        double[] radii = Radii(PricedResources());
        double[] cut = centre;
        double step = 0.1 / (choices.Length + 10);
        for (int repairs = 0; repairs < MostRepairs && constraints.Any(dimension => cut[dimension] > 0); repairs++, step = Math.Min(1.4 * step, 1))
        {
            for (int i = 0; i < constraints.Length; i++)
            {
                prices[constraints[i]] += cut[constraints[i]] > 0 ? step * Math.Max(radii[i], prices[constraints[i]]) : 0;
            }

            cut = Try(prices);
        }
    }

    /// <summary>Lets every stage choose at those prices, and returns the design's cut.</summary>
    public double[] Try(double[] prices)
    {
        var shopper = new Shopper(catalog, prices, effort);
        var cut = new double[prices.Length];
        CompensatedSum hazard = default;
        for (int kind = 0; kind < choices.Length; kind++)
        {
            var choice = choices[kind] = shopper.Best(kind);
            double copies = catalog.Kinds.Copies(kind);
            hazard.Add(copies * choice.Hazard);
            for (int dimension = 1; dimension < cut.Length; dimension++)
            {
                cut[dimension] += copies * choice.Units * catalog.UnitUsage(choice.Row, dimension - 1);
            }
        }

        hazard.Add(constraints[0] == 0 ? -aim.HazardCap : 0);
        cut[0] = hazard.Value;
        bool fits = true;
        foreach (int dimension in constraints)
        {
            cut[dimension] -= dimension == 0 ? 0 : aim.Cap(catalog, dimension);
            fits &= cut[dimension] <= 0;
        }

        if (fits && cut[aim.Objective] <= incumbent.Value)
        {
            incumbent.Offer(new Selection(catalog, choices, []));
        }

        cuts.Add(cut);
        effort.SpendRegardless(catalog.FirstRow(choices.Length));
        return cut;
    }

    /// <summary>How much higher a cut stands at those prices than the bound at the best ones.</summary>
    private double Gain(double[] prices, double[] cut)
    {
        double gain = aim.Weight * (cut[aim.Objective] - centre[aim.Objective]);
        foreach (int dimension in constraints)
        {
            gain += (prices[dimension] * cut[dimension]) - (Prices[dimension] * centre[dimension]);
        }

        return gain;
    }

    private double Size(int dimension) => Math.Max(Math.Abs(aim.Cap(catalog, dimension)), dimension == 0 ? Aim.LeastHazard : 1);

    /// <summary>What all resources are worth at the best prices, which is the natural size of the bound's changes.</summary>
    private double PricedResources() =>
        constraints.Sum(dimension => dimension == 0 ? 0 : Prices[dimension] * Size(dimension))
        + (aim.IsForHazard ? 0 : aim.Weight * Math.Max(centre[aim.Objective], 1));

    private double[] Radii(double spent) =>
        Array.ConvertAll(constraints, dimension => 0.5 * Math.Max(Prices[dimension], 0.5 * spent / (constraints.Length * Size(dimension))));

    private (double[] Point, double Height) Propose(double[] radii, double spent)
    {
        var heights = new List<double>(cuts.Count + 1);
        var slopes = new List<double[]>(cuts.Count + 1);
        foreach (double[] cut in cuts.Prepend(centre))
        {
            var slope = new double[constraints.Length];
            for (int i = 0; i < slope.Length; i++)
            {
                slope[i] = cut[constraints[i]] * radii[i] / spent;
            }

            heights.Add(Math.Max(0, Gain(Prices, cut) / spent));
            slopes.Add(slope);
        }

        effort.Spend(cuts.Count * constraints.Length * constraints.Length);
        return CutModel.Maximize([.. heights], [.. slopes], [.. constraints.Select((dimension, i) => Math.Min(1, Prices[dimension] / radii[i]))]);
    }
}
