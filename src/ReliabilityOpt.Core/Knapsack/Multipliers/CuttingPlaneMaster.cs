namespace ReliabilityOpt.Core.Knapsack;

/// <summary>Finds the highest point, within a box around the origin, under a set of planes z ≤ height + slopes·x.</summary>
/// <remarks>
/// A dense simplex on the dual, which has a row for each coordinate and one that makes the planes' weights add up to 1. Its
/// accuracy affects only the speed of the search: any multipliers give a valid bound.
/// </remarks>
internal static class CuttingPlaneMaster
{
    private const double Tolerance = 1e-12;
    private const double SmallestPivot = 1e-10;

    /// <param name="heights">The first plane's is 0, and none is below.</param>
    /// <param name="reachDown">How far each coordinate may fall below 0. Each may rise to 1.</param>
    public static (double[] Point, double Height) Maximize(double[] heights, double[][] slopes, double[] reachDown)
    {
        int size = reachDown.Length;
        int rises = heights.Length;
        int falls = rises + size;
        int right = falls + size;

        // Rows: the coordinates, the sum of weights, the reduced costs. Columns: the planes, the box's faces, the right side.
        var table = new double[size + 2][];
        for (int row = 0; row < table.Length; row++)
        {
            table[row] = new double[right + 1];
        }

        var costs = table[size + 1];
        for (int plane = 0; plane < heights.Length; plane++)
        {
            for (int row = 0; row < size; row++)
            {
                table[row][plane] = slopes[plane][row];
            }

            (table[size][plane], costs[plane]) = (1, heights[plane]);
        }

        table[size][right] = 1;
        for (int row = 0; row < size; row++)
        {
            (table[row][rises + row], costs[rises + row]) = (-1, 1);
            (table[row][falls + row], costs[falls + row]) = (1, reachDown[row]);
        }

        Pivot(table, size, 0);
        for (int row = 0; row < size; row++)
        {
            Pivot(table, row, slopes[0][row] > 0 ? rises + row : falls + row);
        }

        for (int pivots = 0; pivots < 40 * (size + 1) && Improve(table); pivots++)
        {
        }

        var point = new double[size];
        for (int row = 0; row < size; row++)
        {
            point[row] = Math.Clamp(1 - costs[rises + row], -reachDown[row], 1);
        }

        return (point, -costs[right]);
    }

    private static bool Improve(double[][] table)
    {
        var costs = table[table.Length - 1];
        int right = costs.Length - 1;
        int entering = 0;
        for (int column = 1; column < right; column++)
        {
            entering = costs[column] < costs[entering] ? column : entering;
        }

        var (leaving, least) = (-1, double.PositiveInfinity);
        for (int row = 0; row < table.Length - 1 && costs[entering] < -Tolerance; row++)
        {
            if (table[row][entering] > SmallestPivot && table[row][right] / table[row][entering] < least)
            {
                (leaving, least) = (row, table[row][right] / table[row][entering]);
            }
        }

        if (leaving >= 0)
        {
            Pivot(table, leaving, entering);
        }

        return leaving >= 0;
    }

    private static void Pivot(double[][] table, int row, int column)
    {
        var source = table[row];
        double inverse = 1 / source[column];
        for (int i = 0; i < source.Length; i++)
        {
            source[i] *= inverse;
        }

        foreach (var target in table)
        {
            double factor = target[column];
            if (target != source && factor != 0)
            {
                for (int i = 0; i < target.Length; i++)
                {
                    target[i] -= factor * source[i];
                }
            }
        }
    }
}
