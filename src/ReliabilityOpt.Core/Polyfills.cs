#if !NET
namespace System;

/// <summary>Members of modern .NET that netstandard2.0 lacks.</summary>
internal static class Polyfills
{
    extension(double)
    {
        public static bool IsFinite(double value) => !double.IsNaN(value) && !double.IsInfinity(value);
    }

    extension(Math)
    {
        public static double Clamp(double x, double min, double max) => x < min ? min : x > max ? max : x;

        public static int Clamp(int value, int min, int max) => value < min ? min : value > max ? max : value;
    }

    extension(Array)
    {
        public static void Fill<T>(T[] array, T value)
        {
            for (int i = 0; i < array.Length; i++)
            {
                array[i] = value;
            }
        }
    }

    public static bool Contains(this string text, char value) => text.IndexOf(value) >= 0;

    public static bool StartsWith(this string text, char value) => text.Length > 0 && text[0] == value;

    public static bool EndsWith(this string text, char value) => text.Length > 0 && text[text.Length - 1] == value;
}

/// <summary>As much of modern .NET's queue as is used. The priorities in it must all differ.</summary>
internal sealed class PriorityQueue<TElement, TPriority>
    where TPriority : notnull
{
    private readonly SortedDictionary<TPriority, TElement> elements = [];

    public int Count => elements.Count;

    public void Enqueue(TElement element, TPriority priority) => elements.Add(priority, element);

    public TElement Peek() => elements.First().Value;

    public TElement Dequeue()
    {
        var first = elements.First();
        elements.Remove(first.Key);
        return first.Value;
    }
}
#endif
