using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Design;

/// <summary>The two textbook ways from the <see cref="Relaxation"/> to whole units. Neither is sure to find the optimum.</summary>
internal static class RoundingMethods
{
    /// <summary>A count this close to a whole number is that number.</summary>
    private const double Whole = 1e-9;

    /// <param name="priced">The same problem with its costs found, and known to have a design.</param>
    public static (Selection Selection, double ShadowPrice, StopReason? Stop) Solve(SeriesStages stages, Goal goal, SolveState priced, DesignMethod method, WorkLimit work)
    {
        var kinds = stages.Kinds;
        var relaxation = new Relaxation(stages, goal, approximate: false, work.Context);
        double[] units = [.. Enumerable.Range(0, kinds.Count).Select(relaxation.Units)];
        if (Array.FindIndex(units, count => count > Limits.UnitsPerBlock + 1) is >= 0 and int crowded)
        {
            throw new ProblemException(ErrorKind.LimitExceeded, new TooManyUnits(kinds.Stage(crowded), units[crowded]));
        }

        var corner = method == DesignMethod.Hypercube ? BestCorner(stages.Knapsack(goal.Caps, Offering.Working, work).Sets, priced, units, work) : null;

        // Under one constraint some corner fits, unless the relaxation misses whole counts by less than rounding.
        corner = corner?.Selection is null && priced.Objective.Constraints(priced.Sets).Length == 1 ? null : corner;
        var selection = corner is null ? new Rounder(kinds, priced.Sets, priced.Objective, relaxation, units).Mend() : corner.Selection;
        return selection is not null && new IncumbentSelection(priced.Sets, priced.Objective).Offer(selection)
            ? (selection, relaxation.ShadowPrice, corner?.Stop)
            : throw new ProblemException(ErrorKind.NotConverged, new MethodFoundNoDesign(method));
    }

    /// <summary>With two choices a stage this is a knapsack, which the exact search solves without walking the corners.</summary>
    private static SolveState BestCorner(ChoiceSets cube, SolveState priced, double[] units, WorkLimit work)
    {
        for (int kind = 0; kind < units.Length; kind++)
        {
            ref var cursor = ref cube.Cursor(cube.FirstRow(kind));
            cursor = cursor.Between((int)Math.Floor(units[kind] + Whole), (int)Math.Ceiling(units[kind] - Whole));
        }

        return new SolveState(cube, priced.Objective, work).Prove().Economize();
    }
}
