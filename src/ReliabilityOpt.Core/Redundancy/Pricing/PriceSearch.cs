using ReliabilityOpt.Core.Redundancy.Choices;

namespace ReliabilityOpt.Core.Redundancy.Pricing;

/// <summary>Finds the Lagrange multipliers, and offers every design that they lead to (Everett's method).</summary>
internal static class PriceSearch
{
    private const int SampleSize = 24;
    private const int MostRescalings = 40;

    /// <summary>The share of the hazard below which a priced limit sets no scale.</summary>
    private const double Worthless = 1e-9;

    /// <summary>Null if the prices prove that no design fits.</summary>
    public static Dual? Solve(Catalog catalog, Aim aim, Incumbent incumbent, Effort effort)
    {
        int[] constraints = aim.Constraints(catalog);
        if (catalog.HasEmptyStage)
        {
            return null;
        }

        // The tightest constraint alone sets the scale of the prices.
        int first = constraints.Length < 2 || constraints[0] == 0
            ? constraints.FirstOrDefault()
            : constraints.Where(dimension => dimension <= catalog.Kinds.Resources).OrderByDescending(dimension => Tightness(catalog, aim, dimension)).FirstOrDefault();
        var untried = constraints.Where(dimension => dimension <= catalog.Kinds.Resources).ToList();
        (double[] Prices, double Worth) dearest = ([], double.NegativeInfinity);
        for (int dimension = first; ;)
        {
            var direction = new double[catalog.Resources + 1];
            direction[dimension] = constraints.Length > 0 ? 1 : 0;
            var ray = new PriceRay(catalog, aim, direction, effort);
            if (ray.Search(constraints.Length > 0 ? Guess(catalog, aim, dimension) : 0) is not { } selection)
            {
                return null;
            }

            if (incumbent.Offer(selection) || constraints.Length < 2)
            {
                return new Dual(catalog, aim, ray.Prices, selection.Usual, effort) { IsSlack = ray.IsSlack, Overshooting = ray.Overshooting };
            }

            // One that only looked tight has a price too small to start from, and gives way to one that the design breaks.
            double worth = ray.Prices[dimension] * aim.Cap(catalog, dimension);
            dearest = worth > dearest.Worth ? (ray.Prices, worth) : dearest;
            untried.Remove(dimension);
            dimension = aim.IsForHazard && worth < Worthless * aim.Weight * selection.Hazard().Value
                ? untried.Find(other => selection.Usage(other - 1) > catalog.Capacity[other - 1])
                : 0;
            if (dimension == 0)
            {
                return SolveSeveral(catalog, aim, incumbent, effort, dearest.Prices);
            }
        }
    }

    private static Dual? SolveSeveral(Catalog catalog, Aim aim, Incumbent incumbent, Effort effort, double[] prices)
    {
        var cuts = new PriceCuts(catalog, aim, incumbent, effort);
        try
        {
            for (int rescalings = 0; !cuts.Improve(prices) && rescalings < MostRescalings; rescalings++)
            {
                double largest = aim.Constraints(catalog).Max(dimension => cuts.Prices[dimension]);
                var ray = new PriceRay(catalog, aim, [.. cuts.Prices.Select((price, dimension) => dimension == aim.Objective ? 0 : price / largest)], effort);
                if (ray.Search(largest) is null)
                {
                    return null;
                }

                prices = ray.Prices;
            }
        }
        catch (SearchStoppedException) when (catalog.Mixers is null)
        {
            // The prices so far still give a bound and a design, in a few passes more.
        }

        cuts.Repair();
        cuts.Try(cuts.Prices);
        return new Dual(catalog, aim, cuts.Prices, cuts.Choices, effort);
    }

    /// <summary>The share of a limit that one unit in every stage would take, judged from a few stages.</summary>
    private static double Tightness(Catalog catalog, Aim aim, int dimension) =>
        MeanUsage(catalog, dimension - 1) * catalog.Kinds.System.Root.Children.Count / Math.Max(aim.Cap(catalog, dimension), 1);

    private static double MeanUsage(Catalog catalog, int resource) =>
        Enumerable.Range(0, Math.Min(catalog.Kinds.Count, SampleSize)).Average(kind => catalog.UnitUsage(catalog.FirstRow(kind), resource));

    /// <summary>A start for the price of one constraint: what the last unit gains if all stages get the same.</summary>
    private static double Guess(Catalog catalog, Aim aim, int dimension)
    {
        if (!aim.IsForHazard)
        {
            double each = Math.Max(aim.Cap(catalog, dimension), Aim.LeastHazard) / catalog.Kinds.System.Root.Children.Count;
            return aim.Weight * Math.Max(MeanUsage(catalog, aim.Resource), 1) / each;
        }

        double units = 1 / Tightness(catalog, aim, dimension);
        var logarithms = new List<double>();
        for (int kind = 0; kind < Math.Min(catalog.Kinds.Count, SampleSize); kind++)
        {
            int row = catalog.FirstRow(kind);
            var ladder = catalog.Ladder(row);
            double hazard = ladder.IsEmpty ? 0 : ladder.HazardAt((int)Math.Clamp(units, ladder.Least, Math.Min(ladder.Most, ladder.Least + 20)));
            logarithms.Add(Math.Log(2 * hazard / catalog.UnitUsage(row, dimension - 1)));
        }

        return aim.Weight * Math.Exp(logarithms.Where(double.IsFinite).DefaultIfEmpty().Average());
    }
}
