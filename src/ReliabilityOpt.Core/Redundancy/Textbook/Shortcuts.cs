using ReliabilityOpt.Core.Redundancy.Choices;
using ReliabilityOpt.Core.Redundancy.Pricing;

namespace ReliabilityOpt.Core.Redundancy.Textbook;

/// <summary>The two textbook ways from the <see cref="Relaxation"/> to whole units. Neither is sure to find the optimum.</summary>
internal static class Shortcuts
{
    /// <summary>A count this close to a whole number is that number.</summary>
    private const double Whole = 1e-9;

    /// <param name="priced">The same problem with its prices found, and known to have a design.</param>
    public static (Selection Selection, double ShadowPrice, SearchStoppedException? Stop) Solve(RedundancyProblem problem, Attempt priced, RedundancyMethod method, Effort effort)
    {
        var kinds = priced.Catalog.Kinds;
        var relaxation = new Relaxation(problem, kinds, approximate: false, effort.Context);
        double[] units = [.. Enumerable.Range(0, kinds.Count).Select(relaxation.Units)];
        if (Array.FindIndex(units, count => count > Limits.UnitsPerBlock + 1) is >= 0 and int crowded)
        {
            throw RedundancyProblem.TooManyUnits(kinds.Stage(crowded), units[crowded]);
        }

        var corner = method == RedundancyMethod.Hypercube ? BestCorner(problem, priced, units, effort) : null;

        // Under one constraint some corner fits, unless the relaxation misses whole counts by less than rounding.
        corner = corner?.Selection is null && priced.Aim.Constraints(priced.Catalog).Length == 1 ? null : corner;
        var selection = corner is null ? new Rounder(priced.Catalog, priced.Aim, relaxation, units).Mend() : corner.Selection;
        return selection is not null && new Incumbent(priced.Catalog, priced.Aim).Offer(selection)
            ? (selection, relaxation.ShadowPrice, corner?.Stop)
            : throw ProblemException.NotConverged($"-Method {method} found no design that meets all limits at once, though one exists. Use -Method Exact.");
    }

    /// <summary>With two choices a stage this is a knapsack, which the exact search solves without walking the corners.</summary>
    private static Attempt BestCorner(RedundancyProblem problem, Attempt priced, double[] units, Effort effort)
    {
        var cube = new Catalog(priced.Catalog.Kinds, problem.Caps, allowMixing: false);
        for (int kind = 0; kind < units.Length; kind++)
        {
            cube.Confine(kind, (int)Math.Floor(units[kind] + Whole), (int)Math.Ceiling(units[kind] - Whole));
        }

        return new Attempt(cube, priced.Aim, effort).Prove().Economize();
    }
}
