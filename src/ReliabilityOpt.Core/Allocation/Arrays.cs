namespace ReliabilityOpt.Core.Allocation;

internal static class Arrays
{
    /// <summary>Puts the first value at the first of the places, and so on.</summary>
    public static void CopyTo(this double[] values, double[] target, int[] places)
    {
        for (int i = 0; i < places.Length; i++)
        {
            target[places[i]] = values[i];
        }
    }

    /// <summary>The interval between rising points that a move up (1) or down (−1) enters; or the nearest.</summary>
    public static int IntervalAt(this double[] points, double place, int direction)
    {
        int found = Array.BinarySearch(points, place);
        return Math.Max(0, Math.Min(points.Length - 2, found < 0 ? ~found - 1 : direction > 0 ? found : found - 1));
    }
}
