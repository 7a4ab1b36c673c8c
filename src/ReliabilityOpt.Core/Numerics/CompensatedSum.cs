namespace ReliabilityOpt.Core.Numerics;

/// <summary>A running sum whose error does not grow with the number of terms (Neumaier's method).</summary>
internal struct CompensatedSum
{
    private double sum;
    private double lost;

    public readonly double Value => double.IsFinite(sum) ? sum + lost : sum;

    public static double Of(IEnumerable<double> terms)
    {
        CompensatedSum total = default;
        foreach (double term in terms)
        {
            total.Add(term);
        }

        return total.Value;
    }

    public void Add(double term)
    {
        double next = sum + term;
        lost += Math.Abs(sum) >= Math.Abs(term) ? sum - next + term : term - next + sum;
        sum = next;
    }
}
