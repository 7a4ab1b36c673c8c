using System.Numerics;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>A sum of amounts, and the sum of their sizes, which sets the scale of its rounding.</summary>
internal readonly record struct Tally(double Total, double Magnitude)
{
    public static Tally Of(double[] amounts)
    {
        CompensatedSum total = default;
        double magnitude = 0;
        int i = 0;
#if NET
        Vector<double> sums = default, lost = default, sizes = default;
        for (; i <= amounts.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var terms = new Vector<double>(amounts, i);
            var next = sums + terms;
            var taken = next - sums;
            lost += sums - (next - taken) + (terms - taken);
            sums = next;
            sizes += Vector.Abs(terms);
        }

        magnitude = Vector.Sum(sizes);
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            total.Add(sums[lane]);
            total.Add(double.IsFinite(sums[lane]) ? lost[lane] : 0);
        }
#endif
        for (; i < amounts.Length; i++)
        {
            total.Add(amounts[i]);
            magnitude += Math.Abs(amounts[i]);
        }

        return new(total.Value, magnitude);
    }

    /// <summary>Whether the total is the goal but for rounding, as 0.1 + 0.2 is 0.3.</summary>
    public bool Meets(double goal, double tolerance = 2 * Rounding.Unit) =>
        double.IsFinite(Total) && Math.Abs(Total - goal) <= tolerance * Magnitude;

    public Probe Against(double goal, double level) => new(level, Total - goal, Meets(goal));
}
