using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>Finds the Lagrange multipliers, and offers every selection that they lead to (Everett's method).</summary>
internal static class MultiplierSearch
{
    private const int SampleSize = 24;
    private const int MostRescalings = 40;

    /// <summary>The share of the loss below which a weighted capacity sets no scale.</summary>
    private const double Worthless = 1e-9;

    /// <summary>Null if the multipliers prove that no selection fits.</summary>
    public static LagrangianDual? Solve(
        ChoiceSets sets, Objective objective, IncumbentSelection incumbent, WorkLimit work)
    {
        int[] constraints = objective.Constraints(sets);
        if (sets.HasEmptySet)
        {
            return null;
        }

        // The tightest constraint alone sets the scale of the multipliers.
        int first = constraints is [> 0, _, ..]
            ? constraints.OrderByDescending(dimension => Tightness(sets, objective, dimension)).First()
            : constraints.FirstOrDefault();
        var untried = constraints.ToList();
        (double[] Multipliers, double Worth) strongest = ([], double.NegativeInfinity);
        for (int dimension = first; ;)
        {
            var direction = new double[sets.Resources + 1];
            direction[dimension] = constraints.Length > 0 ? 1 : 0;
            var ray = new MultiplierLineSearch(sets, objective, direction, work);
            if (ray.Search(constraints.Length > 0 ? Guess(sets, objective, dimension) : 0) is not { } selection)
            {
                return null;
            }

            if (incumbent.Offer(selection) || constraints.Length < 2)
            {
                return new(sets, objective, ray.Multipliers, selection.BaseChoices, work)
                {
                    IsSlack = ray.IsSlack,
                    Overshooting = ray.Overshooting,
                };
            }

            // One that only looked tight has too small a multiplier to start from, and gives way to a broken one.
            double worth = ray.Multipliers[dimension] * objective.Cap(sets, dimension);
            strongest = worth > strongest.Worth ? (ray.Multipliers, worth) : strongest;
            untried.Remove(dimension);
            dimension = objective.IsForLoss && worth < Worthless * objective.Weight * selection.Loss().Value
                ? untried.Find(other => selection.Usage(other - 1) > sets.Capacity[other - 1])
                : 0;
            if (dimension == 0)
            {
                return SolveSeveral(sets, objective, incumbent, work, strongest.Multipliers);
            }
        }
    }

    private static LagrangianDual? SolveSeveral(
        ChoiceSets sets, Objective objective, IncumbentSelection incumbent, WorkLimit work, double[] multipliers)
    {
        var cuts = new CuttingPlanes(sets, objective, incumbent, work);
        try
        {
            for (int rescalings = 0; !cuts.Improve(multipliers) && rescalings < MostRescalings; rescalings++)
            {
                double largest = objective.Constraints(sets).Max(dimension => cuts.Multipliers[dimension]);
                double[] direction = Array.ConvertAll(cuts.Multipliers, multiplier => multiplier / largest);
                direction[objective.Dimension] = 0;
                var ray = new MultiplierLineSearch(sets, objective, direction, work);
                if (ray.Search(largest) is null)
                {
                    return null;
                }

                multipliers = ray.Multipliers;
            }
        }
        catch (SearchStoppedException) when (!sets.HasGenerators)
        {
            // The multipliers so far still give a bound and a selection, in a few passes more.
        }

        cuts.Repair();
        cuts.Try(cuts.Multipliers);
        return new LagrangianDual(sets, objective, cuts.Multipliers, cuts.Choices, work);
    }

    /// <summary>The share of a limit that one unit in every copy would take, judged from a few sets.</summary>
    private static double Tightness(ChoiceSets sets, Objective objective, int dimension) =>
        MeanUsage(sets, dimension - 1) * sets.TotalCopies / Math.Max(objective.Cap(sets, dimension), 1);

    private static double MeanUsage(ChoiceSets sets, int resource) => Enumerable
        .Range(0, Math.Min(sets.Count, SampleSize)).Average(set => sets.UnitUsage(sets.FirstRow(set), resource));

    /// <summary>A start for one multiplier: what the last unit gains if all copies get the same.</summary>
    private static double Guess(ChoiceSets sets, Objective objective, int dimension)
    {
        if (!objective.IsForLoss)
        {
            double each = Math.Max(objective.Cap(sets, dimension), Losses.Least) / sets.TotalCopies;
            return objective.Weight * Math.Max(MeanUsage(sets, objective.Resource), 1) / each;
        }

        double units = 1 / Tightness(sets, objective, dimension);
        var logarithms = new List<double>();
        for (int set = 0; set < Math.Min(sets.Count, SampleSize); set++)
        {
            int row = sets.FirstRow(set);
            var cursor = sets.Cursor(row);
            int most = Math.Min(cursor.Most, cursor.Least + 20);
            double loss = cursor.IsEmpty ? 0 : cursor.LossAt((int)Math.Clamp(units, cursor.Least, most));
            logarithms.Add(Math.Log(2 * loss / sets.UnitUsage(row, dimension - 1)));
        }

        return objective.Weight * Math.Exp(logarithms.Where(double.IsFinite).DefaultIfEmpty().Average());
    }
}
