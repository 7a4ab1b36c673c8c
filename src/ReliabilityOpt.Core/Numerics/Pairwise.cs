namespace ReliabilityOpt.Core.Numerics;

internal static class Pairwise
{
    /// <summary>Joins items in pairs, then pairs of pairs, so that errors pile up over few levels.</summary>
    public static T Balanced<T>(this IReadOnlyList<T> items, Func<T, T, T> join)
    {
        return Range(0, items.Count);

        T Range(int from, int to) =>
            to - from == 1 ? items[from] : join(Range(from, (from + to) / 2), Range((from + to) / 2, to));
    }
}
