using System.Numerics;

namespace ReliabilityOpt.Core.Numerics;

/// <summary>A compensated sum, and the sum of their sizes, which sets the scale of its rounding.</summary>
internal readonly record struct RoundedSum(double Total, double Magnitude)
{
    public static RoundedSum Of(double[] terms)
    {
        CompensatedSum total = default;
        double magnitude = 0;
        int i = 0;
#if NET
        Vector<double> sums = default, lost = default, sizes = default;
        for (; i <= terms.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var added = new Vector<double>(terms, i);
            var next = sums + added;
            var taken = next - sums;
            lost += sums - (next - taken) + (added - taken);
            sums = next;
            sizes += Vector.Abs(added);
        }

        magnitude = Vector.Sum(sizes);
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            total.Add(sums[lane]);
            total.Add(double.IsFinite(sums[lane]) ? lost[lane] : 0);
        }
#endif
        for (; i < terms.Length; i++)
        {
            total.Add(terms[i]);
            magnitude += Math.Abs(terms[i]);
        }

        return new(total.Value, magnitude);
    }

    /// <summary>Whether the total is the goal but for rounding, as 0.1 + 0.2 is 0.3.</summary>
    public bool Meets(double goal, double tolerance = 2 * Rounding.Unit) =>
        double.IsFinite(Total) && Math.Abs(Total - goal) <= tolerance * Magnitude;

    public Probe Against(double goal, double place) => new(place, Total - goal, Meets(goal));
}
