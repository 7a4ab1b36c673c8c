using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>Finds the best multipliers of several constraints: Kelley's cutting planes within a moving box.</summary>
/// <remarks>The bound is concave in the multipliers, and the selection at any of them gives a plane above it.</remarks>
internal sealed class CuttingPlanes(ChoiceSets sets, Objective objective, IncumbentSelection incumbent, WorkLimit work)
{
    private const double Tolerance = 1e-10;
    private const int StridesBeforeRescaling = 12;
    private const int MostRepairs = 60;

    private readonly int[] constraints = objective.Constraints(sets);
    private readonly Choice[] choices = new Choice[sets.Count];

    /// <summary>By dimension: a selection's objective, and how far it passes each cap.</summary>
    private readonly List<double[]> cuts = [];

    private double[] centre = [];

    /// <summary>The best multipliers so far.</summary>
    public double[] Multipliers { get; private set; } = [];

    /// <summary>The choices at the multipliers last tried.</summary>
    public Choice[] Choices => choices;

    /// <summary>False if the multipliers keep running against the box, so that their scale must be wrong.</summary>
    public bool Improve(double[] start)
    {
        cuts.Clear();
        (Multipliers, centre) = (start, Try(start));
        for (int strides = 0; cuts.Count < 100 * constraints.Length;)
        {
            double scale = WeightedCapacity();
            double[] radii = Radii(scale);
            var (point, height) = Propose(radii, scale);
            if (!(height * scale > (Tolerance * scale) + (1e-15 * objective.Weight * centre[objective.Dimension])))
            {
                break;
            }

            double[] multipliers = [.. Multipliers];
            for (int i = 0; i < constraints.Length; i++)
            {
                multipliers[constraints[i]] = Math.Max(0, multipliers[constraints[i]] + (point[i] * radii[i]));
            }

            double[] cut = Try(multipliers);
            if (Gain(multipliers, cut) > 0)
            {
                (Multipliers, centre) = (multipliers, cut);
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

    /// <summary>Raises the multipliers of the broken constraints, ever faster, until the best choices fit.</summary>
    public void Repair()
    {
        double[] multipliers = [.. Multipliers];
        double[] radii = Radii(WeightedCapacity());
        double[] cut = centre;
        double step = 0.1 / (choices.Length + 10);
        for (int repairs = 0; repairs < MostRepairs && constraints.Any(dimension => cut[dimension] > 0); repairs++)
        {
            foreach (var (dimension, radius) in constraints.Zip(radii, (dimension, radius) => (dimension, radius)))
            {
                multipliers[dimension] += cut[dimension] > 0 ? step * Math.Max(radius, multipliers[dimension]) : 0;
            }

            (cut, step) = (Try(multipliers), Math.Min(1.4 * step, 1));
        }
    }

    /// <summary>Lets every set choose at those multipliers, and returns the selection's cut.</summary>
    public double[] Try(double[] multipliers)
    {
        var subproblem = new LagrangianSubproblem(sets, multipliers, work);
        var cut = new double[multipliers.Length];
        CompensatedSum loss = default;
        for (int set = 0; set < choices.Length; set++)
        {
            var choice = choices[set] = subproblem.Best(set);
            double copies = sets.Copies(set);
            loss.Add(copies * choice.Loss);
            for (int dimension = 1; dimension < cut.Length; dimension++)
            {
                cut[dimension] += copies * choice.Units * sets.UnitUsage(choice.Row, dimension - 1);
            }
        }

        loss.Add(constraints[0] == 0 ? -objective.LossCap : 0);
        cut[0] = loss.Value;
        bool fits = true;
        foreach (int dimension in constraints)
        {
            cut[dimension] -= dimension == 0 ? 0 : objective.Cap(sets, dimension);
            fits &= cut[dimension] <= 0;
        }

        if (fits && cut[objective.Dimension] <= incumbent.Value)
        {
            incumbent.Offer(new Selection(sets, choices, []));
        }

        cuts.Add(cut);
        work.SpendRegardless(sets.FirstRow(choices.Length));
        return cut;
    }

    /// <summary>How much higher a cut stands at those multipliers than the bound at the best ones.</summary>
    private double Gain(double[] multipliers, double[] cut)
    {
        double gain = objective.Weight * (cut[objective.Dimension] - centre[objective.Dimension]);
        foreach (int dimension in constraints)
        {
            gain += (multipliers[dimension] * cut[dimension]) - (Multipliers[dimension] * centre[dimension]);
        }

        return gain;
    }

    private double Size(int dimension) =>
        Math.Max(Math.Abs(objective.Cap(sets, dimension)), dimension == 0 ? Losses.Least : 1);

    /// <summary>The weighted sum of the capacities, which is the natural size of the bound's changes.</summary>
    private double WeightedCapacity() =>
        constraints.Sum(dimension => dimension == 0 ? 0 : Multipliers[dimension] * Size(dimension))
        + (objective.IsForLoss ? 0 : objective.Weight * Math.Max(centre[objective.Dimension], 1));

    private double[] Radii(double scale) => Array.ConvertAll(constraints, dimension =>
        0.5 * Math.Max(Multipliers[dimension], 0.5 * scale / (constraints.Length * Size(dimension))));

    private (double[] Point, double Height) Propose(double[] radii, double scale)
    {
        var (heights, slopes) = (new double[cuts.Count + 1], new double[cuts.Count + 1][]);
        for (int plane = 0; plane < heights.Length; plane++)
        {
            double[] cut = plane == 0 ? centre : cuts[plane - 1], slope = slopes[plane] = new double[radii.Length];
            heights[plane] = Math.Max(0, Gain(Multipliers, cut) / scale);
            for (int i = 0; i < slope.Length; i++)
            {
                slope[i] = cut[constraints[i]] * radii[i] / scale;
            }
        }

        work.Spend(cuts.Count * constraints.Length * constraints.Length);
        double[] reachDown = [.. constraints.Select((dimension, i) => Math.Min(1, Multipliers[dimension] / radii[i]))];
        return CuttingPlaneMaster.Maximize(heights, slopes, reachDown);
    }
}
