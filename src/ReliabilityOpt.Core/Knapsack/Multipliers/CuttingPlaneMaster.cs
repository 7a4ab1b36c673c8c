namespace ReliabilityOpt.Core.Knapsack;

/// <summary>Finds the highest point under planes z ≤ height + slopes·x, within a box around the origin.</summary>
/// <remarks>That is the Lagrangian bound of one set, whose columns are the planes.</remarks>
internal static class CuttingPlaneMaster
{
    /// <param name="reachDown">How far each coordinate may fall below 0. Each may rise to 1.</param>
    public static (double[] Point, double Height) Maximize(double[] heights, double[][] slopes, double[] reachDown)
    {
        double[] lower = Array.ConvertAll(reachDown, reach => -reach), upper = Array.ConvertAll(reachDown, _ => 1.0);
        var simplex = new DualSimplex(new int[heights.Length], heights, slopes, lower, upper);
        var (point, room) = (new double[reachDown.Length], new double[reachDown.Length]);
        int[] planes = [.. Enumerable.Range(0, heights.Length)];
        return (point, simplex.Solve(planes, room, point, simplex.FirstBasis(), double.PositiveInfinity));
    }
}
