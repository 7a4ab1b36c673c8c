namespace ReliabilityOpt.Core.Knapsack;

/// <summary>Picks each round's distance so that it takes a few times the work of the last, and the last round dominates.</summary>
internal sealed class ThresholdSchedule(double distance)
{
    private const double WorkGrowth = 4;

    /// <summary>Rounds below this many steps say little about growth.</summary>
    private const long Overhead = 500;

    private double growth = 2;
    private long work;

    /// <param name="enough">The distance that would end the search, which is worth a somewhat longer stride.</param>
    public double Next(double enough) => enough <= distance * Math.Sqrt(growth) ? enough : distance;

    public void Record(double covered, long steps)
    {
        if (work > 0)
        {
            double power = Math.Log(WorkGrowth) / Math.Log(Math.Max((double)(steps + Overhead) / work, 1.01));
            growth = Math.Clamp(Math.Pow(growth, Math.Min(power, 1.3)), 1.15, 1e3);
        }

        (distance, work) = (covered * growth, steps + Overhead);
    }
}
